#include "verdict/levels.h"

#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double cb_level_size(const CbRunRecord *run, const char *key) {
  const double number = cb_run_number(run, key);
  return cb_ends_with(key, ".levels") ? exp2(-number) : number;
}

/* The id of a reference with a point value, or else an expression. Ids hold a '/'. */
static bool read_limit(const char *text, const CbRunRecord *run, const CbLibrary *library,
                       double *limit, CbError *error) {
  if (!text || !strchr(text, '/')) return cb_run_evaluate(run, text, limit, error);
  CbError no_quotient;
  if (cb_run_evaluate(run, text, limit, &no_quotient)) return true;
  const json_t *reference = cb_library_find(library, CB_REFERENCES, text, error);
  if (!reference) return false;
  *limit = cb_reference_value(reference);
  return !isnan(*limit) || cb_fail(error, CB_BAD_INPUT, "'%s' has no point value", text);
}

/* A constant of that name goes first. */
static bool is_from_finer(const json_t *options, const CbRunRecord *run) {
  return strcmp(cb_json_text(options, "error_from", ""), "finer") == 0 &&
         !cb_run_setting(run, "constants.finer");
}

/* The finest level has no distance, and is dropped unless it is the only one. */
static void take_distances(CbLevels *levels) {
  if (levels->count == 1) levels->levels[0].value = NAN;
  if (levels->count <= 1) return;
  for (int i = 0; i + 1 < levels->count; i++) {
    const double finer = levels->levels[i].value;
    CbLevel *level = &levels->levels[i];
    *level = level[1];
    level->value = fabs(level->value - finer);
    level->exact_size = NAN;
    level->at_floor = level->value <= CB_ROUND_OFF * fabs(finer);
  }
  levels->count--;
}

/* Of the runs of one size, keeps that with the largest value. */
static void take_worst(CbLevels *levels) {
  int kept = 0;
  for (int i = 0; i < levels->count; i++) {
    const CbLevel level = levels->levels[i];
    if (kept == 0 || level.size != levels->levels[kept - 1].size)
      levels->levels[kept++] = level;
    else if (level.value > levels->levels[kept - 1].value)
      levels->levels[kept - 1] = level;
  }
  levels->count = kept;
}

/* The floor rests on the size of the solution and never on the shape of the error curve: an error
 * that stagnates above round-off stays in the fit. */
static bool read_level(const char *quantity, const json_t *options, const CbLibrary *library,
                       CbLevel *level, CbError *error) {
  const CbRunRecord *run = level->run;
  const json_t *error_from = json_object_get(options, "error_from");
  const json_t *stated_floor = json_object_get(options, "floor");
  double scale =
      cb_json_to_number(json_object_get(json_object_get(run->record, "scales"), quantity));
  level->value = cb_run_quantity(run, quantity);
  level->exact_size =
      cb_json_to_number(json_object_get(json_object_get(run->record, "exact_norms"), quantity));
  if (error_from && !is_from_finer(options, run)) {
    if (!read_limit(json_string_value(error_from), run, library, &scale, error)) return false;
    level->value = fabs(level->value - scale);
    level->exact_size = fabs(scale);
  }
  double floor = isfinite(scale) ? CB_ROUND_OFF * fabs(scale) : 0;
  if (stated_floor && !cb_run_evaluate(run, json_string_value(stated_floor), &floor, error))
    return false;
  level->at_floor = fabs(level->value) <= floor;
  return true;
}

/* Sizes that are NaN go last. */
static int finest_first(const void *a, const void *b) {
  const double first = ((const CbLevel *)a)->size, second = ((const CbLevel *)b)->size;
  if (isnan(first) || isnan(second)) return !isnan(second) - !isnan(first);
  return (first > second) - (first < second);
}

bool cb_levels_read(const CbSelection *runs, const char *key, const char *quantity,
                    const json_t *options, const CbLibrary *library, CbLevels *levels,
                    CbError *error) {
  levels->count = runs->count;
  levels->levels = cb_allocate(runs->count, sizeof *levels->levels);
  for (int i = 0; i < runs->count; i++) {
    CbLevel *level = &levels->levels[i];
    level->run = runs->runs[i];
    level->size = cb_level_size(level->run, key);
    if (read_level(quantity, options, library, level, error)) continue;
    cb_levels_free(levels);
    return false;
  }
  qsort(levels->levels, levels->count, sizeof *levels->levels, finest_first);
  if (json_object_get(options, "worst_across")) take_worst(levels);
  if (runs->count > 0 && is_from_finer(options, runs->runs[0])) take_distances(levels);
  return true;
}

void cb_levels_free(CbLevels *levels) {
  free(levels->levels);
  *levels = (CbLevels){0};
}
