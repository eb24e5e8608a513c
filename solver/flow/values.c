#include "flow/values.h"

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
  CF_TRY(CF_ALLOCATE(values->memory, length * (32 + 2 * nodes), error));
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
  values->weighted = take(&next, nodes * length);
  return CF_OK;
}

CfStatus cf_values_use(CfValues *values, const CfTabulation *tabulation, CfError *error) {
  values->at = *tabulation;
  values->directions = cf_identity();
  if (tabulation->stride < values->capacity) return CF_OK;
  return grow(values, 2 * (size_t)tabulation->stride + CF_LANES, error);
}

CfStatus cf_values_use_whole_cell(CfValues *values, const CfAffine *cell, CfError *error) {
  CF_TRY(cf_values_use(values, &values->reference, error));
  CfTabulation *at = &values->at;
  at->h = cell->h;
  for (int edge = 0; edge < values->dimension; edge++)
    cf_copy(cell->gradients[edge + 1], values->directions.m[edge]);
  for (int q = 0; q < at->count; q++) {
    const CfRulePoint *point = &values->rule->points[q];
    cf_simplex_point(&cell->simplex, point->barycentric, at->x[q]);
    at->weight[q] =
        point->weight * cell->measure * (values->element.axisymmetric ? 2 * M_PI * at->x[q][0] : 1);
  }
  return CF_OK;
}

/* The kernels take the dimension as a constant, which unrolls their inner loops. */

CF_INLINE void map_gradients(CfValues *values, int dimension) {
  const int stride = values->at.stride;
  for (int i = 0; i < values->element.velocity->count; i++)
    for (int q = 0; q < stride; q += CF_LANES) {
      const double *from = &values->reference.phi[i * (1 + dimension) * stride + q];
      double *to = &values->mapped[from - values->reference.phi];
      CF_LANES_AT(to) = CF_LANES_AT(from);
      for (int axis = 0; axis < dimension; axis++) {
        CfLanes sum = {0};
        for (int edge = 0; edge < dimension; edge++)
          sum += values->directions.m[edge][axis] * CF_LANES_AT(from + (1 + edge) * stride);
        CF_LANES_AT(to + (1 + axis) * stride) = sum;
      }
    }
}

CF_VECTORISED void cf_values_map_gradients(CfValues *values) {
  if (values->at.phi != values->reference.phi) return;
  values->dimension == 2 ? map_gradients(values, 2) : map_gradients(values, 3);
  values->at.phi = values->mapped;
  values->directions = cf_identity();
}

/* row[q] = sum over i of coefficients[i] table[i * step + q] */
CF_INLINE void combine(int count, const double *coefficients, const double *table, int step,
                       int length, double *row) {
  for (int q = 0; q < length; q += CF_LANES) {
    CfLanes sum = {0};
    for (int i = 0; i < count; i++) sum += coefficients[i] * CF_LANES_AT(&table[i * step + q]);
    CF_LANES_AT(&row[q]) = sum;
  }
}

CF_INLINE void interpolate(CfValues *values, const double *coefficients, int dimension) {
  const int nodes = values->element.velocity->count, stride = values->at.stride;
  for (int q = 0; q < stride; q += CF_LANES) {
    CfLanes sums[CF_MAX_DIMENSION][CF_MAX_DIMENSION + 1] = {0};
    const double *entry = &values->at.phi[q];
    for (int i = 0; i < nodes; i++)
      for (int row = 0; row <= dimension; row++, entry += stride)
        for (int c = 0; c < dimension; c++)
          sums[c][row] += coefficients[c * nodes + i] * CF_LANES_AT(entry);
    for (int c = 0; c < dimension; c++) {
      CF_LANES_AT(&values->u[c][q]) = sums[c][0];
      for (int axis = 0; axis < dimension; axis++) {
        CfLanes sum = {0};
        for (int edge = 0; edge < dimension; edge++)
          sum += values->directions.m[edge][axis] * sums[c][1 + edge];
        CF_LANES_AT(&values->du[c][axis][q]) = sum;
      }
    }
  }
  combine(values->element.pressure->count, &coefficients[dimension * nodes], values->at.psi, stride,
          stride, values->p);
}

CF_VECTORISED void cf_values_interpolate(CfValues *values, const double *coefficients) {
  values->dimension == 2 ? interpolate(values, coefficients, 2)
                         : interpolate(values, coefficients, 3);
}

CF_VECTORISED void cf_values_interpolate_velocity(const CfValues *values,
                                                  const double *coefficients,
                                                  double *const rows[3]) {
  const int nodes = values->element.velocity->count, stride = values->at.stride;
  for (int c = 0; c < values->dimension; c++)
    combine(nodes, &coefficients[c * nodes], values->at.phi, (1 + values->dimension) * stride,
            stride, rows[c]);
}

/* Multiplies the fields by the weights, and turns du to meet the tabulated derivatives. */
CF_INLINE void weigh(CfValues *values, int dimension) {
  for (int q = 0; q < values->at.stride; q += CF_LANES) {
    const CfLanes weight = CF_LANES_AT(&values->at.weight[q]);
    CF_LANES_AT(&values->p[q]) *= weight;
    for (int c = 0; c < dimension; c++) {
      CF_LANES_AT(&values->u[c][q]) *= weight;
      CfLanes sums[CF_MAX_DIMENSION] = {0};
      for (int edge = 0; edge < dimension; edge++)
        for (int axis = 0; axis < dimension; axis++)
          sums[edge] += values->directions.m[edge][axis] * CF_LANES_AT(&values->du[c][axis][q]);
      for (int edge = 0; edge < dimension; edge++)
        CF_LANES_AT(&values->du[c][edge][q]) = weight * sums[edge];
    }
  }
}

CF_INLINE double total(const CfLanes *lanes) {
  return ((*lanes)[0] + (*lanes)[1]) + ((*lanes)[2] + (*lanes)[3]);
}

CF_INLINE void integrate(CfValues *values, double *result, int dimension) {
  const int nodes = values->element.velocity->count, stride = values->at.stride;
  weigh(values, dimension);
  for (int i = 0; i < nodes; i++) {
    const double *phi = &values->at.phi[i * (1 + dimension) * stride];
    CfLanes sums[CF_MAX_DIMENSION][CF_MAX_DIMENSION + 1] = {0};
    for (int q = 0; q < stride; q += CF_LANES)
      for (int row = 0; row <= dimension; row++)
        for (int c = 0; c < dimension; c++)
          sums[c][row] += CF_LANES_AT(&phi[row * stride + q]) *
                          CF_LANES_AT(row ? &values->du[c][row - 1][q] : &values->u[c][q]);
    for (int c = 0; c < dimension; c++) {
      for (int row = 1; row <= dimension; row++) sums[c][0] += sums[c][row];
      result[c * nodes + i] += total(&sums[c][0]);
    }
  }
  for (int i = 0; i < values->element.pressure->count; i++) {
    CfLanes sum = {0};
    for (int q = 0; q < stride; q += CF_LANES)
      sum += CF_LANES_AT(&values->at.psi[i * stride + q]) * CF_LANES_AT(&values->p[q]);
    result[dimension * nodes + i] += total(&sum);
  }
}

CF_VECTORISED void cf_values_integrate(CfValues *values, double *result) {
  values->dimension == 2 ? integrate(values, result, 2) : integrate(values, result, 3);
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
