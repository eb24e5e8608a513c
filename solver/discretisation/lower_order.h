/* The same problem at a lower order on the same mesh, whose solution is a cheap first guess. */
#ifndef CUTFEM_DISCRETISATION_LOWER_ORDER_H
#define CUTFEM_DISCRETISATION_LOWER_ORDER_H

#include "discretisation/discretisation.h"

/* Starts zeroed, and must stay where it is built. */
typedef struct {
  CfProblem problem; /* borrows all that the other points to */
  CfStatistics statistics;
  CfDiscretisation *discretisation;
} CfLowerOrder;

/* Whether a solve at the lower order costs less than the factorisations that it saves. */
bool cf_lower_order_pays(const CfDiscretisation *d);

/* At time 0, and ready to be solved. On failure too, clear it. */
CfStatus cf_lower_order_build(const CfDiscretisation *d, CfLowerOrder *lower, CfError *error);

/* Sets d's unknowns to the lower order's polynomials. False if the two are not cut alike. */
bool cf_lower_order_prolong(const CfLowerOrder *lower, CfDiscretisation *d);

/* Adds its times and counts to the statistics. */
void cf_lower_order_clear(CfLowerOrder *lower, CfStatistics *statistics);

#endif
