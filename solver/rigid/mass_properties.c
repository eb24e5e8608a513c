/* The body is taken as a container, alone in the box: the cutter then integrates over it. */
#include "rigid/mass_properties.h"

#include "geometry/cutter.h"
#include "rigid/corners.h"
#include "support/status.h"

/* In 3D the cuts are straight, on two grades of subdivision, and the moments are extrapolated. */
enum { DEGREE = 13, SUBDIVISIONS = 3, OWN_CELLS = 3 /* in a periodic body's reach */ };

static void add_moments(const CfProblem *problem, const CfPlacedBody *placed,
                        const CfPoints *volume, CfMassProperties *properties) {
  for (const CfPoint *point = volume->items; point < volume->items + volume->count; point++) {
    const double weight =
        point->weight * (problem->coordinates == CF_AXISYMMETRIC ? 2 * M_PI * point->x[0] : 1);
    double arm[3];
    cf_placed_local(placed, point->x, arm);
    properties->volume += weight;
    cf_add_scaled(properties->first, weight, arm, properties->first);
    for (int i = 0; i < 3; i++)
      cf_add_scaled(properties->second.m[i], weight * arm[i], arm, properties->second.m[i]);
  }
}

static CfStatus add_cell(const CfProblem *problem, const CfMesh *mesh, int cell, CfCutter *cutter,
                         CfPoints *points, CfMassProperties *properties, CfError *error) {
  const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
  const int outline_before = properties->outline.count;
  CfRegion region;
  points->count = 0;
  CF_TRY(cf_cutter_cut_cell(cutter, &simplex, &region, points, &properties->outline, error));
  if (region == CF_SOLID) return CF_OK;
  if (cf_body_has_csg(cutter->solid->bodies->body))
    CF_TRY(cf_corners_add_of_faces(cutter->solid, &simplex, outline_before, &properties->outline,
                                   error));
  const int dimension = mesh->box.dimension;
  if (region == CF_FLUID)
    CF_TRY(
        cf_points_add_simplex(points, &cutter->rules[dimension], &simplex, &(CfPoint){0}, error));
  add_moments(problem, cutter->solid->bodies, points, properties);
  for (int facet = 0; facet <= dimension; facet++) {
    const int side = cf_mesh_side(mesh, cell, facet);
    if (side < 0 || problem->box.is_periodic[side / 2]) continue;
    const CfSimplex wall = cf_simplex_facet(&simplex, facet);
    points->count = 0;
    CF_TRY(cf_cutter_cut_facet(cutter, &wall, points, error));
    properties->meets[side] |= points->count > 0;
  }
  return CF_OK;
}

static void finish(const CfProblem *problem, const CfPlacedBody *placed,
                   CfMassProperties *properties) {
  for (CfPoint *point = properties->outline.items;
       point < properties->outline.items + properties->outline.count; point++) {
    cf_placed_local(placed, point->x, point->x);
    cf_apply_transposed(&placed->rotation, point->normal, point->normal);
    properties->reach = fmax(properties->reach, cf_norm(point->x));
  }
  properties->radius = problem->box.dimension == 3 || problem->coordinates == CF_AXISYMMETRIC
                           ? cbrt(0.75 * properties->volume / M_PI)
                           : sqrt(properties->volume / M_PI);
}

static bool may_meet(const CfSolid *solid, const CfMesh *mesh, int cell) {
  if (!mesh->shapes) return true; /* a mesh that was made round the body */
  const double *x = mesh->points[mesh->cells[cell].vertices[0]],
               reach = mesh->shapes[cell].diameter;
  for (const CfPart *part = solid->parts; part < solid->parts + solid->part_count; part++) {
    int axis = 0;
    while (axis < solid->dimension && x[axis] + reach >= part->lower[axis] &&
           x[axis] - reach <= part->upper[axis])
      axis++;
    if (axis == solid->dimension) return true;
  }
  return false;
}

static CfStatus measure(const CfProblem *problem, const CfMesh *mesh, CfSolid *solid,
                        CfCutOptions options, CfMassProperties *properties, CfError *error) {
  CfCutter cutter;
  CfPoints points = {0};
  CfStatus status = cf_cutter_build(solid, options, &cutter, error);
  for (int cell = 0; cell < mesh->cell_count && status == CF_OK; cell++)
    if (may_meet(solid, mesh, cell))
      status = add_cell(problem, mesh, cell, &cutter, &points, properties, error);
  cf_points_clear(&points);
  cf_cutter_clear(&cutter);
  return status;
}

static CfStatus measure_in_space(const CfProblem *problem, const CfMesh *mesh, CfSolid *solid,
                                 CfMassProperties *properties, CfError *error) {
  CfMassProperties fine = {0};
  CfCutOptions options = {.subdivisions = SUBDIVISIONS, .degree = 2};
  const CfStatus status = measure(problem, mesh, solid, options, &fine, error);
  cf_points_clear(&fine.outline);
  CF_TRY(status);
  options.subdivisions--;
  CF_TRY(measure(problem, mesh, solid, options, properties, error));
  const double reach = 4.0 / 3;
  properties->volume += reach * (fine.volume - properties->volume);
  cf_between(properties->first, fine.first, reach, properties->first);
  for (int i = 0; i < 3; i++)
    cf_between(properties->second.m[i], fine.second.m[i], reach, properties->second.m[i]);
  return CF_OK;
}

static CfStatus measure_body(const CfProblem *problem, const CfMesh *mesh, int body,
                             CfMassProperties *properties, CfError *error) {
  CfBody hollow = *problem->bodies[body], *bodies = &hollow;
  hollow.container = true;
  CfProblem alone = *problem;
  alone.body_count = 1;
  alone.bodies = &bodies;
  CfSolid solid;
  CfStatus status = cf_solid_build(&alone, &solid, error);
  if (status == CF_OK)
    status = solid.dimension == 3
                 ? measure_in_space(problem, mesh, &solid, properties, error)
                 : measure(problem, mesh, &solid, (CfCutOptions){.curved = true, .degree = DEGREE},
                           properties, error);
  if (status == CF_OK) status = cf_corners_add_vertices(&solid, &properties->outline, error);
  if (status == CF_OK) finish(problem, solid.bodies, properties);
  cf_solid_clear(&solid);
  return status;
}

/* The body may lie across a periodic side, so it is measured in a box of its own. */
static CfStatus measure_periodic_body(const CfProblem *problem, int body,
                                      CfMassProperties *properties, CfError *error) {
  const CfImageLattice lattice = cf_image_lattice(&problem->box, problem->bodies[body]);
  CfPlacedBody placed;
  cf_placed_set_state(&placed, cf_body_state_at(problem->bodies[body], 0));
  double middle[3], h = problem->h;
  cf_placed_point(&placed, lattice.middle, middle);
  CfBox box = problem->box;
  const bool is_compact = problem->bodies[body]->shape != CF_SHAPE_LEVEL_SET ||
                          cf_body_turns_freely(problem->bodies[body]);
  for (int axis = 0; axis < box.dimension; axis++) {
    const double lower = middle[axis] - 1.03 * lattice.reach,
                 upper = middle[axis] + 1.07 * lattice.reach;
    const bool has_images = lattice.counts[axis] > 1,
               is_narrowed = is_compact && !box.is_periodic[axis] && lattice.reach > 0;
    if (has_images || (is_narrowed && lower > box.lower[axis])) box.lower[axis] = lower;
    if (has_images || (is_narrowed && upper < box.upper[axis])) box.upper[axis] = upper;
    if (has_images) h = lattice.reach / OWN_CELLS;
    box.is_periodic[axis] = false;
  }
  CfMesh mesh = {0};
  CfStatus status = cf_box_mesh(&box, h, &mesh, error);
  if (status == CF_OK) status = measure_body(problem, &mesh, body, properties, error);
  cf_mesh_clear(&mesh);
  return status;
}

CfStatus cf_mass_properties_measure(const CfProblem *problem, const CfMesh *mesh, int body,
                                    CfMassProperties *properties, CfError *error) {
  return cf_box_is_periodic(&problem->box) ? measure_periodic_body(problem, body, properties, error)
                                           : measure_body(problem, mesh, body, properties, error);
}

/* With c and S the first and second moments in the world's frame:
 *   | volume I    -c x        |
 *   | c x         tr(S) I - S |  */
void cf_mass_matrix(const CfMassProperties *properties, const CfPlacedBody *placed,
                    double matrix[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS]) {
  const CfTensor *second = &properties->second;
  const double trace = second->m[0][0] + second->m[1][1] + second->m[2][2];
  double first[3];
  cf_apply(&placed->rotation, properties->first, first);
  for (int j = 0; j < 3; j++) {
    double axis[3] = {0}, swept[3], turned[3];
    axis[j] = 1;
    cf_cross(axis, first, swept);
    cf_apply(second, placed->rotation.m[j], turned);
    cf_apply(&placed->rotation, turned, turned);
    for (int i = 0; i < 3; i++) {
      matrix[CF_MOVE_X + i][CF_MOVE_X + j] = properties->volume * axis[i];
      matrix[CF_MOVE_X + i][CF_TURN_X + j] = matrix[CF_TURN_X + j][CF_MOVE_X + i] = swept[i];
      matrix[CF_TURN_X + i][CF_TURN_X + j] = trace * axis[i] - turned[i];
    }
  }
}
