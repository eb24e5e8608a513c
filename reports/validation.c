#include "reports/validation.h"

#include "verdict/extrapolation.h"
#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { QUANTITY, MEASURED, PUBLISHED, OURS, UNCERTAINTY, FROM_PUBLISHED, DISCREPANCY, COLUMNS };

static const char *const heads[COLUMNS] = {
    "quantity",         "measurement",           "published simulation",
    "cutbench",         "numerical uncertainty", "distance from the simulation",
    "model discrepancy"};

typedef struct {
  double value, uncertainty; /* either may be NaN */
  char *origin;              /* the run, or why there is no value */
} Finest;

static CbCell empty_cell(void) {
  return (CbCell){.text = cb_copy(""), cb_copy("")};
}

static CbCell reference_cell(const json_t *reference, const CbLibrary *library) {
  if (!reference) return empty_cell();
  char *citation = cb_library_cite(library, reference);
  const CbCell cell = {.text = cb_copy(cb_json_text(reference, "value", "")),
                       cb_format("%s; %s", citation, cb_reference_kind(reference))};
  free(citation);
  return cell;
}

/* Runs that differ in more than `against` are no sequence. */
static Finest find_finest(const json_t *row, const char *against, const CbPartRecord *part,
                          const CbLibrary *library) {
  CbSelection runs = cb_select(part, json_object_get(row, "where"));
  json_t *others = cb_swept_except(part, against), *varying = cb_keys_shared(&runs, others, false);
  Finest finest = {NAN, NAN, NULL};
  CbLevels levels = {0};
  CbError unused; /* without options, reading cannot fail */
  if (runs.count == 0 || cb_part_count_runs(part, CB_RUN_MISSING) > 0) {
    finest.origin = cb_copy("runs are missing");
  } else if (json_array_size(varying) > 0) {
    finest.origin =
        cb_format("the runs differ in %s", json_string_value(json_array_get(varying, 0)));
  } else if (cb_levels_read(&runs, against, cb_json_text(row, "quantity", ""), NULL, library,
                            &levels, &unused)) {
    finest.value = levels.levels[0].value;
    finest.uncertainty =
        cb_extrapolate(&levels, cb_highest_order(levels.levels[0].run, against)).uncertainty;
    finest.origin = cb_label_run(levels.levels[0].run, json_object_get(part->plan, "swept"));
  }
  cb_levels_free(&levels);
  json_decref(varying);
  json_decref(others);
  cb_selection_free(&runs);
  return finest;
}

static CbCell uncertainty_cell(Finest finest) {
  if (!isfinite(finest.uncertainty))
    return (CbCell){.text = cb_copy("unknown"), cb_format("it needs %d levels", CB_FEWEST_LEVELS)};
  return (CbCell){
      .text = cb_format("± %s", cb_rounded(finest.uncertainty, 2).text),
      cb_format("± %s %%", cb_rounded(100 * finest.uncertainty / fabs(finest.value), 2).text)};
}

static CbCell distance_cell(Finest finest, const json_t *reference) {
  const double target = cb_reference_value(reference), distance = finest.value - target;
  if (!isfinite(distance)) return empty_cell();
  const char *sign = distance > 0 ? "+" : "";
  return (CbCell){
      .text = cb_format("%s%s", sign, cb_rounded(distance, 2).text),
      cb_format("%s%s %%%s", sign, cb_rounded(100 * distance / fabs(target), 3).text,
                fabs(distance) <= finest.uncertainty ? ", within the uncertainty" : "")};
}

static bool find_reference(const json_t *row, const char *key, const CbLibrary *library,
                           const json_t **reference, CbError *error) {
  const char *id = cb_json_text(row, key, NULL);
  *reference = id ? cb_library_find(library, CB_REFERENCES, id, error) : NULL;
  return !id || *reference;
}

static bool add_row(CbTable *table, const json_t *row, const char *against,
                    const CbPartRecord *part, const CbLibrary *library, CbError *error) {
  const json_t *measured, *published;
  if (!find_reference(row, "measured", library, &measured, error) ||
      !find_reference(row, "published", library, &published, error))
    return false;
  const Finest finest = find_finest(row, against, part, library);
  CbCell *cells = &table->cells[COLUMNS * table->row_count++];
  cells[QUANTITY] = (CbCell){
      .text = cb_copy(cb_json_text(row, "title", cb_json_text(row, "quantity", ""))), cb_copy("")};
  cells[MEASURED] = reference_cell(measured, library);
  cells[PUBLISHED] = reference_cell(published, library);
  cells[OURS] = (CbCell){.text = cb_copy(cb_rounded(finest.value, 6).text), finest.origin};
  cells[UNCERTAINTY] = uncertainty_cell(finest);
  cells[FROM_PUBLISHED] = distance_cell(finest, published);
  cells[DISCREPANCY] = distance_cell(finest, measured);
  return true;
}

bool cb_validation_build(const json_t *request, const CbPartRecord *part, const CbLibrary *library,
                         CbTable *table, CbError *error) {
  const json_t *rows = json_object_get(request, "validation");
  *table = (CbTable){.columns = cb_allocate(COLUMNS, sizeof *table->columns),
                     .column_count = COLUMNS,
                     .cells = cb_allocate(COLUMNS * json_array_size(rows), sizeof *table->cells)};
  for (int i = 0; i < COLUMNS; i++)
    table->columns[i] =
        (CbColumn){.kind = i < OURS ? CB_COLUMN_KEY : CB_COLUMN_OURS, .printed = heads[i]};
  for (size_t i = 0; i < json_array_size(rows); i++) {
    if (add_row(table, json_array_get(rows, i), cb_json_text(request, "against", ""), part, library,
                error))
      continue;
    cb_table_free(table);
    return false;
  }
  return true;
}
