#include "flow/local.h"

#include <cblas.h>

CfTable cf_velocity_table(const CfValues *values) {
  return (CfTable){values->phi, values->velocity->count, values->velocity->count};
}

CfTable cf_derivative_table(const CfValues *values, int axis) {
  const int nodes = values->velocity->count;
  return (CfTable){&values->gradient[axis * nodes], nodes, values->velocity->dimension * nodes};
}

CfTable cf_pressure_table(const CfValues *values) {
  return (CfTable){values->psi, values->pressure->count, values->pressure->count};
}

CfTable cf_directional_table(CfValues *values, double (*directions)[3]) {
  const int dimension = values->velocity->dimension, nodes = values->velocity->count;
  for (int q = 0; q < values->count; q++) {
    double *restrict row = &values->table[q * nodes];
    const double *restrict gradient = &values->gradient[q * dimension * nodes];
    for (int i = 0; i < nodes; i++) row[i] = directions[q][0] * gradient[i];
    for (int axis = 1; axis < dimension; axis++)
      for (int i = 0; i < nodes; i++) row[i] += directions[q][axis] * gradient[axis * nodes + i];
  }
  return (CfTable){values->table, nodes, nodes};
}

void cf_add_products(CfValues *values, double factor, const double *coefficients, CfTable test,
                     CfTable trial, double *block, int block_stride) {
  for (int q = 0; q < values->count; q++) {
    const double weight = values->weight[q] * (coefficients ? coefficients[q] : 1);
    double *restrict row = &values->weighted[q * test.count];
    for (int i = 0; i < test.count; i++) row[i] = weight * test.entries[q * test.stride + i];
  }
  cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, test.count, trial.count, values->count,
              factor, values->weighted, test.count, trial.entries, trial.stride, 1, block,
              block_stride);
}

double *cf_local_block(const CfLocalSystem *local, const CfValues *values, int test, int trial) {
  return &local->jacobian[(test * local->size + trial) * values->velocity->count];
}

void cf_local_add_to_components(CfLocalSystem *local, const CfValues *values, const double *block) {
  const int nodes = values->velocity->count;
  for (int c = 0; c < values->velocity->dimension; c++) {
    double *target = cf_local_block(local, values, c, c);
    for (int i = 0; i < nodes; i++)
      for (int j = 0; j < nodes; j++) target[i * local->size + j] += block[i * nodes + j];
  }
}

void cf_local_add_coupling(CfLocalSystem *local, CfValues *values, int component, double factor,
                           const double *coefficients, CfTable trial) {
  const int pressure = values->velocity->dimension;
  double *lower = cf_local_block(local, values, pressure, component);
  double *upper = cf_local_block(local, values, component, pressure);
  cf_add_products(values, factor, coefficients, cf_pressure_table(values), trial, lower,
                  local->size);
  for (int i = 0; i < values->pressure->count; i++)
    for (int j = 0; j < trial.count; j++) upper[j * local->size + i] = lower[i * local->size + j];
}
