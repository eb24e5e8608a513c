#include "fluid/flux_balance.h"

#include "fluid/surface.h"
#include "fluid/walls.h"
#include "linear/ranks.h"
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

/* Adds the flux of at->vectors. */
static void add_flux(const CfValues *at, double speed_share, const CfSubject *subject,
                     Balance *balance) {
  double inflow = 0;
  for (int q = 0; q < at->points.count; q++) {
    const double outwards = cf_dot(at->vectors[q], at->points.normal[q]);
    inflow -= at->points.weight[q] * outwards;
    balance->allowance += at->points.weight[q] * (share_of_normal_flux * fabs(outwards) +
                                                  speed_share * cf_norm(at->vectors[q]));
  }
  balance->inflow += inflow;
  if (fabs(inflow) <= balance->largest) return;
  balance->largest = fabs(inflow);
  balance->subject = *subject;
}

static CfStatus add_piece(const CfFluid *fluid, CfEvaluator *evaluator, int piece, Balance *balance,
                          CfError *error) {
  const CfDomain *domain = &fluid->geometry->domain;
  for (int facet = 0; facet <= domain->mesh->box.dimension; facet++) {
    const int side = cf_domain_wet_wall(domain, piece, facet);
    if (side < 0 || fluid->problem->walls[side].kind != CF_VELOCITY) continue;
    CfValues *at = cf_evaluator_enter(evaluator, piece);
    CF_TRY(cf_evaluator_wall(evaluator, facet, error));
    CF_TRY(cf_wall_data(fluid, at, error));
    const CfSubject subject = cf_wall_subject(fluid->problem, side);
    add_flux(at, 1e-12, &subject, balance);
  }
  const bool linear = cf_choice(fluid->problem, CF_OPTION_GEOMETRY) == CF_GEOMETRY_LINEAR;
  for (int image = -1; (image = cf_domain_next_image(domain, piece, image)) >= 0;) {
    CfValues *at = cf_evaluator_enter(evaluator, piece);
    CF_TRY(cf_evaluator_surface(evaluator, image, error));
    CF_TRY(cf_surface_prepare(fluid, at, error));
    const CfSubject subject =
        cf_subject("bodies", fluid->problem->bodies[at->site.body]->name, NULL);
    add_flux(at, linear ? share_of_speed_if_linear : share_of_speed, &subject, balance);
  }
  return CF_OK;
}

static CfStatus add_other_processes(int count, Balance *balances, CfError *error) {
  Balance *all;
  CF_TRY(CF_RANKS_GATHER(count, balances, all, error));
  for (int i = 0; i < count * cf_runtime_rank_count(); i++) {
    Balance *sum = &balances[i % count];
    const Balance before = i < count ? (Balance){0} : *sum;
    *sum = all[i].largest > before.largest ? all[i] : before;
    sum->inflow = before.inflow + all[i].inflow;
    sum->allowance = before.allowance + all[i].allowance;
  }
  free(all);
  return CF_OK;
}

CfStatus cf_check_flux_balance(const CfFluid *fluid, CfEvaluator *evaluator, CfError *error) {
  const CfImportedMesh *imported = fluid->problem->imported;
  if (fluid->problem->interface.flame_speed > 0) return CF_OK;
  Balance *balances;
  CF_TRY(CF_ALLOCATE(balances, fluid->geometry->domain.pocket_count, error));
  CfStatus status = CF_OK;
  for (int piece = 0; piece < fluid->geometry->domain.piece_count && status == CF_OK; piece++) {
    const int pocket = fluid->geometry->domain.pieces[piece].pocket;
    if (pocket >= 0 && cf_domain_owns(&fluid->geometry->domain, piece) &&
        cf_pocket_is_closed(fluid, pocket))
      status = add_piece(fluid, evaluator, piece, &balances[pocket], error);
  }
  if (status == CF_OK)
    status = add_other_processes(fluid->geometry->domain.pocket_count, balances, error);
  for (int pocket = 0; pocket < fluid->geometry->domain.pocket_count && status == CF_OK; pocket++) {
    const Balance *balance = &balances[pocket];
    if (!(fabs(balance->inflow) > balance->allowance)) continue;
    if (imported && imported->has_seam)
      status = CF_FAIL(
          error, CF_BAD_INPUT, balance->subject.text,
          "a net flow of %.3g, but the fluid there is closed in: cells of the mesh touch at %s "
          "and share no nodes; fuse the pieces in Gmsh, or balance the given velocities",
          fabs(balance->inflow), cf_point_text(imported->seam).text);
    else
      status = CF_FAIL(error, CF_BAD_INPUT, balance->subject.text,
                       "a net %s of %.3g, but the fluid there is closed in; balance the given "
                       "velocities, or make a side do-nothing",
                       balance->inflow > 0 ? "inflow" : "outflow", fabs(balance->inflow));
  }
  free(balances);
  return status;
}
