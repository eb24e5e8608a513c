/* The body is taken as a container, alone in the box: the cutter then integrates over it. */
#include "body/figure.h"

#include "body/corners.h"
#include "geometry/cutter.h"
#include "support/status.h"

/* In 3D the cuts are straight, on two grades of subdivision, and the moments are extrapolated. */
enum { DEGREE = 13, SUBDIVISIONS = 3 };

static void add_moments(const CfProblem *problem, const CfPlacedBody *placed,
                        const CfPoints *volume, CfFigure *figure) {
  for (const CfPoint *point = volume->items; point < volume->items + volume->count; point++) {
    const double weight =
        point->weight * (problem->coordinates == CF_AXISYMMETRIC ? 2 * M_PI * point->x[0] : 1);
    double arm[3];
    cf_placed_local(placed, point->x, arm);
    figure->volume += weight;
    cf_add_scaled(figure->first, weight, arm, figure->first);
    for (int i = 0; i < 3; i++)
      cf_add_scaled(figure->second.m[i], weight * arm[i], arm, figure->second.m[i]);
  }
}

static CfStatus add_cell(const CfProblem *problem, const CfMesh *mesh, int cell, CfCutter *cutter,
                         CfPoints *points, CfFigure *figure, CfError *error) {
  const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
  const int outline_before = figure->outline.count;
  CfRegion region;
  points->count = 0;
  CF_TRY(cf_cutter_cut_cell(cutter, &simplex, &region, points, &figure->outline, error));
  if (region == CF_SOLID) return CF_OK;
  if (cf_body_has_csg(cutter->solid->bodies->body))
    CF_TRY(
        cf_corners_add_of_faces(cutter->solid, &simplex, outline_before, &figure->outline, error));
  const int dimension = mesh->box.dimension;
  if (region == CF_FLUID)
    CF_TRY(
        cf_points_add_simplex(points, &cutter->rules[dimension], &simplex, &(CfPoint){0}, error));
  add_moments(problem, cutter->solid->bodies, points, figure);
  for (int facet = 0; facet <= dimension; facet++) {
    const int side = cf_mesh_side(mesh, cell, facet);
    if (side < 0) continue;
    const CfSimplex wall = cf_simplex_facet(&simplex, facet);
    points->count = 0;
    CF_TRY(cf_cutter_cut_facet(cutter, &wall, points, error));
    figure->meets[side] |= points->count > 0;
  }
  return CF_OK;
}

static void finish(const CfProblem *problem, const CfPlacedBody *placed, CfFigure *figure) {
  for (CfPoint *point = figure->outline.items;
       point < figure->outline.items + figure->outline.count; point++) {
    cf_placed_local(placed, point->x, point->x);
    cf_apply_transposed(&placed->rotation, point->normal, point->normal);
    figure->reach = fmax(figure->reach, cf_norm(point->x));
  }
  figure->radius = problem->box.dimension == 3 || problem->coordinates == CF_AXISYMMETRIC
                       ? cbrt(0.75 * figure->volume / M_PI)
                       : sqrt(figure->volume / M_PI);
}

static CfStatus measure(const CfProblem *problem, const CfMesh *mesh, CfSolid *solid,
                        CfCutOptions options, CfFigure *figure, CfError *error) {
  CfCutter cutter;
  CfPoints points = {0};
  CfStatus status = cf_cutter_build(solid, options, &cutter, error);
  for (int cell = 0; cell < mesh->cell_count && status == CF_OK; cell++)
    status = add_cell(problem, mesh, cell, &cutter, &points, figure, error);
  cf_points_clear(&points);
  cf_cutter_clear(&cutter);
  return status;
}

static CfStatus measure_in_space(const CfProblem *problem, const CfMesh *mesh, CfSolid *solid,
                                 CfFigure *figure, CfError *error) {
  CfFigure fine = {0};
  CfCutOptions options = {.subdivisions = SUBDIVISIONS, .degree = 2};
  const CfStatus status = measure(problem, mesh, solid, options, &fine, error);
  cf_points_clear(&fine.outline);
  CF_TRY(status);
  options.subdivisions--;
  CF_TRY(measure(problem, mesh, solid, options, figure, error));
  const double reach = 4.0 / 3;
  figure->volume += reach * (fine.volume - figure->volume);
  cf_between(figure->first, fine.first, reach, figure->first);
  for (int i = 0; i < 3; i++)
    cf_between(figure->second.m[i], fine.second.m[i], reach, figure->second.m[i]);
  return CF_OK;
}

CfStatus cf_figure_measure(const CfProblem *problem, const CfMesh *mesh, int body, CfFigure *figure,
                           CfError *error) {
  CfBody hollow = *problem->bodies[body], *bodies = &hollow;
  hollow.container = true;
  CfProblem alone = *problem;
  alone.body_count = 1;
  alone.bodies = &bodies;
  CfSolid solid;
  CfStatus status = cf_solid_build(&alone, &solid, error);
  if (status == CF_OK)
    status = solid.dimension == 3
                 ? measure_in_space(problem, mesh, &solid, figure, error)
                 : measure(problem, mesh, &solid, (CfCutOptions){.curved = true, .degree = DEGREE},
                           figure, error);
  if (status == CF_OK) status = cf_corners_add_vertices(&solid, &figure->outline, error);
  if (status == CF_OK) finish(problem, solid.bodies, figure);
  cf_solid_clear(&solid);
  return status;
}

/* With c and S the first and second moments in the world's frame:
 *   | volume I    -c x        |
 *   | c x         tr(S) I - S |  */
void cf_figure_mass_matrix(const CfFigure *figure, const CfPlacedBody *placed,
                           double matrix[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS]) {
  const CfTensor *second = &figure->second;
  const double trace = second->m[0][0] + second->m[1][1] + second->m[2][2];
  double first[3];
  cf_apply(&placed->rotation, figure->first, first);
  for (int j = 0; j < 3; j++) {
    double axis[3] = {0}, swept[3], turned[3];
    axis[j] = 1;
    cf_cross(axis, first, swept);
    cf_apply(second, placed->rotation.m[j], turned);
    cf_apply(&placed->rotation, turned, turned);
    for (int i = 0; i < 3; i++) {
      matrix[CF_MOVE_X + i][CF_MOVE_X + j] = figure->volume * axis[i];
      matrix[CF_MOVE_X + i][CF_TURN_X + j] = matrix[CF_TURN_X + j][CF_MOVE_X + i] = swept[i];
      matrix[CF_TURN_X + i][CF_TURN_X + j] = trace * axis[i] - turned[i];
    }
  }
}
