/* The direct ghost penalty. [u] is the difference of two cells' polynomials, each continued over
 * both whole cells:
 *   velocity_weight / h^2 ([u], [v]) - pressure_weight ([p], [q]).
 * Axisymmetry adds velocity_weight ([u_r] / r, [v_r] / r). */
#include "flow/ghost_penalty.h"

#include "flow/patch.h"
#include "support/status.h"

CfStatus cf_penalty_direct(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  if (!facet->tables) CF_TRY(cf_patch_tabulate_jumps(flow, facet, error));
  cf_patch_penalise(flow, facet);
  return CF_OK;
}
