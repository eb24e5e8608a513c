#include "compare/hint.h"

#include "compare/formulas.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FURTHEST_POWER = 9 };

/* By which the study turns a load into this quantity, as a force into a coefficient; else 1. */
static double scale_of(const CbBrief *brief, const char *name) {
  json_t *loads = json_object(), *reading;
  size_t i;
  json_array_foreach(brief->readings, i, reading) {
    const char *text = json_string_value(reading);
    if (strstr(text, ".force_") || strstr(text, ".torque"))
      json_object_set_new(loads, text, json_real(1));
  }
  CbScope *scope = cb_formulas_scope(brief, brief->settings, loads);
  CbError lacking;
  double scale;
  const bool is_known =
      !cb_starts_with(name, "t_") &&
      cb_expression_number(scope, cb_json_text(brief->signals, name, name), &scale, &lacking);
  cb_scope_destroy(&scope);
  json_decref(loads);
  return is_known && isfinite(scale) && scale != 0 ? fabs(scale) : 1;
}

/* With the other sign, a signal's greatest value is its least. */
static double with_other_sign(const json_t *quantities, const char *name) {
  const bool is_max = cb_ends_with(name, "_max");
  char *twin = is_max || cb_ends_with(name, "_min")
                   ? cb_format("%.*s%s", (int)strlen(name) - 3, name, is_max ? "min" : "max")
                   : cb_copy(name);
  const json_t *value = json_object_get(quantities, twin);
  free(twin);
  return -cb_json_to_number(value ? value : json_object_get(quantities, name));
}

/* The simplest factor is tried first. */
char *cb_hint_find(const CbBrief *brief, const json_t *quantities, const char *name,
                   const CbBound *bound) {
  const double values[2] = {cb_json_to_number(json_object_get(quantities, name)),
                            with_other_sign(quantities, name)};
  const double middle = (bound->lower + bound->upper) / 2;
  /* Some factor would fit a wide interval by chance. */
  if (!(cb_bound_margin(bound, values[0]) < 0) || !(bound->upper - bound->lower < fabs(middle) / 4))
    return NULL;
  const double scale = scale_of(brief, name), scales[3] = {1, scale, 1 / scale};
  for (int digits = 0; digits <= FURTHEST_POWER; digits++)
    for (int i = 0; i < 12; i++) {
      const int by = i / 4, sign = i % 2;
      const double power = pow(10, i & 2 ? -digits : digits), factor = scales[by] * power;
      if (!(cb_bound_margin(bound, factor * values[sign]) >= 0)) continue;
      const char *cause = by == 0       ? digits ? "a unit, or a depth" : "the sign's convention"
                          : digits == 0 ? "the study's factor from a load to its coefficient"
                                        : "the study's factor for a load, and a unit or a depth";
      return cb_format("%g times the file's numbers would fit; check %s", sign ? -factor : factor,
                       cause);
    }
  return NULL;
}
