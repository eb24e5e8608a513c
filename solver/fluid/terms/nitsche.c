/* u = g on the bodies' surfaces, by fluid/nitsche_form.h with the penalty of fluid/surface.h. */
#include "fluid/nitsche_form.h"
#include "fluid/surface.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return !fluid->has_general_surface;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  cf_nitsche_add_residual(fluid, at);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  cf_nitsche_add_jacobian(fluid, at, local);
  cf_surface_add_body_columns(fluid, at, cf_nitsche_tested, local);
  return CF_OK;
}

const CfTerm cf_term_nitsche = {"nitsche",
                                CF_OVER_SURFACE,
                                .applies = applies,
                                .add_residual = add_residual,
                                .add_jacobian = add_jacobian,
                                .add_pattern = cf_surface_add_body_pattern};
