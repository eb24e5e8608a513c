/* Newton's method on the assembled system. */
#ifndef CUTFEM_FLOW_NEWTON_H
#define CUTFEM_FLOW_NEWTON_H

#include "flow/state.h"

/* Iterates from the present state until an update is below `tolerance` times the solution. Factors
 * are kept for as long as they converge quickly; each new set is taken from *factorisations_left.
 * A linear problem is factorised once, and the further steps remove its round-off. */
CfStatus cf_newton_solve(CfFlow *flow, double tolerance, int *factorisations_left, CfError *error);

#endif
