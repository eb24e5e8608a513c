/* The study's checks, fitted to what a file holds. */
#include "compare/entry.h"
#include "compare/hint.h"
#include "verdict/check.h"
#include "verdict/label.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const CbBrief *brief;
  CbEntry *entry;
  CbPartRecord part; /* the entry's records, for selecting among them */
} Fitter;

static bool is_held(const CbEntry *entry, const char *quantity) {
  for (size_t i = 0; i < json_array_size(entry->records); i++)
    if (json_object_get(json_object_get(json_array_get(entry->records, i), "quantities"), quantity))
      return true;
  return false;
}

/* These return why the check cannot be made, as a new string, or NULL if it can. */

static char *lacks_choice(const Fitter *fitter, const json_t *check) {
  for (size_t i = 0; i < json_array_size(fitter->brief->choices); i++) {
    const char *key = json_string_value(json_array_get(fitter->brief->choices, i));
    if (cb_mentions(check, cb_key_as_written(key)) && !cb_run_setting(fitter->part.runs, key))
      return cb_format("its check depends on %s: add a column %s, or --set %s=VALUE", key,
                       cb_label(key), key);
  }
  return NULL;
}

/* A rate in the step needs the step; any other may use whatever the file refines. */
static char *fit_key(const Fitter *fitter, json_t *check) {
  const CbCheckForm *form = cb_check_form(check);
  const char *key = cb_json_text(check, form->along, ""), *size = fitter->entry->size;
  if (form == &cb_spread_check || form == &cb_rms_check)
    return json_array_size(fitter->entry->records) > 1 &&
                   (!*key || cb_json_contains(fitter->entry->swept, key))
               ? NULL
               : cb_format("its %s needs rows that differ in %s", form->name,
                           *key ? key : "anything");
  const bool in_time = strcmp(key, "time.step") == 0;
  if (form == &cb_rate_check && in_time && cb_json_contains(fitter->entry->swept, key)) return NULL;
  if (form == &cb_rate_check && (!size || (!in_time && strcmp(size, "time.step") == 0) ||
                                 (in_time && !cb_run_setting(fitter->part.runs, key))))
    return cb_format("its rate needs rows that differ in %s", in_time ? "dt" : "h");
  json_object_del(check, form->along);
  if (size) json_object_set_new(check, form->along, json_string(size));
  return NULL;
}

/* What a check says of our own sizes and options does not bind another method. */
static void fit_where(const Fitter *fitter, json_t *check) {
  json_t *where = json_object_get(check, "where"), *value;
  if (!json_is_object(where)) return;
  const char *key;
  void *next;
  json_object_foreach_safe(where, next, key, value) {
    if (!cb_json_contains(fitter->brief->choices, key) &&
        !json_object_get(fitter->brief->settings, key))
      json_object_del(where, key);
  }
}

/* Too few levels for a band: the finest is judged as a single row would be. */
static void drop_band(const Fitter *fitter, json_t *check, const CbSelection *runs) {
  const char *size = fitter->entry->size;
  if (!size || !json_object_get(check, "value")) return;
  json_t *others = cb_swept_except(&fitter->part, size);
  CbGroups groups = cb_group(runs, others);
  int most = 0;
  for (int i = 0; i < groups.count; i++)
    most = groups.groups[i].count > most ? groups.groups[i].count : most;
  if (most < CB_FEWEST_LEVELS) json_object_set_new(check, "band", json_false());
  cb_groups_free(&groups);
  json_decref(others);
}

static bool widen(const Fitter *fitter, json_t *check, const char *tolerance, CbError *error) {
  if (!tolerance || (!json_object_get(check, "reference") && !json_object_get(check, "near")))
    return true;
  json_t *wider = json_copy(check);
  json_object_set_new(wider, "tolerance", cb_json_from_text(tolerance));
  CbBound own, asked;
  CbError unread; /* its verdict will say so */
  const CbLibrary *library = fitter->brief->library;
  const bool readable = cb_bound_read(check, library, fitter->part.runs, &own, &unread) &&
                        !(own.target == 0 && cb_ends_with(tolerance, "%"));
  const bool valid = !readable || cb_bound_read(wider, library, fitter->part.runs, &asked, error);
  if (readable && valid && asked.upper - asked.lower > own.upper - own.lower) {
    char *title = cb_format("Widened by --tolerance %s", tolerance);
    json_object_update(check, wider);
    json_object_set_new(check, "title", cb_json_from_text(title));
    free(title);
  }
  json_decref(wider);
  if (!valid) cb_error_locate(error, "--tolerance");
  return valid;
}

/* The last iterate decides nothing while the end of its history moves by a tenth of the interval,
 * or could take it out of that. */
static void withhold_if_drifting(const CbEntry *entry, const char *quantity, const CbBound *bound) {
  json_t *record = json_array_get(entry->records, 0);
  if (!json_object_get(entry->drifts, quantity)) return;
  const double drift = cb_json_to_number(json_object_get(entry->drifts, quantity));
  const double value =
      cb_json_to_number(json_object_get(json_object_get(record, "quantities"), quantity));
  if (drift <= fmin((bound->upper - bound->lower) / 10, fabs(cb_bound_margin(bound, value))))
    return;
  if (!json_object_get(record, "incomplete"))
    json_object_set_new(record, "incomplete", json_object());
  json_object_set_new(
      json_object_get(record, "incomplete"), quantity,
      json_sprintf("the iteration still drifts, by %.2g at the end of the file", drift));
}

static void review_value(const Fitter *fitter, json_t *check) {
  const char *quantity = cb_json_text(check, "value", NULL);
  const CbRunRecord finest = {.state = CB_RUN_OK,
                              .record = (json_t *)cb_entry_finest(fitter->entry)};
  CbBound bound;
  CbError unread; /* its verdict will say so */
  if (!quantity || !cb_bound_read(check, fitter->brief->library, &finest, &bound, &unread)) return;
  withhold_if_drifting(fitter->entry, quantity, &bound);
  char *hint =
      cb_hint_find(fitter->brief, json_object_get(finest.record, "quantities"), quantity, &bound);
  if (hint) json_object_set_new(check, "hint", json_string(hint));
  free(hint);
}

static char *why_not(const Fitter *fitter, json_t *check) {
  const char *quantity = cb_brief_subject(check);
  if (!is_held(fitter->entry, quantity))
    return cb_copy(cb_json_text(fitter->entry->reasons, quantity, "it is not in the file"));
  char *reason = lacks_choice(fitter, check);
  return reason ? reason : fit_key(fitter, check);
}

static bool fit_check(const Fitter *fitter, json_t *check, const char *tolerance, CbError *error) {
  CbEntry *entry = fitter->entry;
  const char *quantity = cb_brief_subject(check), *id = cb_json_text(check, "reference", "");
  char *reason = why_not(fitter, check);
  if (reason) {
    json_object_set_new(entry->missing, quantity, cb_json_from_text(reason));
    free(reason);
    return true;
  }
  fit_where(fitter, check);
  CbSelection runs = cb_select(&fitter->part, json_object_get(check, "where"));
  const json_t *reference = json_object_get(fitter->brief->library->sections[CB_REFERENCES], id);
  if (runs.count == fitter->part.run_count && !json_object_get(entry->best, quantity) &&
      !isnan(cb_reference_value(reference)))
    json_object_set_new(entry->best, quantity, json_string(id));
  if (runs.count) json_array_append(entry->checks, check);
  drop_band(fitter, check, &runs);
  const bool valid = widen(fitter, check, tolerance, error);
  if (valid && runs.count) review_value(fitter, check);
  cb_selection_free(&runs);
  return valid;
}

static int printed_digits(const char *number) {
  int count = 0;
  for (; *number && *number != 'e' && *number != 'E'; number++)
    count += isdigit((unsigned char)*number) && (count || *number != '0');
  return count;
}

/* n digits agree if the error is at most half a unit of the reference's n-th. */
static void count_digits(const CbBrief *brief, CbEntry *entry, const char *quantity,
                         const char *id) {
  const json_t *reference = json_object_get(brief->library->sections[CB_REFERENCES], id);
  const json_t *own = json_object_get(cb_entry_finest(entry), "quantities");
  const double value = cb_json_to_number(json_object_get(own, quantity));
  const double target = cb_reference_value(reference);
  if (!isfinite(value) || target == 0) return;
  const char *printed = cb_json_text(reference, "value", "");
  const int most = printed_digits(printed);
  const double agreeing = floor(log10(fabs(target))) + 1 - log10(2 * fabs(value - target));
  const int digits = (int)fmax(0, fmin(most, floor(agreeing)));
  json_object_set_new(entry->digits, quantity, json_integer(digits));
  char *source = cb_library_cite(brief->library, reference);
  cb_entry_remark(entry, cb_format("%s = %s agrees to %d of %d digits with %s (%s; %s).", quantity,
                                   cb_rounded(value, 10).text, digits, most, printed, source,
                                   cb_reference_kind(reference)));
  free(source);
}

bool cb_entry_choose_checks(const CbBrief *brief, const char *tolerance, CbEntry *entry,
                            CbError *error) {
  json_t *plan = json_pack("{sO}", "swept", entry->swept), *id;
  const int count = (int)json_array_size(entry->records);
  Fitter fitter = {brief, entry, {.plan = plan, .run_count = count}};
  fitter.part.runs = cb_allocate(count, sizeof *fitter.part.runs);
  for (int i = 0; i < count; i++)
    fitter.part.runs[i] =
        (CbRunRecord){.state = CB_RUN_OK, .record = json_array_get(entry->records, i)};
  bool valid = true;
  for (size_t i = 0; valid && i < json_array_size(brief->checks); i++) {
    json_t *check = json_deep_copy(json_array_get(brief->checks, i));
    valid = fit_check(&fitter, check, tolerance, error);
    json_decref(check);
  }
  const char *quantity;
  json_object_foreach(entry->best, quantity, id) {
    count_digits(brief, entry, quantity, json_string_value(id));
  }
  free(fitter.part.runs);
  json_decref(plan);
  return valid;
}
