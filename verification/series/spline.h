/* The cubic spline through a signal's samples, within a window, kept from ringing. */
#ifndef CB_SERIES_SPLINE_H
#define CB_SERIES_SPLINE_H

#include "series/signal.h"

typedef struct CbSpline CbSpline;

typedef struct {
  double time, value;
} CbEvent;

/* The samples are finite, and span the window. They are borrowed. */
CbSpline *cb_spline_create(const CbSignal *signal, CbWindow window);
void cb_spline_destroy(CbSpline **spline);

/* NaN outside the window. */
double cb_spline_value(const CbSpline *spline, double time);

double cb_spline_mean(const CbSpline *spline);

/* The first of the highest points for `sign` 1, and of the lowest for -1. It may be an end.
 * Beside a jump it is a sample. */
CbEvent cb_spline_peak(const CbSpline *spline, double sign);

/* The first time after `start` at which the spline, having been elsewhere, reaches `level`; NaN if
 * there is none. An excursion between two samples does not count. */
double cb_spline_crossing(const CbSpline *spline, double level, double start);

#endif
