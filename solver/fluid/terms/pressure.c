/* -(p, div v) - (q, div u). */
#include "fluid/values.h"
#include "support/simd.h"

CF_VECTORISED static CfStatus add_residual(const void *parameters, CfValues *at,
                                           CfLocalSystem *local, CfError *error) {
  (void)local;
  (void)error;
  (void)parameters;
  const double *divergence = cf_divergence(at);
  double *restrict tested = at->fields[CF_P].tested.value[0];
  for (int q = 0, count = at->points.count; q < count; q++) tested[q] -= divergence[q];
  cf_test_with_divergence(at, -1, at->fields[CF_P].state.value[0]);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  (void)parameters;
  for (int axis = 0; axis < at->dimension; axis++)
    cf_add_pressure_coupling(local, at, axis, -1, NULL, cf_derivative_table(at, CF_U, axis));
  if (at->axisymmetric)
    cf_add_pressure_coupling(local, at, 0, -1, cf_inverse_radii(at, 1), cf_value_table(at, CF_U));
  return CF_OK;
}

const CfTerm cf_term_pressure = {"pressure", CF_OVER_VOLUME, .add_residual = add_residual,
                                 .add_jacobian = add_jacobian, .is_fused = true};
