#include "geometry/level_set.h"

#include <stddef.h>

static double corner_value(const CfCellLevelSet *local, int corner) {
  const CfBasis *basis = local->basis;
  const int k = basis->order;
  return local->coefficients[corner < 2    ? corner * k
                             : corner == 2 ? (k + 1) * (k + 2) / 2 - 1
                                           : basis->count - 1];
}

double cf_cell_level_set_straight(const CfCellLevelSet *local, const double x[3],
                                  double gradient[3]) {
  const double first = corner_value(local, 0);
  double offset[3];
  cf_copy((double[3]){0}, gradient);
  for (int c = 1; c <= local->basis->dimension; c++)
    cf_add_scaled(gradient, corner_value(local, c) - first, local->affine.gradients[c], gradient);
  cf_subtract(x, local->affine.simplex.corners[0], offset);
  return first + cf_dot(gradient, offset);
}

void cf_level_set_in_cell(const CfLevelSet *level_set, int cell, CfCellLevelSet *local) {
  cell = cf_cell_in_phase(level_set->mesh, cell, CF_OUTER);
  const int *nodes = cf_space_nodes(level_set->space, cell), count = level_set->space->basis.count;
  local->affine = cf_mesh_affine(level_set->mesh, cell);
  local->basis = &level_set->space->basis;
  for (int i = 0; i < count; i++)
    local->coefficients[i] = level_set->values[nodes[i]] - level_set->growth;
}

double cf_cell_level_set_at(const CfCellLevelSet *local, const double x[3], double gradient[3]) {
  const CfBasis *basis = local->basis;
  double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES], slopes[CF_MAX_DIMENSION][CF_MAX_NODES];
  cf_affine_barycentric(&local->affine, x, barycentric);
  cf_basis_evaluate(basis, barycentric, values, gradient ? slopes[0] : NULL, CF_MAX_NODES);
  double value = 0;
  for (int i = 0; i < basis->count; i++) value += values[i] * local->coefficients[i];
  if (!gradient) return value;
  cf_copy((double[3]){0}, gradient);
  for (int edge = 0; edge < basis->dimension; edge++) {
    double slope = 0;
    for (int i = 0; i < basis->count; i++) slope += slopes[edge][i] * local->coefficients[i];
    cf_add_scaled(gradient, slope, local->affine.gradients[edge + 1], gradient);
  }
  return value;
}

/* It lies as near to its linear interpolant as at the nodes, times the Lebesgue constant. For these
 * nodes that is below 2^(k - 1), and 1 at k = 1. */
int cf_cell_level_set_sign(const CfCellLevelSet *local) {
  const CfBasis *basis = local->basis;
  double corners[CF_MAX_CORNERS], lowest = INFINITY, highest = -INFINITY, furthest = 0;
  for (int c = 0; c <= basis->dimension; c++) {
    const double value = corner_value(local, c);
    corners[c] = value / basis->order;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  for (int i = 0; i < basis->count; i++) {
    double excess = local->coefficients[i];
    for (int c = 0; c <= basis->dimension; c++) excess -= basis->indices[i][c] * corners[c];
    if (fabs(excess) > furthest) furthest = fabs(excess);
  }
  const double margin = furthest * (1 << (basis->order - 1));
  return (lowest > margin) - (highest < -margin);
}
