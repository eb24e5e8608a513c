/* A free motion R of a body is an unknown of the fluid's system, and Newton's law is its equation.
 * This is the fluid's part of it, <traction, R>, and R's part in Nitsche's terms. */
#include "flow/terms.h"

#include "flow/jacobian.h"
#include "flow/surface.h"
#include "support/status.h"

typedef struct {
  double velocity[3], gradient[3][3];
} Mode;

static Mode mode_at(const CfFlow *flow, int body, CfRigidMotion motion, int q) {
  double velocities[CF_RIGID_MOTIONS] = {0};
  velocities[motion] = 1;
  Mode mode;
  cf_rigid_field(flow, body, velocities, flow->values.at.x[q], mode.velocity, mode.gradient);
  return mode;
}

static double power(const CfFlow *flow, int q, const CfFieldValue *field, const double velocity[3],
                    double gradient[3][3], const Mode *mode) {
  double traction[3];
  cf_surface_traction(flow, q, field, velocity, gradient, traction);
  return cf_dot(traction, mode->velocity);
}

static void add_residual(CfFlow *flow, int body, CfRigidMotion motion) {
  const CfValues *values = &flow->values;
  for (int q = 0; q < values->at.count; q++) {
    const Mode mode = mode_at(flow, body, motion, q);
    const CfFieldValue field = cf_values_get(values, q);
    flow->residual[cf_body_slot(flow, body, motion)] +=
        values->at.weight[q] *
        power(flow, q, &field, values->vectors[q], values->tensors[q], &mode);
  }
}

/* The traction is linear, so its derivatives are its values for unit fields. */
static CfFieldValue power_derivative(const CfFlow *flow, int q, const Mode *mode) {
  Mode rest = {0};
  CfFieldValue derivative = {
      .p = power(flow, q, &(CfFieldValue){.p = 1}, rest.velocity, rest.gradient, mode)};
  for (int c = 0; c < flow->dimension; c++)
    for (int axis = -1; axis < flow->dimension; axis++) {
      CfFieldValue unit = {0};
      *(axis < 0 ? &unit.u[c] : &unit.gradient[c][axis]) = 1;
      *(axis < 0 ? &derivative.u[c] : &derivative.gradient[c][axis]) =
          power(flow, q, &unit, rest.velocity, rest.gradient, mode);
    }
  return derivative;
}

static void add_jacobian(CfFlow *flow, int body, CfRigidMotion motion) {
  CfValues *values = &flow->values;
  const CfFieldValue still = {0};
  const int size = flow->local.size;
  int own[CF_RIGID_MOTIONS];
  for (int other = 0; other < CF_RIGID_MOTIONS; other++)
    own[other] = cf_body_slot(flow, body, other);
  double row[CF_MAX_LOCAL] = {0}, column[CF_MAX_LOCAL] = {0}, among[CF_RIGID_MOTIONS] = {0};
  for (int q = 0; q < values->at.count; q++) {
    const Mode mode = mode_at(flow, body, motion, q);
    const CfFieldValue derivative = power_derivative(flow, q, &mode);
    cf_values_set(values, q, &derivative);
    for (int other = 0; other < CF_RIGID_MOTIONS; other++) {
      Mode moving = mode_at(flow, body, other, q);
      among[other] +=
          values->at.weight[q] * power(flow, q, &still, moving.velocity, moving.gradient, &mode);
    }
  }
  cf_values_integrate(values, row);
  for (int q = 0; q < values->at.count; q++) {
    const CfFieldValue tested =
        cf_nitsche_residual(flow, q, &still, mode_at(flow, body, motion, q).velocity);
    cf_values_set(values, q, &tested);
  }
  cf_values_integrate(values, column);
  cf_jacobian_add(flow, 1, &own[motion], size, flow->local.slots, row);
  cf_jacobian_add(flow, size, flow->local.slots, 1, &own[motion], column);
  cf_jacobian_add(flow, 1, &own[motion], CF_RIGID_MOTIONS, own, among);
}

CfStatus cf_free_body_add(CfFlow *flow, int body, CfError *error) {
  const bool *is_free = flow->problem->bodies[body]->is_free;
  CF_TRY(cf_surface_prepare(flow, body, error));
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (is_free[motion]) add_residual(flow, body, motion);
  for (int motion = 0; motion < CF_RIGID_MOTIONS && flow->local.jacobian; motion++)
    if (is_free[motion]) add_jacobian(flow, body, motion);
  return CF_OK;
}
