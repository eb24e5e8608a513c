/* The validation of `plots` and `tables`. */
#include "support/memory.h"
#include "verdict/display.h"
#include "verdict/published.h"
#include "verdict/validator.h"

const char *const cb_scale_names[] = {"linear", "log-x", "log-y", "log-log", NULL};
const char *const cb_field_names[] = {"u", "v", "pressure", "w", "speed", "surface", NULL};
const char *const cb_training_plot_names[] = {"loss", "predictions", "surface", NULL};

static bool check_names(const CbValidator *validator, const json_t *names, int meanings) {
  for (int i = 0; i < cb_item_count(names); i++)
    if (!cb_validator_name(validator, cb_item(names, i), meanings)) return false;
  return true;
}

static bool validate_curves(const CbValidator *validator, const json_t *plot) {
  static const char *const keys[] = {"x",          "y",     "along", "each",  "scale",      "slope",
                                     "error_from", "floor", "where", "title", "reproduces", NULL};
  if (!cb_document_check_keys(validator->document, plot, "a plot", keys, validator->error))
    return false;
  const json_t *x = json_object_get(plot, "x"), *y = json_object_get(plot, "y");
  if (!x || cb_item_count(y) == 0)
    return cb_document_fail(validator->document, plot, validator->error,
                            "a plot needs 'x' and 'y', or 'series', or 'field'");
  int scale;
  return cb_validator_name(validator, x, CB_NAME_SETTING | CB_NAME_QUANTITY) &&
         check_names(validator, y, CB_NAME_QUANTITY) &&
         cb_validator_name(validator, json_object_get(plot, "along"), CB_NAME_SETTING) &&
         check_names(validator, json_object_get(plot, "each"), CB_NAME_SETTING) &&
         cb_validator_expression(validator, json_object_get(plot, "slope")) &&
         cb_validator_levels(validator, plot) &&
         cb_document_choice(validator->document, json_object_get(plot, "scale"), "scale",
                            cb_scale_names, &scale, validator->error);
}

static bool validate_field(const CbValidator *validator, const json_t *plot) {
  static const char *const keys[] = {"field", "mesh", "time", "where", "title", "reproduces", NULL};
  int field;
  bool mesh;
  return cb_document_check_keys(validator->document, plot, "a plot", keys, validator->error) &&
         cb_document_choice(validator->document, json_object_get(plot, "field"), "field",
                            cb_field_names, &field, validator->error) &&
         cb_validator_expression(validator, json_object_get(plot, "time")) &&
         cb_document_flag(validator->document, json_object_get(plot, "mesh"), "mesh", &mesh,
                          validator->error);
}

static bool check_marks(const CbValidator *validator, const json_t *marks) {
  static const char *const keys[] = {"title", "after", "times", "reference", NULL};
  for (int i = 0; i < cb_item_count(marks); i++) {
    const json_t *mark = cb_item(marks, i), *times = json_object_get(mark, "times");
    if (!cb_document_check_keys(validator->document, mark, "a mark", keys, validator->error) ||
        !cb_validator_name(validator, json_object_get(mark, "after"), CB_NAME_QUANTITY) ||
        !cb_validator_id(validator, json_object_get(mark, "reference"), CB_REFERENCES))
      return false;
    if (cb_item_count(times) == 0 || !*cb_json_text(mark, "title", ""))
      return cb_document_fail(validator->document, mark, validator->error,
                              "a mark needs 'title' and 'times'");
    for (int j = 0; j < cb_item_count(times); j++)
      if (!cb_validator_id(validator, cb_item(times, j), CB_REFERENCES)) return false;
  }
  return true;
}

static bool validate_series(const CbValidator *validator, const json_t *plot) {
  static const char *const keys[] = {"series",     "from",           "to",    "each",  "scale",
                                     "reference",  "reference_time", "where", "title", "together",
                                     "reproduces", "measured",       "match", "marks", NULL};
  static const char *const scales[] = {"linear", "log-y", NULL};
  if (!cb_document_check_keys(validator->document, plot, "a plot", keys, validator->error))
    return false;
  if (!cb_run_setting(&validator->sample, "time.step"))
    return cb_document_fail(validator->document, plot, validator->error, "'series' needs 'time'");
  int scale;
  bool together;
  return cb_document_flag(validator->document, json_object_get(plot, "together"), "together",
                          &together, validator->error) &&
         check_names(validator, json_object_get(plot, "series"), CB_NAME_QUANTITY) &&
         check_names(validator, json_object_get(plot, "each"), CB_NAME_SETTING) &&
         cb_validator_expression(validator, json_object_get(plot, "from")) &&
         cb_validator_expression(validator, json_object_get(plot, "to")) &&
         cb_validator_id(validator, json_object_get(plot, "reference"), CB_REFERENCES) &&
         cb_validator_id(validator, json_object_get(plot, "reference_time"), CB_REFERENCES) &&
         cb_validate_published(validator, plot) &&
         check_marks(validator, json_object_get(plot, "marks")) &&
         cb_document_choice(validator->document, json_object_get(plot, "scale"), "scale", scales,
                            &scale, validator->error);
}

static bool validate_training(const CbValidator *validator, const json_t *plot) {
  static const char *const keys[] = {"training", "where", "title", "reproduces", NULL};
  int kind;
  return cb_document_check_keys(validator->document, plot, "a plot", keys, validator->error) &&
         cb_document_choice(validator->document, json_object_get(plot, "training"), "training",
                            cb_training_plot_names, &kind, validator->error);
}

static const char *const titles[] = {"title", NULL};

bool cb_validate_plot(const CbValidator *validator, const json_t *plot) {
  const bool ok = json_object_get(plot, "field")      ? validate_field(validator, plot)
                  : json_object_get(plot, "series")   ? validate_series(validator, plot)
                  : json_object_get(plot, "training") ? validate_training(validator, plot)
                                                      : validate_curves(validator, plot);
  return ok && cb_validator_where(validator, plot) && cb_validator_texts(validator, plot, titles);
}

static bool is_map(const CbValidator *validator, const json_t *node, const char *what) {
  return !node ||
         cb_document_expect(validator->document, node, JSON_OBJECT, what, validator->error);
}

static bool check_match(const CbValidator *validator, const json_t *table, const json_t *row) {
  const char *column;
  json_t *key;
  json_object_foreach(json_object_get(table, "match"), column, key) {
    if (!json_object_get(row, column))
      return cb_document_fail(validator->document, key, validator->error,
                              "'match' needs a published table with a column '%s'", column);
    if (!cb_validator_name(validator, key, CB_NAME_SETTING)) return false;
  }
  return true;
}

bool cb_validate_published(const CbValidator *validator, const json_t *map) {
  const json_t *measured = json_object_get(map, "measured");
  const json_t *id = measured ? measured : json_object_get(map, "published");
  if (!is_map(validator, json_object_get(map, "match"), "match")) return false;
  if (!id) return check_match(validator, map, NULL);
  if (!cb_validator_id(validator, id, CB_TABLES)) return false;
  const json_t *entry =
      json_object_get(validator->library->sections[CB_TABLES], json_string_value(id));
  json_t *rows = cb_published_rows(validator->library, entry, validator->error);
  const char *column = measured ? "t" : cb_json_text(map, "value", NULL);
  bool ok = rows && check_match(validator, map, json_array_get(rows, 0));
  if (ok && column && !json_object_get(json_array_get(rows, 0), column))
    ok = cb_document_fail(validator->document, id, validator->error, "%s has no column '%s'",
                          json_string_value(id), column);
  json_decref(rows);
  return ok;
}

static bool check_references(const CbValidator *validator, const json_t *table) {
  const char *column;
  json_t *id;
  json_object_foreach(json_object_get(table, "references"), column, id) {
    if (!cb_json_contains(json_object_get(table, "columns"), column))
      return cb_document_fail(validator->document, id, validator->error,
                              "'%s' is not among the table's columns", column);
    if (!cb_validator_id(validator, id, CB_REFERENCES)) return false;
  }
  return true;
}

static bool check_errors(const CbValidator *validator, const json_t *table) {
  const json_t *errors = json_object_get(table, "errors");
  if (errors &&
      !cb_document_expect(validator->document, errors, JSON_ARRAY, "errors", validator->error))
    return false;
  for (size_t i = 0; i < json_array_size(errors); i++) {
    const json_t *column = json_array_get(errors, i);
    if (!json_is_string(column) ||
        !cb_json_contains(json_object_get(table, "columns"), json_string_value(column)))
      return cb_document_fail(validator->document, column, validator->error,
                              "'errors' must name some of the table's columns");
  }
  return true;
}

static bool check_validation_row(const CbValidator *validator, const json_t *row) {
  static const char *const keys[] = {"quantity", "measured", "published", "where", "title", NULL};
  if (!cb_document_check_keys(validator->document, row, "a row of a validation", keys,
                              validator->error))
    return false;
  const json_t *quantity = json_object_get(row, "quantity");
  if (!quantity)
    return cb_document_fail(validator->document, row, validator->error,
                            "a row of a validation needs 'quantity'");
  return cb_validator_name(validator, quantity, CB_NAME_QUANTITY) &&
         cb_validator_id(validator, json_object_get(row, "measured"), CB_REFERENCES) &&
         cb_validator_id(validator, json_object_get(row, "published"), CB_REFERENCES) &&
         cb_validator_where(validator, row) && cb_validator_texts(validator, row, titles);
}

static bool validate_validation(const CbValidator *validator, const json_t *table) {
  static const char *const keys[] = {"validation", "against", "calibrated", "title", NULL};
  if (!cb_document_check_keys(validator->document, table, "a validation", keys, validator->error))
    return false;
  const json_t *rows = json_object_get(table, "validation"),
               *against = json_object_get(table, "against");
  if (json_array_size(rows) == 0 || !against)
    return cb_document_fail(
        validator->document, table, validator->error,
        "a validation needs a list of rows, and 'against', the key that is refined");
  for (size_t i = 0; i < json_array_size(rows); i++)
    if (!check_validation_row(validator, json_array_get(rows, i))) return false;
  return cb_validator_name(validator, against, CB_NAME_SETTING) &&
         check_names(validator, json_object_get(table, "calibrated"), CB_NAME_SETTING) &&
         cb_validator_texts(validator, table, titles);
}

static bool check_distance(const CbValidator *validator, const json_t *distance) {
  static const char *const keys[] = {"series", "where", "column", NULL};
  static const char *const texts[] = {"column", NULL};
  if (!distance) return true;
  if (!cb_document_check_keys(validator->document, distance, "a distance", keys, validator->error))
    return false;
  if ((int)json_object_size(distance) < CB_LENGTH(keys) - 1 ||
      !cb_run_setting(&validator->sample, "time.step"))
    return cb_document_fail(validator->document, distance, validator->error,
                            "a distance needs 'series', 'where' and 'column', and a case in time");
  return cb_validator_name(validator, json_object_get(distance, "series"), CB_NAME_QUANTITY) &&
         cb_validator_where(validator, distance) && cb_validator_texts(validator, distance, texts);
}

bool cb_validate_table(const CbValidator *validator, const json_t *table) {
  if (json_object_get(table, "validation")) return validate_validation(validator, table);
  static const char *const keys[] = {"columns", "published", "match",  "references", "where",
                                     "title",   "distance",  "league", "errors",     NULL};
  if (!cb_document_check_keys(validator->document, table, "a table", keys, validator->error))
    return false;
  const json_t *columns = json_object_get(table, "columns");
  if (columns ? json_array_size(columns) == 0 : !json_object_get(table, "published"))
    return cb_document_fail(validator->document, table, validator->error,
                            "a table needs 'columns', a list of quantities, or 'published'");
  const json_t *league = json_object_get(table, "league");
  if (league && !cb_json_contains(columns, cb_json_text(table, "league", "")))
    return cb_document_fail(validator->document, league, validator->error,
                            "'league' must name one of the table's columns");
  return check_names(validator, columns, CB_NAME_QUANTITY) && check_errors(validator, table) &&
         is_map(validator, json_object_get(table, "references"), "references") &&
         cb_validate_published(validator, table) && check_references(validator, table) &&
         check_distance(validator, json_object_get(table, "distance")) &&
         cb_validator_where(validator, table) && cb_validator_texts(validator, table, titles);
}
