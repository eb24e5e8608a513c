/* The continuous interior penalty, on every facet between active cells. The terms for convection
 * and divergence are merged, as in Remark 3.15 of Schott (2017). With m = rho phi of scales.h:
 *   gamma h (rho^2 h^2 |b.n|^2 / m + m / 20) <[dn u], [dn v]> - gamma h^3 / m <[dn p], [dn q]>.
 * Taylor-Hood elements do without the second. */
#include "flow/facet_jumps.h"
#include "flow/patch.h"
#include "flow/stabilisation/scales.h"
#include "flow/terms.h"
#include "support/status.h"
#include <stdlib.h>

/* The neighbour across a facet that this cell holds, or -1. */
static int partner(const CfFlow *flow, int cell, int facet) {
  const int other = flow->mesh.cells[cell].neighbours[facet];
  return other > cell && cf_domain_is_active(&flow->domain, other) ? other : -1;
}

CfStatus cf_interior_penalty_pattern(const CfFlow *flow, int cell, CfPattern *pattern,
                                     CfError *error) {
  for (int facet = 0; facet <= flow->dimension; facet++) {
    const CfGhostFacet pair = {.cells = {cell, partner(flow, cell, facet)}};
    if (pair.cells[1] >= 0) CF_TRY(cf_ghost_penalty_pattern(flow, &pair, pattern, error));
  }
  return CF_OK;
}

static double speed_across(const CfFlow *flow, int cell, int facet) {
  double normal[3], largest = 0;
  cf_copy(flow->map.affine.gradients[facet], normal);
  cf_normalise(normal);
  for (int corner = 0; corner <= flow->dimension; corner++)
    if (corner != facet)
      largest = fmax(
          largest, fabs(cf_dot(normal, flow->advections[flow->mesh.cells[cell].vertices[corner]])));
  return largest;
}

CfStatus cf_interior_penalty_add(CfFlow *flow, int cell, CfError *error) {
  const double gamma = cf_option(flow, CF_OPTION_GAMMA_INTERIOR);
  const bool has_equal_orders = flow->pressure.basis.order == flow->velocity.basis.order;
  for (int facet = 0; facet <= flow->dimension; facet++) {
    CfGhostFacet pair = {.cells = {cell, partner(flow, cell, facet)}};
    if (pair.cells[1] < 0) continue;
    const CfScales scales = cf_facet_scales(flow, pair.cells);
    const double flux = flow->problem->density * scales.h * speed_across(flow, cell, facet);
    pair.h = scales.h;
    pair.velocity_weight = gamma * (flux * flux / scales.viscosity + scales.viscosity / 20);
    pair.pressure_weight = has_equal_orders ? gamma / scales.viscosity : 0;
    CF_TRY(cf_facet_tabulate_jumps(flow, &pair, 1, error));
    cf_patch_penalise(flow, &pair);
    free(pair.tables);
  }
  return CF_OK;
}
