/* The discontinuous Galerkin method in time, dG(k) (Anselmann and Bause, section 3.3). Over a step,
 * u = sum_l chi_l(t) u_l with Lagrange's polynomials on the Radau nodes, and for each j
 *   sum_m w_m chi_j(t_m) R(t_m; u) + chi_j(0) rho (u(0) - u_old, v) = 0.
 * R is the residual of assembly/system.h at a Gauss point in time, a moment. Each moment has a
 * discretisation of its own, with the bodies where they then are. The extension through the whole
 * solid gives them all the same unknowns. The stepper's stays at the start of the step until that
 * is solved. */
#ifndef CUTFEM_STEPPING_SLAB_H
#define CUTFEM_STEPPING_SLAB_H

#include "stepping/stepper.h"

enum { CF_MAX_STAGES = 3, CF_MAX_MOMENTS = 4 };

typedef struct {
  CfDiscretisation *at;
  double *rate;                                     /* [slot] */
  double place, weight;                             /* on (0, 1) */
  double chi[CF_MAX_STAGES], slopes[CF_MAX_STAGES]; /* there */
} CfMoment;

struct CfSlab {
  const CfHistory *history;
  CfStatistics statistics; /* of the moments, which nobody reads */
  int stage_count, moment_count;
  double nodes[CF_MAX_STAGES];
  CfMoment moments[CF_MAX_MOMENTS], start; /* the last holds the stepper's */
  double step;
  double *stages; /* [stage][slot] */
  double *vector; /* [the condenser's index of a slot][stage]: the residual, then the update */
  CfCondenser *condenser;
  double factors[CF_MAX_STAGES][CF_MAX_STAGES]; /* of the block that is being added */
  double *block;
};

/* As cf_level_solve. */
CfStatus cf_slab_solve(CfStepper *stepper, bool *may_retry, CfError *error);
void cf_slab_destroy(CfSlab **slab);

/* Gives the moments the state and the rate of the stages. */
void cf_slab_spread(CfSlab *slab);

/* The CfNewtonHooks of a slab. */
CfStatus cf_slab_find_update(void *context, double *update, CfError *error);
void cf_slab_apply_update(void *context);

#endif
