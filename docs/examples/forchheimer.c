/* Forchheimer's drag of a porous medium: weight rho (|u| u, v). */
#include "fluid/values.h"

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local, (void)error;
  const CfWeightedFluid *own = parameters;
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue state = cf_flow_value(at, q);
    CfFlowValue tested = {0}; /* what multiplies v, grad v and q */
    cf_scale(own->weight * own->fluid->problem->density * cf_norm(state.u), state.u, tested.u);
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

/* The derivative of |u| u_i by u_j is |u| delta_ij + u_i u_j / |u|. */
static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfWeightedFluid *own = parameters;
  const CfTable phi = cf_value_table(at, CF_U);
  for (int i = 0; i < at->dimension; i++)
    for (int j = 0; j < at->dimension; j++) {
      for (int q = 0; q < at->points.count; q++) {
        const CfFlowValue state = cf_flow_value(at, q);
        const double speed = cf_norm(state.u);
        at->scalars[q] = speed > 0 ? (i == j) * speed + state.u[i] * state.u[j] / speed : 0;
      }
      cf_add_products(at, own->weight * own->fluid->problem->density, at->scalars, phi, phi,
                      cf_velocity_block(local, at, i, j), at->size);
    }
  return CF_OK;
}

const CfTerm cf_term_forchheimer = {"forchheimer", CF_OVER_VOLUME, .add_residual = add_residual,
                                    .add_jacobian = add_jacobian};
