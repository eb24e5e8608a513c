#include "doubt/narrows.h"

#include "doubt/facing.h"
#include "flow/ghost_penalty.h"
#include "flow/surface.h"
#include "flow/terms.h"
#include "geometry/box_tree.h"
#include "support/status.h"
#include <stdlib.h>

/* For a sphere near a wall at orders 2 to 4, the force is off by 3 % or less below this share, and
 * mostly by more than 6 % above it. */
static const double tolerated_share = 0.1;
/* A leak spoils the pressure beside a thin plate long before it does the plate's drag. So the error
 * of a body that is thin throughout counts this much more than that of a thin edge. */
static const double plate_factor = 50;
/* Of the energy that the pressure and the speed could drive. Less than that is round-off. */
static const double negligible_share = 1e-12;

/* The product of the penalty's residual with the state, of velocity and pressure alike. */
static CfStatus add_ghost_energy(CfFlow *flow, CfGhostFacet *facet, double *energy,
                                 CfError *error) {
  int slots[CF_MAX_DIMENSION + 1][CF_MAX_PATCH], counts[CF_MAX_DIMENSION + 1] = {0};
  const int components = flow->dimension + !flow->problem->lacks_pressure;
  for (int c = 0; c < components; c++) {
    counts[c] = cf_patch_slots(flow, facet, c, slots[c]);
    for (int i = 0; i < counts[c]; i++) flow->residual[slots[c][i]] = 0;
  }
  flow->local.jacobian = NULL;
  CF_TRY(cf_ghost_penalty_add(flow, facet, error));
  for (int c = 0; c < components; c++) {
    double product = 0;
    for (int i = 0; i < counts[c]; i++) {
      product += flow->state[slots[c][i]] * flow->residual[slots[c][i]];
      flow->residual[slots[c][i]] = 0; /* a node of both cells is listed twice */
    }
    *energy += fabs(product);
  }
  return CF_OK;
}

static CfStatus add_surface_energy(CfFlow *flow, int cell, int body, double *energy,
                                   CfError *error) {
  const CfValues *values = &flow->values;
  CF_TRY(cf_flow_surface_values(flow, cell, body, error));
  CF_TRY(cf_surface_prepare(flow, body, error));
  const double penalty = cf_option(flow, CF_OPTION_SIGMA) * flow->problem->viscosity / values->at.h;
  const bool slips = flow->problem->bodies[body]->slip_length.evaluate;
  for (int q = 0; q < values->at.count; q++) {
    double miss[3];
    cf_subtract(cf_values_get(values, q).u, values->vectors[q], miss);
    *energy += penalty * values->at.weight[q] *
               (slips ? pow(cf_dot(miss, values->at.normal[q]), 2) : cf_dot(miss, miss));
  }
  return CF_OK;
}

typedef struct {
  double viscous, divergence;
} Dissipation;

static CfStatus find_dissipation(CfFlow *flow, int cell, Dissipation *sums, CfError *error) {
  const CfValues *values = &flow->values;
  const double viscosity = flow->problem->viscosity, h = flow->mesh.shapes[cell].h;
  cf_flow_enter_cell(flow, cell);
  CF_TRY(cf_flow_volume_values(flow, cell, error));
  *sums = (Dissipation){0};
  for (int q = 0; q < values->at.count; q++) {
    const CfFieldValue field = cf_values_get(values, q);
    double divergence = values->element.axisymmetric ? field.u[0] / values->at.x[q][0] : 0;
    double square =
        negligible_share * (cf_dot(field.u, field.u) / (h * h) + pow(field.p / viscosity, 2));
    for (int c = 0; c < flow->dimension; c++) {
      divergence += field.gradient[c][c];
      square += cf_dot(field.gradient[c], field.gradient[c]);
    }
    sums->viscous += viscosity * values->at.weight[q] * square;
    if (!flow->problem->lacks_pressure)
      sums->divergence += viscosity * values->at.weight[q] * divergence * divergence;
  }
  return CF_OK;
}

/* A facet between two narrow cells counts half for each. */
static CfStatus find_error(CfFlow *flow, int cell, double *energy, CfError *error) {
  Dissipation sums;
  CF_TRY(find_dissipation(flow, cell, &sums, error));
  *energy = sums.divergence;
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;)
    CF_TRY(add_surface_energy(flow, cell, body, energy, error));
  double ghost = 0;
  for (int facet = 0; facet <= flow->dimension; facet++) {
    if (!cf_domain_is_ghost_facet(&flow->domain, cell, facet)) continue;
    const int other = flow->mesh.cells[cell].neighbours[facet];
    int back = 0;
    while (flow->mesh.cells[other].neighbours[back] != cell) back++;
    CfGhostFacet *held =
        other < cell ? cf_ghost_facet(flow, other, back) : cf_ghost_facet(flow, cell, facet);
    if (held) CF_TRY(add_ghost_energy(flow, held, &ghost, error));
  }
  *energy += ghost / 2;
  return CF_OK;
}

/* The box of a body's surface, widened by half its diagonal. */
static CfBounds neighbourhood_of(const CfFlow *flow, int body) {
  const CfPoints *surface = &flow->domain.surface;
  double corners[2][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++)
    for (int i = 0; i < 3 && flow->solid.primitives[point->tag].body == body; i++) {
      corners[0][i] = fmin(corners[0][i], point->x[i]);
      corners[1][i] = fmax(corners[1][i], point->x[i]);
    }
  return cf_bounds_of(2, corners[0], cf_distance(corners[0], corners[1]) / 2);
}

static bool meets(const CfFlow *flow, int cell, const CfBounds *bounds) {
  const CfSimplex simplex = cf_mesh_simplex(&flow->mesh, cell);
  const CfBounds own = cf_bounds_of(flow->dimension + 1, simplex.corners[0], 0);
  return cf_bounds_overlap(&own, bounds);
}

static double thin_share(const CfFlow *flow, CfFacing (*facings)[2], int body) {
  double thin = 0, all = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (cf_flow_next_body(flow, cell, body - 1) != body) continue;
    thin += facings[cell][CF_DOUBT_THIN_WALL].is_narrow;
    all++;
  }
  return thin / fmax(all, 1);
}

/* The narrow cell with the largest error names the body, and the sums go over its neighbourhood: so
 * a crowd of sound bodies hides none. errors[cell] is room. */
static CfStatus review(CfFlow *flow, CfDoubtKind kind, CfFacing (*facings)[2], double duration,
                       double *errors, CfError *error) {
  int worst = -1;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    errors[cell] = 0;
    if (!facings[cell][kind].is_narrow) continue;
    CF_TRY(find_error(flow, cell, &errors[cell], error));
    if (worst < 0 || errors[cell] > errors[worst]) worst = cell;
  }
  if (worst < 0) return CF_OK;
  const CfSighting *sighting = &facings[worst][kind].narrowest;
  const bool is_vessel = sighting->other >= 0 && flow->problem->bodies[sighting->body]->container;
  const CfBounds bounds = neighbourhood_of(flow, is_vessel ? sighting->other : sighting->body);
  double *finding = flow->findings.of[kind], sum = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell) || !meets(flow, cell, &bounds)) continue;
    Dissipation sums;
    CF_TRY(find_dissipation(flow, cell, &sums, error));
    finding[CF_FINDING_DISSIPATION] += duration * sums.viscous;
    sum += errors[cell];
  }
  if (kind == CF_DOUBT_THIN_WALL)
    sum *= 1 + plate_factor * pow(thin_share(flow, facings, sighting->body), 2);
  finding[CF_FINDING_ERROR] += duration * sum;
  cf_findings_note(&flow->findings, kind, sum, flow->time, sighting);
  return CF_OK;
}

CfStatus cf_narrows_review(CfFlow *flow, double duration, CfError *error) {
  if (flow->domain.surface.count == 0) return CF_OK;
  CfFacing(*facings)[2];
  double *errors = NULL;
  CfStatus status = CF_ALLOCATE(facings, flow->mesh.cell_count, error);
  if (status == CF_OK) status = CF_ALLOCATE(errors, flow->mesh.cell_count, error);
  if (status == CF_OK) status = cf_facings_find(flow, facings, error);
  for (CfDoubtKind kind = CF_DOUBT_GAP; kind <= CF_DOUBT_THIN_WALL && status == CF_OK; kind++)
    status = review(flow, kind, facings, duration, errors, error);
  free(errors);
  free(facings);
  return status;
}

bool cf_narrows_matter(const double *finding) {
  return finding[CF_FINDING_ERROR] > tolerated_share * finding[CF_FINDING_DISSIPATION];
}
