/* A free motion R of a body is an unknown of the fluid's system. Its equation says that the load
 * vanishes; the weight less the buoyancy is written over the surface, as div R = 0:
 *   <traction, R> + (rho_s - rho) <g . (x - centre), R . n> = 0.  */
#include "flow/terms.h"

#include "flow/surface.h"
#include "support/status.h"

typedef struct {
  double velocity[3], gradient[3][3];
} Mode;

static Mode mode_at(const CfFlow *flow, int body, CfRigidMotion motion, int q) {
  double velocities[CF_RIGID_MOTIONS] = {0};
  velocities[motion] = 1;
  Mode mode;
  cf_rigid_field(flow, body, velocities, flow->values.x[q], mode.velocity, mode.gradient);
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
  const CfProblem *problem = flow->problem;
  const double excess = problem->bodies[body]->density - problem->density;
  for (int q = 0; q < values->count; q++) {
    const Mode mode = mode_at(flow, body, motion, q);
    double arm[3];
    cf_subtract(values->x[q], flow->solid.bodies[body].state.centre, arm);
    flow->residual[cf_body_slot(flow, body, motion)] +=
        values->weight[q] *
        (power(flow, q, &values->fields[q], values->vectors[q], values->tensors[q], &mode) +
         excess * cf_dot(problem->gravity, arm) * cf_dot(mode.velocity, values->normal[q]));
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
  const int *own = &flow->unknown_of[cf_body_slot(flow, body, CF_MOVE_X)];
  double row[CF_MAX_LOCAL] = {0}, column[CF_MAX_LOCAL] = {0}, among[CF_RIGID_MOTIONS] = {0};
  for (int q = 0; q < values->count; q++) {
    const Mode mode = mode_at(flow, body, motion, q);
    values->fields[q] = power_derivative(flow, q, &mode);
    for (int other = 0; other < CF_RIGID_MOTIONS; other++) {
      Mode moving = mode_at(flow, body, other, q);
      among[other] +=
          values->weight[q] * power(flow, q, &still, moving.velocity, moving.gradient, &mode);
    }
  }
  cf_values_integrate(values, row);
  for (int q = 0; q < values->count; q++)
    values->fields[q] =
        cf_nitsche_residual(flow->problem->viscosity, values->scalars[q], values->normal[q], &still,
                            mode_at(flow, body, motion, q).velocity);
  cf_values_integrate(values, column);
  int unknowns[CF_MAX_LOCAL];
  cf_flow_unknowns(flow, size, flow->local.slots, unknowns);
  cf_matrix_add(flow->matrix, 1, &own[motion], size, unknowns, row);
  cf_matrix_add(flow->matrix, size, unknowns, 1, &own[motion], column);
  cf_matrix_add(flow->matrix, 1, &own[motion], CF_RIGID_MOTIONS, own, among);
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
