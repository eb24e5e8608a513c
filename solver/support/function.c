#include "support/function.h"

#include "support/status.h"
#include <math.h>
#include <string.h>

CfStatus cf_function_evaluate(CfFunction function, const char *subject, int components, int count,
                              const double *points, double time, double *values, double *gradients,
                              CfError *error) {
  const int size = count * components;
  if (!function.evaluate) {
    memset(values, 0, size * sizeof *values);
    if (gradients) memset(gradients, 0, size * sizeof(double[3]));
    return CF_OK;
  }
  function.evaluate(function.context, count, points, time, values, gradients);
  for (int i = 0; i < size; i++) {
    if (isfinite(values[i])) continue;
    const double *x = &points[3 * (i / components)];
    return CF_FAIL(error, CF_BAD_INPUT, subject, "%s is not finite at %s", subject,
                   cf_point_text(x).text);
  }
  return CF_OK;
}
