#include "stepping/scheme.h"

#include <math.h>

int cf_scheme_levels_in_first_step(CfScheme scheme) {
  return cf_scheme_order(scheme) > 2 ? 7 : 1;
}

/* In steps, where it is exact: equal steps then give the very same weights. */
static double steps_to(const CfProblem *problem, int level) {
  const int first = cf_scheme_levels_in_first_step(problem->scheme);
  if (level == 0) return 0;
  return level < first ? ldexp(1, level - first) : level - first + 1;
}

double cf_scheme_time(const CfProblem *problem, int level) {
  return steps_to(problem, level) * problem->step;
}

void cf_scheme_extrapolation(const CfProblem *problem, int level, int count, double *weights) {
  const double now = steps_to(problem, level);
  for (int j = 0; j < count; j++) {
    weights[j] = 1;
    for (int i = 0; i < count; i++) {
      const double other = steps_to(problem, level - 1 - i);
      if (i != j) weights[j] *= (now - other) / (steps_to(problem, level - 1 - j) - other);
    }
  }
}

/* Differentiating Lagrange's polynomials at the newest level leaves the extrapolation's weights,
 * each over its distance. */
void cf_scheme_derivative(const CfProblem *problem, int level, int order, double *weights) {
  cf_scheme_extrapolation(problem, level, order, &weights[1]);
  weights[0] = 0;
  for (int j = 1; j <= order; j++) {
    const double distance =
        (steps_to(problem, level) - steps_to(problem, level - j)) * problem->step;
    weights[j] /= -distance;
    weights[0] += 1 / distance;
  }
}
