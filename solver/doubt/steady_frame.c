#include "doubt/steady_frame.h"

#include "flow/frame.h"
#include "flow/walls.h"

/* A surface may move through the frame at this share of the flow's top speed, or at this Reynolds
 * number, before the flow's change matters. A side matters within so many of the body's sizes. */
static const double tolerated_share = 0.05, tolerated_reynolds = 0.2, side_reach = 3;

static double top_speed(const CfFlow *flow) {
  double speed = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    for (int i = 0; i < flow->velocity.basis.count && flow->domain.cuts[cell].region == CF_FLUID;
         i++) {
      double u[3] = {0};
      for (int c = 0; c < flow->dimension; c++)
        u[c] = flow->state[flow->dimension * cf_space_nodes(&flow->velocity, cell)[i] + c];
      speed = fmax(speed, cf_distance(u, cf_frame_velocity(flow)));
    }
  return speed;
}

/* About its diameter, as seen from a point of its surface. */
static double size_of(const CfFlow *flow, int body) {
  const CfPoints *surface = &flow->domain.surface;
  const double *first = NULL;
  double size = 0;
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++) {
    if (flow->solid.primitives[point->tag].body != body) continue;
    if (!first) first = point->x;
    size = fmax(size, cf_distance(first, point->x));
  }
  return size;
}

static void note(CfFlow *flow, double speed, double least_speed, double size,
                 CfSighting *sighting) {
  sighting->found = flow->problem->density * speed * size / flow->problem->viscosity;
  if (speed > least_speed && sighting->found > tolerated_reynolds)
    cf_findings_note(&flow->findings, CF_DOUBT_FRAME, sighting->found, 0, sighting);
}

static void review_sides(CfFlow *flow, double least_speed) {
  const double size = size_of(flow, flow->frame_body);
  for (const CfFacet *wall = flow->mesh.walls; wall < flow->mesh.walls + flow->mesh.wall_count;
       wall++) {
    const int side = cf_wet_wall(flow, wall->cell, wall->facet);
    if (side < 0 || cf_wall_is_open(&flow->problem->walls[side])) continue;
    CfAffine affine = cf_mesh_affine(&flow->mesh, wall->cell);
    CfSighting sighting = {.body = flow->frame_body, .other = -1 - side};
    cf_copy(affine.simplex.corners[wall->facet == 0], sighting.x);
    cf_normalise(affine.gradients[wall->facet]);
    const double distance = cf_solid_distance(&flow->solid, flow->frame_body, sighting.x);
    if (distance < side_reach * size)
      note(flow, fabs(cf_dot(cf_frame_velocity(flow), affine.gradients[wall->facet])), least_speed,
           size, &sighting);
  }
}

void cf_review_frame(CfFlow *flow) {
  if (flow->problem->model != CF_NAVIER_STOKES ||
      cf_choice(flow, CF_OPTION_FRAME) == CF_FRAME_WORLD)
    return;
  const double least_speed = tolerated_share * top_speed(flow);
  for (int body = 0; body < flow->solid.body_count; body++) {
    double velocities[CF_RIGID_MOTIONS];
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
      velocities[motion] = flow->state[cf_body_slot(flow, body, motion)] -
                           (motion < CF_TURN_X ? cf_frame_velocity(flow)[motion] : 0);
    const bool only_turns = cf_norm(&velocities[CF_MOVE_X]) == 0;
    CfSighting sighting = {.body = body,
                           .other = only_turns || flow->frame_body < 0 ? body : flow->frame_body};
    const double speed = cf_frame_normal_speed(flow, body, velocities, sighting.x);
    note(flow, speed, least_speed, size_of(flow, body), &sighting);
  }
  if (flow->frame_body >= 0) review_sides(flow, least_speed);
}
