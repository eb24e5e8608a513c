#include "series/spline.h"

#include "support/memory.h"

#include <gsl/gsl_interp.h>
#include <gsl/gsl_poly.h>
#include <math.h>
#include <stdlib.h>

struct CbSpline {
  CbSignal signal;
  CbWindow window;
  gsl_interp *pieces; /* NULL if the window holds the last sample alone */
  gsl_interp_accel *last_piece;
};

CbSpline *cb_spline_create(const CbSignal *signal, CbWindow window) {
  CbSpline *spline = cb_allocate(1, sizeof *spline);
  *spline = (CbSpline){*signal, window, NULL, gsl_interp_accel_alloc()};
  if (signal->count < 2 || window.from >= signal->times[signal->count - 1]) return spline;
  spline->pieces =
      gsl_interp_alloc(signal->count > 2 ? gsl_interp_cspline : gsl_interp_linear, signal->count);
  gsl_interp_init(spline->pieces, signal->times, signal->values, signal->count);
  return spline;
}

void cb_spline_destroy(CbSpline **spline) {
  if (!*spline) return;
  gsl_interp_free((*spline)->pieces);
  gsl_interp_accel_free((*spline)->last_piece);
  free(*spline);
  *spline = NULL;
}

double cb_spline_value(const CbSpline *spline, double time) {
  const CbSignal *signal = &spline->signal;
  if (!(time >= spline->window.from && time <= spline->window.to)) return NAN;
  if (time == signal->times[signal->count - 1]) return signal->values[signal->count - 1];
  return gsl_interp_eval(spline->pieces, signal->times, signal->values, time, spline->last_piece);
}

double cb_spline_mean(const CbSpline *spline) {
  const CbWindow window = spline->window;
  if (window.from == window.to) return cb_spline_value(spline, window.from);
  return gsl_interp_eval_integ(spline->pieces, spline->signal.times, spline->signal.values,
                               window.from, window.to, NULL) /
         (window.to - window.from);
}

/* The next sample's time, or the window's end. `time` is before that end. */
static double piece_end(const CbSpline *spline, double time) {
  const CbSignal *signal = &spline->signal;
  const size_t piece =
      gsl_interp_accel_find(spline->last_piece, signal->times, signal->count, time);
  return fmin(signal->times[piece + 1], spline->window.to);
}

/* Where the slope of the cubic from `start` to `end` vanishes: times[2]. Returns how many. */
static int turning_points(const CbSpline *spline, double start, double end, double *times) {
  const double *x = spline->signal.times, *y = spline->signal.values;
  const double slope = gsl_interp_eval_deriv(spline->pieces, x, y, start, spline->last_piece);
  const double bend = gsl_interp_eval_deriv2(spline->pieces, x, y, start, spline->last_piece);
  const double last_bend = gsl_interp_eval_deriv2(spline->pieces, x, y, end, spline->last_piece);
  double roots[2];
  const int count = gsl_poly_solve_quadratic((last_bend - bend) / (2 * (end - start)), bend, slope,
                                             &roots[0], &roots[1]);
  int inside = 0;
  for (int i = 0; i < count; i++)
    if (roots[i] > 0 && start + roots[i] < end) times[inside++] = start + roots[i];
  return inside;
}

static double slope_of(const CbSignal *signal, int piece) {
  return fabs(signal->values[piece + 1] - signal->values[piece]) /
         (signal->times[piece + 1] - signal->times[piece]);
}

/* A piece that is far steeper than both of its neighbours, and changes the signal by a fair share
 * of itself, is a jump, as a velocity makes at an impact. The spline rings for some pieces round
 * it. */
static bool rings_at(const CbSpline *spline, double time) {
  enum { RINGING = 8, STEEPER = 30 };
  const CbSignal *signal = &spline->signal;
  const int own =
      (int)gsl_interp_accel_find(spline->last_piece, signal->times, signal->count, time);
  for (int i = own > RINGING ? own - RINGING : 1; i <= own + RINGING && i + 2 < signal->count; i++)
    if (slope_of(signal, i) > STEEPER * fmax(slope_of(signal, i - 1), slope_of(signal, i + 1)) &&
        fabs(signal->values[i + 1] - signal->values[i]) > 0.1 * fabs(signal->values[i]))
      return true;
  return false;
}

CbEvent cb_spline_peak(const CbSpline *spline, double sign) {
  double start = spline->window.from;
  CbEvent peak = {start, cb_spline_value(spline, start)};
  while (start < spline->window.to) {
    const double end = piece_end(spline, start);
    double times[3];
    const int count = rings_at(spline, start) ? 0 : turning_points(spline, start, end, times);
    times[count] = end;
    for (int i = 0; i <= count; i++) {
      const double value = cb_spline_value(spline, times[i]);
      if (sign * value > sign * peak.value) peak = (CbEvent){times[i], value};
    }
    start = end;
  }
  return peak;
}

/* The spline is on `side` of the level at `before`, and no longer at `after`. */
static double bisect(const CbSpline *spline, double level, double side, double before,
                     double after) {
  for (;;) {
    const double middle = (before + after) / 2;
    if (middle <= before || middle >= after) return after;
    *(side * (cb_spline_value(spline, middle) - level) > 0 ? &before : &after) = middle;
  }
}

double cb_spline_crossing(const CbSpline *spline, double level, double start) {
  while (start < spline->window.to) {
    const double end = piece_end(spline, start), offset = cb_spline_value(spline, start) - level;
    const double side = copysign(1, offset);
    if (offset != 0 && side * (cb_spline_value(spline, end) - level) <= 0)
      return bisect(spline, level, side, start, end);
    start = end;
  }
  return NAN;
}
