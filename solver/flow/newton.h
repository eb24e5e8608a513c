/* Newton's method on the assembled system. */
#ifndef CUTFEM_FLOW_NEWTON_H
#define CUTFEM_FLOW_NEWTON_H

#include "flow/state.h"

typedef struct {
  /* Ends at an update below `tolerance` times the solution, or at a small one whose velocity is
   * below `reduction` times the first's. */
  double tolerance, reduction;
  /* The Jacobian is exact, so steps after the first only remove round-off, and show that it is not
   * singular. With `is_proven` there are none. */
  bool is_linear, is_proven;
  /* What the second update was of the first in a step before, or 0 if unknown. If that is well
   * below the reduction, and would leave a negligible second update, the first is taken as enough.
   */
  double contraction;
  int factorisations_left; /* of the whole Jacobian, after its first refresh */

  /* Results, in L2 over the fluid. */
  double first_correction, speed;
} CfNewton;

/* Iterates from the present state. Factors are kept for as long as they converge quickly. */
CfStatus cf_newton_solve(CfFlow *flow, CfNewton *newton, CfError *error);

#endif
