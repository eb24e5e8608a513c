/* After Lehrenfeld (2016). A node x of a cut cell moves by d G, G = grad phi(x), such that
 *   phi(x + d G) = phi_1(x),
 * phi_1 being the linear interpolant. Both cells at a facet find the same, so Theta is continuous.
 * Beside an edge of the solid, a node moves in the span of all the gradients there, and meets that
 * condition for each surface. With two fluids the first sheet is fitted to the surfaces of both and
 * to the interface, and the second is bent alike.
 */
#include "geometry/deformation.h"

#include "linear/ranks.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { MAX_NEWTON_STEPS = 20, MAX_RELAXATIONS = 8 };

static const double longest_shift = 0.25; /* of h */
static const double least_jacobian = 0.1;
/* Of the Gram determinant of the normals at a node: two surfaces that meet at 18 degrees. */
static const double least_independence = 0.1;

/* Bit `side` marks a node that stays on that wall. Where a wall lies in the solid it is free to
 * bend: holding it would cost the cell its order. A wall off the box pins its nodes. */
enum { PINNED = 1 << CF_SIDES, PLACED = 2 << CF_SIDES };

/* The primitives with surface in the cells at a node. The count may go on beyond the list. */
typedef struct {
  int count, primitives[CF_MAX_DIMENSION];
  bool is_bound; /* one of those cells has a flat surface, or several */
} Surfaces;

typedef enum { CLAMPED, NOT_FOUND, UNDEFORMED, FALLBACKS } Fallback;

typedef struct {
  int counts[FALLBACKS];
  double last_at[3];
} Fallbacks;

typedef struct {
  const CfDomain *domain;
  const CfSpace *space;
  CfDeformation *deformation;
  Fallbacks *fallbacks;
  unsigned char *flags; /* [node] */
  Surfaces *surfaces;   /* [node] */
  CfCellLevelSet interface;
} Fit;

static void fall_back(const Fit *fit, Fallback kind, const double x[3]) {
  fit->fallbacks->counts[kind]++;
  cf_copy(x, fit->fallbacks->last_at);
}

static void add_surface(Surfaces *surfaces, int primitive) {
  for (int i = 0; i < surfaces->count && i < CF_MAX_DIMENSION; i++)
    if (surfaces->primitives[i] == primitive) return;
  if (surfaces->count < CF_MAX_DIMENSION) surfaces->primitives[surfaces->count] = primitive;
  if (surfaces->count <= CF_MAX_DIMENSION) surfaces->count++;
}

static Surfaces surfaces_in(const CfDomain *domain, int cell) {
  Surfaces surfaces = {0};
  for (int phase = 0; phase < (domain->level_set ? CF_PHASES : 1); phase++) {
    const CfRange range = domain->cuts[cf_cell_in_phase(domain->mesh, cell, phase)].surface;
    for (int i = 0; i < range.count; i++)
      add_surface(&surfaces, domain->surface.items[range.first + i].tag);
  }
  if (cf_domain_interface(domain, cell).count > 0)
    add_surface(&surfaces, domain->cutter.solid->interface);
  return surfaces;
}

static bool has_region(const CfDomain *domain, int cell, CfRegion region) {
  return domain->cuts[cell].region == region ||
         domain->cuts[cf_twin_cell(domain->mesh, cell)].region == region;
}

/* The interface is taken from the cell in hand. */
static void evaluate(const Fit *fit, int primitive, int count, const double *points, double *values,
                     double *gradients) {
  CfSolid *solid = fit->domain->cutter.solid;
  if (primitive != solid->interface)
    cf_solid_evaluate(solid, primitive, count, points, values, gradients);
  for (int i = 0; i < count && primitive == solid->interface; i++)
    values[i] = cf_cell_level_set_at(&fit->interface, &points[3 * i], &gradients[3 * i]);
}

static bool has_kind(const Fit *fit, const Surfaces *surfaces, CfPrimitiveKind kind) {
  for (int i = 0; i < surfaces->count && i < CF_MAX_DIMENSION; i++)
    if (fit->domain->cutter.solid->primitives[surfaces->primitives[i]].kind == kind) return true;
  return false;
}

static bool is_curved(const Fit *fit, const Surfaces *surfaces) {
  return has_kind(fit, surfaces, CF_PRIMITIVE_BALL) ||
         has_kind(fit, surfaces, CF_PRIMITIVE_GENERAL);
}

/* Of the same primitive of all a body's images, the one whose surface is nearest to x. A node on a
 * periodic side has met other images from its other cells. */
static int nearest_copy(CfSolid *solid, int primitive, const double x[3]) {
  if (primitive == solid->interface) return primitive;
  const CfPrimitive *own = &solid->primitives[primitive];
  const CfPlacedBody *body = &solid->bodies[own->body];
  const int rank = primitive - solid->parts[solid->images[own->image].first].first;
  double least = INFINITY;
  for (int image = body->first; image < body->end; image++) {
    const int copy = solid->parts[solid->images[image].first].first + rank;
    double value, gradient[3];
    cf_solid_evaluate(solid, copy, 1, x, &value, gradient);
    if (fabs(value) < least) primitive = copy;
    least = fmin(least, fabs(value));
  }
  return primitive;
}

static void flag_nodes(Fit *fit, int cell) {
  const CfMesh *mesh = fit->domain->mesh;
  const CfBasis *basis = &fit->space->basis;
  const Surfaces own = surfaces_in(fit->domain, cell);
  const bool pinned = own.count > basis->dimension || has_kind(fit, &own, CF_PRIMITIVE_TRIANGLES);
  for (int i = 0; i < basis->count; i++) {
    const int node = cf_space_nodes(fit->space, cell)[i];
    unsigned char *flags = &fit->flags[node];
    fit->surfaces[node].is_bound |= own.count > 1 || (own.count == 1 && !is_curved(fit, &own));
    for (int j = 0; j < own.count && !pinned; j++)
      add_surface(&fit->surfaces[node], own.primitives[j]);
    for (int c = 0; c <= basis->dimension; c++) {
      if (basis->indices[i][c] == 0 &&
          (cf_domain_is_wet(fit->domain, cell, c) ||
           cf_domain_is_wet(fit->domain, cf_twin_cell(mesh, cell), c)) &&
          cf_mesh_wall(mesh, cell, c) >= 0) {
        const int side = cf_mesh_side(mesh, cell, c);
        *flags |= side >= 0 ? 1 << side : PINNED | PLACED;
      }
      if (pinned || basis->indices[i][c] == basis->order) *flags |= PINNED | PLACED;
    }
  }
}

/* The conditions on a node. Rows beyond the count are those of the identity. */
typedef struct {
  Surfaces surfaces;
  double x[3], targets[CF_MAX_DIMENSION];
  double directions[CF_MAX_DIMENSION][3];
} Conditions;

/* Newton's step for the distances along the directions, at x + shift. Returns the determinant, with
 * each row scaled by its gradient's length. */
static double newton_step(const Fit *fit, const Conditions *conditions, const double shift[3],
                          double step[3]) {
  CfTensor slopes = cf_identity(), inverse;
  double moved[3], misses[3] = {0};
  cf_add_scaled(conditions->x, 1, shift, moved);
  for (int i = 0; i < conditions->surfaces.count; i++) {
    double value, gradient[3];
    evaluate(fit, conditions->surfaces.primitives[i], 1, moved, &value, gradient);
    misses[i] = (conditions->targets[i] - value) / cf_normalise(gradient);
    for (int j = 0; j < conditions->surfaces.count; j++)
      slopes.m[i][j] = cf_dot(gradient, conditions->directions[j]);
  }
  const double determinant = cf_invert_transposed(&slopes, &inverse);
  cf_apply_transposed(&inverse, misses, misses);
  cf_copy((double[3]){0}, step);
  for (int j = 0; j < conditions->surfaces.count; j++)
    cf_add_scaled(step, misses[j], conditions->directions[j], step);
  return determinant;
}

/* Surfaces that are nearly parallel ask for shifts that contradict each other. Then it is false. */
static bool find_shift(Fit *fit, const Conditions *conditions, double h, double shift[3]) {
  double step[3];
  bool converged = false;
  for (int i = 0; i < MAX_NEWTON_STEPS && !converged && cf_norm(shift) < h; i++) {
    const double determinant = newton_step(fit, conditions, shift, step);
    if (i == 0 && conditions->surfaces.count > 1 && !(determinant > least_independence))
      return false;
    if (!isfinite(cf_norm(step))) break;
    converged = cf_norm(step) < 1e-8 * h;
    cf_add_scaled(shift, 1, step, shift);
  }
  if (cf_norm(shift) > longest_shift * h) {
    fall_back(fit, CLAMPED, conditions->x);
    cf_scale(longest_shift * h / cf_norm(shift), shift, shift);
  } else if (!converged) {
    fall_back(fit, NOT_FOUND, conditions->x);
    cf_scale(0, shift, shift);
  }
  return true;
}

static void shift_node(Fit *fit, const CfAffine *cell, const double *barycentric, int node) {
  CfSolid *solid = fit->domain->cutter.solid;
  const int corners = cell->simplex.dimension + 1;
  Conditions conditions = {.surfaces = fit->surfaces[node]};
  cf_simplex_point(&cell->simplex, barycentric, conditions.x);
  if (solid->image_count > solid->body_count && conditions.surfaces.count <= CF_MAX_DIMENSION) {
    conditions.surfaces.count = 0;
    for (int i = 0; i < fit->surfaces[node].count; i++)
      add_surface(&conditions.surfaces,
                  nearest_copy(solid, fit->surfaces[node].primitives[i], conditions.x));
  }
  fit->flags[node] |= PLACED | PINNED;
  if (!conditions.surfaces.is_bound) conditions.surfaces.count = 1; /* the first cell has its way */
  if (conditions.surfaces.count >= corners || !is_curved(fit, &conditions.surfaces)) return;
  for (int i = 0; i < conditions.surfaces.count; i++) {
    const int primitive = conditions.surfaces.primitives[i];
    double values[CF_MAX_CORNERS], gradients[CF_MAX_CORNERS][3];
    evaluate(fit, primitive, corners, cell->simplex.corners[0], values, gradients[0]);
    for (int c = 0; c < corners; c++) conditions.targets[i] += barycentric[c] * values[c];
    evaluate(fit, primitive, 1, conditions.x, values, conditions.directions[i]);
    cf_normalise(conditions.directions[i]);
  }
  double *shift = fit->deformation->displacements[node];
  if (!find_shift(fit, &conditions, cell->h, shift)) return;
  for (int side = 0; side < CF_SIDES; side++)
    if (fit->flags[node] >> side & 1) shift[side / 2] = 0;
  fit->flags[node] &= ~PINNED;
}

/* Each node is shifted from the first of its cells, by the process that has that. */
static void bend_cut_cell(Fit *fit, int cell) {
  const CfBasis *basis = &fit->space->basis;
  const int *nodes = cf_space_nodes(fit->space, cell);
  if (!cf_partition_owns(fit->domain->partition, cell)) {
    for (int i = 0; i < basis->count; i++) fit->flags[nodes[i]] |= PLACED;
    return;
  }
  const CfAffine affine = cf_mesh_affine(fit->domain->mesh, cell);
  if (fit->domain->level_set) cf_level_set_in_cell(fit->domain->level_set, cell, &fit->interface);
  for (int i = 0; i < basis->count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(basis, i, barycentric);
    if (!(fit->flags[nodes[i]] & PLACED)) shift_node(fit, &affine, barycentric, nodes[i]);
  }
}

static void note_if_undeformed(const Fit *fit, int cell) {
  for (int i = 0; i < fit->space->basis.count; i++)
    if (!(fit->flags[cf_space_nodes(fit->space, cell)[i]] & PINNED)) return;
  const CfMesh *mesh = fit->domain->mesh;
  const Surfaces own = surfaces_in(fit->domain, cell);
  if (own.count > 1 && is_curved(fit, &own))
    fall_back(fit, UNDEFORMED, mesh->points[mesh->cells[cell].vertices[0]]);
}

/* Adds the continuation of edge (a, b)'s displacement t (1 - t) q(t) to an inner node:
 *   lambda_a lambda_b q((1 + lambda_b - lambda_a) / 2).
 * Its derivatives of order m are O(h^m) like those on the edge, which keeps the order optimal. */
static void blend_edge(const Fit *fit, int cell, int a, int b, const double *barycentric,
                       double shift[3]) {
  const CfBasis *basis = &fit->space->basis;
  if (barycentric[a] * barycentric[b] == 0) return;
  const double t = (1 + barycentric[b] - barycentric[a]) / 2;
  double on_edge[CF_MAX_CORNERS] = {0}, values[CF_MAX_NODES];
  on_edge[a] = 1 - t;
  on_edge[b] = t;
  cf_basis_evaluate(basis, on_edge, values, NULL, 0);
  const double factor = barycentric[a] * barycentric[b] / (t * (1 - t));
  for (int i = 0; i < basis->count; i++)
    if (basis->indices[i][a] + basis->indices[i][b] == basis->order)
      cf_add_scaled(shift, factor * values[i],
                    fit->deformation->displacements[cf_space_nodes(fit->space, cell)[i]], shift);
}

static void blend_uncut_cell(Fit *fit, int cell) {
  const CfBasis *basis = &fit->space->basis;
  CfCellMap map;
  cf_cell_map(fit->domain->mesh, fit->deformation, cell, &map);
  for (int i = 0; i < basis->count && map.basis; i++) {
    int corners = 0;
    for (int c = 0; c <= basis->dimension; c++) corners += basis->indices[i][c] > 0;
    const int node = cf_space_nodes(fit->space, cell)[i];
    if (corners <= 2 || fit->flags[node] & PLACED) continue;
    double barycentric[CF_MAX_CORNERS], shift[3] = {0};
    cf_basis_node(basis, i, barycentric);
    for (int b = 1; b <= basis->dimension; b++)
      for (int a = 0; a < b; a++) blend_edge(fit, cell, a, b, barycentric, shift);
    cf_copy(shift, fit->deformation->displacements[node]);
  }
}

static bool nearly_folds(const Fit *fit, int cell) {
  if (!fit->deformation->is_bent[cell]) return false;
  CfCellMap map;
  cf_cell_map(fit->domain->mesh, fit->deformation, cell, &map);
  for (int i = 0; i < map.basis->count; i++) {
    double barycentric[CF_MAX_CORNERS], x[3];
    CfTensor derivative, inverse;
    cf_basis_node(map.basis, i, barycentric);
    cf_cell_map_apply(&map, barycentric, x, &derivative);
    if (!(cf_invert_transposed(&derivative, &inverse) > least_jacobian)) return true;
  }
  return false;
}

/* Shrinks the displacements of cells that are close to folding over. That is rare, and depends on
 * their order. So the processes only share the search for one, and then each does it all. */
static CfStatus relax(const Fit *fit, CfError *error) {
  const CfMesh *mesh = fit->domain->mesh;
  const CfPartition *own = fit->domain->partition;
  bool folds = false;
  for (int i = 0; i < own->count && !folds; i++) folds = nearly_folds(fit, own->cells[i]);
  CF_TRY(cf_ranks_merge(sizeof folds, &folds, error));
  for (int round = 0; folds; round++) {
    folds = false;
    for (int cell = 0; cell < cf_sheet_cell_count(mesh); cell++) {
      if (!nearly_folds(fit, cell)) continue;
      folds = true;
      for (int i = 0; i < fit->space->basis.count; i++) {
        double *shift = fit->deformation->displacements[cf_space_nodes(fit->space, cell)[i]];
        cf_scale(round < MAX_RELAXATIONS ? 0.5 : 0, shift, shift);
      }
      if (cf_partition_owns(own, cell))
        fall_back(fit, CLAMPED, mesh->points[mesh->cells[cell].vertices[0]]);
    }
  }
  return CF_OK;
}

static void find_bent_cells(const Fit *fit) {
  for (int cell = 0; cell < cf_sheet_cell_count(fit->domain->mesh); cell++) {
    const int *nodes = cf_space_nodes(fit->space, cell);
    bool bends = false;
    for (int i = 0; i < fit->space->basis.count && !bends; i++) {
      const double *displacement = fit->deformation->displacements[nodes[i]];
      bends = (fit->flags[nodes[i]] & (PLACED | PINNED)) == PLACED &&
              cf_dot(displacement, displacement) > 0;
    }
    fit->deformation->is_bent[cell] = bends;
  }
}

static CfStatus fit_all(Fit *fit, CfError *error) {
  const CfDomain *domain = fit->domain;
  const CfPartition *own = domain->partition;
  const int cells = cf_sheet_cell_count(domain->mesh), nodes = fit->space->node_count;
  CF_TRY(CF_ALLOCATE(fit->flags, nodes, error));
  CF_TRY(CF_ALLOCATE(fit->surfaces, nodes, error));
  for (int cell = 0; cell < cells; cell++)
    if (has_region(domain, cell, CF_CUT) && cf_partition_touches(own, domain->mesh, cell))
      flag_nodes(fit, cell);
  for (int i = 0; i < domain->mesh->wall_count; i++)
    if (domain->mesh->walls[i].cell < cells &&
        has_region(domain, domain->mesh->walls[i].cell, CF_FLUID))
      flag_nodes(fit, domain->mesh->walls[i].cell);
  for (int cell = 0; cell < cells; cell++)
    if (has_region(domain, cell, CF_CUT)) bend_cut_cell(fit, cell);
  CF_TRY(cf_ranks_merge(nodes, fit->flags, error));
  CF_TRY(cf_ranks_merge(nodes * sizeof(double[3]), fit->deformation->displacements, error));
  for (int i = 0; i < own->count; i++)
    if (own->cells[i] < cells && has_region(domain, own->cells[i], CF_CUT))
      note_if_undeformed(fit, own->cells[i]);
  find_bent_cells(fit);
  for (int cell = 0; cell < cells && fit->space->basis.order > 2; cell++)
    if (!has_region(domain, cell, CF_CUT) && fit->deformation->is_bent[cell])
      blend_uncut_cell(fit, cell);
  CF_TRY(relax(fit, error));
  if (domain->level_set) {
    CfDeformation *deformation = fit->deformation;
    memcpy(deformation->displacements + nodes / 2, deformation->displacements,
           nodes / 2 * sizeof(double[3]));
    memcpy(deformation->is_bent + cells, deformation->is_bent, cells);
  }
  return cf_solid_check(domain->cutter.solid, error);
}

static CfStatus count_fallbacks(const Fit *fit, CfStatistics *statistics, CfError *error) {
  static const CfStatistic names[FALLBACKS] = {
      CF_STAT_CLAMPED_DEFORMATIONS, CF_STAT_FAILED_ROOT_SEARCHES, CF_STAT_UNDEFORMED_CELLS};
  Fallbacks *all;
  CF_TRY(CF_RANKS_GATHER(1, fit->fallbacks, all, error));
  for (const Fallbacks *own = all; own < all + cf_runtime_rank_count(); own++)
    for (int kind = 0; kind < FALLBACKS; kind++) {
      statistics->value[names[kind]] += own->counts[kind];
      fit->deformation->fallback_count += own->counts[kind];
      if (own->counts[kind] > 0) cf_copy(own->last_at, fit->deformation->fallback_at);
    }
  free(all);
  return CF_OK;
}

CfStatus cf_deformation_fit(const CfDomain *domain, const CfSpace *space,
                            CfDeformation *deformation, CfStatistics *statistics, CfError *error) {
  cf_deformation_clear(deformation);
  deformation->space = space;
  CF_TRY(CF_ALLOCATE(deformation->displacements, space->node_count, error));
  CF_TRY(CF_ALLOCATE(deformation->is_bent, domain->mesh->cell_count, error));
  Fallbacks fallbacks = {0};
  Fit fit = {domain, space, deformation, &fallbacks, .flags = NULL};
  const CfStatus status = fit_all(&fit, error);
  free(fit.flags);
  free(fit.surfaces);
  return status == CF_OK ? count_fallbacks(&fit, statistics, error) : status;
}

void cf_deformation_clear(CfDeformation *deformation) {
  free(deformation->displacements);
  free(deformation->is_bent);
  *deformation = (CfDeformation){0};
}
