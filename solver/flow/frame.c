#include "flow/frame.h"

#include "flow/jacobian.h"
#include "flow/surface.h"

/* The normal is the level set's own: a straight cut's would make a spinning circle seem to move. */
double cf_frame_normal_speed(CfFlow *flow, int body, const double *velocities, double place[3]) {
  const CfPoints *surface = &flow->domain.surface;
  double greatest = 0;
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++) {
    const CfPrimitive *primitive = &flow->solid.primitives[point->tag];
    if (primitive->body != body || !(point->weight > 0)) continue;
    double value, normal[3], velocity[3], gradient[3][3];
    cf_copy(point->normal, normal);
    if (!cf_primitive_is_flat(primitive))
      cf_solid_evaluate(&flow->solid, point->tag, 1, point->x, &value, normal);
    cf_normalise(normal);
    cf_rigid_field(flow, body, velocities, point->x, velocity, gradient);
    if (fabs(cf_dot(velocity, normal)) <= greatest) continue;
    greatest = fabs(cf_dot(velocity, normal));
    cf_copy(point->x, place);
  }
  return greatest;
}

static bool crosses_fluid(CfFlow *flow, int body, const double velocity[3]) {
  double velocities[CF_RIGID_MOTIONS] = {0}, place[3];
  cf_copy(velocity, &velocities[CF_MOVE_X]);
  return cf_frame_normal_speed(flow, body, velocities, place) > 1e-6 * cf_norm(velocity);
}

static bool translates(CfFlow *flow, int body) {
  const CfPlacedBody *placed = &flow->solid.bodies[body];
  const CfTensor axes = cf_identity();
  for (int axis = 0; axis < flow->dimension; axis++)
    if (placed->body->is_free[CF_MOVE_X + axis] && crosses_fluid(flow, body, axes.m[axis]))
      return true;
  return cf_norm(placed->state.velocity) > 0 && crosses_fluid(flow, body, placed->state.velocity);
}

void cf_frame_choose(CfFlow *flow) {
  flow->frame_body = -1;
  if (flow->problem->step > 0 || flow->problem->model != CF_NAVIER_STOKES ||
      cf_choice(flow, CF_OPTION_FRAME) == CF_FRAME_WORLD)
    return;
  for (int body = 0; body < flow->solid.body_count && flow->frame_body < 0; body++)
    if (translates(flow, body)) flow->frame_body = body;
}

const double *cf_frame_velocity(const CfFlow *flow) {
  static const double rest[3] = {0};
  return flow->frame_body < 0 ? rest
                              : &flow->state[cf_body_slot(flow, flow->frame_body, CF_MOVE_X)];
}

bool cf_frame_is_unknown(const CfFlow *flow) {
  for (int axis = 0; axis < flow->dimension && flow->frame_body >= 0; axis++)
    if (flow->problem->bodies[flow->frame_body]->is_free[CF_MOVE_X + axis]) return true;
  return false;
}

/* -rho (dU . grad u, v) */
void cf_frame_add_jacobian(CfFlow *flow) {
  if (flow->convection.model != CF_NAVIER_STOKES) return;
  const CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  const double factor = -flow->problem->density * flow->convection.strength;
  for (int axis = 0; axis < flow->dimension; axis++) {
    double column[CF_MAX_LOCAL];
    for (int i = 0; i < flow->dimension * phi.count; i++) {
      const double *test = &phi.entries[i % phi.count * phi.stride],
                   *slope = values->du[i / phi.count][axis];
      column[i] = 0;
      for (int q = 0; q < values->at.count; q++)
        column[i] += factor * values->at.weight[q] * slope[q] * test[q];
    }
    const int slot = cf_body_slot(flow, flow->frame_body, CF_MOVE_X + axis);
    cf_jacobian_add(flow, flow->dimension * phi.count, flow->local.slots, 1, &slot, column);
  }
}
