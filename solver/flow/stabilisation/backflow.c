/* Flow that comes back in through an open wall brings energy that nothing bounds. This takes it
 * out: backflow rho <max(0, -u . n) u, v>. */
#include "flow/frame.h"
#include "flow/jets.h"
#include "flow/terms.h"
#include "flow/walls.h"
#include "support/status.h"

static void add_point(CfFlow *flow, int q, double factor) {
  const CfTabulation *at = &flow->values.at;
  const CfFieldValue state = cf_values_get(&flow->values, q);
  const double inflow =
      cf_dot(cf_frame_velocity(flow), at->normal[q]) - cf_dot(state.u, at->normal[q]);
  if (inflow <= 0) return;
  CfJets jets;
  CfJet tested = {0};
  cf_jets_at(flow, at->x[q], &jets);
  cf_scale(inflow, state.u, tested.field.u);
  if (!flow->local.jacobian) cf_jets_test(flow, &jets, factor * at->weight[q], &tested, -1);
  for (int j = 0; flow->local.jacobian && j < flow->local.size; j++) {
    const CfJet trial = cf_jet_of_function(flow, &jets, j);
    cf_scale(inflow, trial.field.u, tested.field.u);
    cf_add_scaled(tested.field.u, -cf_dot(trial.field.u, at->normal[q]), state.u, tested.field.u);
    cf_jets_test(flow, &jets, factor * at->weight[q], &tested, j);
  }
}

CfStatus cf_backflow_add(CfFlow *flow, int cell, CfError *error) {
  const double factor =
      cf_option(flow, CF_OPTION_BACKFLOW) * flow->problem->density * flow->convection.strength;
  for (int facet = 0; facet <= flow->dimension && flow->convection.model == CF_NAVIER_STOKES;
       facet++) {
    const int side = cf_wet_wall(flow, cell, facet);
    if (side < 0 || flow->problem->walls[side].kind != CF_DO_NOTHING) continue;
    CF_TRY(cf_flow_wall_values(flow, cell, facet, error));
    for (int q = 0; q < flow->values.at.count; q++) add_point(flow, q, factor);
  }
  return CF_OK;
}
