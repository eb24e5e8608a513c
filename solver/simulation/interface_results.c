/* What cutfem/interface.h reads off a flow. */
#include "simulation/flow.h"

#include "interface/measures.h"
#include "interface/normals.h"
#include "output/interface_shape.h"
#include "support/status.h"

CfStatus cf_flow_interface(CfFlow *flow, CfInterfaceState *state, CfError *error) {
  CfDiscretisation *d = cf_flow_discretisation(flow);
  *state = (CfInterfaceState){NAN, {NAN, NAN, NAN}, {NAN, NAN, NAN}, NAN, NAN, NAN, NAN, NAN, NAN};
  if (!cf_problem_has_interface(flow->problem)) return CF_OK;
  CF_TRY(cf_interface_measure(&d->fluid, &d->evaluator, state, error));
  state->lost_volume = flow->statistics.value[CF_STAT_LOST_VOLUME];
  return CF_OK;
}

double cf_flow_interface_crossing(const CfFlow *flow, int axis, const double point[3]) {
  if (axis < 0 || axis >= flow->problem->box.dimension || !isfinite(cf_norm(point))) return NAN;
  return cf_interface_crossing(&cf_flow_discretisation(flow)->geometry, axis, point);
}

CfStatus cf_flow_interface_difference(const CfFlow *flow, CfFunction level_set, double *volume,
                                      CfError *error) {
  *volume = NAN;
  if (!cf_problem_has_interface(flow->problem)) return CF_OK;
  return cf_interface_difference(&cf_flow_discretisation(flow)->geometry,
                                 flow->problem->coordinates == CF_AXISYMMETRIC, level_set, volume,
                                 error);
}

CfStatus cf_flow_interface_normal_error(const CfFlow *flow, CfFunction level_set, double *rms,
                                        CfError *error) {
  *rms = NAN;
  if (!cf_problem_has_interface(flow->problem)) return CF_OK;
  return cf_normal_error(&cf_flow_discretisation(flow)->two_phase, level_set, rms, error);
}

CfStatus cf_flow_phase_norms(CfFlow *flow, const CfFunction *velocities,
                             const CfFunction *pressures, bool on_surface, CfNorms *norms,
                             CfError *error) {
  const CfNormRequest request = {{velocities[CF_OUTER], velocities[CF_INNER]},
                                 {pressures[CF_OUTER], pressures[CF_INNER]},
                                 .on_surface = on_surface};
  return cf_flow_norms_here(flow, &request, norms, error);
}
