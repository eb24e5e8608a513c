#include "verdict/rate.h"

#include "support/text.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdlib.h>

/* The ratios of sizes that the fit, and its last halving, reach over. Both lie a little below a
 * power of sqrt(2), since sizes are rounded: 0.14, 0.1, 0.07, 0.05. */
static const double fitted_span = 2.7, halving_span = 1.9;

CbFineEnd cb_fine_end(const char *key, double least_rate, double most_rate) {
  static const char *const sizes[] = {".h", ".step", ".levels", "size"};
  for (int i = 0; i < CB_LENGTH(sizes); i++)
    if (cb_ends_with(key, sizes[i])) return CB_SMALL_END;
  if (cb_starts_with(key, "method.") || cb_starts_with(key, "fluid.")) return CB_NO_END;
  return least_rate > 0 ? CB_SMALL_END : most_rate < 0 ? CB_LARGE_END : CB_NO_END;
}

/* Logarithms, the finest first. Runs may share a size: the first n sizes have ends[n] points. */
typedef struct {
  double *x, *y;
  int *ends;
  int size_count;
} Points;

static Points take_points(const CbLevels *levels, CbFineEnd end) {
  Points points = {cb_allocate(levels->count, sizeof(double)),
                   cb_allocate(levels->count, sizeof(double)),
                   cb_allocate(levels->count + 1, sizeof(int)), 0};
  for (int i = 0, count = 0; i < levels->count; i++) {
    const CbLevel *level = &levels->levels[end == CB_LARGE_END ? levels->count - 1 - i : i];
    if (level->at_floor) continue;
    points.x[count] = log(level->size);
    points.y[count] = log(level->value);
    points.size_count += count == 0 || points.x[count] != points.x[count - 1];
    points.ends[points.size_count] = ++count;
  }
  return points;
}

/* The fewest sizes, from `least` to `most`, that reach over the span. */
static int sizes_spanning(const Points *points, double span, int least, int most) {
  int count = least < most ? least : most;
  while (count < most && fabs(points->x[points->ends[count] - 1] - points->x[0]) < log(span))
    count++;
  return count;
}

static double slope(const Points *points, int size_count, double *standard_error) {
  if (size_count < 2) return NAN;
  double intercept, rate, intercept_variance, covariance, variance, squares;
  gsl_fit_linear(points->x, 1, points->y, 1, points->ends[size_count], &intercept, &rate,
                 &intercept_variance, &covariance, &variance, &squares);
  if (standard_error && size_count >= CB_FEWEST_LEVELS) *standard_error = sqrt(variance);
  return rate;
}

CbRate cb_levels_rate(const CbLevels *levels, CbFineEnd end) {
  const Points points = take_points(levels, end);
  const int all = points.size_count;
  CbRate fit = {.available = all, .standard_error = NAN};
  fit.used = end == CB_NO_END ? all : sizes_spanning(&points, fitted_span, CB_FEWEST_LEVELS, all);
  fit.rate = slope(&points, fit.used, &fit.standard_error);
  fit.overall_rate = slope(&points, all, NULL);
  fit.halving_rate = slope(&points, sizes_spanning(&points, halving_span, 2, fit.used - 1), NULL);
  fit.last_rate = slope(&points, all < 2 ? all : 2, NULL);
  free(points.x);
  free(points.y);
  free(points.ends);
  return fit;
}
