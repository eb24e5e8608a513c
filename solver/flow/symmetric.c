/* What the symmetric form 2 mu (D u, D v) has beyond mu (grad u, grad v):
 *   mu (grad u^T, grad v), and with axisymmetry mu (u_r / r, v_r / r).
 * On open walls -mu <grad u^T n, v> takes it back, so that their conditions keep their meaning. */
#include "flow/jets.h"
#include "flow/terms.h"
#include "flow/walls.h"
#include "support/status.h"

static void add_jacobian(CfFlow *flow) {
  CfValues *values = &flow->values;
  const double viscosity = flow->problem->viscosity;
  for (int test = 0; test < flow->dimension; test++)
    for (int trial = 0; trial < flow->dimension; trial++) {
      const CfTable across = cf_derivative_table(values, trial);
      cf_add_products(values, viscosity, NULL, across, cf_derivative_table(values, test),
                      cf_local_block(&flow->local, values, test, trial), flow->local.size);
    }
  if (!values->element.axisymmetric) return;
  for (int q = 0; q < values->at.count; q++) values->scalars[q] = pow(values->at.x[q][0], -2);
  cf_add_products(values, viscosity, values->scalars, cf_velocity_table(values),
                  cf_velocity_table(values), cf_local_block(&flow->local, values, 0, 0),
                  flow->local.size);
}

void cf_symmetric_add(CfFlow *flow) {
  CfValues *values = &flow->values;
  const double viscosity = flow->problem->viscosity;
  if (flow->local.jacobian) {
    add_jacobian(flow);
    return;
  }
  cf_values_interpolate(values, flow->local.state);
  for (int q = 0; q < values->at.count; q++) {
    CfFieldValue tested = {0};
    for (int c = 0; c < flow->dimension; c++)
      for (int axis = 0; axis < flow->dimension; axis++)
        tested.gradient[c][axis] = viscosity * values->du[axis][c][q];
    if (values->element.axisymmetric)
      tested.u[0] = viscosity * values->u[0][q] / pow(values->at.x[q][0], 2);
    cf_values_set(values, q, &tested);
  }
  cf_values_integrate(values, flow->local.residual);
}

static void add_wall_point(CfFlow *flow, int q) {
  const CfTabulation *at = &flow->values.at;
  CfJets jets;
  cf_jets_at(flow, at->x[q], &jets);
  for (int j = flow->local.jacobian ? 0 : -1; j < (flow->local.jacobian ? flow->local.size : 0);
       j++) {
    const CfJet trial =
        j < 0 ? cf_jet_of(flow, &jets, flow->local.state) : cf_jet_of_function(flow, &jets, j);
    CfJet tested = {0};
    for (int c = 0; c < flow->dimension; c++)
      cf_add_scaled(tested.field.u, at->normal[q][c], trial.field.gradient[c], tested.field.u);
    cf_jets_test(flow, &jets, -flow->problem->viscosity * at->weight[q], &tested, j);
  }
}

CfStatus cf_symmetric_add_walls(CfFlow *flow, int cell, CfError *error) {
  for (int facet = 0; facet <= flow->dimension; facet++) {
    const int side = cf_wet_wall(flow, cell, facet);
    const CfWallKind kind = side < 0 ? CF_NO_SLIP : flow->problem->walls[side].kind;
    if (kind != CF_DO_NOTHING && kind != CF_TRACTION) continue;
    CF_TRY(cf_flow_wall_values(flow, cell, facet, error));
    for (int q = 0; q < flow->values.at.count; q++) add_wall_point(flow, q);
  }
  return CF_OK;
}
