#include "stepping/scheme.h"

#include <math.h>
#include <string.h>

/* Backward differences stay stable if a stride doubles only now and then. */
enum { LEVELS_BEFORE_GROWTH = 3 };

CfLevels cf_levels_start(int order, int start_steps) {
  return (CfLevels){.stride = start_steps ? 1.0 / start_steps : pow(8, 1 - order),
                    .count = 1,
                    .start_steps = start_steps};
}

double cf_levels_coming(const CfLevels *levels) {
  const double mark = levels->marks[0] + levels->stride;
  return cf_levels_in_start_steps(levels) && mark > 1 - levels->stride / 2 ? 1 : mark;
}

void cf_levels_advance(CfLevels *levels) {
  const double mark = cf_levels_coming(levels);
  const bool in_start_steps = cf_levels_in_start_steps(levels);
  if (!cf_levels_replace(levels)) {
    memmove(&levels->marks[1], levels->marks, (CF_KEPT_LEVELS - 1) * sizeof mark);
    levels->count += levels->count < CF_KEPT_LEVELS;
  }
  levels->marks[0] = mark;
  levels->level++;
  if (in_start_steps) {
    if (mark == 1) levels->stride = 1;
    return;
  }
  levels->held++;
  const bool is_starting = mark == 2 * levels->stride;
  if (levels->stride == 1 || fmod(mark, 2 * levels->stride) != 0 ||
      (levels->held < LEVELS_BEFORE_GROWTH && !is_starting))
    return;
  levels->stride *= 2;
  levels->held = 0;
}

void cf_levels_halve(CfLevels *levels) {
  levels->stride /= 2;
  levels->held = 0;
}

static void lagrange(const double *marks, int count, double mark, double *weights) {
  for (int j = 0; j < count; j++) {
    weights[j] = 1;
    for (int i = 0; i < count; i++)
      if (i != j) weights[j] *= (mark - marks[i]) / (marks[j] - marks[i]);
  }
}

void cf_levels_extrapolation(const CfLevels *levels, double mark, int count, double *weights) {
  lagrange(levels->marks, count, mark, weights);
}

/* Differentiating Lagrange's polynomials at the coming level leaves the extrapolation's weights,
 * each over its distance. */
void cf_levels_derivative(const CfLevels *levels, double step, int count, double *weights) {
  const double coming = cf_levels_coming(levels);
  lagrange(levels->marks, count, coming, &weights[1]);
  weights[0] = 0;
  for (int j = 0; j < count; j++) {
    const double distance = (coming - levels->marks[j]) * step;
    weights[1 + j] /= -distance;
    weights[0] += 1 / distance;
  }
}

/* Simpson's rule is exact for the polynomial through up to four levels. */
void cf_levels_integral(const CfLevels *levels, double step, int count, double *weights) {
  double marks[1 + CF_KEPT_LEVELS] = {cf_levels_coming(levels)};
  memcpy(&marks[1], levels->marks, sizeof levels->marks);
  lagrange(marks, 1 + count, marks[1] + levels->stride / 2, weights);
  for (int j = 0; j <= count; j++)
    weights[j] = (4 * weights[j] + (j < 2)) * levels->stride * step / 6;
}
