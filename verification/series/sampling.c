#include "series/sampling.h"

#include "support/text.h"

#include <math.h>

enum { FEWEST_FOR_PEAK = 3, FEWEST_IN_CYCLE = 5 };

/* From a resolved peak the signal falls by at most this share of its range within one sample: that
 * of a sine with five or six samples a cycle. A fall that is small beside the peak does not matter.
 */
static const double steepest_fall = 0.45, negligible_fall = 0.002;

char *cb_sampling_shortfall(const CbReduction *reduction, const CbReduced *result) {
  const CbSignal *signal = &reduction->signal;
  const CbWindow window = reduction->window;
  const double last = signal->times[signal->count - 1];
  if (reduction->kind == CB_NORM_IN_TIME || (reduction->trigger && !isnan(result->value)))
    return NULL;
  const double wanted = isfinite(window.to) ? window.to : window.from;
  if (cb_time_is_before(last, wanted))
    return cb_format("the run ended at t = %g, and its window reaches to %g; run longer, or state "
                     "another window",
                     last, wanted);
  if (!cb_reduction_is_peak(reduction->kind) || isnan(result->value)) return NULL;
  const CbSignal inside = cb_signal_within(signal, window);
  const int count = inside.count - (inside.count > 0 && isnan(inside.values[0]));
  if (count >= FEWEST_FOR_PEAK) return NULL;
  return cb_format("a peak needs %d steps in its window, and has %d; take shorter steps",
                   FEWEST_FOR_PEAK, count);
}

int cb_sampling_extreme(const CbReduction *reduction) {
  const CbSignal inside = cb_signal_within(&reduction->signal, reduction->window);
  const double sign = reduction->kind == CB_MAX || reduction->kind == CB_TIME_OF_MAX ? 1 : -1;
  int extreme = -1;
  for (int i = 0; i < inside.count; i++)
    if (!isnan(inside.values[i]) &&
        (extreme < 0 || sign * inside.values[i] > sign * inside.values[extreme]))
      extreme = i;
  return extreme < 0 ? -1 : extreme + (int)(inside.times - reduction->signal.times);
}

/* The longest time between two samples that reaches into the window. */
static CbWindow longest_gap_in(const CbSignal *signal, CbWindow window) {
  CbWindow longest = {0, 0};
  for (const double *time = signal->times; time + 1 < signal->times + signal->count; time++)
    if (cb_time_is_before(window.from, time[1]) && cb_time_is_before(time[0], window.to) &&
        time[1] - time[0] > longest.to - longest.from)
      longest = (CbWindow){time[0], time[1]};
  return longest;
}

static char *unresolved_peak(const CbReduction *reduction) {
  const CbSignal inside = cb_signal_within(&reduction->signal, reduction->window);
  const int extreme = cb_sampling_extreme(reduction);
  if (extreme < 0) return NULL;
  const double *peak = reduction->signal.values + extreme;
  double range = 0, fall = 0;
  for (const double *value = inside.values; value < inside.values + inside.count; value++) {
    range = fmax(range, fabs(*value - *peak));
    if (value + 1 == peak || value == peak + 1) fall = fmax(fall, fabs(*value - *peak));
  }
  if (fall <= steepest_fall * range || fall <= negligible_fall * fabs(*peak)) return NULL;
  return cb_format(
      "the series is too sparse for its peak at t = %g, from which it falls by %.0f %% "
      "of its range in one step",
      reduction->signal.times[extreme], 100 * fall / range);
}

char *cb_sampling_sparseness(const CbReduction *reduction, const CbReduced *result,
                             double longest_gap) {
  const CbSignal *signal = &reduction->signal;
  if (isnan(result->value)) return NULL;
  CbWindow window = {fmax(reduction->window.from, signal->times[0]),
                     fmin(reduction->window.to, signal->times[signal->count - 1])};
  const double length = window.to - window.from;
  if (reduction->kind == CB_VALUE) window = (CbWindow){result->event.time, result->event.time};
  const CbWindow gap = longest_gap_in(signal, window);
  const double step = gap.to - gap.from;
  if (cb_time_is_before(longest_gap * length, step))
    return cb_format("the series is too sparse, with no sample between t = %g and %g", gap.from,
                     gap.to);
  if (reduction->kind == CB_FREQUENCY && step * result->value * FEWEST_IN_CYCLE > 1)
    return cb_format("the series is too sparse, with under %d samples in a cycle", FEWEST_IN_CYCLE);
  return cb_reduction_is_peak(reduction->kind) && reduction->smoothing == 0
             ? unresolved_peak(reduction)
             : NULL;
}
