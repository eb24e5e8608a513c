#include "body/bodies.h"

#include "body/contact.h"
#include "flow/state.h"
#include "support/status.h"
#include <stdlib.h>

/* Half of a body may stand for the whole, on a plane of symmetry. */
static bool is_mirrored_in(const CfFlow *flow, const CfPlacedBody *placed, CfSide side) {
  const CfWallKind kind = cf_problem_box_wall(flow->problem, side)->kind;
  const double wall = (side % 2 ? flow->mesh.box.upper : flow->mesh.box.lower)[side / 2];
  return (kind == CF_AXIS || kind == CF_SLIP) && cf_body_slides_along(placed->body, side) &&
         fabs(placed->state.centre[side / 2] - wall) <= flow->solid.growth;
}

static CfStatus refuse_wall(const CfFlow *flow, int body, CfSide side, CfError *error) {
  const char *name = flow->problem->bodies[body]->name;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", name, "centre").text,
                 "the free body '%s' starts partly outside the box, or on its %s wall", name,
                 cf_side_name(side));
}

static CfStatus refuse_overlap(const CfFlow *flow, int body, int other, CfError *error) {
  CfBody *const *bodies = flow->problem->bodies;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", bodies[body]->name, "centre").text,
                 "the free body '%s' overlaps or touches '%s' at the start", bodies[body]->name,
                 bodies[other]->name);
}

/* Gaps do not see sides that cross. */
static CfStatus check_apart(CfFlow *flow, int body, CfError *error) {
  const CfPoints *outline = &flow->bodies.figures[body].outline;
  for (int i = 0; i < outline->count; i++) {
    double x[3];
    cf_placed_point(&flow->solid.bodies[body], outline->items[i].x, x);
    for (int other = 0; other < flow->solid.body_count; other++)
      if (other != body && cf_solid_body_holds(&flow->solid, other, x, 0))
        return refuse_overlap(flow, body, other, error);
  }
  return CF_OK;
}

static CfStatus check_start(CfFlow *flow, CfError *error) {
  const CfProblem *problem = flow->problem;
  CfBodies *bodies = &flow->bodies;
  for (int body = 0; body < problem->body_count; body++) {
    if (!cf_body_travels(problem, problem->bodies[body])) continue;
    for (CfSide side = 0; side < CF_SIDES; side++)
      if (bodies->figures[body].meets[side] &&
          !is_mirrored_in(flow, &flow->solid.bodies[body], side))
        return refuse_wall(flow, body, side, error);
    CF_TRY(check_apart(flow, body, error));
  }
  CF_TRY(cf_contact_find_gaps(flow, &flow->solid, &bodies->gaps, error));
  for (const CfGap *gap = bodies->gaps.items; gap < bodies->gaps.items + bodies->gaps.count;
       gap++) {
    const int owner = cf_gap_owner(problem, gap);
    if (gap->width > 2 * flow->solid.growth) continue;
    if (gap->other < 0) return refuse_wall(flow, owner, -1 - gap->other, error);
    return refuse_overlap(flow, owner, owner == gap->body ? gap->other : gap->body, error);
  }
  return CF_OK;
}

CfStatus cf_bodies_build(CfFlow *flow, CfError *error) {
  const CfProblem *problem = flow->problem;
  CfBodies *bodies = &flow->bodies;
  CF_TRY(CF_ALLOCATE(bodies->figures, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(bodies->surroundings, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(bodies->histories, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(bodies->start_sizes, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(bodies->anchors, problem->body_count, error));
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    const bool has_surroundings = cf_body_surroundings(problem, body) > 0;
    if (!(cf_body_is_free(body) || has_surroundings) || body->container) continue;
    bodies->any_has_surroundings |= has_surroundings;
    bodies->any_travels |= cf_body_travels(problem, body);
    CF_TRY(cf_figure_measure(problem, &flow->mesh, i, &bodies->figures[i], error));
    if (bodies->figures[i].volume == 0 && (problem->step > 0 || has_surroundings))
      return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "centre").text,
                     "the body '%s' starts outside the box", body->name);
  }
  CF_TRY(cf_contact_build(flow, error));
  return check_start(flow, error);
}

void cf_bodies_clear(CfBodies *bodies, int count) {
  for (int i = 0; bodies->figures && i < count; i++) cf_points_clear(&bodies->figures[i].outline);
  for (int i = 0; bodies->surroundings && i < count; i++) free(bodies->surroundings[i].shares);
  free(bodies->surroundings);
  free(bodies->histories);
  free(bodies->figures);
  free(bodies->anchors);
  free(bodies->start_sizes);
  free(bodies->vertex_sizes);
  free(bodies->gaps.items);
  *bodies = (CfBodies){0};
}

CfStatus cf_bodies_survey(CfFlow *flow, CfError *error) {
  CfBodies *bodies = &flow->bodies;
  for (int body = 0; body < flow->solid.body_count; body++) bodies->anchors[body] = -1;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;)
      bodies->anchors[body] = cell;
  CF_TRY(cf_surroundings_survey(flow, error));
  return cf_contact_find_gaps(flow, &flow->solid, &bodies->gaps, error);
}

CfMass cf_flow_body_mass(const CfFlow *flow, int body) {
  CfMass mass = {NAN, NAN, {NAN, NAN, NAN}, {{NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}}};
  if (body < 0 || body >= flow->problem->body_count || flow->bodies.figures[body].volume == 0)
    return mass;
  const CfFigure *figure = &flow->bodies.figures[body];
  CfPlacedBody placed = flow->solid.bodies[body];
  cf_placed_set_state(&placed, cf_flow_body_state(flow, body));
  const double density = placed.body->density > 0 ? placed.body->density : NAN;
  double matrix[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS], offset[3];
  cf_figure_mass_matrix(figure, &placed, matrix);
  cf_figure_offset(figure, &placed, offset);
  mass.volume = figure->volume;
  mass.mass = density * figure->volume;
  cf_add_scaled(placed.state.centre, 1, offset, mass.centroid);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) /* Steiner's theorem */
      mass.inertia[i][j] = density * matrix[CF_TURN_X + i][CF_TURN_X + j] -
                           mass.mass * ((i == j) * cf_dot(offset, offset) - offset[i] * offset[j]);
  return mass;
}
