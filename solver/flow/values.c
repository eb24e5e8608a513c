#include "flow/values.h"

#include "kernels/kernels.h"
#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>

CfStatus cf_values_build(CfElement element, const CfRule *rule, CfValues *values, CfError *error) {
  *values = (CfValues){.element = element, .dimension = element.velocity->dimension, .rule = rule};
  CF_TRY(cf_tabulate_rule(&element, rule, &values->reference, error));
  return CF_ALLOCATE(values->mapped, values->reference.psi - values->reference.phi, error);
}

void cf_values_clear(CfValues *values) {
  cf_tabulation_clear(&values->reference);
  free(values->mapped);
  free(values->memory);
  *values = (CfValues){0};
}

static double *take(double **next, size_t count) {
  *next += count;
  return *next - count;
}

static CfStatus grow(CfValues *values, size_t length, CfError *error) {
  const size_t nodes = values->element.velocity->count;
  free(values->memory);
  values->capacity = 0;
  CF_TRY(CF_ALLOCATE(values->memory, length * (33 + nodes), error));
  values->capacity = (int)length;
  double *next = values->memory;
  for (int c = 0; c < 3; c++) {
    values->u[c] = take(&next, length);
    for (int axis = 0; axis < 3; axis++) values->du[c][axis] = take(&next, length);
    for (int set = 0; set < 2; set++) values->rows[set][c] = take(&next, length);
  }
  values->p = take(&next, length);
  values->scalars = take(&next, length);
  values->vectors = (double(*)[3])take(&next, 3 * length);
  values->tensors = (double(*)[3][3])take(&next, 9 * length);
  values->table = take(&next, nodes * length);
  values->weighted = take(&next, length);
  return CF_OK;
}

CfStatus cf_values_use(CfValues *values, const CfTabulation *tabulation, CfError *error) {
  values->at = *tabulation;
  values->directions = cf_identity();
  if (tabulation->stride < values->capacity) return CF_OK;
  return grow(values, 2 * (size_t)tabulation->stride + CF_LANES, error);
}

CF_VECTORISED CfStatus cf_values_use_whole_cell(CfValues *values, const CfAffine *cell,
                                                CfError *error) {
  CF_TRY(cf_values_use(values, &values->reference, error));
  CfTabulation *at = &values->at;
  at->h = cell->h;
  for (int edge = 0; edge < values->dimension; edge++)
    cf_copy(cell->gradients[edge + 1], values->directions.m[edge]);
  const CfSimplex simplex = cell->simplex;
  const double measure = cell->measure;
  const CfRulePoint *points = values->rule->points;
  for (int q = 0; q < at->count; q++) {
    double x[3] = {0};
    for (int c = 0; c < CF_MAX_CORNERS; c++)
      cf_add_scaled(x, points[q].barycentric[c], simplex.corners[c], x);
    cf_copy(x, at->x[q]);
    at->weight[q] =
        points[q].weight * measure * (values->element.axisymmetric ? 2 * M_PI * x[0] : 1);
  }
  return CF_OK;
}

void cf_values_map_gradients(CfValues *values) {
  if (values->at.phi != values->reference.phi) return;
  cf_kernels.map_gradients(values);
  values->at.phi = values->mapped;
  values->directions = cf_identity();
}

void cf_values_interpolate(CfValues *values, const double *coefficients) {
  cf_kernels.interpolate(values, coefficients);
}

void cf_values_interpolate_velocity(const CfValues *values, const double *coefficients,
                                    double *const rows[3]) {
  const CfTable phi = cf_velocity_table(values);
  for (int c = 0; c < values->dimension; c++)
    cf_kernels.combine(phi, &coefficients[c * phi.count], values->at.stride, rows[c]);
}

void cf_values_integrate(CfValues *values, double *result) {
  cf_kernels.integrate(values, result);
}

CfFieldValue cf_values_get(const CfValues *values, int q) {
  CfFieldValue field = {.p = values->p[q]};
  for (int c = 0; c < values->dimension; c++) {
    field.u[c] = values->u[c][q];
    for (int axis = 0; axis < values->dimension; axis++)
      field.gradient[c][axis] = values->du[c][axis][q];
  }
  return field;
}

void cf_values_set(CfValues *values, int q, const CfFieldValue *field) {
  values->p[q] = field->p;
  for (int c = 0; c < values->dimension; c++) {
    values->u[c][q] = field->u[c];
    for (int axis = 0; axis < values->dimension; axis++)
      values->du[c][axis][q] = field->gradient[c][axis];
  }
}
