#include "flow/local.h"

#include "kernels/kernels.h"
#include "support/simd.h"
#include <string.h>

static CfTable velocity_rows(const CfValues *values, int row) {
  return (CfTable){&values->at.phi[row * values->at.stride], values->element.velocity->count,
                   (1 + values->dimension) * values->at.stride};
}

CfTable cf_velocity_table(const CfValues *values) {
  return velocity_rows(values, 0);
}

CfTable cf_derivative_table(CfValues *values, int axis) {
  cf_values_map_gradients(values);
  return velocity_rows(values, 1 + axis);
}

CfTable cf_pressure_table(const CfValues *values) {
  return (CfTable){values->at.psi, values->element.pressure->count, values->at.stride};
}

CF_VECTORISED CfTable cf_directional_table(CfValues *values, double *const direction[3]) {
  const int nodes = values->element.velocity->count, stride = values->at.stride;
  for (int axis = 0; axis < values->dimension; axis++) {
    const CfTable derivative = cf_derivative_table(values, axis);
    double *restrict along = direction[axis];
    for (int q = values->at.count; q < stride; q++) along[q] = 0;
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
  for (int q = 0; q < values->at.stride; q++) weights[q] = factor * values->at.weight[q];
  for (int q = 0; coefficients && q < values->at.count; q++) weights[q] *= coefficients[q];
  cf_kernels.add_products(test, trial, weights, values->at.stride, block, block_stride);
}

double *cf_local_block(const CfLocalSystem *local, const CfValues *values, int test, int trial) {
  return &local->jacobian[(test * local->size + trial) * values->element.velocity->count];
}

void cf_local_add_to_components(CfLocalSystem *local, const CfValues *values, const double *block) {
  const int nodes = values->element.velocity->count;
  for (int c = 0; c < values->dimension; c++) {
    double *target = cf_local_block(local, values, c, c);
    for (int i = 0; i < nodes; i++)
      for (int j = 0; j < nodes; j++) target[i * local->size + j] += block[i * nodes + j];
  }
}

void cf_local_add_coupling(CfLocalSystem *local, CfValues *values, int component, double factor,
                           const double *coefficients, CfTable trial) {
  const CfTable psi = cf_pressure_table(values);
  double *lower = cf_local_block(local, values, values->dimension, component);
  double *upper = cf_local_block(local, values, component, values->dimension);
  double block[CF_MAX_NODES * CF_MAX_NODES];
  memset(block, 0, sizeof *block * psi.count * trial.count);
  cf_add_products(values, factor, coefficients, psi, trial, block, trial.count);
  for (int i = 0; i < psi.count; i++)
    for (int j = 0; j < trial.count; j++) {
      lower[i * local->size + j] += block[i * trial.count + j];
      upper[j * local->size + i] += block[i * trial.count + j];
    }
}
