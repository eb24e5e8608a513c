#include "fluid/frame.h"

#include "rigid/kinematics.h"

/* The normal is the level set's own: a straight cut's would make a spinning circle seem to move. */
double cf_frame_normal_speed(CfCutMesh *geometry, int body, const double *velocities,
                             double place[3]) {
  const CfPoints *surface = &geometry->domain.surface;
  double greatest = 0;
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++) {
    const CfPrimitive *primitive = &geometry->solid.primitives[point->tag];
    if (primitive->body != body || !(point->weight > 0)) continue;
    double value, normal[3], velocity[3], gradient[3][3];
    cf_copy(point->normal, normal);
    if (!cf_primitive_is_flat(primitive))
      cf_solid_evaluate(&geometry->solid, point->tag, 1, point->x, &value, normal);
    cf_normalise(normal);
    cf_rigid_field(geometry->solid.images[primitive->image].state.centre, velocities, point->x,
                   velocity, gradient);
    if (fabs(cf_dot(velocity, normal)) <= greatest) continue;
    greatest = fabs(cf_dot(velocity, normal));
    cf_copy(point->x, place);
  }
  return greatest;
}

static bool crosses_fluid(CfCutMesh *geometry, int body, const double velocity[3]) {
  double velocities[CF_RIGID_MOTIONS] = {0}, place[3];
  cf_copy(velocity, &velocities[CF_MOVE_X]);
  return cf_frame_normal_speed(geometry, body, velocities, place) > 1e-6 * cf_norm(velocity);
}

static bool translates(CfCutMesh *geometry, int body) {
  const CfPlacedBody *placed = &geometry->solid.bodies[body];
  const CfTensor axes = cf_identity();
  for (int axis = 0; axis < geometry->solid.dimension; axis++)
    if (placed->body->is_free[CF_MOVE_X + axis] && crosses_fluid(geometry, body, axes.m[axis]))
      return true;
  return cf_norm(placed->state.velocity) > 0 &&
         crosses_fluid(geometry, body, placed->state.velocity);
}

void cf_frame_choose(CfFluid *fluid) {
  fluid->frame_body = -1;
  if (fluid->problem->step > 0 || fluid->problem->model != CF_NAVIER_STOKES ||
      cf_choice(fluid->problem, CF_OPTION_FRAME) == CF_FRAME_WORLD)
    return;
  for (int body = 0; body < fluid->problem->body_count && fluid->frame_body < 0; body++)
    if (translates(fluid->geometry, body)) fluid->frame_body = body;
}

bool cf_frame_is_unknown(const CfFluid *fluid) {
  for (int axis = 0; axis < fluid->problem->box.dimension && fluid->frame_body >= 0; axis++)
    if (fluid->problem->bodies[fluid->frame_body]->is_free[CF_MOVE_X + axis]) return true;
  return false;
}
