/* The load (f, v). */
#include "fluid/values.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  const CfProblem *problem = fluid->problem;
  return problem->force.evaluate || problem->interface.force.evaluate ||
         (cf_problem_has_interface(problem) && cf_norm(problem->gravity) > 0);
}

static CfStatus add_load(const void *parameters, CfValues *at, CfLocalSystem *local,
                         CfError *error) {
  (void)local;
  const CfFluid *fluid = parameters;
  CF_TRY(cf_fluid_force(fluid, at, error));
  for (int c = 0; c < at->dimension; c++)
    for (int q = 0; q < at->points.count; q++)
      at->fields[CF_U].tested.value[c][q] += at->vectors[q][c];
  return CF_OK;
}

const CfTerm cf_term_body_force = {"body_force", CF_OVER_VOLUME, .applies = applies,
                                   .add_load = add_load};
