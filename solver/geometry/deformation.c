/* After Lehrenfeld (2016). A node x of a cut cell moves by d G, G = grad phi(x), such that
 *   phi(x + d G) = phi_1(x),
 * phi_1 being the linear interpolant. Both cells at a facet find the same, so Theta is continuous.
 */
#include "geometry/deformation.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { MAX_NEWTON_STEPS = 20, MAX_RELAXATIONS = 8 };

static const double longest_shift = 0.25; /* of h */
static const double least_jacobian = 0.1;

/* Bit `side` marks a node that stays on that wall. Where a wall lies in the solid it is free to
 * bend: holding it would cost the cell its order. A wall off the box pins its nodes. */
enum { PINNED = 1 << CF_SIDES, PLACED = 2 << CF_SIDES };

typedef struct {
  const CfDomain *domain;
  const CfSpace *space;
  CfDeformation *deformation;
  CfStatistics *statistics;
  unsigned char *flags; /* [node] */
} Fit;

/* The primitive that a cut cell is to be bent to, or -1. A bend would spoil any other surface in
 * the cell, so a cell with several stays straight. */
static int curved_primitive(const CfDomain *domain, int cell, bool *conflict) {
  const CfRange range = domain->cuts[cell].surface;
  const CfPoint *points = &domain->surface.items[range.first];
  bool curved = false, several = false;
  for (int i = 0; i < range.count; i++) {
    curved = curved || domain->cutter.solid->primitives[points[i].tag].kind != CF_PRIMITIVE_PLANE;
    several = several || points[i].tag != points[0].tag;
  }
  *conflict = curved && several;
  return curved && !several ? points[0].tag : -1;
}

static void flag_nodes(Fit *fit, int cell) {
  const CfMesh *mesh = fit->domain->mesh;
  const CfBasis *basis = &fit->space->basis;
  bool conflict = false;
  const bool pinned = fit->domain->cuts[cell].region == CF_CUT &&
                      curved_primitive(fit->domain, cell, &conflict) < 0;
  fit->statistics->value[CF_STAT_UNDEFORMED_CELLS] += conflict;
  for (int i = 0; i < basis->count; i++) {
    unsigned char *flags = &fit->flags[cf_space_nodes(fit->space, cell)[i]];
    for (int c = 0; c <= basis->dimension; c++) {
      if (basis->indices[i][c] == 0 && cf_domain_is_wet(fit->domain, cell, c) &&
          cf_mesh_wall(mesh, cell, c) >= 0) {
        const int side = cf_mesh_side(mesh, cell, c);
        *flags |= side >= 0 ? 1 << side : PINNED | PLACED;
      }
      if (pinned || basis->indices[i][c] == basis->order) *flags |= PINNED | PLACED;
    }
  }
}

static void shift_node(Fit *fit, int primitive, const double x[3], double target, double h,
                       int node) {
  CfSolid *solid = fit->domain->cutter.solid;
  double value, direction[3], gradient[3], distance = 0;
  cf_solid_evaluate(solid, primitive, 1, x, &value, gradient);
  cf_copy(gradient, direction);
  cf_normalise(direction);
  bool converged = fabs(value - target) <= 1e-14 * h * cf_norm(gradient);
  for (int step = 0; step < MAX_NEWTON_STEPS && !converged && fabs(distance) < h; step++) {
    const double change = (target - value) / cf_dot(gradient, direction);
    if (!isfinite(change)) break;
    converged = fabs(change) < 1e-8 * h;
    distance += change;
    double moved[3];
    cf_add_scaled(x, fmin(fmax(distance, -h), h), direction, moved);
    cf_solid_evaluate(solid, primitive, 1, moved, &value, gradient);
  }
  if (fabs(distance) > longest_shift * h) {
    fit->statistics->value[CF_STAT_CLAMPED_DEFORMATIONS]++;
    distance = copysign(longest_shift * h, distance);
  } else if (!converged) {
    fit->statistics->value[CF_STAT_FAILED_ROOT_SEARCHES]++;
    distance = 0;
  }
  for (int side = 0; side < CF_SIDES; side++)
    if (fit->flags[node] >> side & 1) direction[side / 2] = 0;
  cf_scale(distance, direction, fit->deformation->displacements[node]);
  fit->flags[node] |= PLACED;
}

static void bend_cut_cell(Fit *fit, int cell) {
  bool conflict;
  const int primitive = curved_primitive(fit->domain, cell, &conflict);
  if (primitive < 0) return;
  const CfBasis *basis = &fit->space->basis;
  const CfAffine affine = cf_mesh_affine(fit->domain->mesh, cell);
  double at_corners[CF_MAX_CORNERS], gradients[CF_MAX_CORNERS][3];
  cf_solid_evaluate(fit->domain->cutter.solid, primitive, basis->dimension + 1,
                    affine.simplex.corners[0], at_corners, gradients[0]);
  for (int i = 0; i < basis->count; i++) {
    const int node = cf_space_nodes(fit->space, cell)[i];
    if (fit->flags[node] & PLACED) continue;
    double barycentric[CF_MAX_CORNERS], x[3], target = 0;
    cf_basis_node(basis, i, barycentric);
    cf_simplex_point(&affine.simplex, barycentric, x);
    for (int c = 0; c <= basis->dimension; c++) target += barycentric[c] * at_corners[c];
    shift_node(fit, primitive, x, target, affine.h, node);
  }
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

/* Shrinks the displacement of a cell that is close to folding over. Returns whether it did. */
static bool relax_cell(Fit *fit, int cell, double factor) {
  CfCellMap map;
  cf_cell_map(fit->domain->mesh, fit->deformation, cell, &map);
  bool folds = false;
  for (int i = 0; map.basis && i < map.basis->count && !folds; i++) {
    double barycentric[CF_MAX_CORNERS], x[3];
    CfTensor derivative, inverse;
    cf_basis_node(map.basis, i, barycentric);
    cf_cell_map_apply(&map, barycentric, x, &derivative);
    folds = !(cf_invert_transposed(&derivative, &inverse) > least_jacobian);
  }
  for (int i = 0; folds && i < map.basis->count; i++)
    cf_scale(factor, map.displacements[i],
             fit->deformation->displacements[cf_space_nodes(fit->space, cell)[i]]);
  fit->statistics->value[CF_STAT_CLAMPED_DEFORMATIONS] += folds;
  return folds;
}

static void find_bent_cells(const Fit *fit) {
  for (int cell = 0; cell < fit->domain->mesh->cell_count; cell++) {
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

CfStatus cf_deformation_fit(const CfDomain *domain, const CfSpace *space,
                            CfDeformation *deformation, CfStatistics *statistics, CfError *error) {
  cf_deformation_clear(deformation);
  deformation->space = space;
  CF_TRY(CF_ALLOCATE(deformation->displacements, space->node_count, error));
  CF_TRY(CF_ALLOCATE(deformation->is_bent, domain->mesh->cell_count, error));
  Fit fit = {domain, space, deformation, statistics, NULL};
  CF_TRY(CF_ALLOCATE(fit.flags, space->node_count, error));
  const int cells = domain->mesh->cell_count;
  for (int cell = 0; cell < cells; cell++)
    if (domain->cuts[cell].region == CF_CUT) flag_nodes(&fit, cell);
  for (int i = 0; i < domain->mesh->wall_count; i++)
    if (domain->cuts[domain->mesh->walls[i].cell].region == CF_FLUID)
      flag_nodes(&fit, domain->mesh->walls[i].cell);
  for (int cell = 0; cell < cells; cell++)
    if (domain->cuts[cell].region == CF_CUT) bend_cut_cell(&fit, cell);
  find_bent_cells(&fit);
  for (int cell = 0; cell < cells; cell++)
    if (domain->cuts[cell].region != CF_CUT && deformation->is_bent[cell])
      blend_uncut_cell(&fit, cell);
  bool relaxed = true;
  for (int round = 0; relaxed; round++) {
    relaxed = false;
    for (int cell = 0; cell < cells; cell++)
      if (deformation->is_bent[cell] && relax_cell(&fit, cell, round < MAX_RELAXATIONS ? 0.5 : 0))
        relaxed = true;
  }
  free(fit.flags);
  return cf_solid_check(domain->cutter.solid, error);
}

void cf_deformation_clear(CfDeformation *deformation) {
  free(deformation->displacements);
  free(deformation->is_bent);
  *deformation = (CfDeformation){0};
}
