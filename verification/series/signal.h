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

/* The samples in a window. One that misses an end by round-off counts. */
CbSignal cb_signal_within(const CbSignal *signal, CbWindow window);

/* Whether two times differ by more than round-off. */
bool cb_time_is_before(double time, double other);

/* The least-squares cubic spline with knots about `spacing` apart, at times[count], which rise and
 * span the signal's: smooth[count]. False if the samples are too few for it, anywhere. */
bool cb_signal_smooth(const CbSignal *signal, double spacing, int count, const double *times,
                      double *smooth);

#endif
