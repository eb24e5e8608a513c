#include "doubt/narrow_features.h"

#include "doubt/facing.h"
#include "fluid/surface.h"
#include "linear/ranks.h"
#include "shape/box_tree.h"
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
static CfStatus add_ghost_energy(CfDiscretisation *d, CfFacetPatch *patch, double *energy,
                                 CfError *error) {
  int slots[CF_MAX_DIMENSION + 1][CF_MAX_PATCH], counts[CF_MAX_DIMENSION + 1] = {0};
  const int dimension = d->problem->box.dimension,
            components = dimension + !d->problem->lacks_pressure;
  for (int c = 0; c < components; c++) {
    counts[c] = cf_patch_slots(patch, c < dimension ? CF_U : CF_P, c < dimension ? c : 0, slots[c]);
    for (int i = 0; i < counts[c]; i++) d->system.residual[slots[c][i]] = 0;
  }
  CF_TRY(cf_system_add_ghost_residual(&d->system, patch, error));
  for (int c = 0; c < components; c++) {
    double product = 0;
    for (int i = 0; i < counts[c]; i++) {
      product += d->dofs.state[slots[c][i]] * d->system.residual[slots[c][i]];
      d->system.residual[slots[c][i]] = 0; /* a node of both cells is listed twice */
    }
    *energy += fabs(product);
  }
  return CF_OK;
}

static CfStatus add_surface_energy(CfDiscretisation *d, int image, double *energy, CfError *error) {
  CfValues *at = &d->evaluator.values;
  CF_TRY(cf_evaluator_surface(&d->evaluator, image, error));
  CF_TRY(cf_surface_prepare(&d->fluid, at, error));
  const double penalty =
      cf_option(d->problem, CF_OPTION_SIGMA) * d->problem->viscosity / at->points.h;
  const bool slips = d->problem->bodies[at->site.body]->slip_length.evaluate;
  for (int q = 0; q < at->points.count; q++) {
    double miss[3];
    cf_subtract(cf_flow_value(at, q).u, at->vectors[q], miss);
    *energy += penalty * at->points.weight[q] *
               (slips ? pow(cf_dot(miss, at->points.normal[q]), 2) : cf_dot(miss, miss));
  }
  return CF_OK;
}

typedef struct {
  double viscous, divergence;
} Dissipation;

static CfStatus find_dissipation(CfDiscretisation *d, int piece, Dissipation *sums,
                                 CfError *error) {
  const CfValues *at = &d->evaluator.values;
  const double viscosity = d->problem->viscosity,
               h = d->geometry.mesh.shapes[d->geometry.domain.pieces[piece].cell].h;
  cf_evaluator_enter(&d->evaluator, piece);
  CF_TRY(cf_evaluator_volume(&d->evaluator, error));
  *sums = (Dissipation){0};
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue field = cf_flow_value(at, q);
    double divergence = at->axisymmetric ? field.u[0] / at->points.x[q][0] : 0;
    double square =
        negligible_share * (cf_dot(field.u, field.u) / (h * h) + pow(field.p / viscosity, 2));
    for (int c = 0; c < d->problem->box.dimension; c++) {
      divergence += field.gradient[c][c];
      square += cf_dot(field.gradient[c], field.gradient[c]);
    }
    sums->viscous += viscosity * at->points.weight[q] * square;
    if (!d->problem->lacks_pressure)
      sums->divergence += viscosity * at->points.weight[q] * divergence * divergence;
  }
  return CF_OK;
}

static CfStatus add_ghost_energies(CfDiscretisation *d, int cell, int facet, double *energy,
                                   CfError *error) {
  if (!cf_domain_is_ghost_facet(&d->geometry.domain, cell, facet)) return CF_OK;
  const CfFacet other = cf_mesh_opposite_facet(&d->geometry.mesh, cell, facet),
                holder = other.cell < cell ? other : (CfFacet){cell, facet};
  for (CfFacetPatch *patch = d->system.ghost_facets.of_cell[holder.cell]; patch;
       patch = patch->next)
    if (patch->facet == holder.facet) CF_TRY(add_ghost_energy(d, patch, energy, error));
  return CF_OK;
}

/* A facet between two narrow cells counts half for each. */
static CfStatus find_error(CfDiscretisation *d, int cell, double *energy, CfError *error) {
  double ghost = 0;
  *energy = 0;
  for (int piece = cell; piece >= 0; piece = d->geometry.domain.pieces[piece].next) {
    Dissipation sums;
    CF_TRY(find_dissipation(d, piece, &sums, error));
    *energy += sums.divergence;
    for (int image = -1; (image = cf_domain_next_image(&d->geometry.domain, piece, image)) >= 0;)
      CF_TRY(add_surface_energy(d, image, energy, error));
  }
  for (int facet = 0; facet <= d->problem->box.dimension; facet++)
    CF_TRY(add_ghost_energies(d, cell, facet, &ghost, error));
  *energy += ghost / 2;
  return CF_OK;
}

/* The box of a body's surface, widened by half its diagonal. */
static CfBounds neighbourhood_of(const CfDiscretisation *d, int body) {
  const CfPoints *surface = &d->geometry.domain.surface;
  double corners[2][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++)
    for (int i = 0; i < 3 && d->geometry.solid.primitives[point->tag].body == body; i++) {
      corners[0][i] = fmin(corners[0][i], point->x[i]);
      corners[1][i] = fmax(corners[1][i], point->x[i]);
    }
  return cf_bounds_of(2, corners[0], cf_distance(corners[0], corners[1]) / 2);
}

static bool meets(const CfDiscretisation *d, int cell, const CfBounds *bounds) {
  const CfSimplex simplex = cf_mesh_simplex(&d->geometry.mesh, cell);
  const CfBounds own = cf_bounds_of(d->problem->box.dimension + 1, simplex.corners[0], 0);
  return cf_bounds_overlap(&own, bounds);
}

typedef struct {
  double error;
  int cell; /* -1 if there is none */
  CfSighting sighting;
} Worst;

/* The narrow cell with the largest error, of any process. Sets errors[cell] for this one's. */
static CfStatus find_worst(CfDiscretisation *d, CfDoubtKind kind, CfFacing (*facings)[2],
                           double *errors, Worst *worst, CfError *error) {
  const CfPartition *own = &d->geometry.partition;
  *worst = (Worst){.cell = -1};
  for (const int *cell = own->cells; cell < own->cells + own->count; cell++) {
    errors[*cell] = 0;
    if (!facings[*cell][kind].is_narrow) continue;
    CF_TRY(find_error(d, *cell, &errors[*cell], error));
    if (worst->cell < 0 || errors[*cell] > worst->error)
      *worst = (Worst){errors[*cell], *cell, facings[*cell][kind].narrowest};
  }
  Worst *all;
  CF_TRY(CF_RANKS_GATHER(1, worst, all, error));
  *worst = all[0];
  for (const Worst *other = all + 1; other < all + cf_runtime_rank_count(); other++)
    if (other->cell >= 0 && (worst->cell < 0 || other->error > worst->error)) *worst = *other;
  free(all);
  return CF_OK;
}

/* The worst cell names the body, and the sums go over its neighbourhood: so a crowd of sound bodies
 * hides none. errors[cell] is room. */
static CfStatus review(CfDiscretisation *d, CfFindings *findings, CfDoubtKind kind,
                       CfFacing (*facings)[2], double duration, double *errors, CfError *error) {
  enum { ERROR, DISSIPATION, CELLS_OF_BODY, THIN_CELLS, SUMS };
  const CfDomain *domain = &d->geometry.domain;
  const CfPartition *own = domain->partition;
  Worst worst;
  CF_TRY(find_worst(d, kind, facings, errors, &worst, error));
  if (worst.cell < 0) return CF_OK;
  const CfSighting *sighting = &worst.sighting;
  const bool is_vessel = sighting->other >= 0 && d->problem->bodies[sighting->body]->container;
  const CfBounds bounds = neighbourhood_of(d, is_vessel ? sighting->other : sighting->body);
  double sums[SUMS] = {0};
  for (const int *cell = own->cells; cell < own->cells + own->count; cell++) {
    if (cf_domain_meets_body(domain, *cell, sighting->body)) {
      sums[CELLS_OF_BODY]++;
      sums[THIN_CELLS] += facings[*cell][CF_DOUBT_THIN_WALL].is_narrow;
    }
    if (!cf_domain_is_active(domain, *cell) || !meets(d, *cell, &bounds)) continue;
    sums[ERROR] += errors[*cell];
    for (int piece = *cell; piece >= 0; piece = domain->pieces[piece].next) {
      Dissipation dissipation;
      CF_TRY(find_dissipation(d, piece, &dissipation, error));
      sums[DISSIPATION] += dissipation.viscous;
    }
  }
  CF_TRY(cf_ranks_sum(SUMS, sums, error));
  if (kind == CF_DOUBT_THIN_WALL)
    sums[ERROR] *= 1 + plate_factor * pow(sums[THIN_CELLS] / fmax(sums[CELLS_OF_BODY], 1), 2);
  findings->of[kind][CF_FINDING_DISSIPATION] += duration * sums[DISSIPATION];
  findings->of[kind][CF_FINDING_ERROR] += duration * sums[ERROR];
  cf_findings_note(findings, kind, sums[ERROR], d->geometry.solid.time, sighting);
  return CF_OK;
}

CfStatus cf_narrow_features_review(CfDiscretisation *d, CfFindings *findings, double duration,
                                   CfError *error) {
  if (d->geometry.domain.surface.count == 0) return CF_OK;
  CfFacing(*facings)[2];
  double *errors = NULL;
  CfStatus status = CF_ALLOCATE(facings, d->geometry.mesh.cell_count, error);
  if (status == CF_OK) status = CF_ALLOCATE(errors, d->geometry.mesh.cell_count, error);
  if (status == CF_OK) status = cf_facings_find(d, facings, error);
  for (CfDoubtKind kind = CF_DOUBT_GAP; kind <= CF_DOUBT_THIN_WALL && status == CF_OK; kind++)
    status = review(d, findings, kind, facings, duration, errors, error);
  free(errors);
  free(facings);
  return status;
}

bool cf_narrow_features_matter(const double *finding) {
  return finding[CF_FINDING_ERROR] > tolerated_share * finding[CF_FINDING_DISSIPATION];
}
