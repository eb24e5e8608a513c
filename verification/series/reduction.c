#include "series/reduction.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const cb_reduction_names[] = {"value", "max", "min",       "time_of_max", "time_of_min",
                                          "mean",  "rms", "frequency", "noise",       NULL};

enum { NOISE_STEPS = 15 }; /* between the knots, unless the case says otherwise */

/* A cycle must dip this many standard deviations below the mean, and then rise as far above. */
static const double least_swing = 0.1;

/* A signal that varies by less than this share of its mean is constant but for round-off. */
static const double least_variation = 1e-10;

static double norm_in_time(const CbSignal *signal) {
  double sum = 0;
  for (int i = 1; i < signal->count; i++)
    sum += (signal->times[i] - signal->times[i - 1]) * signal->values[i] * signal->values[i];
  return sqrt(sum);
}

/* The root mean square of the signal less `offset`, and less `trend` unless that is NULL. */
static double deviation(const CbSignal *signal, CbWindow window, double offset,
                        const double *trend) {
  double *squares = cb_allocate(signal->count, sizeof *squares);
  for (int i = 0; i < signal->count; i++)
    squares[i] = pow(signal->values[i] - offset - (trend ? trend[i] : 0), 2);
  CbSpline *spline = cb_spline_create(&(CbSignal){signal->count, signal->times, squares}, window);
  const double mean = cb_spline_mean(spline);
  cb_spline_destroy(&spline);
  free(squares);
  return mean < 0 ? 0 : sqrt(mean);
}

/* The first time after `start` at which the spline is on `side` of the level. */
static double reach(const CbSpline *spline, double level, double side, double start) {
  return side * (cb_spline_value(spline, start) - level) >= 0
             ? start
             : cb_spline_crossing(spline, level, start);
}

/* Whole cycles between the first and the last rise through the mean, over their time. */
static double frequency(const CbSpline *spline, const CbSignal *signal, CbWindow window) {
  const double mean = cb_spline_mean(spline), spread = deviation(signal, window, mean, NULL);
  if (!(spread > least_variation * fabs(mean))) return NAN;
  double first = NAN, last = NAN, time = window.from;
  int rises = 0;
  for (;; rises++) {
    const double low = reach(spline, mean - least_swing * spread, -1, time);
    const double rise = cb_spline_crossing(spline, mean, low);
    if (isnan(rise)) break;
    if (rises == 0) first = rise;
    last = rise;
    time = reach(spline, mean + least_swing * spread, 1, rise);
  }
  return rises > 1 ? (rises - 1) / (last - first) : NAN;
}

/* A sample that is not finite matters only if it comes before the zero. */
static double first_zero(const CbReduction *reduction) {
  const CbSignal trigger = {reduction->signal.count, reduction->signal.times, reduction->trigger};
  CbWindow window = {reduction->window.from, fmax(reduction->window.from, trigger.times[1])};
  CbSignal stretch;
  if (isnan(reduction->window.to) || !cb_signal_stretch(&trigger, &window, &stretch)) return NAN;
  window.to = fmin(reduction->window.to, stretch.times[stretch.count - 1]);
  CbSpline *spline = cb_spline_create(&stretch, window);
  const double time = cb_spline_crossing(spline, 0, window.from);
  cb_spline_destroy(&spline);
  return time;
}

static void measure(CbReductionKind kind, const CbSignal *signal, CbWindow window,
                    CbReduced *result) {
  CbSpline *spline = cb_spline_create(signal, window);
  if (kind == CB_MEAN) {
    result->value = cb_spline_mean(spline);
  } else if (kind == CB_RMS) {
    result->value = deviation(signal, window, 0, NULL);
  } else if (kind == CB_FREQUENCY) {
    result->value = frequency(spline, signal, window);
  } else {
    result->event = kind == CB_VALUE
                        ? (CbEvent){window.to, cb_spline_value(spline, window.to)}
                        : cb_spline_peak(spline, kind == CB_MAX || kind == CB_TIME_OF_MAX ? 1 : -1);
    const bool is_time = kind == CB_TIME_OF_MAX || kind == CB_TIME_OF_MIN;
    result->value = is_time ? result->event.time : result->event.value;
  }
  cb_spline_destroy(&spline);
}

/* A value is read at one time, which the run must have reached. */
static CbWindow window_of(const CbReduction *reduction) {
  if (reduction->kind != CB_VALUE) return reduction->window;
  const CbSignal *signal = &reduction->signal;
  const double time = reduction->trigger                 ? first_zero(reduction)
                      : reduction->window.to == INFINITY ? signal->times[signal->count - 1]
                                                         : reduction->window.to;
  return (CbWindow){time, time};
}

/* The samples' times, with the window's ends where they lie between steps: times[count + 2].
 * Returns how many there are. */
static int frame_times(const CbSignal *samples, CbWindow window, double *times) {
  int count = 0;
  if (cb_time_is_before(window.from, samples->times[0])) times[count++] = window.from;
  for (int i = 0; i < samples->count; i++) times[count++] = samples->times[i];
  if (cb_time_is_before(times[count - 1], window.to)) times[count++] = window.to;
  return count;
}

static CbWindow clipped(CbWindow window, const CbSignal *signal) {
  const double first = signal->times[0], last = signal->times[signal->count - 1];
  return (CbWindow){fmin(fmax(window.from, first), last), fmin(fmax(window.to, first), last)};
}

/* The spline is fitted to the samples of the stated window alone: a jump outside would ring into
 * it. `window` is where it is then read. */
static void measure_smoothed(const CbReduction *reduction, const CbSignal *stretch, CbWindow window,
                             CbReduced *result) {
  result->smooth = cb_allocate(reduction->signal.count, sizeof *result->smooth);
  for (int i = 0; i < reduction->signal.count; i++) result->smooth[i] = NAN;
  const CbWindow seen = clipped(reduction->window, stretch);
  const CbSignal samples = cb_signal_within(stretch, seen);
  if (samples.count < 2) return;
  const double step = (samples.times[samples.count - 1] - samples.times[0]) / (samples.count - 1);
  const double spacing = reduction->smoothing == 0 ? NOISE_STEPS * step : reduction->smoothing;
  double *times = cb_allocate(samples.count + 2, 2 * sizeof *times),
         *values = times + samples.count + 2;
  const CbSignal smooth = {frame_times(&samples, seen, times), times, values};
  if (cb_signal_smooth(&samples, spacing, smooth.count, times, values)) {
    const double *at_samples = values + (times[0] < samples.times[0]);
    memcpy(result->smooth + (samples.times - reduction->signal.times), at_samples,
           samples.count * sizeof *values);
    if (reduction->kind == CB_NOISE)
      result->value = deviation(&samples, clipped(window, &samples), 0, at_samples);
    else
      measure(reduction->kind, &smooth, clipped(window, &smooth), result);
  }
  free(times);
}

CbReduced cb_reduce(const CbReduction *reduction) {
  const CbSignal *signal = &reduction->signal;
  CbReduced result = {NAN, {NAN, NAN}, NULL};
  if (signal->count < 2) return result;
  if (reduction->kind == CB_NORM_IN_TIME) {
    result.value = norm_in_time(signal);
    return result;
  }
  CbWindow window = window_of(reduction);
  CbSignal stretch;
  if (!cb_signal_stretch(signal, &window, &stretch)) return result;
  if (reduction->smoothing == 0 && reduction->kind != CB_NOISE)
    measure(reduction->kind, &stretch, window, &result);
  else
    measure_smoothed(reduction, &stretch, window, &result);
  return result;
}
