/* Newton's method on a system. */
#ifndef CUTFEM_ASSEMBLY_NEWTON_H
#define CUTFEM_ASSEMBLY_NEWTON_H

#include "assembly/jacobian.h"

/* What a scheme may put into the iteration. Any of the functions may be NULL. */
typedef struct {
  void *context;
  /* Takes coefficients that lag from the present state, until the updates are small. */
  CfStatus (*relinearise)(void *context, CfError *error);
  /* For a larger system than the Jacobian's, of which that has the last part. The first writes that
   * part of the update, and the second applies the rest. */
  CfStatus (*find_update)(void *context, double *update, CfError *error);
  void (*apply_update)(void *context);
} CfNewtonHooks;

typedef struct {
  /* Ends at an update below `tolerance` times the solution, or at a small one whose first field is
   * below `reduction` times the first update's. */
  double tolerance, reduction;
  /* The Jacobian is exact, so steps after the first only remove round-off, and show that it is not
   * singular. With `is_proven` there are none. */
  bool is_linear, is_proven;
  /* What the second update was of the first in a step before, or 0 if unknown. If that is well
   * below the reduction, and would leave a negligible second update, the first is taken as enough.
   */
  double contraction;
  int factorisations_left; /* of the whole Jacobian, after its first refresh */
  /* If positive, small updates go through assembly/anderson.h, and factors are kept for as long as
   * those shrink by this much a step on average. Not for an update that a hook finds. */
  double slowest_acceleration;
  CfNewtonHooks hooks;

  bool keeps_factors;           /* it starts with what is left of the last ones */
  bool is_regular;              /* if it seems singular, the solver is to blame */
  double scales[CF_MAX_FIELDS]; /* of each field's norm, in the size of a solution */
  double least_size;
  /* Of a linear problem: how far a Krylov solver is to go at first, and the most that a second
   * update may be of the first before rounded factors are given up. */
  double linear_reduction, linear_contraction;

  /* Results, in the first field's L2 norm over the fluid. */
  double first_correction, speed;
} CfNewton;

/* Iterates from the present state. Factors are kept for as long as they converge quickly. */
CfStatus cf_newton_solve(CfJacobian *jacobian, CfNewton *newton, CfError *error);

#endif
