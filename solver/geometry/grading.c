#include "geometry/grading.h"

#include "geometry/cutter.h"
#include "mesh/refine.h"
#include "support/field.h"
#include "support/status.h"
#include <stdlib.h>

typedef struct {
  CfRefiner refiner;
  CfCutter cutter;
  CfPoints volume, surface;
  CfBasis lattice;
  bool *marked;
  int marked_capacity;
} Grader;

/* The share of a lattice over the cell that lies in the region. */
static CfStatus share_in_region(const Grader *grader, CfFunction where, const CfSimplex *cell,
                                double *share, CfError *error) {
  const int count = grader->lattice.count;
  double points[CF_MAX_NODES][3], values[CF_MAX_NODES];
  for (int i = 0; i < count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(&grader->lattice, i, barycentric);
    cf_simplex_point(cell, barycentric, points[i]);
  }
  CF_TRY(cf_field_evaluate(where, "mesh.refine", 1, count, points[0], 0, values, NULL, error));
  int inside = 0;
  for (int i = 0; i < count; i++) inside += values[i] > 0;
  *share = (double)inside / count;
  return CF_OK;
}

/* A low estimate of the cells that the refinement will make of this one; 1 if it is to stay. */
static CfStatus offspring(Grader *grader, const CfRefinement *refinement, int levels_left,
                          const CfSimplex *cell, double *count, CfError *error) {
  const double children = 1 << cell->dimension, least = cell->dimension == 3 ? 2 : children;
  *count = 1;
  if (refinement->at_surface) {
    CfRegion region;
    grader->volume.count = grader->surface.count = 0;
    CF_TRY(cf_cutter_cut_cell(&grader->cutter, cell, &region, &grader->volume, &grader->surface,
                              error));
    if (region == CF_CUT) *count = fmax(least, pow(children / 2, levels_left));
    return CF_OK;
  }
  const double levels = ceil(log2(cf_simplex_diameter(cell) / refinement->h) - 1e-9);
  double share = 0;
  if (levels > 0) CF_TRY(share_in_region(grader, refinement->where, cell, &share, error));
  if (share > 0) *count = share == 1 ? least * pow(children, levels - 1) : least;
  return CF_OK;
}

static CfStatus apply(Grader *grader, const CfRefinement *refinement, CfError *error) {
  const CfMesh *mesh = grader->refiner.mesh;
  const int rounds = mesh->box.dimension == 3 ? 3 : 1; /* that halve a cell's size */
  for (int left = rounds * refinement->levels; left > 0 || !refinement->at_surface; left--) {
    CF_TRY(CF_RESERVE(grader->marked, grader->marked_capacity, mesh->cell_count, error));
    double total = 0;
    for (int cell = 0; cell < mesh->cell_count; cell++) {
      const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
      double count;
      CF_TRY(offspring(grader, refinement, left / rounds, &simplex, &count, error));
      grader->marked[cell] = count > 1;
      total += count;
      if (count > 1 && cf_simplex_diameter(&simplex) < 1e4 * grader->cutter.solid->growth)
        return CF_FAIL(error, CF_BAD_INPUT, "mesh.refine",
                       "cells below 1e-9 of the box's size would drown in round-off");
    }
    if (total == mesh->cell_count) break;
    CF_TRY(cf_box_check_size(total, "mesh.refine", error));
    CF_TRY(cf_refiner_split(&grader->refiner, grader->marked, error));
  }
  return CF_OK;
}

static CfStatus grade(Grader *grader, const CfProblem *problem, CfSolid *solid, CfError *error) {
  CfMesh *mesh = grader->refiner.mesh;
  CF_TRY(problem->given ? cf_given_copy(problem->given, mesh, error)
                        : cf_box_mesh(&problem->box, problem->h, mesh, error));
  CF_TRY(cf_cutter_build(solid, (CfCutOptions){.curved = true}, &grader->cutter, error));
  for (int i = 0; i < problem->refinement_count; i++)
    CF_TRY(apply(grader, &problem->refinements[i], error));
  CF_TRY(cf_refiner_close(&grader->refiner, error));
  return problem->given ? cf_given_connect(problem->given, &grader->refiner, error)
                        : cf_mesh_connect(mesh, NULL, error);
}

CfStatus cf_graded_mesh(const CfProblem *problem, CfSolid *solid, CfMesh *mesh, CfError *error) {
  Grader grader = {.refiner = {.mesh = mesh},
                   .lattice = cf_basis(problem->box.dimension, CF_MAX_BASIS_ORDER)};
  const CfStatus status = grade(&grader, problem, solid, error);
  cf_face_table_clear(&grader.refiner.midpoints);
  cf_cutter_clear(&grader.cutter);
  cf_points_clear(&grader.volume);
  cf_points_clear(&grader.surface);
  free(grader.marked);
  return status;
}
