/* Which points lie in the fluid, without a mesh. */
#include "geometry/solid.h"
#include "support/status.h"

#include <stdlib.h>

CfStatus cf_problem_find_fluid(const CfProblem *problem, double time, int count,
                               const double *points, bool *is_fluid, CfError *error) {
  CfSolid solid = {0};
  CfBodyState *states = NULL;
  CfStatus status = cf_solid_build(problem, &solid, error);
  if (status == CF_OK) status = CF_ALLOCATE(states, problem->body_count, error);
  for (int body = 0; status == CF_OK && body < problem->body_count; body++)
    states[body] = cf_body_state_at(problem->bodies[body], time);
  if (status == CF_OK) cf_solid_place(&solid, time, states);
  for (int i = 0; status == CF_OK && i < count; i++) {
    is_fluid[i] = true;
    for (int body = 0; is_fluid[i] && body < problem->body_count; body++)
      is_fluid[i] = !cf_solid_body_holds(&solid, body, points + 3 * (size_t)i, 0);
  }
  free(states);
  cf_solid_clear(&solid);
  return status;
}
