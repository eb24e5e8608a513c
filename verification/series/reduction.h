/* The ways to make one number of a signal. docs/time.md explains each. */
#ifndef CB_SERIES_REDUCTION_H
#define CB_SERIES_REDUCTION_H

#include "series/spline.h"

typedef enum {
  CB_VALUE,
  CB_MAX,
  CB_MIN,
  CB_TIME_OF_MAX,
  CB_TIME_OF_MIN,
  CB_MEAN,
  CB_RMS,
  CB_FREQUENCY,
  CB_NOISE,
  CB_NORM_IN_TIME /* sqrt(dt sum e^2) over the steps; it has no name in a case */
} CbReductionKind;

extern const char *const cb_reduction_names[]; /* ends in NULL */

static inline bool cb_reduction_is_peak(CbReductionKind kind) {
  return kind >= CB_MAX && kind <= CB_TIME_OF_MIN;
}

typedef struct {
  CbReductionKind kind;
  CbSignal signal;
  const double *trigger; /* for a value at this signal's first zero; NULL for the window's end */
  CbWindow window;       /* infinite on an open side */
  double smoothing;      /* the time between the knots; 0 for none */
} CbReduction;

typedef struct {
  double value;   /* NaN if there is none */
  CbEvent event;  /* the point of the signal that gave it; NaN if no single one did */
  double *smooth; /* [signal.count] if a smoothing spline took part, or NULL. The caller frees it */
} CbReduced;

CbReduced cb_reduce(const CbReduction *reduction);

#endif
