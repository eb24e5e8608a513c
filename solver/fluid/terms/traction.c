/* The load <t, v> of the tractions that are given on walls. */
#include "fluid/values.h"
#include "fluid/walls.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_problem_has_wall(fluid->problem, CF_TRACTION);
}

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return fluid->problem->walls[site->side].kind == CF_TRACTION;
}

static CfStatus add_load(const void *parameters, CfValues *at, CfLocalSystem *local,
                         CfError *error) {
  (void)local;
  const CfFluid *fluid = parameters;
  CF_TRY(cf_wall_data(fluid, at, error));
  for (int c = 0; c < at->dimension; c++)
    for (int q = 0; q < at->points.count; q++)
      at->fields[CF_U].tested.value[c][q] += at->vectors[q][c];
  return CF_OK;
}

const CfTerm cf_term_traction = {"traction", CF_OVER_WALL, .applies = applies, .acts_at = acts_at,
                                 .add_load = add_load};
