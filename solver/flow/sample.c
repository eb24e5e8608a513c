#include "flow/sample.h"

#include "support/status.h"

void cf_flow_value_at(const CfFlow *flow, const double *barycentric, double velocity[3],
                      double *pressure) {
  const double *coefficient = flow->local.state;
  double values[CF_MAX_NODES];
  velocity[0] = velocity[1] = velocity[2] = *pressure = 0;
  cf_basis_evaluate(&flow->velocity.basis, barycentric, values, NULL, 0);
  for (int c = 0; c < flow->dimension; c++)
    for (int i = 0; i < flow->velocity.basis.count; i++) velocity[c] += values[i] * *coefficient++;
  cf_basis_evaluate(&flow->pressure.basis, barycentric, values, NULL, 0);
  for (int i = 0; i < flow->pressure.basis.count; i++) *pressure += values[i] * *coefficient++;
}

static bool is_in_fluid(CfFlow *flow, const double x[3]) {
  const double tolerance = 1e4 * flow->solid.growth;
  for (int i = 0; i < flow->dimension; i++)
    if (!(x[i] >= flow->mesh.box.lower[i] - tolerance &&
          x[i] <= flow->mesh.box.upper[i] + tolerance))
      return false;
  for (int body = 0; body < flow->solid.body_count; body++)
    if (cf_solid_body_holds(&flow->solid, body, x, tolerance)) return false;
  return true;
}

static double depth_inside(const CfFlow *flow, const double *barycentric) {
  double least = barycentric[0];
  for (int i = 1; i <= flow->dimension; i++) least = fmin(least, barycentric[i]);
  return least;
}

/* The active cell that holds x, or else the one that misses it by least: the discrete fluid may
 * fall short of the true one. Tries `guess` first, unless that is -1. Returns -1 if none is near.
 */
static int locate(CfFlow *flow, const double x[3], int guess) {
  const int *cells;
  const int count = cf_locator_candidates(&flow->locator, x, &cells);
  int best = -1;
  double best_depth = -0.5;
  for (int i = guess < 0 ? 0 : -1; i < count && best_depth < 0; i++) {
    const int cell = i < 0 ? guess : cells[i];
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    double barycentric[CF_MAX_CORNERS];
    cf_cell_map(&flow->mesh, &flow->deformation, cell, &flow->map);
    cf_cell_map_invert(&flow->map, x, barycentric);
    const double depth = depth_inside(flow, barycentric);
    if (depth <= best_depth) continue;
    best = cell;
    best_depth = depth;
  }
  return best;
}

/* Takes the cell at x in hand. *cell holds a guess, and becomes -1 in a solid or outside the box.
 */
static CfStatus enter_point(CfFlow *flow, const double x[3], double *barycentric, int *cell,
                            CfError *error) {
  if (!flow->locator.cells) {
    cf_locator_clear(&flow->locator);
    CF_TRY(cf_locator_build(&flow->mesh, &flow->locator, error));
  }
  *cell = is_in_fluid(flow, x) ? locate(flow, x, *cell) : -1;
  if (*cell < 0) return CF_OK;
  cf_flow_enter_cell(flow, *cell);
  cf_cell_map_invert(&flow->map, x, barycentric);
  return CF_OK;
}

CfStatus cf_flow_sample(CfFlow *flow, int count, const double *points, double *velocities,
                        double *pressures, CfError *error) {
  for (int i = 0, cell = -1; i < count; i++, points += 3, velocities += 3) {
    double barycentric[CF_MAX_CORNERS];
    CF_TRY(enter_point(flow, points, barycentric, &cell, error));
    velocities[0] = velocities[1] = velocities[2] = pressures[i] = NAN;
    if (cell >= 0) cf_flow_value_at(flow, barycentric, velocities, &pressures[i]);
  }
  return CF_OK;
}

/* NaN in a solid or outside the box. */
static CfStatus field_at(CfFlow *flow, const double x[3], CfFieldValue *field, CfError *error) {
  double barycentric[CF_MAX_CORNERS];
  int cell = -1;
  *field = (CfFieldValue){.p = NAN};
  for (int j = 0; j < 9; j++) field->gradient[j / 3][j % 3] = NAN;
  CF_TRY(enter_point(flow, x, barycentric, &cell, error));
  if (cell < 0) return CF_OK;
  CfPoint point = {0};
  cf_simplex_point(&flow->map.affine.simplex, barycentric, point.x);
  CF_TRY(cf_flow_point_values(flow, 1, &point, error));
  *field = cf_values_get(&flow->values, 0);
  /* The hoop strain u_r / r, which is du_r/dr on the axis. */
  if (flow->values.element.axisymmetric)
    field->gradient[2][2] = x[0] > 0 ? field->u[0] / x[0] : field->gradient[0][0];
  return CF_OK;
}

CfStatus cf_flow_sample_stress(CfFlow *flow, int count, const double *points, double *stresses,
                               CfError *error) {
  for (int i = 0; i < count; i++, points += 3, stresses += 9) {
    CfFieldValue field;
    CF_TRY(field_at(flow, points, &field, error));
    for (int a = 0; a < 3; a++)
      for (int b = 0; b < 3; b++)
        stresses[3 * a + b] =
            flow->problem->viscosity * (field.gradient[a][b] + field.gradient[b][a]) -
            (a == b ? field.p : 0);
  }
  return CF_OK;
}

CfStatus cf_flow_sample_gradient(CfFlow *flow, int count, const double *points, double *gradients,
                                 CfError *error) {
  for (int i = 0; i < count; i++, points += 3, gradients += 9) {
    CfFieldValue field;
    CF_TRY(field_at(flow, points, &field, error));
    for (int j = 0; j < 9; j++) gradients[j] = field.gradient[j / 3][j % 3];
  }
  return CF_OK;
}
