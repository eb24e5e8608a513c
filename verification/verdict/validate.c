#include "verdict/validate.h"

#include "verdict/cell_error.h"
#include "verdict/check.h"
#include "verdict/known.h"
#include "verdict/validator.h"

/* The keys of one form, or of all if the form is not known. */
static bool check_keys(const CbValidator *validator, const json_t *check, const CbCheckForm *form) {
  enum { MOST_KEYS = 64 };
  const char *keys[MOST_KEYS] = {"near",      "tolerance",  "between",   "at_least", "at_most",
                                 "reference", "where",      "title",     "source",   "control",
                                 "known",     "regression", "reproduces"};
  int count = 0;
  while (keys[count]) count++;
  for (int f = 0; cb_check_forms[f]; f++) {
    const CbCheckForm *other = cb_check_forms[f];
    if (form && other != form) continue;
    keys[count++] = other->name;
    if (other->along) keys[count++] = other->along;
    for (int i = 0; other->keys[i]; i++) keys[count++] = other->keys[i];
  }
  return cb_document_check_keys(validator->document, check, "a check", keys, validator->error);
}

static bool check_along(const CbValidator *validator, const json_t *check,
                        const CbCheckForm *form) {
  const json_t *along = form->along ? json_object_get(check, form->along) : NULL;
  if (!along && form->needs_along)
    return cb_document_fail(validator->document, check, validator->error,
                            "'%s' needs '%s', a swept key", form->name, form->along);
  if (!along) return true;
  if (!cb_validator_name(validator, along, CB_NAME_SETTING)) return false;
  const char *key = json_string_value(along);
  if (form != &cb_spread_check && form != &cb_ratio_check &&
      json_is_string(cb_run_setting(&validator->sample, key)))
    return cb_document_fail(validator->document, along, validator->error,
                            "'%s' needs a key with numbers, and %s takes words", form->along, key);
  return true;
}

static bool check_known(const CbValidator *validator, const json_t *check, bool is_control) {
  static const char *const keys[] = {"cause", "evidence", "value", "tolerance", NULL};
  const CbDocument *document = validator->document;
  const json_t *known = json_object_get(check, "known");
  if (!known) return true;
  if (is_control)
    return cb_document_fail(document, known, validator->error, "a control cannot be 'known'");
  if (!cb_document_check_keys(document, known, "known", keys, validator->error)) return false;
  for (int i = 0; keys[i]; i++)
    if (!*cb_json_text(known, keys[i], ""))
      return cb_document_fail(document, known, validator->error, "'known' needs '%s'", keys[i]);
  CbBound pin;
  return cb_known_pin(check, &validator->sample, &pin, validator->error) ||
         cb_validator_blame(validator, known);
}

static bool check_table(const CbValidator *validator, const json_t *check) {
  const json_t *id = json_object_get(check, "table"), *columns = json_object_get(check, "columns");
  if (!cb_validator_id(validator, id, CB_TABLES)) return false;
  const json_t *request = cb_table_request(validator->tables, json_string_value(id));
  if (!cb_table_has_errors(request))
    return cb_document_fail(validator->document, id, validator->error,
                            "the check needs %s under 'tables', with 'errors' or 'references'",
                            json_string_value(id));
  if (columns &&
      !cb_document_expect(validator->document, columns, JSON_ARRAY, "columns", validator->error))
    return false;
  for (size_t i = 0; i < json_array_size(columns); i++) {
    const json_t *column = json_array_get(columns, i);
    if (!json_is_string(column) || !cb_column_has_errors(request, json_string_value(column)))
      return cb_document_fail(validator->document, column, validator->error,
                              "this is not among the table's 'errors' or 'references'");
  }
  return true;
}

static bool check_subject(const CbValidator *validator, const json_t *check,
                          const CbCheckForm *form) {
  if (form->names_table) return check_table(validator, check);
  if (form == &cb_ratio_check &&
      !(*cb_json_text(check, "of", "") && *cb_json_text(check, "to", "")))
    return cb_document_fail(validator->document, check, validator->error,
                            "'ratio' needs 'of' and 'to', two values of the key under 'across'");
  if (form == &cb_curve_check &&
      (!json_object_get(check, "measured") || !cb_run_setting(&validator->sample, "time.step")))
    return cb_document_fail(validator->document, check, validator->error,
                            "'curve' needs 'measured', and a case in time");
  return cb_validator_name(validator, json_object_get(check, form->name), CB_NAME_QUANTITY);
}

static bool validate_check(const CbValidator *validator, const json_t *check) {
  static const char *const texts[] = {"title", "source", NULL};
  const CbCheckForm *form = cb_check_form(check);
  if (!check_keys(validator, check, form)) return false;
  if (!form)
    return cb_document_fail(
        validator->document, check, validator->error,
        "a check needs 'value', 'rate', 'spread', 'rms', 'ratio', 'table' or 'curve'");
  if (!check_subject(validator, check, form) || !check_along(validator, check, form) ||
      !cb_validator_where(validator, check) || !cb_validator_texts(validator, check, texts) ||
      !cb_validator_levels(validator, check))
    return false;
  bool control = false, regression;
  if (!cb_document_flag(validator->document, json_object_get(check, "control"), "control", &control,
                        validator->error) ||
      !cb_document_flag(validator->document, json_object_get(check, "regression"), "regression",
                        &regression, validator->error) ||
      !cb_validator_expression(validator, json_object_get(check, "finest_at_most")) ||
      !cb_validator_name(validator, json_object_get(check, "worst_across"), CB_NAME_SETTING))
    return false;
  CbBound bound;
  if (!cb_validate_published(validator, check)) return false;
  const bool bounded =
      json_object_get(check, "published")
          ? cb_bound_read_printed(check, validator->library, &validator->sample, 1, &bound,
                                  validator->error)
          : cb_bound_read(check, validator->library, &validator->sample, &bound, validator->error);
  return bounded ? check_known(validator, check, control || validator->is_control)
                 : cb_validator_blame(validator, check);
}

static bool validate_list(const CbValidator *validator, const json_t *part, const char *key,
                          bool (*validate)(const CbValidator *, const json_t *)) {
  const json_t *list = json_object_get(part, key);
  if (!list || json_is_null(list)) return true;
  if (!cb_document_expect(validator->document, list, JSON_ARRAY, key, validator->error))
    return false;
  for (size_t i = 0; i < json_array_size(list); i++)
    if (!validate(validator, json_array_get(list, i))) return false;
  return true;
}

bool cb_validate_part(const CbDocument *document, const json_t *part, const json_t *settings,
                      CbError *error) {
  CbLibrary *library = cb_library_read(NULL, error);
  if (!library) return false;
  const CbValidator validator = {
      .document = document,
      .library = library,
      .swept = json_object_get(part, "swept"),
      .quantities = json_object_get(part, "quantities"),
      .tables = json_object_get(part, "tables"),
      .sample = {.id = "", .record = json_pack("{sO?}", "settings", settings)},
      .is_control = json_is_true(json_object_get(part, "control")),
      .error = error};
  bool ok = validate_list(&validator, part, "checks", validate_check) &&
            validate_list(&validator, part, "plots", cb_validate_plot) &&
            validate_list(&validator, part, "tables", cb_validate_table);
  if (ok && validator.is_control && json_array_size(json_object_get(part, "checks")) == 0)
    ok = cb_document_fail(document, json_object_get(part, "case"), error,
                          "the control '%s' needs a check to reject it",
                          cb_json_text(part, "name", ""));
  json_decref(validator.sample.record);
  cb_library_destroy(&library);
  return ok;
}

bool cb_validate_errata(const CbDocument *document, const json_t *errata, CbError *error) {
  if (!errata) return true;
  if (!cb_document_expect(document, errata, JSON_ARRAY, "errata", error)) return false;
  CbLibrary *library = cb_library_read(NULL, error);
  const CbValidator validator = {.document = document, .library = library, .error = error};
  bool ok = library != NULL;
  for (size_t i = 0; ok && i < json_array_size(errata); i++)
    ok = cb_validator_id(&validator, json_array_get(errata, i), CB_ERRATA);
  cb_library_destroy(&library);
  return ok;
}
