#include "verdict/extrapolation.h"

#include "support/text.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <string.h>

enum { MOST_LEVELS = 4 }; /* coarser ones say little about the finest */

static const double lowest_order = 0.5;
static const double regular_safety = 1.25;
static const double irregular_safety = 3;

/* Finest first; sizes and values are relative to the finest level's. */
typedef struct {
  int count;
  double size[MOST_LEVELS];
  double change[MOST_LEVELS];
} Sequence;

/* change = limit + error * size^order, so that `error` is that of the finest level. */
typedef struct {
  double order, limit, error;
  double deviation; /* the weighted root mean square of the residuals */
} Fit;

static Sequence finest_levels(const CbLevels *levels) {
  Sequence sequence = {0};
  for (int i = 0; i < levels->count && sequence.count < MOST_LEVELS; i++) {
    const double size = levels->levels[i].size / levels->levels[0].size;
    if (!(levels->levels[i].size > 0)) return (Sequence){0};
    if (sequence.count > 0 && size == sequence.size[sequence.count - 1]) continue;
    sequence.size[sequence.count] = size;
    sequence.change[sequence.count++] = levels->levels[i].value - levels->levels[0].value;
  }
  return sequence;
}

/* Weights of 1/size favour the fine levels. */
static Fit fit_with_order(const Sequence *sequence, double order) {
  double power[MOST_LEVELS], weight[MOST_LEVELS], total_weight = 0;
  for (int i = 0; i < sequence->count; i++) {
    power[i] = pow(sequence->size[i], order);
    weight[i] = 1 / sequence->size[i];
    total_weight += weight[i];
  }
  Fit fit = {.order = order};
  double covariance[3], squares;
  gsl_fit_wlinear(power, 1, weight, 1, sequence->change, 1, sequence->count, &fit.limit, &fit.error,
                  &covariance[0], &covariance[1], &covariance[2], &squares);
  fit.deviation = sqrt(squares / total_weight);
  return fit;
}

/* Scans the orders on ever finer grids. A best order at either end is returned exactly. */
static Fit best_fit(const Sequence *sequence, double highest_order) {
  enum { ROUNDS = 8, POINTS = 10 };
  Fit best = fit_with_order(sequence, lowest_order);
  double step = (highest_order - lowest_order) / POINTS;
  for (int round = 0; round < ROUNDS; round++) {
    const double centre = best.order;
    for (int i = -POINTS - 1; i <= POINTS + 1; i++) {
      const Fit fit =
          fit_with_order(sequence, fmin(fmax(centre + i * step, lowest_order), highest_order));
      if (fit.deviation < best.deviation) best = fit;
    }
    step /= POINTS;
  }
  return best;
}

static bool is_monotone(const Sequence *sequence) {
  for (int i = 1; i < sequence->count; i++)
    if (sequence->change[i] == sequence->change[i - 1] ||
        (sequence->change[i] > sequence->change[i - 1]) != (sequence->change[1] > 0))
      return false;
  return true;
}

/* With no order to trust: the range of the three finest values, or the error that first order would
 * give. The latter keeps the band wide when the sizes lie close together. */
static double irregular_error(Sequence sequence) {
  sequence.count = CB_FEWEST_LEVELS;
  const double *change = sequence.change;
  const double range = fmax(fabs(change[2] - change[1]), fmax(fabs(change[1]), fabs(change[2])));
  return fmax(range, fabs(fit_with_order(&sequence, 1).error));
}

CbExtrapolation cb_extrapolate(const CbLevels *levels, double highest_order) {
  const Sequence sequence = finest_levels(levels);
  CbExtrapolation result = {.limit = NAN, .order = NAN, .uncertainty = NAN};
  if (sequence.count < CB_FEWEST_LEVELS) return result;
  result.used = sequence.count;
  const Fit fit = best_fit(&sequence, highest_order);
  if (!is_monotone(&sequence) || fit.order == lowest_order) {
    result.uncertainty = irregular_safety * irregular_error(sequence);
    return result;
  }
  const double safety = fit.order == highest_order ? irregular_safety : regular_safety;
  result.limit = levels->levels[0].value + fit.limit;
  result.order = fit.order;
  result.uncertainty = safety * fabs(fit.error) + fit.deviation + fabs(fit.limit + fit.error);
  return result;
}

double cb_highest_order(const CbRunRecord *run, const char *key) {
  enum { FOR_UNKNOWN_METHOD = 12 };
  const double degree = cb_run_number(run, "method.order");
  if (strcmp(key, "time.step") != 0)
    return isnan(degree) ? FOR_UNKNOWN_METHOD : fmax(2, 2 * degree);
  const char *scheme = json_string_value(cb_run_setting(run, "time.scheme"));
  if (!scheme) return FOR_UNKNOWN_METHOD;
  return cb_ends_with(scheme, "3") ? 3 : 2;
}
