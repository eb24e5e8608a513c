#include "rigid/bodies.h"

#include "geometry/neighbours.h"
#include "rigid/contact.h"
#include "rigid_terms.h"
#include "support/status.h"
#include <stdlib.h>

#define DECLARE(name) extern const CfTerm cf_term_##name;
#define LIST(name) &cf_term_##name,
CF_RIGID_TERMS(DECLARE)

const CfTerm *const cf_rigid_terms[] = {CF_RIGID_TERMS(LIST) NULL};

bool cf_site_has_free_body(const void *parameters, const CfSite *site) {
  const CfBodies *bodies = parameters;
  return cf_body_is_free(bodies->problem->bodies[site->body]);
}

/* Half of a body may stand for the whole, on a plane of symmetry. */
static bool is_mirrored_in(const CfBodies *bodies, const CfPlacedBody *placed, CfSide side) {
  const CfWallKind kind = cf_problem_box_wall(bodies->problem, side)->kind;
  const double wall =
      (side % 2 ? bodies->geometry->mesh.box.upper : bodies->geometry->mesh.box.lower)[side / 2];
  return (kind == CF_AXIS || kind == CF_SLIP) && cf_body_slides_along(placed->body, side) &&
         fabs(placed->state.centre[side / 2] - wall) <= bodies->geometry->solid.growth;
}

static CfStatus refuse_wall(const CfBodies *bodies, int body, CfSide side, CfError *error) {
  const char *name = bodies->problem->bodies[body]->name;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", name, "centre").text,
                 "the free body '%s' starts partly outside the box, or on its %s wall", name,
                 cf_side_name(side));
}

static CfStatus refuse_overlap(const CfBodies *bodies, int body, int other, CfError *error) {
  CfBody *const *all = bodies->problem->bodies;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", all[body]->name, "centre").text,
                 "the free body '%s' overlaps or touches '%s' at the start", all[body]->name,
                 all[other]->name);
}

/* Gaps do not see sides that cross. near[body] is room. */
static CfStatus check_apart(CfBodies *bodies, int body, int *near, CfError *error) {
  CfSolid *solid = &bodies->geometry->solid;
  const int count = cf_solid_neighbours(solid, solid->bodies[body].state.centre,
                                        2 * bodies->masses[body].reach, near);
  const CfPoints *outline = &bodies->masses[body].outline;
  for (int i = 0; i < outline->count; i++) {
    double x[3];
    cf_placed_point(&solid->bodies[body], outline->items[i].x, x);
    for (int j = 0; j < count; j++)
      if (near[j] != body && cf_solid_body_holds(solid, near[j], x, 0))
        return refuse_overlap(bodies, body, near[j], error);
  }
  return CF_OK;
}

static CfStatus check_start(CfBodies *bodies, int *near, CfError *error) {
  const CfProblem *problem = bodies->problem;
  for (int body = 0; body < problem->body_count; body++) {
    if (!cf_body_travels(problem, problem->bodies[body])) continue;
    for (CfSide side = 0; side < CF_SIDES; side++)
      if (bodies->masses[body].meets[side] &&
          !is_mirrored_in(bodies, &bodies->geometry->solid.bodies[body], side))
        return refuse_wall(bodies, body, side, error);
    CF_TRY(check_apart(bodies, body, near, error));
  }
  CF_TRY(cf_contact_find_gaps(bodies, &bodies->geometry->solid, &bodies->gaps, error));
  for (const CfGap *gap = bodies->gaps.items; gap < bodies->gaps.items + bodies->gaps.count;
       gap++) {
    const int owner = cf_gap_owner(problem, gap);
    if (gap->width > 2 * bodies->geometry->solid.growth) continue;
    if (gap->other < 0) return refuse_wall(bodies, owner, -1 - gap->other, error);
    return refuse_overlap(bodies, owner, owner == gap->body ? gap->other : gap->body, error);
  }
  return CF_OK;
}

CfStatus cf_bodies_build(CfBodies *bodies, CfError *error) {
  const CfProblem *problem = bodies->problem;
  const CfMesh sheet = cf_mesh_first_sheet(&bodies->geometry->mesh);
  CF_TRY(CF_ALLOCATE(bodies->masses, problem->body_count, error));
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    const bool has_surroundings = cf_body_surroundings(problem, body) > 0;
    if (!(cf_body_is_free(body) || has_surroundings) || body->container) continue;
    bodies->any_travels |= cf_body_travels(problem, body);
    CF_TRY(cf_mass_properties_measure(problem, &sheet, i, &bodies->masses[i], error));
    if (bodies->masses[i].volume == 0 && (problem->step > 0 || has_surroundings))
      return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "centre").text,
                     "the body '%s' starts outside the box", body->name);
  }
  CF_TRY(cf_contact_build(bodies, error));
  int *near;
  CF_TRY(CF_ALLOCATE(near, problem->body_count, error));
  const CfStatus status = check_start(bodies, near, error);
  free(near);
  return status;
}

CfStatus cf_bodies_take_over(CfBodies *bodies, CfBodies *previous, CfError *error) {
  bodies->any_travels = previous->any_travels;
  bodies->top_speed = previous->top_speed;
  bodies->masses = previous->masses;
  previous->masses = NULL;
  return cf_contact_build(bodies, error);
}

void cf_bodies_clear(CfBodies *bodies) {
  for (int i = 0; bodies->masses && i < bodies->problem->body_count; i++)
    cf_points_clear(&bodies->masses[i].outline);
  free(bodies->masses);
  free(bodies->vertex_sizes);
  free(bodies->gaps.items);
  *bodies = (CfBodies){0};
}

CfMass cf_body_mass(const CfBodies *bodies, int body, CfBodyState state) {
  CfMass mass = {NAN, NAN, {NAN, NAN, NAN}, {{NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}}};
  if (body < 0 || body >= bodies->problem->body_count || bodies->masses[body].volume == 0)
    return mass;
  const CfMassProperties *properties = &bodies->masses[body];
  CfPlacedBody placed = bodies->geometry->solid.bodies[body];
  cf_placed_set_state(&placed, state);
  const double density = placed.body->density > 0 ? placed.body->density : NAN;
  double matrix[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS], offset[3];
  cf_mass_matrix(properties, &placed, matrix);
  cf_centroid_offset(properties, &placed, offset);
  mass.volume = properties->volume;
  mass.mass = density * properties->volume;
  cf_add_scaled(placed.state.centre, 1, offset, mass.centroid);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) /* Steiner's theorem */
      mass.inertia[i][j] = density * matrix[CF_TURN_X + i][CF_TURN_X + j] -
                           mass.mass * ((i == j) * cf_dot(offset, offset) - offset[i] * offset[j]);
  return mass;
}

CfStatus cf_site_add_body_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                                  CfError *error) {
  int slots[CF_RIGID_MOTIONS];
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    slots[motion] = cf_body_slot(parameters, site->body, motion);
  return cf_pattern_add(pattern, CF_RIGID_MOTIONS, slots, error);
}

void cf_body_add_momentum(const CfBodies *bodies, int body, const CfBodyState *place,
                          const double *velocities, double factor, double *sum) {
  CfPlacedBody then = bodies->geometry->solid.bodies[body];
  double arm[3], momentum[CF_RIGID_MOTIONS] = {0}, moment[3];
  cf_subtract(place->centre, then.state.centre, arm);
  cf_placed_set_state(&then, *place);
  double mass[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS];
  cf_mass_matrix(&bodies->masses[body], &then, mass);
  for (int i = 0; i < CF_RIGID_MOTIONS; i++)
    for (int j = 0; j < CF_RIGID_MOTIONS; j++) momentum[i] += mass[i][j] * velocities[j];
  cf_cross(arm, &momentum[CF_MOVE_X], moment);
  cf_add_scaled(&momentum[CF_TURN_X], 1, moment, &momentum[CF_TURN_X]);
  for (int i = 0; i < CF_RIGID_MOTIONS; i++) sum[i] += factor * then.body->density * momentum[i];
}
