/* Flow that comes back in through an open wall brings energy that nothing bounds. This takes it
 * out: backflow rho <max(0, -u . n) u, v>. */
#include "fluid/frame.h"
#include "fluid/pointwise.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_option(fluid->problem, CF_OPTION_BACKFLOW) > 0;
}

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return fluid->convection.model == CF_NAVIER_STOKES &&
         fluid->problem->walls[site->side].kind == CF_DO_NOTHING;
}

static double factor_of(const CfFluid *fluid, const CfValues *at) {
  return cf_option(fluid->problem, CF_OPTION_BACKFLOW) * cf_material_at(fluid, at).density *
         fluid->convection.strength;
}

static double inflow_at(const CfFluid *fluid, const CfValues *at, int q, const double u[3]) {
  return fmax(0, cf_dot(cf_frame_velocity(fluid), at->points.normal[q]) -
                     cf_dot(u, at->points.normal[q]));
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = parameters;
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue state = cf_flow_value(at, q);
    CfFlowValue tested = {0};
    cf_scale(factor_of(fluid, at) * inflow_at(fluid, at, q, state.u), state.u, tested.u);
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue state = cf_flow_value(at, q);
    const double inflow = inflow_at(fluid, at, q, state.u);
    if (inflow == 0) continue;
    CfPointBasis basis;
    cf_point_basis(at, at->points.x[q], &basis);
    for (int j = 0; j < at->size; j++) {
      const CfFlowValue trial = cf_point_function(at, &basis, j).field;
      CfPointFlow tested = {0};
      cf_scale(inflow, trial.u, tested.field.u);
      cf_add_scaled(tested.field.u, -cf_dot(trial.u, at->points.normal[q]), state.u,
                    tested.field.u);
      cf_point_test(at, &basis, factor_of(fluid, at) * at->points.weight[q], &tested, j, local);
    }
  }
  return CF_OK;
}

const CfTerm cf_term_backflow = {"backflow",
                                 CF_OVER_WALL,
                                 .applies = applies,
                                 .acts_at = acts_at,
                                 .add_residual = add_residual,
                                 .add_jacobian = add_jacobian};
