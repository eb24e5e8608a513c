#include "verdict/bound.h"

#include "verdict/label.h"
#include "verdict/published.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

CbBound cb_bound_unknown(void) {
  return (CbBound){.lower = NAN, .upper = NAN, .target = NAN, .tolerance = NAN};
}

static bool read_finite(const CbRunRecord *run, const char *text, double *value, CbError *error) {
  if (!cb_run_evaluate(run, text, value, error)) return false;
  return isfinite(*value) || cb_fail(error, CB_BAD_INPUT, "the bound '%s' is not finite", text);
}

/* An absent node leaves the value. */
static bool read_node(const CbRunRecord *run, const json_t *node, double *value, CbError *error) {
  return !node || read_finite(run, json_string_value(node), value, error);
}

/* A percentage is taken of `size`. */
static bool read_tolerance(const json_t *node, const CbRunRecord *run, double size,
                           double *tolerance, CbError *error) {
  const char *stated = json_string_value(node);
  if (!stated) return cb_fail(error, CB_BAD_INPUT, "a tolerance is a number, or one with %%");
  char *text = cb_copy(stated);
  const bool percent = cb_ends_with(text, "%");
  if (percent) text[strlen(text) - 1] = '\0';
  const bool ok = read_finite(run, text, tolerance, error);
  free(text);
  if (!ok) return false;
  if (*tolerance < 0) return cb_fail(error, CB_BAD_INPUT, "the tolerance %s is negative", stated);
  if (percent && size == 0)
    return cb_fail(error, CB_BAD_INPUT, "%s of zero is zero: give an absolute tolerance", stated);
  if (percent) *tolerance *= fabs(size) / 100;
  return true;
}

static bool read_near(const json_t *check, const CbRunRecord *run, CbBound *bound, CbError *error) {
  const json_t *tolerance = json_object_get(check, "tolerance");
  if (!tolerance) return cb_fail(error, CB_BAD_INPUT, "'near' needs a 'tolerance'");
  if (!read_node(run, json_object_get(check, "near"), &bound->target, error) ||
      !read_tolerance(tolerance, run, bound->target, &bound->tolerance, error))
    return false;
  bound->lower = bound->target - bound->tolerance;
  bound->upper = bound->target + bound->tolerance;
  return true;
}

/* A tolerance counts from the point value, so that "within 2e-7" means just that; without a point
 * value it counts from the interval's ends. It never narrows the interval. */
static bool read_reference(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                           CbBound *bound, CbError *error) {
  bound->reference =
      cb_library_find(library, CB_REFERENCES, cb_json_text(check, "reference", NULL), error);
  if (!bound->reference) return false;
  double interval[2];
  cb_reference_interval(bound->reference, interval);
  bound->target = cb_reference_value(bound->reference);
  bound->lower = interval[0];
  bound->upper = interval[1];
  const json_t *tolerance = json_object_get(check, "tolerance");
  if (!tolerance) return true;
  const double from = isnan(bound->target) ? interval[0] : bound->target;
  const double to = isnan(bound->target) ? interval[1] : bound->target;
  if (!read_tolerance(tolerance, run, (from + to) / 2, &bound->tolerance, error)) return false;
  bound->lower = fmin(interval[0], from - bound->tolerance);
  bound->upper = fmax(interval[1], to + bound->tolerance);
  return true;
}

static bool read_ends(const json_t *check, const CbRunRecord *run, CbBound *bound, CbError *error) {
  const json_t *between = json_object_get(check, "between");
  if (json_object_get(check, "tolerance"))
    return cb_fail(error, CB_BAD_INPUT, "a 'tolerance' goes with 'near' or 'reference'");
  if (between && json_array_size(between) != 2)
    return cb_fail(error, CB_BAD_INPUT, "'between' is [lower, upper]");
  const json_t *lower = between ? json_array_get(between, 0) : json_object_get(check, "at_least");
  const json_t *upper = between ? json_array_get(between, 1) : json_object_get(check, "at_most");
  bound->lower = -INFINITY;
  bound->upper = INFINITY;
  if (!read_node(run, lower, &bound->lower, error) || !read_node(run, upper, &bound->upper, error))
    return false;
  return bound->lower <= bound->upper ||
         cb_fail(error, CB_BAD_INPUT, "the lower bound %g lies above the upper bound %g",
                 bound->lower, bound->upper);
}

static bool read_any(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                     CbBound *bound, CbError *error) {
  const bool near = json_object_get(check, "near");
  const bool reference = json_object_get(check, "reference");
  const bool between = json_object_get(check, "between");
  const bool ends = json_object_get(check, "at_least") || json_object_get(check, "at_most");
  CbBound read = *bound = cb_bound_unknown();
  if (near + reference + between + ends != 1)
    return cb_fail(error, CB_BAD_INPUT,
                   "a check needs one bound: 'near', 'reference', 'between', or 'at_least' and/or "
                   "'at_most'");
  const bool ok = near        ? read_near(check, run, &read, error)
                  : reference ? read_reference(check, library, run, &read, error)
                              : read_ends(check, run, &read, error);
  if (ok) *bound = read;
  return ok;
}

bool cb_bound_read_printed(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                           double printed, CbBound *bound, CbError *error) {
  json_t *parameters = json_pack("{sf}", "printed", printed);
  json_object_update_missing(parameters, json_object_get(run->record, "parameters"));
  CbRunRecord informed = *run;
  informed.record = json_pack("{so sO?}", "parameters", parameters, "settings",
                              json_object_get(run->record, "settings"));
  const bool ok = read_any(check, library, &informed, bound, error);
  json_decref(informed.record);
  return ok;
}

bool cb_bound_read(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                   CbBound *bound, CbError *error) {
  if (!json_object_get(check, "published")) return read_any(check, library, run, bound, error);
  double printed = NAN;
  *bound = cb_bound_unknown();
  return cb_published_lookup(check, library, run, &printed, error) &&
         cb_bound_read_printed(check, library, run, printed, bound, error);
}

double cb_bound_margin(const CbBound *bound, double value) {
  return fmin(value - bound->lower, bound->upper - value);
}

static bool is_centred(const CbBound *bound) {
  return bound->lower == bound->target - bound->tolerance &&
         bound->upper == bound->target + bound->tolerance;
}

/* A number that was written out keeps its digits. A formula's gets `digits`. */
static CbDigits as_written(double number, int digits) {
  const CbDigits written = cb_rounded(number, 12);
  return strcmp(written.text, cb_rounded(number, 15).text) == 0 ? written
                                                                : cb_rounded(number, digits);
}

char *cb_bound_text(const CbBound *bound) {
  const CbDigits lower = cb_rounded(bound->lower, 12), upper = cb_rounded(bound->upper, 12);
  if (isnan(bound->lower)) return cb_copy("");
  if (isinf(bound->upper)) return cb_format("≥ %s", as_written(bound->lower, 4).text);
  if (isinf(bound->lower)) return cb_format("≤ %s", as_written(bound->upper, 4).text);
  if (!is_centred(bound)) return cb_format("%s to %s", lower.text, upper.text);
  return cb_format(
      "%s ± %s", as_written(bound->target, cb_digits_for(bound->target, bound->tolerance, 4)).text,
      cb_rounded(bound->tolerance, 3).text);
}
