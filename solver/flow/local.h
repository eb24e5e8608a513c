/* One cell's share of the nonlinear system. */
#ifndef CUTFEM_FLOW_LOCAL_H
#define CUTFEM_FLOW_LOCAL_H

#include "flow/values.h"

enum { CF_MAX_LOCAL = (CF_MAX_DIMENSION + 1) * CF_MAX_NODES };

/* Coefficients are ordered as in cf_values_size. */
typedef struct {
  int size;
  int slots[CF_MAX_LOCAL];
  double state[CF_MAX_LOCAL], residual[CF_MAX_LOCAL];
  double *jacobian; /* [size][size], or NULL if only the residual is wanted */
} CfLocalSystem;

/* Functions at the points: entry [i * stride + q] for function i < count. */
typedef struct {
  const double *entries;
  int count, stride;
} CfTable;

CfTable cf_velocity_table(const CfValues *values);
CfTable cf_derivative_table(CfValues *values, int axis);
CfTable cf_pressure_table(const CfValues *values);

/* Writes direction . grad phi into values->table. */
CfTable cf_directional_table(CfValues *values, double *const direction[3]);

/* block[test.count][trial.count] += factor times the integral of coefficients[q] test_i trial_j.
 * NULL coefficients are 1. */
void cf_add_products(CfValues *values, double factor, const double *coefficients, CfTable test,
                     CfTable trial, double *block, int block_stride);

/* The Jacobian's block for two velocity components; component `dimension` is the pressure. */
double *cf_local_block(const CfLocalSystem *local, const CfValues *values, int test, int trial);

/* Adds block[nodes][nodes] to the Jacobian for each velocity component alike. */
void cf_local_add_to_components(CfLocalSystem *local, const CfValues *values, const double *block);

/* Adds the integral of factor coefficients[q] psi_i trial_j to the block of the pressure and a
 * velocity component, and its transpose to the block opposite. */
void cf_local_add_coupling(CfLocalSystem *local, CfValues *values, int component, double factor,
                           const double *coefficients, CfTable trial);

#endif
