#include "output/solution.h"

#include "fluid/values.h"
#include "support/status.h"

void cf_value_at(const CfValues *at, const double *barycentric, double velocity[3],
                 double *pressure) {
  const double *coefficient = at->coefficients;
  double values[CF_MAX_NODES];
  velocity[0] = velocity[1] = velocity[2] = *pressure = 0;
  cf_basis_evaluate(&at->fields[CF_U].of->space.basis, barycentric, values, NULL, 0);
  for (int c = 0; c < at->dimension; c++)
    for (int i = 0; i < at->fields[CF_U].of->space.basis.count; i++)
      velocity[c] += values[i] * *coefficient++;
  cf_basis_evaluate(&at->fields[CF_P].of->space.basis, barycentric, values, NULL, 0);
  for (int i = 0; i < at->fields[CF_P].of->space.basis.count; i++)
    *pressure += values[i] * *coefficient++;
}

static bool is_in_fluid(CfDiscretisation *d, const double x[3]) {
  const double tolerance = 1e4 * d->geometry.solid.growth;
  for (int i = 0; i < d->problem->box.dimension; i++)
    if (!(x[i] >= d->geometry.mesh.box.lower[i] - tolerance &&
          x[i] <= d->geometry.mesh.box.upper[i] + tolerance))
      return false;
  for (int body = 0; body < d->geometry.solid.body_count; body++)
    if (cf_solid_body_holds(&d->geometry.solid, body, x, tolerance)) return false;
  return true;
}

static double depth_inside(const CfDiscretisation *d, const double *barycentric) {
  double least = barycentric[0];
  for (int i = 1; i <= d->problem->box.dimension; i++) least = fmin(least, barycentric[i]);
  return least;
}

/* The twin on whose side of the interface x lies, if both are active. */
static int choose_sheet(const CfCutMesh *geometry, int cell, const double x[3]) {
  const int inner = cf_cell_in_phase(&geometry->mesh, cell, CF_INNER),
            outer = cf_cell_in_phase(&geometry->mesh, cell, CF_OUTER);
  if (inner == outer || !cf_domain_is_active(&geometry->domain, inner)) return outer;
  if (!cf_domain_is_active(&geometry->domain, outer)) return inner;
  CfCellLevelSet local;
  cf_level_set_in_cell(&geometry->level_set, cell, &local);
  return cf_cell_level_set_at(&local, x, NULL) < 0 ? inner : outer;
}

/* The active cell that holds x, or else the one that misses it by least: the discrete fluid may
 * fall short of the true one. Tries `guess` first, unless that is -1. Returns -1 if none is near.
 */
static int locate(CfDiscretisation *d, const double x[3], int guess) {
  const int *cells;
  const int count = cf_locator_candidates(&d->geometry.locator, x, &cells);
  int best = -1;
  double best_depth = -0.5;
  for (int i = guess < 0 ? 0 : -1; i < count && best_depth < 0; i++) {
    const int cell = choose_sheet(&d->geometry, i < 0 ? guess : cells[i], x);
    if (!cf_domain_is_active(&d->geometry.domain, cell)) continue;
    double barycentric[CF_MAX_CORNERS];
    cf_cut_mesh_map(&d->geometry, cell, &d->evaluator.values.map);
    cf_cell_map_invert(&d->evaluator.values.map, x, barycentric);
    const double depth = depth_inside(d, barycentric);
    if (depth <= best_depth) continue;
    best = cell;
    best_depth = depth;
  }
  return best;
}

/* Takes the piece at a place in hand. *cell holds a guess, and becomes -1 in a solid or outside the
 * box.
 */
static CfStatus enter_point(CfDiscretisation *d, const double place[3], double *barycentric,
                            int *cell, CfError *error) {
  double x[3] = {place[0], place[1], place[2]};
  cf_box_wrap_point(&d->problem->box, x);
  CF_TRY(cf_cut_mesh_locator(&d->geometry, error));
  *cell = is_in_fluid(d, x) ? locate(d, x, *cell) : -1;
  if (*cell < 0) return CF_OK;
  cf_evaluator_enter(&d->evaluator, cf_domain_piece_at(&d->geometry.domain, *cell, x));
  cf_cell_map_invert(&d->evaluator.values.map, x, barycentric);
  return CF_OK;
}

CfStatus cf_sample(CfDiscretisation *d, int count, const double *points, double *velocities,
                   double *pressures, CfError *error) {
  for (int i = 0, cell = -1; i < count; i++, points += 3, velocities += 3) {
    double barycentric[CF_MAX_CORNERS];
    CF_TRY(enter_point(d, points, barycentric, &cell, error));
    velocities[0] = velocities[1] = velocities[2] = pressures[i] = NAN;
    if (cell >= 0) cf_value_at(&d->evaluator.values, barycentric, velocities, &pressures[i]);
  }
  return CF_OK;
}

/* NaN in a solid or outside the box. */
static CfStatus field_at(CfDiscretisation *d, const double x[3], CfFlowValue *field,
                         CfError *error) {
  double barycentric[CF_MAX_CORNERS];
  int cell = -1;
  *field = (CfFlowValue){.p = NAN};
  for (int j = 0; j < 9; j++) field->gradient[j / 3][j % 3] = NAN;
  CF_TRY(enter_point(d, x, barycentric, &cell, error));
  if (cell < 0) return CF_OK;
  CfPoint point = {0};
  cf_simplex_point(&d->evaluator.values.map.affine.simplex, barycentric, point.x);
  CF_TRY(cf_evaluator_at(&d->evaluator, 1, &point, error));
  *field = cf_flow_value(&d->evaluator.values, 0);
  /* The hoop strain u_r / r, which is du_r/dr on the axis. */
  if (d->evaluator.values.axisymmetric)
    field->gradient[2][2] = x[0] > 0 ? field->u[0] / x[0] : field->gradient[0][0];
  return CF_OK;
}

CfStatus cf_sample_stress(CfDiscretisation *d, int count, const double *points, double *stresses,
                          CfError *error) {
  for (int i = 0; i < count; i++, points += 3, stresses += 9) {
    CfFlowValue field;
    CF_TRY(field_at(d, points, &field, error));
    for (int a = 0; a < 3; a++)
      for (int b = 0; b < 3; b++)
        stresses[3 * a + b] = cf_material_at(&d->fluid, &d->evaluator.values).viscosity *
                                  (field.gradient[a][b] + field.gradient[b][a]) -
                              (a == b ? field.p : 0);
  }
  return CF_OK;
}

CfStatus cf_sample_gradient(CfDiscretisation *d, int count, const double *points, double *gradients,
                            CfError *error) {
  for (int i = 0; i < count; i++, points += 3, gradients += 9) {
    CfFlowValue field;
    CF_TRY(field_at(d, points, &field, error));
    for (int j = 0; j < 9; j++) gradients[j] = field.gradient[j / 3][j % 3];
  }
  return CF_OK;
}
