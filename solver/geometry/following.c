#include "geometry/following.h"

#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>

/* From a cell's middle, in its diameters. The cells of each level then reach about two of their own
 * sizes beyond the surface, which leaves a body room to move before the mesh must be made anew. */
static const double margin = 1.25;

CfStatus cf_follower_build(const CfProblem *problem, int count, const CfStation *stations,
                           CfFollower *follower, CfError *error) {
  *follower = (CfFollower){.problem = problem};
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
