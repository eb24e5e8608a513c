#include "verdict/cell_error.h"

#include "verdict/published.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *reference_id(const json_t *request, const char *column) {
  return cb_json_text(json_object_get(request, "references"), column, NULL);
}

const char *cb_distance_column(const json_t *request) {
  return cb_json_text(json_object_get(request, "distance"), "column", "");
}

bool cb_table_has_errors(const json_t *request) {
  return json_object_get(request, "references") || json_object_get(request, "errors") ||
         *cb_distance_column(request);
}

bool cb_column_has_errors(const json_t *request, const char *column) {
  return reference_id(request, column) || strcmp(column, cb_distance_column(request)) == 0 ||
         cb_json_contains(json_object_get(request, "errors"), column);
}

/* Half a unit of the last digit. */
static double rounding_of(const char *number) {
  const char *point = strchr(number, '.'), *exponent = strpbrk(number, "eE");
  const long decimals = point ? (long)strspn(point + 1, "0123456789") : 0;
  return 0.5 * pow(10, (double)((exponent ? strtol(exponent + 1, NULL, 10) : 0) - decimals));
}

double cb_cell_error_ratio(const json_t *request, const CbLibrary *library, const char *column,
                           double ours, const char *printed) {
  const double theirs = cb_published_number(printed);
  if (!cb_column_has_errors(request, column) || isnan(ours) || isnan(theirs)) return NAN;
  double truth = 0, least = rounding_of(printed);
  if (reference_id(request, column)) {
    const json_t *reference =
        json_object_get(library->sections[CB_REFERENCES], reference_id(request, column));
    double ends[2];
    cb_reference_interval(reference, ends);
    truth = cb_reference_value(reference);
    if (isnan(truth)) truth = (ends[0] + ends[1]) / 2;
    least = fmax(least, fmax(truth - ends[0], ends[1] - truth));
  }
  return isnan(truth) ? NAN : fmax(fabs(ours - truth), least) / fmax(fabs(theirs - truth), least);
}

const json_t *cb_table_request(const json_t *requests, const char *id) {
  size_t i;
  json_t *request;
  json_array_foreach(requests, i, request) {
    if (strcmp(cb_json_text(request, "published", ""), id) == 0) return request;
  }
  return NULL;
}
