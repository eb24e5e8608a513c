/* The squares of the jumps that method.ghost_penalty chooses, with the weights of
 * fluid/ghost_weights.h. */
#include "assembly/jump_penalty.h"
#include "fluid/fluid.h"
#include "fluid/penalties.h"
#include "support/status.h"

#define LIST_PENALTY(name) cf_penalty_##name,

static CfStatus tabulate(const CfFluid *fluid, CfFacetPatch *patch, CfError *error) {
  /* In the order of the option's choices. With "none" there is no facet. */
  static CfPenalty *const penalties[] = {cf_penalty_direct, NULL,
                                         CF_FURTHER_PENALTIES(LIST_PENALTY)};
  return patch->tables
             ? CF_OK
             : penalties[cf_choice(fluid->problem, CF_OPTION_GHOST_PENALTY)](patch, error);
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(tabulate(fluid, at->site.patch, error));
  cf_jump_penalty_add_residual(at->site.patch, local);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(tabulate(fluid, at->site.patch, error));
  cf_jump_penalty_add_jacobian(at->site.patch, local);
  return CF_OK;
}

const CfTerm cf_term_ghost_penalty = {"ghost_penalty", CF_OVER_GHOST_FACET,
                                      .add_residual = add_residual, .add_jacobian = add_jacobian};
