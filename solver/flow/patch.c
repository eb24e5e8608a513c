#include "flow/patch.h"

#include "flow/ghost_penalty.h"
#include "flow/jacobian.h"
#include "kernels/kernels.h"
#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

/* The rule of degree 2 k + 1 on two tetrahedra, padded. */
enum { MAX_POINTS = 2 * 7 * 7 * 7 + 3 * CF_LANES };

CfPatchTables cf_patch_tables(const CfFlow *flow, const CfGhostFacet *facet) {
  const int points = facet->point_count;
  double *jumps = facet->tables + 2 * points;
  return (CfPatchTables){facet->tables, facet->tables + points, jumps,
                         jumps + 2 * points * flow->velocity.basis.count};
}

CfStatus cf_patch_allocate(const CfFlow *flow, CfGhostFacet *facet, int count, CfError *error) {
  facet->point_count = cf_padded(count);
  const int rows = 2 * (1 + flow->velocity.basis.count + flow->pressure.basis.count);
  return CF_ALLOCATE(facet->tables, (size_t)rows * facet->point_count + CF_LANES, error);
}

static CfPlaces places_from(double rows[CF_MAX_CORNERS][MAX_POINTS], int first, int stride) {
  return (CfPlaces){stride, {&rows[0][first], &rows[1][first], &rows[2][first], &rows[3][first]}};
}

CfStatus cf_patch_tabulate_jumps(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  const CfRule *rule = &flow->patch_rule;
  const int size = rule->count, padded = (size + CF_LANES - 1) / CF_LANES * CF_LANES;
  CF_TRY(cf_patch_allocate(flow, facet, 2 * size, error));
  const CfPatchTables tables = cf_patch_tables(flow, facet);
  CfCellMap maps[2];
  for (int side = 0; side < 2; side++)
    cf_cell_map(&flow->mesh, &flow->deformation, facet->cells[side], &maps[side]);
  /* The second cell's points overwrite the padding of the first's. */
  double rows[2][CF_MAX_CORNERS][MAX_POINTS], weights[MAX_POINTS], radii[MAX_POINTS];
  for (int side = 0; side < 2; side++) {
    const int first = side * size;
    for (int q = 0; q < padded; q++) {
      const CfRulePoint *point = &rule->points[q < size ? q : 0];
      for (int c = 0; c <= flow->dimension; c++) rows[side][c][first + q] = point->barycentric[c];
      weights[first + q] = point->weight * maps[side].affine.measure;
    }
    const CfPlaces own = places_from(rows[side], first, padded);
    CfPlaces other = places_from(rows[!side], first, padded);
    cf_kernels.carry_over(&maps[side], &maps[!side], &own, &other, &weights[first], &radii[first]);
  }
  for (int q = 0; q < facet->point_count; q++) {
    tables.radii[q] = radii[q < 2 * size ? q : 0];
    for (int i = 0; i < 2 * CF_MAX_CORNERS && q >= 2 * size; i++) rows[i % 2][i / 2][q] = 0;
    if (q >= 2 * size) continue;
    /* A point that the other cell's map does not reach is left out, which stays consistent. */
    flow->statistics.value[CF_STAT_FAILED_INVERSIONS] += weights[q] == 0 && flow->local.jacobian;
    tables.weights[q] = weights[q] * (flow->values.element.axisymmetric ? 2 * M_PI * radii[q] : 1);
  }
  const CfBasis *bases[2] = {&flow->velocity.basis, &flow->pressure.basis};
  double *jumps[2] = {tables.velocity_jumps, tables.pressure_jumps};
  for (int side = 0; side < 2; side++) {
    const CfPlaces places = places_from(rows[side], 0, facet->point_count);
    for (int field = 0; field < 2; field++)
      cf_kernels.evaluate_basis(bases[field], &places, side ? -1 : 1,
                                jumps[field] + side * bases[field]->count * places.stride);
  }
  return CF_OK;
}

/* The continued polynomials are large at high order. So the residual is formed from the jumps,
 * never as the matrix times the state: its round-off then lies where the penalty itself removes it.
 * With `has_block`, flow->local.jacobian holds this component's block already. */
CF_VECTORISED static void add_component(CfFlow *flow, const CfGhostFacet *facet, int component,
                                        double factor, bool has_block) {
  if (factor == 0) return;
  const CfPatchTables tables = cf_patch_tables(flow, facet);
  int slots[CF_MAX_PATCH];
  const int size = cf_patch_slots(flow, facet, component, slots), count = facet->point_count;
  const CfTable jumps = {
      component == flow->dimension ? tables.pressure_jumps : tables.velocity_jumps, size, count};
  double state[CF_MAX_PATCH], residual[CF_MAX_PATCH], at_points[MAX_POINTS], weights[MAX_POINTS];
  int rows[CF_MAX_PATCH];
  for (int i = 0; i < size; i++) {
    state[i] = flow->state[slots[i]];
    residual[i] = 0;
    rows[i] = facet->one_way && flow->support[slots[i]] > 0 ? -1 : slots[i];
  }
  for (int q = 0; q < count; q++) weights[q] = factor * tables.weights[q];
  if (flow->values.element.axisymmetric && component == 0)
    for (int q = 0; q < count; q++)
      weights[q] *= 1 + facet->h * facet->h / (tables.radii[q] * tables.radii[q]);
  double *block = flow->local.jacobian;
  if (block && !has_block) {
    memset(block, 0, sizeof *block * size * size);
    cf_kernels.add_products(jumps, jumps, weights, count, block, size);
  }
  if (block) {
    cf_jacobian_add(flow, size, rows, size, slots, block);
    return;
  }
  cf_kernels.combine(jumps, state, count, at_points);
  for (int q = 0; q < count; q++) at_points[q] *= weights[q];
  cf_kernels.project(jumps, at_points, count, residual);
  for (int i = 0; i < size; i++)
    if (rows[i] >= 0) flow->residual[rows[i]] += residual[i];
}

void cf_patch_penalise(CfFlow *flow, CfGhostFacet *facet) {
  const bool are_alike = !flow->values.element.axisymmetric;
  for (int c = 0; c < flow->dimension; c++)
    add_component(flow, facet, c, facet->velocity_weight / (facet->h * facet->h), c && are_alike);
  add_component(flow, facet, flow->dimension, -facet->pressure_weight, false);
  if (flow->kept_cells) return;
  free(facet->tables);
  facet->tables = NULL;
}
