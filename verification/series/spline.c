/* A cubic spline is global: a kink or a jump, as an impact makes, rings through pieces far from it,
 * and the more so where the steps shrink towards it. So each piece is held against the second
 * differences at its own ends. One that they do not bear out is the flatter of its two parabolas.
 */
#include "series/spline.h"

#include "support/memory.h"

#include <gsl/gsl_interp.h>
#include <gsl/gsl_poly.h>
#include <math.h>
#include <stdlib.h>

struct CbSpline {
  CbSignal signal;
  CbWindow window;
  double (*bends)[2]; /* [piece]: the second derivative at its start and its end */
  gsl_interp_accel *last_piece;
};

/* The second derivative of the parabola round a sample. An end takes its neighbour's. */
static double second_difference(const CbSignal *signal, int sample) {
  const int i = sample < 1 ? 1 : sample > signal->count - 2 ? signal->count - 2 : sample;
  const double *x = signal->times, *y = signal->values;
  return 2 * ((y[i + 1] - y[i]) / (x[i + 1] - x[i]) - (y[i] - y[i - 1]) / (x[i] - x[i - 1])) /
         (x[i + 1] - x[i - 1]);
}

/* Two neighbours are asked, since a smooth signal's bend may vanish at one. */
static bool is_kink(const CbSignal *signal, int sample) {
  const double sharper = 10, own = fabs(second_difference(signal, sample));
  for (int side = -1; side <= 1; side += 2) {
    const int far = sample + 2 * side;
    if (far > 0 && far < signal->count - 1 &&
        own > sharper * fmax(fabs(second_difference(signal, sample + side)),
                             fabs(second_difference(signal, far))))
      return true;
  }
  return false;
}

static void limit_piece(const CbSignal *signal, int piece, double bends[2]) {
  const double local[2] = {second_difference(signal, piece), second_difference(signal, piece + 1)};
  bool rings = false;
  for (int end = 0, i = piece; end < 2; end++, i++)
    if (i > 0 && i < signal->count - 1)
      rings = rings || is_kink(signal, i) ||
              fabs(bends[end] - local[end]) > fmax(fabs(local[0]), fabs(local[1]));
  if (!rings) return;
  const bool has_two = piece > 0 && piece + 2 < signal->count;
  bends[0] = bends[1] =
      has_two && local[0] * local[1] > 0 ? local[fabs(local[1]) < fabs(local[0])] : 0;
}

CbSpline *cb_spline_create(const CbSignal *signal, CbWindow window) {
  CbSpline *spline = cb_allocate(1, sizeof *spline);
  *spline = (CbSpline){*signal, window, cb_allocate(signal->count + 1, sizeof *spline->bends),
                       gsl_interp_accel_alloc()};
  if (signal->count < 3 || window.from >= signal->times[signal->count - 1]) return spline;
  const double *x = signal->times, *y = signal->values;
  gsl_interp *natural = gsl_interp_alloc(gsl_interp_cspline, signal->count);
  gsl_interp_init(natural, x, y, signal->count);
  for (int piece = 0; piece + 1 < signal->count; piece++) {
    for (int end = 0; end < 2; end++)
      spline->bends[piece][end] =
          gsl_interp_eval_deriv2(natural, x, y, x[piece + end], spline->last_piece);
    limit_piece(signal, piece, spline->bends[piece]);
  }
  gsl_interp_free(natural);
  return spline;
}

void cb_spline_destroy(CbSpline **spline) {
  if (!*spline) return;
  free((*spline)->bends);
  gsl_interp_accel_free((*spline)->last_piece);
  free(*spline);
  *spline = NULL;
}

/* The piece that follows a time, which is before the last sample's. */
typedef struct {
  double origin, end; /* the end is the next sample's time, or the window's end */
  double powers[4];   /* of the time since the origin */
} Piece;

static Piece piece_at(const CbSpline *spline, double time) {
  const double *x = spline->signal.times, *y = spline->signal.values;
  const size_t i = gsl_interp_accel_find(spline->last_piece, x, spline->signal.count, time);
  const double *bends = spline->bends[i], width = x[i + 1] - x[i];
  return (Piece){x[i],
                 fmin(x[i + 1], spline->window.to),
                 {y[i], (y[i + 1] - y[i]) / width - width * (2 * bends[0] + bends[1]) / 6,
                  bends[0] / 2, (bends[1] - bends[0]) / (6 * width)}};
}

double cb_spline_value(const CbSpline *spline, double time) {
  const CbSignal *signal = &spline->signal;
  if (!(time >= spline->window.from && time <= spline->window.to)) return NAN;
  if (time == signal->times[signal->count - 1]) return signal->values[signal->count - 1];
  const Piece piece = piece_at(spline, time);
  return gsl_poly_eval(piece.powers, 4, time - piece.origin);
}

double cb_spline_mean(const CbSpline *spline) {
  const CbWindow window = spline->window;
  if (window.from == window.to) return cb_spline_value(spline, window.from);
  double sum = 0;
  for (double start = window.from; start < window.to;) {
    const Piece piece = piece_at(spline, start);
    const double *c = piece.powers, integral[5] = {0, c[0], c[1] / 2, c[2] / 3, c[3] / 4};
    sum += gsl_poly_eval(integral, 5, piece.end - piece.origin) -
           gsl_poly_eval(integral, 5, start - piece.origin);
    start = piece.end;
  }
  return sum / (window.to - window.from);
}

/* Where a piece's slope vanishes after `start`: times[2]. Returns how many. */
static int turning_points(const Piece *piece, double start, double *times) {
  const double *c = piece->powers;
  double roots[2];
  const int count = gsl_poly_solve_quadratic(3 * c[3], 2 * c[2], c[1], &roots[0], &roots[1]);
  int inside = 0;
  for (int i = 0; i < count; i++)
    if (piece->origin + roots[i] > start && piece->origin + roots[i] < piece->end)
      times[inside++] = piece->origin + roots[i];
  return inside;
}

CbEvent cb_spline_peak(const CbSpline *spline, double sign) {
  double start = spline->window.from;
  CbEvent peak = {start, cb_spline_value(spline, start)};
  while (start < spline->window.to) {
    const Piece piece = piece_at(spline, start);
    double times[3];
    const int count = turning_points(&piece, start, times);
    times[count] = piece.end;
    for (int i = 0; i <= count; i++) {
      const double value = cb_spline_value(spline, times[i]);
      if (sign * value > sign * peak.value) peak = (CbEvent){times[i], value};
    }
    start = piece.end;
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
    const double end = piece_at(spline, start).end, offset = cb_spline_value(spline, start) - level;
    const double side = copysign(1, offset);
    if (offset != 0 && side * (cb_spline_value(spline, end) - level) <= 0)
      return bisect(spline, level, side, start, end);
    start = end;
  }
  return NAN;
}
