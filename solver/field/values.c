#include "field/values.h"

#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_values_build(const CfDofs *dofs, bool axisymmetric, const CfRule *rule,
                         CfValues *values, CfError *error) {
  *values = (CfValues){.dimension = dofs->geometry->mesh.box.dimension,
                       .axisymmetric = axisymmetric,
                       .field_count = dofs->field_count,
                       .size = dofs->local_size,
                       .rule = rule};
  for (int f = 0; f < dofs->field_count; f++) values->fields[f].of = &dofs->fields[f];
  CF_TRY(cf_tabulate_rule(dofs, rule, &values->reference, error));
  return cf_tabulate_rule(dofs, rule, &values->mapped, error);
}

void cf_values_clear(CfValues *values) {
  cf_tabulation_clear(&values->reference);
  cf_tabulation_clear(&values->mapped);
  free(values->room);
  free(values->memory);
  *values = (CfValues){0};
}

static double *take(double **next, size_t count) {
  *next += count;
  return *next - count;
}

static void take_rows(const CfField *field, double **next, size_t length, CfRows *rows) {
  for (int c = 0; c < field->components; c++) {
    rows->value[c] = take(next, length);
    for (int axis = 0; axis + 1 < cf_field_rows(field); axis++)
      rows->gradient[c][axis] = take(next, length);
  }
}

static CfStatus grow(CfValues *values, size_t length, CfError *error) {
  size_t rows = 17, nodes = 3;
  for (int f = 0; f < values->field_count; f++) {
    const CfField *field = values->fields[f].of;
    rows += 2 * (size_t)field->components * cf_field_rows(field);
    if ((size_t)field->space.basis.count > nodes) nodes = field->space.basis.count;
  }
  free(values->memory);
  values->capacity = 0;
  CF_TRY(CF_ALLOCATE(values->memory, length * (rows + nodes), error));
  values->capacity = (int)length;
  double *next = values->memory;
  for (CfFieldValues *field = values->fields; field < values->fields + values->field_count;
       field++) {
    take_rows(field->of, &next, length, &field->state);
    take_rows(field->of, &next, length, &field->tested);
  }
  for (int c = 0; c < 3; c++) values->rows[c] = take(&next, length);
  values->scalars = take(&next, length);
  values->vectors = (double(*)[3])take(&next, 3 * length);
  values->tensors = (double(*)[3][3])take(&next, 9 * length);
  values->weighted = take(&next, length);
  values->table = next;
  return CF_OK;
}

CfStatus cf_values_use(CfValues *values, const CfTabulation *tabulation, CfError *error) {
  values->points = *tabulation;
  values->directions = cf_identity();
  if (tabulation->stride < values->capacity) return CF_OK;
  return grow(values, 2 * (size_t)tabulation->stride + CF_LANES, error);
}

CF_VECTORISED CfStatus cf_values_use_whole_cell(CfValues *values, CfError *error) {
  CF_TRY(cf_values_use(values, &values->reference, error));
  const CfAffine *cell = &values->map.affine;
  CfTabulation *at = &values->points;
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
    at->weight[q] = points[q].weight * measure * (values->axisymmetric ? 2 * M_PI * x[0] : 1);
  }
  return CF_OK;
}

void cf_values_gather(const CfValues *values, int field, const double *vector,
                      double *coefficients) {
  const CfField *of = values->fields[field].of;
  for (int i = 0; i < of->components * of->space.basis.count; i++)
    coefficients[i] = vector[values->slots[of->first_local + i]];
}

void cf_values_combine(const CfValues *values, int field, const double *coefficients,
                       double *const rows[3]) {
  const CfTable table = cf_value_table(values, field);
  for (int c = 0; c < values->fields[field].of->components; c++)
    CF_KERNEL(combine)(table, &coefficients[c * table.count], values->points.stride, rows[c]);
}

void cf_values_interpolate_field(CfValues *values, int field, const double *coefficients) {
  if (values->fields[field].of->has_gradients)
    CF_KERNEL(interpolate)(values, field, coefficients);
  else
    cf_values_combine(values, field, coefficients, values->fields[field].state.value);
}

void cf_values_interpolate(CfValues *values) {
  for (int f = 0; f < values->field_count; f++)
    cf_values_interpolate_field(values, f,
                                &values->coefficients[values->fields[f].of->first_local]);
}

void cf_values_zero_tested(CfValues *values) {
  for (const CfFieldValues *field = values->fields; field < values->fields + values->field_count;
       field++)
    for (int row = 0; row < field->of->components * cf_field_rows(field->of); row++)
      memset(field->tested.value[0] + (size_t)row * values->capacity, 0,
             values->points.stride * sizeof(double));
}

CF_VECTORISED static void integrate_values_alone(CfValues *values, int field, double *result) {
  const CfTable table = cf_value_table(values, field);
  for (int c = 0; c < values->fields[field].of->components; c++) {
    double *restrict row = values->fields[field].tested.value[c];
    for (int q = 0; q < values->points.stride; q++) row[q] *= values->points.weight[q];
    CF_KERNEL(project)(table, row, values->points.stride, &result[c * table.count]);
  }
}

void cf_values_integrate(CfValues *values, double *result) {
  for (int f = 0; f < values->field_count; f++) {
    const CfField *field = values->fields[f].of;
    (field->has_gradients ? CF_KERNEL(integrate)
                          : integrate_values_alone)(values, f, &result[field->first_local]);
  }
}

CfTable cf_value_table(const CfValues *values, int field) {
  const CfField *of = values->fields[field].of;
  return (CfTable){values->points.tables[field], of->space.basis.count,
                   cf_field_rows(of) * values->points.stride};
}

static void map_gradients(CfValues *values) {
  for (int f = 0; f < values->field_count; f++) {
    if (values->fields[f].of->has_gradients) CF_KERNEL(map_gradients)(values, f);
    values->points.tables[f] = values->mapped.tables[f];
  }
  values->directions = cf_identity();
}

CfTable cf_derivative_table(CfValues *values, int field, int axis) {
  if (values->points.tables[field] == values->reference.tables[field]) map_gradients(values);
  CfTable table = cf_value_table(values, field);
  table.entries += (1 + axis) * values->points.stride;
  return table;
}

CF_VECTORISED CfTable cf_directional_table(CfValues *values, int field,
                                           double *const direction[3]) {
  const int nodes = values->fields[field].of->space.basis.count, stride = values->points.stride;
  for (int axis = 0; axis < values->dimension; axis++) {
    const CfTable derivative = cf_derivative_table(values, field, axis);
    double *restrict along = direction[axis];
    for (int q = values->points.count; q < stride; q++) along[q] = 0;
    for (int i = 0; i < nodes; i++) {
      double *restrict row = &values->table[i * stride];
      const double *restrict slopes = &derivative.entries[i * derivative.stride];
      for (int q = 0; q < stride; q++) row[q] = (axis ? row[q] : 0) + along[q] * slopes[q];
    }
  }
  return (CfTable){values->table, nodes, stride};
}

CF_VECTORISED void cf_add_products(CfValues *values, double factor, const double *coefficients,
                                   CfTable test, CfTable trial, double *block, int block_stride) {
  double *restrict weights = values->weighted;
  for (int q = 0; q < values->points.stride; q++) weights[q] = factor * values->points.weight[q];
  for (int q = 0; coefficients && q < values->points.count; q++) weights[q] *= coefficients[q];
  CF_KERNEL(add_products)(test, trial, weights, values->points.stride, block, block_stride);
}
