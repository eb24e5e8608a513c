/* u = g by fluid/nitsche_form.h, on the facets of a wall that cf_wall_is_weak tells. */
#include "fluid/nitsche_form.h"
#include "fluid/walls.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return fluid->geometry->domain.separates && cf_problem_has_wall(fluid->problem, CF_VELOCITY);
}

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return cf_wall_is_weak(fluid, site->cell, site->facet);
}

static CfStatus prepare(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfProblem *problem = fluid->problem;
  const double density = cf_implicit_model(fluid) == CF_NAVIER_STOKES
                             ? cf_material_at(fluid, at).density * fluid->convection.strength
                             : 0;
  CF_TRY(cf_wall_data(fluid, at, error));
  for (int q = 0; q < at->points.count; q++)
    at->scalars[q] =
        cf_option(problem, CF_OPTION_SIGMA) * cf_material_at(fluid, at).viscosity / at->points.h +
        density * fmax(0, -cf_dot(at->vectors[q], at->points.normal[q]));
  return CF_OK;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  const CfFluid *fluid = parameters;
  CF_TRY(prepare(fluid, at, error));
  cf_nitsche_add_residual(fluid, at);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(prepare(fluid, at, error));
  cf_nitsche_add_jacobian(fluid, at, local);
  return CF_OK;
}

const CfTerm cf_term_wall_nitsche = {"wall_nitsche",
                                     CF_OVER_WALL,
                                     .applies = applies,
                                     .acts_at = acts_at,
                                     .add_residual = add_residual,
                                     .add_jacobian = add_jacobian};
