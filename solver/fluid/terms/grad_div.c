/* grad_div (div u, div v). */
#include "fluid/values.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_option(fluid->problem, CF_OPTION_GRAD_DIV) > 0;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = parameters;
  cf_test_with_divergence(at, cf_option(fluid->problem, CF_OPTION_GRAD_DIV), cf_divergence(at));
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  const double weight = cf_option(fluid->problem, CF_OPTION_GRAD_DIV);
  const CfTable phi = cf_value_table(at, CF_U);
  for (int test = 0; test < at->dimension; test++) {
    const CfTable derivative = cf_derivative_table(at, CF_U, test);
    for (int trial = 0; trial < at->dimension; trial++)
      cf_add_products(at, weight, NULL, derivative, cf_derivative_table(at, CF_U, trial),
                      cf_velocity_block(local, at, test, trial), at->size);
    if (at->axisymmetric)
      cf_local_add_both_ways(local, at, (CfComponent){CF_U, test}, (CfComponent){CF_U, 0}, weight,
                             cf_inverse_radii(at, 1), derivative, phi);
  }
  if (at->axisymmetric)
    cf_add_products(at, weight, cf_inverse_radii(at, 2), phi, phi,
                    cf_velocity_block(local, at, 0, 0), at->size);
  return CF_OK;
}

const CfTerm cf_term_grad_div = {"grad_div",
                                 CF_OVER_VOLUME,
                                 .applies = applies,
                                 .add_residual = add_residual,
                                 .add_jacobian = add_jacobian,
                                 .is_fused = true};
