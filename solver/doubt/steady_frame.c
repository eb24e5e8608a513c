#include "doubt/steady_frame.h"

#include "fluid/frame.h"

/* A surface may move through the frame at this share of the flow's top speed, or at this Reynolds
 * number, before the flow's change matters. A side matters within so many of the body's sizes. */
static const double tolerated_share = 0.05, tolerated_reynolds = 0.2, side_reach = 3;

static double top_speed(const CfDiscretisation *d) {
  double speed = 0;
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++)
    for (int i = 0;
         i < cf_velocity(d)->space.basis.count && d->geometry.domain.cuts[cell].region == CF_FLUID;
         i++) {
      double u[3] = {0};
      for (int c = 0; c < d->problem->box.dimension; c++)
        u[c] = d->dofs.state[cf_field_slots(cf_velocity(d), cell)[i] + c];
      speed = fmax(speed, cf_distance(u, cf_frame_velocity(&d->fluid)));
    }
  return speed;
}

/* About its diameter, as seen from a point of its surface. */
static double size_of(const CfDiscretisation *d, int body) {
  const CfPoints *surface = &d->geometry.domain.surface;
  const double *first = NULL;
  double size = 0;
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++) {
    if (d->geometry.solid.primitives[point->tag].body != body) continue;
    if (!first) first = point->x;
    size = fmax(size, cf_distance(first, point->x));
  }
  return size;
}

static void note(CfDiscretisation *d, CfFindings *findings, double speed, double least_speed,
                 double size, CfSighting *sighting) {
  sighting->found = d->problem->density * speed * size / d->problem->viscosity;
  if (speed > least_speed && sighting->found > tolerated_reynolds)
    cf_findings_note(findings, CF_DOUBT_FRAME, sighting->found, 0, sighting);
}

static void review_sides(CfDiscretisation *d, CfFindings *findings, double least_speed) {
  const double size = size_of(d, d->fluid.frame_body);
  for (const CfFacet *wall = d->geometry.mesh.walls;
       wall < d->geometry.mesh.walls + d->geometry.mesh.wall_count; wall++) {
    const int side = cf_domain_wet_wall(&d->geometry.domain, wall->cell, wall->facet);
    if (side < 0 || cf_wall_is_open(&d->problem->walls[side])) continue;
    CfAffine affine = cf_mesh_affine(&d->geometry.mesh, wall->cell);
    CfSighting sighting = {.body = d->fluid.frame_body, .other = -1 - side};
    cf_copy(affine.simplex.corners[wall->facet == 0], sighting.x);
    cf_normalise(affine.gradients[wall->facet]);
    const double distance = cf_solid_distance(&d->geometry.solid, d->fluid.frame_body, sighting.x);
    if (distance < side_reach * size)
      note(d, findings, fabs(cf_dot(cf_frame_velocity(&d->fluid), affine.gradients[wall->facet])),
           least_speed, size, &sighting);
  }
}

void cf_review_frame(CfDiscretisation *d, CfFindings *findings) {
  if (d->problem->model != CF_NAVIER_STOKES ||
      cf_choice(d->problem, CF_OPTION_FRAME) == CF_FRAME_WORLD)
    return;
  const double least_speed = tolerated_share * top_speed(d);
  for (int body = 0; body < d->geometry.solid.body_count; body++) {
    double velocities[CF_RIGID_MOTIONS];
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
      velocities[motion] = d->dofs.state[cf_body_slot(&d->bodies, body, motion)] -
                           (motion < CF_TURN_X ? cf_frame_velocity(&d->fluid)[motion] : 0);
    const bool only_turns = cf_norm(&velocities[CF_MOVE_X]) == 0;
    CfSighting sighting = {
        .body = body, .other = only_turns || d->fluid.frame_body < 0 ? body : d->fluid.frame_body};
    const double speed = cf_frame_normal_speed(&d->geometry, body, velocities, sighting.x);
    note(d, findings, speed, least_speed, size_of(d, body), &sighting);
  }
  if (d->fluid.frame_body >= 0) review_sides(d, findings, least_speed);
}
