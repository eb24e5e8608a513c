/* A number that was sampled at each time step, and what can be made of it. docs/time.md states the
 * rules. */
#ifndef CB_SERIES_SIGNAL_H
#define CB_SERIES_SIGNAL_H

#include <stdbool.h>

/* It borrows its arrays. The times rise. */
typedef struct {
  int count;
  const double *times, *values;
} CbSignal;

typedef struct {
  double from, to;
} CbWindow;

/* The longest stretch of finite samples around a window, which is clipped to the signal. A first
 * sample that is NaN does not count as part of the signal. False if the window is empty, or has a
 * sample that is not finite. */
bool cb_signal_stretch(const CbSignal *signal, CbWindow *window, CbSignal *stretch);

/* The least-squares cubic spline with knots about `spacing` apart, at the signal's times:
 * smooth[count]. False if the samples are too few for it. */
bool cb_signal_smooth(const CbSignal *signal, double spacing, double *smooth);

#endif
