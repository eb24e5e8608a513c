#include "flow/balance.h"

#include "flow/surface.h"
#include "flow/walls.h"
#include "support/status.h"
#include <stdlib.h>

/* What passes as the error of quadrature and geometry. The pocket's multiplier absorbs it, as an
 * even source. */
static const double share_of_normal_flux = 5e-3;
static const double share_of_speed_if_linear = 1e-2, share_of_speed = 1e-4;

typedef struct {
  double inflow, allowance;
  double largest; /* of one facet or cell, which `subject` names */
  CfSubject subject;
} Balance;

/* Adds the flux of values->vectors. */
static void add_flux(const CfValues *values, double speed_share, const CfSubject *subject,
                     Balance *balance) {
  double inflow = 0;
  for (int q = 0; q < values->at.count; q++) {
    const double outwards = cf_dot(values->vectors[q], values->at.normal[q]);
    inflow -= values->at.weight[q] * outwards;
    balance->allowance += values->at.weight[q] * (share_of_normal_flux * fabs(outwards) +
                                                  speed_share * cf_norm(values->vectors[q]));
  }
  balance->inflow += inflow;
  if (fabs(inflow) <= balance->largest) return;
  balance->largest = fabs(inflow);
  balance->subject = *subject;
}

static CfStatus add_cell(CfFlow *flow, int cell, Balance *balance, CfError *error) {
  for (int facet = 0; facet <= flow->dimension; facet++) {
    const int side = cf_wet_wall(flow, cell, facet);
    if (side < 0 || flow->problem->walls[side].kind != CF_VELOCITY) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_wall_data(flow, cell, facet, error));
    const CfSubject subject = cf_wall_subject(flow->problem, side);
    add_flux(&flow->values, 1e-12, &subject, balance);
  }
  const bool linear = cf_choice(flow, CF_OPTION_GEOMETRY) == CF_GEOMETRY_LINEAR;
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_surface_values(flow, cell, body, error));
    CF_TRY(cf_surface_prepare(flow, body, error));
    const CfSubject subject = cf_subject("bodies", flow->problem->bodies[body]->name, NULL);
    add_flux(&flow->values, linear ? share_of_speed_if_linear : share_of_speed, &subject, balance);
  }
  return CF_OK;
}

CfStatus cf_check_flux_balance(CfFlow *flow, CfError *error) {
  const CfGivenMesh *given = flow->problem->given;
  Balance *balances;
  CF_TRY(CF_ALLOCATE(balances, flow->domain.pocket_count, error));
  CfStatus status = CF_OK;
  for (int cell = 0; cell < flow->mesh.cell_count && status == CF_OK; cell++) {
    const int pocket = flow->domain.cuts[cell].pocket;
    if (pocket >= 0 && cf_pocket_is_closed(flow, pocket))
      status = add_cell(flow, cell, &balances[pocket], error);
  }
  for (int pocket = 0; pocket < flow->domain.pocket_count && status == CF_OK; pocket++) {
    const Balance *balance = &balances[pocket];
    if (!(fabs(balance->inflow) > balance->allowance)) continue;
    if (given && given->has_seam)
      status = CF_FAIL(
          error, CF_BAD_INPUT, balance->subject.text,
          "a net flow of %.3g, but the fluid there is closed in: cells of the mesh touch at %s "
          "and share no nodes; fuse the pieces in Gmsh, or balance the given velocities",
          fabs(balance->inflow), cf_point_text(given->seam).text);
    else
      status = CF_FAIL(error, CF_BAD_INPUT, balance->subject.text,
                       "a net %s of %.3g, but the fluid there is closed in; balance the given "
                       "velocities, or make a side do-nothing",
                       balance->inflow > 0 ? "inflow" : "outflow", fabs(balance->inflow));
  }
  free(balances);
  return status;
}
