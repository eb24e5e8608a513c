/* The ghost penalty on the jumps of all normal derivatives (Schott 2017, section 3.4.3):
 *   sum_j c_j (velocity_weight h^(2j - 1) <[dn^j u], [dn^j v]> - pressure_weight h^(2j + 1) <[dn^j
 * p], [dn^j q]>). */
#include "flow/ghost_penalty.h"

#include "flow/facet_jumps.h"
#include "flow/patch.h"
#include "support/status.h"

CfStatus cf_penalty_jump(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  if (!facet->tables)
    CF_TRY(cf_facet_tabulate_jumps(flow, facet, flow->velocity.basis.order, error));
  cf_patch_penalise(flow, facet);
  return CF_OK;
}
