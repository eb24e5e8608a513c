/* The general condition of fluid/navier_condition.h on the bodies' surfaces. */
#include "fluid/navier_condition.h"
#include "fluid/surface.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return fluid->has_general_surface;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue field = cf_flow_value(at, q),
                      tested = cf_navier_residual(fluid, at, q, &field, at->vectors[q], true);
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

static CfFlowValue tested_without_data(const CfFluid *fluid, const CfValues *at, int q,
                                       const CfFlowValue *field, const double velocity[3]) {
  return cf_navier_residual(fluid, at, q, field, velocity, false);
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  for (int q = 0; q < at->points.count; q++) cf_navier_add_jacobian(fluid, at, q, local);
  cf_surface_add_body_columns(fluid, at, tested_without_data, local);
  return CF_OK;
}

const CfTerm cf_term_navier_slip = {"navier_slip",
                                    CF_OVER_SURFACE,
                                    .applies = applies,
                                    .add_residual = add_residual,
                                    .add_jacobian = add_jacobian,
                                    .add_pattern = cf_surface_add_body_pattern};
