/* A free motion R of a body is an unknown of the fluid's system, and Newton's law is its equation.
 * This is the fluid's part of it, <traction, R>. */
#include "fluid/surface.h"
#include "support/status.h"

static int first_slot(const CfFluid *fluid, const CfSite *site) {
  return fluid->first_body_slot + CF_RIGID_MOTIONS * site->body;
}

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_problem_has_free_body(fluid->problem);
}

static double power(const CfFluid *fluid, const CfValues *at, int q, const CfFlowValue *field,
                    const double velocity[3], double gradient[3][3], const CfRigidMode *mode) {
  double traction[3];
  cf_surface_traction(fluid, at, q, field, velocity, gradient, traction);
  return cf_dot(traction, mode->velocity);
}

static void add_power(const CfFluid *fluid, CfValues *at, CfLocalSystem *local,
                      CfRigidMotion motion) {
  for (int q = 0; q < at->points.count; q++) {
    const CfRigidMode mode = cf_rigid_mode(fluid, at, motion, q);
    const CfFlowValue field = cf_flow_value(at, q);
    local->global_residual[first_slot(fluid, &at->site) + motion] +=
        at->points.weight[q] * power(fluid, at, q, &field, at->vectors[q], at->tensors[q], &mode);
  }
}

/* The traction is linear, so its derivatives are its values for unit fields. */
static CfFlowValue power_derivative(const CfFluid *fluid, const CfValues *at, int q,
                                    const CfRigidMode *mode) {
  CfRigidMode rest = {0};
  CfFlowValue derivative = {
      .p = power(fluid, at, q, &(CfFlowValue){.p = 1}, rest.velocity, rest.gradient, mode)};
  for (int c = 0; c < at->dimension; c++)
    for (int axis = -1; axis < at->dimension; axis++) {
      CfFlowValue unit = {0};
      *(axis < 0 ? &unit.u[c] : &unit.gradient[c][axis]) = 1;
      *(axis < 0 ? &derivative.u[c] : &derivative.gradient[c][axis]) =
          power(fluid, at, q, &unit, rest.velocity, rest.gradient, mode);
    }
  return derivative;
}

static void add_row(const CfFluid *fluid, CfValues *at, CfLocalSystem *local,
                    CfRigidMotion motion) {
  const CfFlowValue still = {0};
  const int size = at->size;
  int own[CF_RIGID_MOTIONS];
  for (int other = 0; other < CF_RIGID_MOTIONS; other++)
    own[other] = first_slot(fluid, &at->site) + other;
  double row[CF_MAX_LOCAL] = {0}, among[CF_RIGID_MOTIONS] = {0};
  cf_values_zero_tested(at);
  for (int q = 0; q < at->points.count; q++) {
    const CfRigidMode mode = cf_rigid_mode(fluid, at, motion, q);
    const CfFlowValue derivative = power_derivative(fluid, at, q, &mode);
    cf_add_tested(at, q, &derivative);
    for (int other = 0; other < CF_RIGID_MOTIONS; other++) {
      CfRigidMode moving = cf_rigid_mode(fluid, at, other, q);
      among[other] += at->points.weight[q] *
                      power(fluid, at, q, &still, moving.velocity, moving.gradient, &mode);
    }
  }
  cf_values_integrate(at, row);
  cf_local_add_entries(local, 1, &own[motion], size, at->slots, row);
  cf_local_add_entries(local, 1, &own[motion], CF_RIGID_MOTIONS, own, among);
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (fluid->problem->bodies[at->site.body]->is_free[motion]) add_power(fluid, at, local, motion);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (fluid->problem->bodies[at->site.body]->is_free[motion]) add_row(fluid, at, local, motion);
  return CF_OK;
}

const CfTerm cf_term_body_coupling = {"body_coupling",
                                      CF_OVER_SURFACE,
                                      .applies = applies,
                                      .acts_at = cf_surface_is_free,
                                      .add_residual = add_residual,
                                      .add_jacobian = add_jacobian,
                                      .add_pattern = cf_surface_add_body_pattern};
