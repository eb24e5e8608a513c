#include "geometry/grading.h"

#include "geometry/cutter.h"
#include "geometry/following.h"
#include "linear/ranks.h"
#include "mesh/refine.h"
#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { LATTICE_ORDER = 6 }; /* of the points at which a cell is tested */

typedef struct {
  CfRefiner refiner;
  CfCutter cutter;
  CfFollower follower;
  CfPoints volume, surface;
  CfBasis lattice;
  bool *marked;
  int marked_capacity;
} Grader;

/* The share of a lattice over the cell that lies in the region. */
static CfStatus share_in_region(const Grader *grader, CfFunction where, const CfSimplex *cell,
                                const double shift[3], double *share, CfError *error) {
  const int count = grader->lattice.count;
  double points[CF_MAX_NODES][3] = {{0}}, values[CF_MAX_NODES];
  for (int i = 0; i < count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(&grader->lattice, i, barycentric);
    cf_simplex_point(cell, barycentric, points[i]);
    cf_subtract(points[i], shift, points[i]);
  }
  CF_TRY(cf_function_evaluate(where, "mesh.refine", 1, count, points[0], 0, values, NULL, error));
  int inside = 0;
  for (int i = 0; i < count; i++) inside += values[i] > 0;
  *share = (double)inside / count;
  return CF_OK;
}

/* The largest over the places to which its bodies take it. */
static CfStatus share_in_following_region(Grader *grader, const CfRefinement *refinement,
                                          const CfSimplex *cell, double *share, CfError *error) {
  const CfFollower *follower = &grader->follower;
  for (int i = 0; i < follower->station_count * follower->carrier_count && *share < 1; i++) {
    double shift[3], own;
    cf_follower_shift(follower, i / follower->carrier_count, i % follower->carrier_count,
                      cell->corners[0], shift);
    CF_TRY(share_in_region(grader, refinement->where, cell, shift, &own, error));
    *share = fmax(*share, own);
  }
  return CF_OK;
}

/* A low estimate of the cells that the refinement will make of this one; 1 if it is to stay. */
static CfStatus offspring(Grader *grader, const CfRefinement *refinement, int levels_left,
                          const CfSimplex *cell, double *count, CfError *error) {
  const double children = 1 << cell->dimension, least = cell->dimension == 3 ? 2 : children;
  *count = 1;
  const bool follows = refinement->follows && grader->follower.station_count > 0;
  bool is_near = false;
  if (refinement->at_surface && cf_problem_has_interface(grader->follower.problem))
    CF_TRY(cf_follower_is_near_interface(&grader->follower, cell, follows, &is_near, error));
  if (is_near) {
    *count = least;
    return CF_OK;
  }
  if (refinement->at_surface && follows) {
    if (cf_follower_is_near(&grader->follower, cell)) *count = least;
    return CF_OK;
  }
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
  if (levels > 0)
    CF_TRY(follows
               ? share_in_following_region(grader, refinement, cell, &share, error)
               : share_in_region(grader, refinement->where, cell, (double[3]){0}, &share, error));
  if (share > 0) *count = share == 1 ? least * pow(children, levels - 1) : least;
  return CF_OK;
}

/* Marks the cells that are to be split, and sums the offspring of all. */
static CfStatus mark(Grader *grader, const CfRefinement *refinement, int levels_left, double *total,
                     CfError *error) {
  const CfMesh *mesh = grader->refiner.mesh;
  CF_TRY(CF_RESERVE(grader->marked, grader->marked_capacity, mesh->cell_count, error));
  memset(grader->marked, false, mesh->cell_count);
  *total = 0;
  const CfStretch own = cf_ranks_stretch(mesh->cell_count);
  for (int cell = own.first; cell < own.end; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
    double count;
    CF_TRY(offspring(grader, refinement, levels_left, &simplex, &count, error));
    grader->marked[cell] = count > 1;
    *total += count;
    if (count > 1 && cf_simplex_diameter(&simplex) < 1e4 * grader->cutter.solid->growth)
      return CF_FAIL(error, CF_BAD_INPUT, "mesh.refine",
                     "cells below 1e-9 of the box's size would drown in round-off");
  }
  CF_TRY(cf_ranks_sum(1, total, error));
  return cf_ranks_merge(mesh->cell_count, grader->marked, error);
}

static CfStatus apply(Grader *grader, const CfRefinement *refinement, CfError *error) {
  const CfMesh *mesh = grader->refiner.mesh;
  const int rounds = mesh->box.dimension == 3 ? 3 : 1; /* that halve a cell's size */
  for (int left = rounds * refinement->levels; left > 0 || !refinement->at_surface; left--) {
    double total;
    CF_TRY(mark(grader, refinement, left / rounds, &total, error));
    if (total == mesh->cell_count) break;
    CF_TRY(cf_box_check_size(total, "mesh.refine", error));
    CF_TRY(cf_refiner_split(&grader->refiner, grader->marked, error));
  }
  return CF_OK;
}

static CfStatus grade(Grader *grader, const CfProblem *problem, CfSolid *solid, CfError *error) {
  CfMesh *mesh = grader->refiner.mesh;
  CF_TRY(problem->imported ? cf_imported_copy(problem->imported, mesh, error)
                           : cf_box_mesh(&problem->box, problem->h, mesh, error));
  CF_TRY(cf_cutter_build(solid, (CfCutOptions){.curved = true}, &grader->cutter, error));
  const bool is_periodic = cf_box_is_periodic(&problem->box);
  if (is_periodic) CF_TRY(cf_vertex_images_find(mesh, &grader->refiner.images, error));
  for (const CfRefinement *own = problem->refinements;
       own < problem->refinements + problem->refinement_count; own++) {
    if (own->follows && !own->at_surface && grader->follower.station_count > 0)
      CF_TRY(cf_follower_find_carriers(&grader->follower, own->where, error));
    CF_TRY(apply(grader, own, error));
  }
  CF_TRY(cf_refiner_close(&grader->refiner, error));
  CF_TRY(problem->imported ? cf_imported_connect(problem->imported, &grader->refiner, error)
                           : cf_mesh_connect(mesh, NULL, error));
  return is_periodic ? cf_mesh_join_sides(mesh, &grader->refiner.images, error) : CF_OK;
}

CfStatus cf_graded_mesh(const CfProblem *problem, CfSolid *solid, int station_count,
                        const CfStation *stations, CfMesh *mesh, CfError *error) {
  Grader grader = {.refiner = {.mesh = mesh},
                   .lattice = cf_basis(problem->box.dimension, LATTICE_ORDER)};
  CfStatus status = cf_follower_build(problem, station_count, stations, &grader.follower, error);
  if (status == CF_OK) status = grade(&grader, problem, solid, error);
  cf_follower_clear(&grader.follower);
  cf_refiner_clear(&grader.refiner);
  cf_cutter_clear(&grader.cutter);
  cf_points_clear(&grader.volume);
  cf_points_clear(&grader.surface);
  free(grader.marked);
  return status;
}
