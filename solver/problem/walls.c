/* A problem's sides, and the conditions on them. */
#include "problem/problem.h"

#include "support/status.h"

const char *cf_problem_side_name(const CfProblem *problem, int side) {
  const CfImportedMesh *imported = problem->imported;
  if (side < 0 || side >= (imported ? imported->wall_count : CF_SIDES)) return NULL;
  if (imported) return imported->walls[side].is_used ? imported->walls[side].name : "";
  return side < 2 * problem->box.dimension ? cf_side_name(side) : "";
}

CfSubject cf_wall_subject(const CfProblem *problem, int wall) {
  return cf_subject("boundaries", cf_problem_side_name(problem, problem->walls[wall].group), NULL);
}

bool cf_problem_side_normal(const CfProblem *problem, int side, double normal[3]) {
  const char *name = cf_problem_side_name(problem, side);
  cf_copy((double[3]){0}, normal);
  if (!name || !*name) return false;
  if (problem->imported)
    cf_copy(problem->imported->walls[side].normal, normal);
  else
    normal[side / 2] = side % 2 ? 1 : -1;
  return cf_norm(normal) > 0;
}

const CfWall *cf_problem_box_wall(const CfProblem *problem, CfSide side) {
  static const CfWall closed = {.kind = CF_NO_SLIP};
  const int wall = problem->imported ? problem->imported->side_walls[side] : (int)side;
  return wall < 0 ? &closed : &problem->walls[wall];
}

bool cf_problem_has_wall(const CfProblem *problem, CfWallKind kind) {
  for (int side = 0; cf_problem_side_name(problem, side); side++)
    if (problem->walls[side].kind == kind) return true;
  return false;
}

static bool is_axis(const CfProblem *problem, int wall) {
  if (problem->coordinates != CF_AXISYMMETRIC) return false;
  return problem->imported ? problem->imported->walls[wall].is_on_axis
                           : wall == CF_LEFT && problem->box.lower[0] == 0;
}

static bool lies_within(const CfImportedMesh *imported, int inner, int outer) {
  for (const CfFacet *facet = imported->mesh.walls;
       facet < imported->mesh.walls + imported->mesh.wall_count; facet++) {
    const int wall = cf_mesh_wall(&imported->mesh, facet->cell, facet->facet);
    if (cf_imported_includes(imported, inner, wall) && !cf_imported_includes(imported, outer, wall))
      return false;
  }
  return true;
}

/* Where groups overlap, a stated condition holds. Of two, that of a group which lies within the
 * other does, or else the first's. */
static void settle_overlaps(CfProblem *problem) {
  const CfImportedMesh *imported = problem->imported;
  for (int wall = 0; imported && wall < imported->wall_count; wall++) {
    const CfWallName *own = &imported->walls[wall];
    if (*own->name) continue;
    const CfWall *earlier = &problem->walls[own->earlier], *last = &problem->walls[own->last];
    const bool yields = last->is_stated && (!earlier->is_stated ||
                                            (lies_within(imported, own->last, earlier->group) &&
                                             !lies_within(imported, earlier->group, own->last)));
    problem->walls[wall] = *(yields ? last : earlier);
  }
}

void cf_problem_reset_walls(CfProblem *problem) {
  for (int wall = 0; wall < (problem->imported ? problem->imported->wall_count : CF_SIDES); wall++)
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
                   problem->imported ? "mesh" : "box", problem->box.dimension);
  const CfSubject subject = cf_wall_subject(problem, side);
  if (kind == CF_PERIODIC && problem->imported)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "only a box can be periodic; give domain.box and mesh.h in place of mesh.file");
  if (kind == CF_PERIODIC && problem->coordinates == CF_AXISYMMETRIC && side < CF_BOTTOM)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "an axisymmetric box can be periodic only along its axis");
  if (is_axis(problem, side)) {
    if (kind == CF_DO_NOTHING || kind == CF_TRACTION)
      return CF_FAIL(error, CF_BAD_INPUT, subject.text, "the axis cannot be an open boundary");
    if (kind != CF_VELOCITY) kind = CF_AXIS;
  } else if (kind == CF_AXIS) {
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "only the left side of an axisymmetric box that starts at x = 0 is an axis");
  }
  const bool has_data = kind == CF_VELOCITY || kind == CF_TRACTION;
  problem->walls[side] = (CfWall){kind, has_data ? data : (CfFunction){0}, side, true, {0}};
  if (!problem->imported)
    problem->box.is_periodic[side / 2] =
        kind == CF_PERIODIC && problem->walls[side ^ 1].kind == CF_PERIODIC;
  settle_overlaps(problem);
  return CF_OK;
}

static bool holds_fluid(const CfProblem *problem, int axis) {
  for (int side = 0; side < 2 * problem->box.dimension; side++)
    if (problem->walls[side].kind == CF_NO_SLIP || problem->walls[side].kind == CF_VELOCITY)
      return true;
  for (int i = 0; i < problem->body_count; i++)
    if (!problem->bodies[i]->is_free[CF_MOVE_X + axis] || problem->bodies[i]->load) return true;
  return false;
}

CfStatus cf_problem_check_walls(const CfProblem *problem, CfError *error) {
  const bool is_steady =
      (problem->step == 0 || problem->starts_from_stokes) && problem->reaction == 0;
  for (CfSide side = CF_LEFT; side < CF_SIDES; side++) {
    if (problem->walls[side].kind != CF_PERIODIC) continue;
    const CfSubject subject = cf_wall_subject(problem, side);
    if (!problem->box.is_periodic[side / 2])
      return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                     "the %s side is periodic, so the %s side must be too", cf_side_name(side),
                     cf_side_name(side ^ 1));
    if (is_steady && !holds_fluid(problem, (int)side / 2))
      return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                     "nothing holds the fluid along %c, so no steady flow is determined; make a "
                     "side no-slip, or hold a body",
                     "xyz"[side / 2]);
  }
  return CF_OK;
}
