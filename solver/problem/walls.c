/* A problem's sides, and the conditions on them. */
#include "problem/problem.h"

#include "support/status.h"

const char *cf_problem_side_name(const CfProblem *problem, int side) {
  const CfGivenMesh *given = problem->given;
  if (side < 0 || side >= (given ? given->wall_count : CF_SIDES)) return NULL;
  if (given) return given->walls[side].is_used ? given->walls[side].name : "";
  return side < 2 * problem->box.dimension ? cf_side_name(side) : "";
}

CfSubject cf_wall_subject(const CfProblem *problem, int wall) {
  return cf_subject("boundaries", cf_problem_side_name(problem, problem->walls[wall].group), NULL);
}

bool cf_problem_side_normal(const CfProblem *problem, int side, double normal[3]) {
  const char *name = cf_problem_side_name(problem, side);
  cf_copy((double[3]){0}, normal);
  if (!name || !*name) return false;
  if (problem->given)
    cf_copy(problem->given->walls[side].normal, normal);
  else
    normal[side / 2] = side % 2 ? 1 : -1;
  return cf_norm(normal) > 0;
}

const CfWall *cf_problem_box_wall(const CfProblem *problem, CfSide side) {
  static const CfWall closed = {.kind = CF_NO_SLIP};
  const int wall = problem->given ? problem->given->side_walls[side] : (int)side;
  return wall < 0 ? &closed : &problem->walls[wall];
}

static bool is_axis(const CfProblem *problem, int wall) {
  if (problem->coordinates != CF_AXISYMMETRIC) return false;
  return problem->given ? problem->given->walls[wall].is_on_axis
                        : wall == CF_LEFT && problem->box.lower[0] == 0;
}

static bool lies_within(const CfGivenMesh *given, int inner, int outer) {
  for (const CfFacet *facet = given->mesh.walls; facet < given->mesh.walls + given->mesh.wall_count;
       facet++) {
    const int wall = cf_mesh_wall(&given->mesh, facet->cell, facet->facet);
    if (cf_given_includes(given, inner, wall) && !cf_given_includes(given, outer, wall))
      return false;
  }
  return true;
}

/* Where groups overlap, a stated condition holds. Of two, that of a group which lies within the
 * other does, or else the first's. */
static void settle_overlaps(CfProblem *problem) {
  const CfGivenMesh *given = problem->given;
  for (int wall = 0; given && wall < given->wall_count; wall++) {
    const CfWallName *own = &given->walls[wall];
    if (*own->name) continue;
    const CfWall *earlier = &problem->walls[own->earlier], *last = &problem->walls[own->last];
    const bool yields = last->is_stated &&
                        (!earlier->is_stated || (lies_within(given, own->last, earlier->group) &&
                                                 !lies_within(given, earlier->group, own->last)));
    problem->walls[wall] = *(yields ? last : earlier);
  }
}

void cf_problem_reset_walls(CfProblem *problem) {
  for (int wall = 0; wall < (problem->given ? problem->given->wall_count : CF_SIDES); wall++)
    problem->walls[wall] = (CfWall){.kind = is_axis(problem, wall) ? CF_AXIS : CF_NO_SLIP,
                                    .group = wall,
                                    .is_stated = is_axis(problem, wall)};
  settle_overlaps(problem);
}

CfStatus cf_problem_set_wall(CfProblem *problem, CfSide side, CfWallKind kind, CfFunction data,
                             CfError *error) {
  const char *name = cf_problem_side_name(problem, (int)side);
  if (!name || !*name)
    return CF_FAIL(error, CF_BAD_INPUT, "boundaries", "a %s in %dD has no such side",
                   problem->given ? "mesh" : "box", problem->box.dimension);
  const CfSubject subject = cf_wall_subject(problem, side);
  if (is_axis(problem, side)) {
    if (kind == CF_DO_NOTHING || kind == CF_TRACTION)
      return CF_FAIL(error, CF_BAD_INPUT, subject.text, "the axis cannot be an open boundary");
    if (kind != CF_VELOCITY) kind = CF_AXIS;
  } else if (kind == CF_AXIS) {
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "only the left side of an axisymmetric box that starts at x = 0 is an axis");
  }
  const bool has_data = kind == CF_VELOCITY || kind == CF_TRACTION;
  problem->walls[side] = (CfWall){kind, has_data ? data : (CfFunction){0}, side, true};
  settle_overlaps(problem);
  return CF_OK;
}
