/* The direct ghost penalty. [u] is the difference of two cells' polynomials, each continued over
 * both whole cells:
 *   velocity_weight / h^2 ([u], [v]) - pressure_weight ([p], [q]).
 * Axisymmetry adds velocity_weight ([u_r] / r, [v_r] / r).
 *
 * The continued polynomials are large at high order. So the residual is formed from the jumps,
 * never as the matrix times the state: its round-off then lies where the penalty itself removes it.
 */
#include "flow/ghost_penalty.h"

#include "flow/jacobian.h"
#include "support/status.h"
#include <cblas.h>
#include <stdlib.h>
#include <string.h>

/* The rule of degree 2 k + 1 on both cells of a patch. */
enum { MAX_POINTS = 2 * 7 * 7 };

/* The parts of a facet's tables. Jumps are [point][both cells' nodes]. */
typedef struct {
  double *weights, *radii, *velocity_jumps, *pressure_jumps;
} Tables;

static Tables tables_of(const CfFlow *flow, const CfGhostFacet *facet) {
  const int points = 2 * flow->patch_rule.count;
  double *jumps = facet->tables + 2 * points;
  return (Tables){facet->tables, facet->tables + points, jumps,
                  jumps + 2 * points * flow->velocity.basis.count};
}

static void tabulate_jump(const CfBasis *basis, double barycentric[2][CF_MAX_CORNERS], int q,
                          double *jumps) {
  double *row = &jumps[2 * basis->count * q];
  cf_basis_evaluate(basis, barycentric[0], row, NULL, 0);
  cf_basis_evaluate(basis, barycentric[1], row + basis->count, NULL, 0);
  for (int i = 0; i < basis->count; i++) row[basis->count + i] *= -1;
}

static CfStatus tabulate(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  const int rule_size = flow->patch_rule.count;
  CF_TRY(CF_ALLOCATE(facet->tables,
                     4 * rule_size * (1 + flow->velocity.basis.count + flow->pressure.basis.count),
                     error));
  const Tables tables = tables_of(flow, facet);
  CfCellMap maps[2];
  for (int side = 0; side < 2; side++)
    cf_cell_map(&flow->mesh, &flow->deformation, facet->cells[side], &maps[side]);
  facet->point_count = 0;
  for (int i = 0; i < 2 * rule_size; i++) {
    const int side = i / rule_size;
    const CfRulePoint *point = &flow->patch_rule.points[i % rule_size];
    double x[3], barycentric[2][CF_MAX_CORNERS];
    CfTensor derivative, inverse;
    cf_cell_map_apply(&maps[side], point->barycentric, x, &derivative);
    memcpy(barycentric[side], point->barycentric, sizeof point->barycentric);
    /* A point that the other cell's map does not reach is left out, which stays consistent. */
    if (!cf_cell_map_invert(&maps[!side], x, barycentric[!side])) {
      flow->statistics.value[CF_STAT_FAILED_INVERSIONS] += flow->local.jacobian != NULL;
      continue;
    }
    const int q = facet->point_count++;
    tables.radii[q] = fabs(x[0]);
    tables.weights[q] = point->weight * maps[side].affine.measure *
                        cf_invert_transposed(&derivative, &inverse) *
                        (flow->values.element.axisymmetric ? 2 * M_PI * tables.radii[q] : 1);
    tabulate_jump(&flow->velocity.basis, barycentric, q, tables.velocity_jumps);
    tabulate_jump(&flow->pressure.basis, barycentric, q, tables.pressure_jumps);
  }
  return CF_OK;
}

static void add_component(CfFlow *flow, const CfGhostFacet *facet, int component, double factor) {
  const Tables tables = tables_of(flow, facet);
  const double *jumps =
      component == flow->dimension ? tables.pressure_jumps : tables.velocity_jumps;
  int slots[CF_MAX_PATCH], rows[CF_MAX_PATCH];
  const int size = cf_patch_slots(flow, facet, component, slots), count = facet->point_count;
  if (size == 0 || count == 0 || factor == 0) return;
  double state[CF_MAX_PATCH], residual[CF_MAX_PATCH], at_points[MAX_POINTS], weights[MAX_POINTS];
  for (int i = 0; i < size; i++) {
    state[i] = flow->state[slots[i]];
    rows[i] = facet->one_way && flow->support[slots[i]] > 0 ? -1 : slots[i];
  }
  cblas_dgemv(CblasRowMajor, CblasNoTrans, count, size, 1, jumps, size, state, 1, 0, at_points, 1);
  const bool is_radial = flow->values.element.axisymmetric && component == 0;
  for (int q = 0; q < count; q++) {
    const double hoop = is_radial ? facet->h / tables.radii[q] : 0;
    weights[q] = factor * tables.weights[q] * (1 + hoop * hoop);
    at_points[q] *= weights[q];
  }
  cblas_dgemv(CblasRowMajor, CblasTrans, count, size, 1, jumps, size, at_points, 1, 0, residual, 1);
  for (int i = 0; i < size; i++)
    if (rows[i] >= 0) flow->residual[rows[i]] += residual[i];
  if (!flow->local.jacobian) return;
  double weighted[MAX_POINTS * CF_MAX_PATCH];
  for (int q = 0; q < count; q++)
    for (int i = 0; i < size; i++) weighted[q * size + i] = weights[q] * jumps[q * size + i];
  cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, size, size, count, 1, weighted, size, jumps,
              size, 0, flow->local.jacobian, size);
  cf_jacobian_add(flow, size, rows, size, slots, flow->local.jacobian);
}

CfStatus cf_penalty_direct(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  if (!facet->tables) CF_TRY(tabulate(flow, facet, error));
  for (int c = 0; c < flow->dimension; c++)
    add_component(flow, facet, c, facet->velocity_weight / (facet->h * facet->h));
  add_component(flow, facet, flow->dimension, -facet->pressure_weight);
  if (flow->kept_cells) return CF_OK;
  free(facet->tables);
  facet->tables = NULL;
  return CF_OK;
}
