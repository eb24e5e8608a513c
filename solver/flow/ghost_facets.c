/* On a fixed domain the weights are gamma mu and gamma_p / mu. On a moving one, facets of the
 * strip's zone take L = ceil(width / h) and the extension's weight, here per unit density, with
 * s = |u| h + h^2 / dt:
 *   comoving   L gamma (nu + |u| h / 10); the pressure takes gamma_p / (nu + s)
 *   scaled     L gamma (nu + s / 10), or in a wide strip L gamma (nu + s) times a stiffening;
 *              the pressure takes gamma_p / (nu + s)
 *   wrl        L (gamma nu + gamma_e / nu)
 *   lo         L gamma nu
 *   explicit   one way, which is the same as minimising the jumps after the solve
 *   whole      gamma (nu + s / 10), and the pressure is extended too. If gamma_e is given,
 *              gamma nu, and between cells that are not whole fluid gamma_e / nu more
 *
 * With m = rho phi of stabilisation/scales.h, the full scaling replaces mu by m for the pressure,
 * and by mu + (rho h |b|)^2 / m + (m + rho s h^2) / 20 for the velocity.
 */
#include "flow/ghost_facets.h"

#include "flow/stabilisation/scales.h"
#include "support/status.h"
#include <stdlib.h>

/* More than this stiffens the boundary layer, and makes the forces worse and noisier. */
static const double least_inertial_share = 0.1;

static double largest_speed(const CfFlow *flow, const int cells[2]) {
  double square = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0;
         i < flow->velocity.basis.count && cf_domain_is_active(&flow->domain, cells[side]); i++) {
      /* Inside the solid an extended polynomial of high order says little about the flow. */
      if (flow->velocity.basis.indices[i][0] % flow->velocity.basis.order) continue;
      const double *u =
          &flow->state[flow->dimension * cf_space_nodes(&flow->velocity, cells[side])[i]];
      double sum = 0;
      for (int c = 0; c < flow->dimension; c++) sum += u[c] * u[c];
      square = fmax(square, sum);
    }
  return sqrt(square);
}

/* A polynomial of degree k that is continued beyond its cell amplifies errors, by up to the power k
 * of the distance. That starts to tell at about 1 / k^2 of the cell, and the penalty must then
 * outgrow it. The onsets are where runs of a moving disc and an oscillating cylinder became
 * unstable: later where convection carries the fluid along with the surface, and the errors out of
 * the domain. */
static double stiffening(const CfFlow *flow, double cells) {
  const CfProblem *problem = flow->problem;
  bool carried = problem->model == CF_NAVIER_STOKES;
  for (int i = 0; i < problem->body_count; i++)
    carried =
        carried && !problem->bodies[i]->has_surface_velocity && !problem->bodies[i]->deforming;
  const double k = flow->velocity.basis.order, onset = carried ? 3.4 : 2.5;
  /* Beyond the cap the strip is one polynomial already, and only round-off would grow. */
  return fmin(pow(cells * k * k / onset, 2 * k + 2), pow(10, fmin(2 * k, 7)));
}

static void weigh(const CfFlow *flow, bool is_cut, bool in_zone, CfGhostFacet *facet) {
  const CfProblem *problem = flow->problem;
  const CfCellShape *a = &flow->mesh.shapes[facet->cells[0]],
                    *b = &flow->mesh.shapes[facet->cells[1]];
  const double h = facet->h = (a->h + b->h) / 2;
  const CfExtension extension = flow->extension;
  const double mu = problem->viscosity, gamma = cf_option(flow, CF_OPTION_GAMMA);
  double convective = 0, inertial = 0;
  const bool is_published =
      extension == CF_EXTEND_WHOLE && !isnan(problem->method.given[CF_OPTION_GAMMA_EXTENSION]);
  if ((extension == CF_EXTEND_SCALED || extension == CF_EXTEND_COMOVING ||
       (extension == CF_EXTEND_WHOLE && !is_published)) &&
      flow->strip.width > 0) {
    const double speed = largest_speed(flow, facet->cells);
    convective = problem->density * h * speed;
    inertial = problem->density * h * (speed + h / problem->step);
  }
  /* A weight that grows like 1 / dt acts the more the more steps there are. An extension needs
   * that, to hold values that are read where there was no fluid. Paths read none. */
  double stiffness =
      mu + least_inertial_share * (extension == CF_EXTEND_COMOVING ? convective : inertial);
  double resistance = mu + inertial;
  if (cf_choice(flow, CF_OPTION_SCALING) == CF_SCALING_FULL) {
    const CfScales scales = cf_facet_scales(flow, facet->cells);
    resistance = scales.viscosity;
    stiffness = mu + pow(problem->density * h * scales.speed, 2) / resistance +
                (resistance + scales.reaction) / 20;
  }
  facet->velocity_weight = gamma * stiffness;
  facet->pressure_weight = is_cut || extension == CF_EXTEND_WHOLE
                               ? cf_option(flow, CF_OPTION_GAMMA_PRESSURE) / resistance
                               : 0;
  facet->one_way = in_zone && extension == CF_EXTEND_EXPLICIT;
  if (!in_zone || facet->one_way) return;
  const double cells = flow->strip.width / fmax(a->diameter, b->diameter);
  if (extension == CF_EXTEND_WRL || (is_published && flow->strip.in_zone[facet->cells[0]] &&
                                     flow->strip.in_zone[facet->cells[1]]))
    facet->velocity_weight +=
        cf_option(flow, CF_OPTION_GAMMA_EXTENSION) * problem->density * problem->density / mu;
  if (extension == CF_EXTEND_SCALED)
    facet->velocity_weight =
        fmax(facet->velocity_weight, gamma * (mu + inertial) * stiffening(flow, cells));
  /* A mesh's edges fall a little short of its h, which should not add a layer. */
  facet->velocity_weight *= fmax(1, ceil(cells - 0.05));
}

static void destroy(CfGhostFacet **facet) {
  if (*facet) free((*facet)->tables);
  free(*facet);
  *facet = NULL;
}

CfStatus cf_ghost_facets_update(CfFlow *flow, CfError *error) {
  const CfStrip *strip = &flow->strip;
  const int corners = flow->dimension + 1;
  if (!flow->ghost_facets) {
    flow->ghost_facets =
        cf_allocate((size_t)corners * flow->mesh.cell_count, sizeof(CfGhostFacet *));
    if (!flow->ghost_facets) return CF_NO_MEMORY(error);
  }
  if (!cf_method_has_ghost_penalty(&flow->problem->method)) return CF_OK;
  for (int place = 0; place < corners * flow->mesh.cell_count; place++) {
    const int cell = place / corners, other = flow->mesh.cells[cell].neighbours[place % corners];
    if (other < cell) continue;
    const bool is_cut = cf_domain_is_ghost_facet(&flow->domain, cell, place % corners);
    const bool in_zone = (strip->in_zone[cell] || strip->in_zone[other]) &&
                         cf_strip_carries_velocity(strip, cell) &&
                         cf_strip_carries_velocity(strip, other);
    CfGhostFacet **facet = &flow->ghost_facets[place];
    if (!is_cut && !in_zone) {
      destroy(facet);
      continue;
    }
    if (!*facet) CF_TRY(CF_ALLOCATE(*facet, 1, error));
    (*facet)->cells[0] = cell;
    (*facet)->cells[1] = other;
    weigh(flow, is_cut, in_zone, *facet);
  }
  return CF_OK;
}

void cf_ghost_facets_forget(CfFlow *flow) {
  for (int i = 0; flow->ghost_facets && i < (flow->dimension + 1) * flow->mesh.cell_count; i++)
    destroy(&flow->ghost_facets[i]);
}
