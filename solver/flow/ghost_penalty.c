/* The direct ghost penalty. [u] is the difference of two cells' polynomials, each continued over
 * both whole cells:
 *   gamma mu / h^2 ([u], [v]) - gamma_p / mu ([p], [q]).
 * Axisymmetry adds gamma mu ([u_r] / r, [v_r] / r).
 *
 * The continued polynomials are large at high order. So the residual is formed from the jumps,
 * never as the matrix times the state: its round-off then lies where the penalty itself removes it.
 */
#include "flow/terms.h"

#include "support/status.h"
#include <cblas.h>

/* The rule of degree 2 k + 1 on both cells of a patch. */
enum { MAX_POINTS = 2 * 7 * 7, MAX_PATCH = 2 * CF_MAX_NODES };

typedef struct {
  int cells[2], count;
  double barycentric[MAX_POINTS][2][CF_MAX_CORNERS]; /* in each cell */
  double weights[MAX_POINTS], radii[MAX_POINTS];
  double h;
} Patch;

bool cf_ghost_penalty_is_on(const CfFlow *flow) {
  return cf_choice(flow, CF_OPTION_GHOST_PENALTY) != CF_GHOST_NONE &&
         cf_option(flow, CF_OPTION_GAMMA) + cf_option(flow, CF_OPTION_GAMMA_PRESSURE) > 0;
}

/* The slots of a velocity component on both cells; component `dimension` is the pressure. */
static int patch_slots(const CfFlow *flow, const int cells[2], int component, int *slots) {
  const bool is_pressure = component == flow->dimension;
  const CfSpace *space = is_pressure ? &flow->pressure : &flow->velocity;
  int count = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < space->basis.count; i++) {
      const int node = cf_space_nodes(space, cells[side])[i];
      slots[count++] =
          is_pressure ? flow->first_pressure_slot + node : flow->dimension * node + component;
    }
  return count;
}

CfStatus cf_ghost_penalty_pattern(const CfFlow *flow, int cell, int other, CfPattern *pattern,
                                  CfError *error) {
  for (int component = 0; component <= flow->dimension; component++) {
    int slots[MAX_PATCH];
    const int count = patch_slots(flow, (int[]){cell, other}, component, slots);
    cf_flow_unknowns(flow, count, slots, slots);
    CF_TRY(cf_pattern_add(pattern, count, slots, error));
  }
  return CF_OK;
}

static void find_points(CfFlow *flow, Patch *patch) {
  CfCellMap maps[2];
  for (int side = 0; side < 2; side++)
    cf_cell_map(&flow->mesh, &flow->deformation, patch->cells[side], &maps[side]);
  patch->h = (maps[0].affine.h + maps[1].affine.h) / 2;
  patch->count = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < flow->patch_rule.count; i++) {
      const CfRulePoint *point = &flow->patch_rule.points[i];
      const int q = patch->count;
      double x[3];
      CfTensor derivative, inverse;
      cf_cell_map_apply(&maps[side], point->barycentric, x, &derivative);
      for (int c = 0; c < CF_MAX_CORNERS; c++)
        patch->barycentric[q][side][c] = point->barycentric[c];
      /* A point that the other cell's map does not reach is left out, which stays consistent. */
      if (!cf_cell_map_invert(&maps[!side], x, patch->barycentric[q][!side])) {
        flow->statistics.value[CF_STAT_FAILED_INVERSIONS] += flow->local.jacobian != NULL;
        continue;
      }
      patch->count++;
      patch->radii[q] = fabs(x[0]);
      patch->weights[q] = point->weight * maps[side].affine.measure *
                          cf_invert_transposed(&derivative, &inverse) *
                          (flow->values.axisymmetric ? 2 * M_PI * patch->radii[q] : 1);
    }
}

/* jumps[q][2 nodes]: each function's contribution to the jump. */
static void tabulate_jumps(const Patch *patch, const CfBasis *basis, double *jumps) {
  for (int q = 0; q < patch->count; q++, jumps += 2 * basis->count) {
    cf_basis_evaluate(basis, patch->barycentric[q][0], jumps, NULL, 0);
    cf_basis_evaluate(basis, patch->barycentric[q][1], jumps + basis->count, NULL, 0);
    for (int i = 0; i < basis->count; i++) jumps[basis->count + i] *= -1;
  }
}

static void add_component(CfFlow *flow, const Patch *patch, int component, const double *jumps,
                          double factor) {
  int slots[MAX_PATCH];
  const int size = patch_slots(flow, patch->cells, component, slots);
  double state[MAX_PATCH] = {0}, residual[MAX_PATCH], at_points[MAX_POINTS], weights[MAX_POINTS];
  for (int i = 0; i < size; i++) state[i] = flow->state[slots[i]];
  cblas_dgemv(CblasRowMajor, CblasNoTrans, patch->count, size, 1, jumps, size, state, 1, 0,
              at_points, 1);
  const bool is_radial = flow->values.axisymmetric && component == 0;
  for (int q = 0; q < patch->count; q++) {
    const double hoop = is_radial ? patch->h / patch->radii[q] : 0;
    weights[q] = factor * patch->weights[q] * (1 + hoop * hoop);
    at_points[q] *= weights[q];
  }
  cblas_dgemv(CblasRowMajor, CblasTrans, patch->count, size, 1, jumps, size, at_points, 1, 0,
              residual, 1);
  for (int i = 0; i < size; i++) flow->residual[slots[i]] += residual[i];
  if (!flow->local.jacobian) return;
  double weighted[MAX_POINTS * MAX_PATCH];
  for (int q = 0; q < patch->count; q++)
    for (int i = 0; i < size; i++) weighted[q * size + i] = weights[q] * jumps[q * size + i];
  cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, size, size, patch->count, 1, weighted, size,
              jumps, size, 0, flow->local.jacobian, size);
  cf_flow_unknowns(flow, size, slots, slots);
  cf_matrix_add(flow->matrix, size, slots, size, slots, flow->local.jacobian);
}

void cf_ghost_penalty_add(CfFlow *flow, int cell, int other) {
  Patch patch;
  patch.cells[0] = cell;
  patch.cells[1] = other;
  find_points(flow, &patch);
  if (patch.count == 0) return;
  const double viscosity = flow->problem->viscosity;
  double jumps[MAX_POINTS * MAX_PATCH];
  tabulate_jumps(&patch, &flow->velocity.basis, jumps);
  for (int c = 0; c < flow->dimension; c++)
    add_component(flow, &patch, c, jumps,
                  cf_option(flow, CF_OPTION_GAMMA) * viscosity / (patch.h * patch.h));
  tabulate_jumps(&patch, &flow->pressure.basis, jumps);
  add_component(flow, &patch, flow->dimension, jumps,
                -cf_option(flow, CF_OPTION_GAMMA_PRESSURE) / viscosity);
}
