#include "geometry/following.h"

#include "element/basis.h"
#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>

/* From a cell's middle, in its diameters. The cells of each level then reach about two of their own
 * sizes beyond the surface, which leaves a body room to move before the mesh must be made anew. */
static const double margin = 1.25;

CfStatus cf_follower_build(const CfProblem *problem, int count, const CfStation *stations,
                           CfFollower *follower, CfError *error) {
  *follower = (CfFollower){.problem = problem, .markers = count > 0 ? stations->markers : NULL};
  CF_TRY(CF_ALLOCATE(follower->solids, count, error));
  follower->station_count = count;
  for (int i = 0; i < count; i++) {
    CF_TRY(cf_solid_build(problem, &follower->solids[i], error));
    cf_solid_place(&follower->solids[i], stations[i].time, stations[i].states);
  }
  return CF_ALLOCATE(follower->carriers, problem->body_count, error);
}

void cf_follower_clear(CfFollower *follower) {
  for (int i = 0; i < follower->station_count; i++) cf_solid_clear(&follower->solids[i]);
  free(follower->solids);
  free(follower->carriers);
}

bool cf_follower_is_near(const CfFollower *follower, const CfSimplex *cell) {
  double middle[3] = {0};
  for (int i = 0; i <= cell->dimension; i++)
    cf_add_scaled(middle, 1.0 / (cell->dimension + 1), cell->corners[i], middle);
  const double reach = margin * cf_simplex_diameter(cell);
  for (CfSolid *solid = follower->solids; solid < follower->solids + follower->station_count;
       solid++)
    for (int body = 0; body < solid->body_count; body++)
      if (fabs(cf_solid_distance(solid, body, middle)) < reach) return true;
  return false;
}

CfStatus cf_follower_is_near_interface(const CfFollower *follower, const CfSimplex *cell,
                                       bool follows, bool *is_near, CfError *error) {
  enum { ORDER = 4 }; /* of the lattice at which the level set is tried */
  const CfBasis lattice = cf_basis(cell->dimension, ORDER);
  const double diameter = cf_simplex_diameter(cell), share = 1.0 / (cell->dimension + 1);
  double points[CF_MAX_NODES][3], values[CF_MAX_NODES], gradients[CF_MAX_NODES][3];
  if (follows && follower->markers) {
    cf_simplex_point(cell, (double[]){share, share, share, share}, points[0]);
    *is_near = cf_markers_are_near(follower->markers, &follower->problem->box, points[0],
                                   margin * diameter);
    return CF_OK;
  }
  for (int i = 0; i < lattice.count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(&lattice, i, barycentric);
    cf_simplex_point(cell, barycentric, points[i]);
  }
  CF_TRY(cf_function_evaluate(follower->problem->interface.level_set, "interface.level_set", 1,
                              lattice.count, points[0], 0, values, gradients[0], error));
  const double reach = diameter * (follows ? margin - 0.5 : 0.5 / ORDER);
  *is_near = false;
  for (int i = 0; i < lattice.count; i++)
    *is_near |=
        (values[i] > 0) != (values[0] > 0) || fabs(values[i]) < reach * cf_norm(gradients[i]);
  return CF_OK;
}

CfStatus cf_follower_find_carriers(CfFollower *follower, CfFunction where, CfError *error) {
  const CfProblem *problem = follower->problem;
  follower->carrier_count = 0;
  for (int body = 0; body < problem->body_count; body++) {
    double value;
    CF_TRY(cf_function_evaluate(where, "mesh.refine", 1, 1,
                                cf_body_state_at(problem->bodies[body], 0).centre, 0, &value, NULL,
                                error));
    if (value > 0) follower->carriers[follower->carrier_count++] = body;
  }
  if (follower->carrier_count > 0) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, "mesh.refine",
                 "a region that follows moves with the bodies whose centres it holds at t = 0, and "
                 "this one holds none");
}

void cf_follower_shift(const CfFollower *follower, int station, int carrier, const double x[3],
                       double shift[3]) {
  const CfPlacedBody *placed = &follower->solids[station].bodies[follower->carriers[carrier]];
  cf_box_nearest_image(&follower->problem->box, placed->state.centre, x, shift);
  cf_subtract(shift, cf_body_state_at(placed->body, 0).centre, shift);
}
