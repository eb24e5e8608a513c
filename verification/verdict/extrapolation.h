/* The limit of a refinement sequence and the uncertainty of its finest value: a least-squares grid
 * convergence index. docs/checks.md states the rule. */
#ifndef CB_VERDICT_EXTRAPOLATION_H
#define CB_VERDICT_EXTRAPOLATION_H

#include "verdict/levels.h"

typedef struct {
  int used;           /* levels in the fit; 0 if there were too few, and the rest is NaN */
  double limit;       /* the value at size zero; NaN if the sequence shows no order */
  double order;       /* likewise */
  double uncertainty; /* the band is the finest value plus and minus this */
} CbExtrapolation;

/* `highest_order` is the most that theory allows: faster convergence is put down to luck. */
CbExtrapolation cb_extrapolate(const CbLevels *levels, double highest_order);

/* A functional converges at most with order 2k in the mesh size, and with the scheme's in time. */
double cb_highest_order(const CbRunRecord *run, const char *key);

#endif
