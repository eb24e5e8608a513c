/* The discontinuous Galerkin method in time, dG(k) (Anselmann and Bause, section 3.3). Over a step,
 * u = sum_l chi_l(t) u_l with Lagrange's polynomials on the Radau nodes, and for each j
 *   sum_m w_m chi_j(t_m) R(t_m; u) + chi_j(0) rho (u(0) - u_old, v) = 0.
 * R is the residual of flow/system.h at a Gauss point in time, a moment. Each moment is a flow of
 * its own, with the bodies where they then are. The extension through the whole solid gives them
 * all the same unknowns. The flow itself stays at the start of the step until that is solved. */
#ifndef CUTFEM_STEPPING_SLAB_H
#define CUTFEM_STEPPING_SLAB_H

#include "flow/state.h"
#include "linear/condenser.h"

enum { CF_MAX_STAGES = 3, CF_MAX_MOMENTS = 4 };

typedef struct {
  CfFlow *flow;
  double place, weight;                             /* on (0, 1) */
  double chi[CF_MAX_STAGES], slopes[CF_MAX_STAGES]; /* there */
} CfMoment;

struct CfSlab {
  int stage_count, moment_count;
  double nodes[CF_MAX_STAGES];
  CfMoment moments[CF_MAX_MOMENTS], start; /* the last holds the flow itself */
  double step;
  double *stages; /* [stage][slot] */
  double *vector; /* [the condenser's index of a slot][stage]: the residual, then the update */
  CfCondenser *condenser;
  double factors[CF_MAX_STAGES][CF_MAX_STAGES]; /* of the block that is being added */
  double *block;
};

/* As cf_level_solve. */
CfStatus cf_slab_solve(CfFlow *flow, bool *may_retry, CfError *error);
void cf_slab_destroy(CfSlab **slab);

/* Gives the moments the state and the rate of the stages. */
void cf_slab_spread(CfFlow *flow);

/* Newton's update of all stages, with that of the last in flow->update. */
CfStatus cf_slab_find_update(CfFlow *flow, CfError *error);
void cf_slab_apply_update(CfFlow *flow);

#endif
