/* What the ghost penalties share, and the choice among them. */
#include "flow/ghost_penalty.h"

#include "flow/terms.h"
#include "support/status.h"

int cf_patch_slots(const CfFlow *flow, const CfGhostFacet *facet, int component, int *slots) {
  const bool is_pressure = component == flow->dimension;
  const CfSpace *space = is_pressure ? &flow->pressure : &flow->velocity;
  int count = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < space->basis.count; i++) {
      const int node = cf_space_nodes(space, facet->cells[side])[i];
      slots[count++] =
          is_pressure ? flow->first_pressure_slot + node : flow->dimension * node + component;
    }
  return count;
}

CfStatus cf_ghost_penalty_pattern(const CfFlow *flow, const CfGhostFacet *facet, CfPattern *pattern,
                                  CfError *error) {
  for (int component = 0; component <= flow->dimension; component++) {
    int slots[CF_MAX_PATCH];
    const int count = cf_patch_slots(flow, facet, component, slots);
    cf_flow_unknowns(flow, count, slots, slots);
    CF_TRY(cf_pattern_add(pattern, count, slots, error));
  }
  return CF_OK;
}

#define LIST_PENALTY(name) cf_penalty_##name,

CfStatus cf_ghost_penalty_add(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  /* In the order of the option's choices. With "none" there is no facet. */
  static CfPenaltyTerm *const penalties[] = {cf_penalty_direct, NULL,
                                             CF_FURTHER_PENALTIES(LIST_PENALTY)};
  return penalties[cf_method_integer(&flow->problem->method, CF_OPTION_GHOST_PENALTY)](flow, facet,
                                                                                       error);
}
