#include "interface/supg.h"

#include "support/simd.h"

/* Writes c into at->rows, and tau into at->scalars. That is half the step, or half the time in
 * which c passes from node to node, whichever is less. */
CF_INLINE void prepare(const CfAdvection *advection, CfValues *at) {
  const int order = at->fields->of->order, count = at->points.count;
  for (int c = 0; c < at->dimension; c++) {
    double coefficients[CF_MAX_NODES];
    for (int i = 0; i < at->size; i++)
      coefficients[i] = advection->velocity[at->dimension * at->slots[i] + c];
    cf_values_combine(at, 0, coefficients, &at->rows[c]);
  }
  double *restrict tau = at->scalars;
  const double *restrict u = at->rows[0], *restrict v = at->rows[1],
                         *restrict w = at->rows[at->dimension - 1];
  for (int q = 0; q < count; q++) tau[q] = 2 * advection->present * advection->present;
  for (int corner = 0; corner <= at->dimension; corner++) {
    const double *gradient = at->map.affine.gradients[corner];
    for (int q = 0; q < count; q++) {
      const double rate = order * (gradient[0] * u[q] + gradient[1] * v[q] + gradient[2] * w[q]);
      tau[q] += 2 * rate * rate;
    }
  }
  for (int q = 0; q < count; q++) tau[q] = 1 / sqrt(tau[q]);
}

CF_VECTORISED static CfStatus add_residual(const void *parameters, CfValues *at,
                                           CfLocalSystem *local, CfError *error) {
  (void)local;
  (void)error;
  const CfAdvection *advection = parameters;
  const CfFieldValues *phi = at->fields;
  const int count = at->points.count;
  double coefficients[CF_MAX_NODES], *restrict residual = phi->tested.value[0];
  for (int i = 0; i < at->size; i++)
    coefficients[i] = advection->present * at->coefficients[i] + advection->past[at->slots[i]];
  cf_values_combine(at, 0, coefficients, phi->tested.value);
  prepare(advection, at);
  for (int axis = 0; axis < at->dimension; axis++)
    for (int q = 0; q < count; q++)
      residual[q] += at->rows[axis][q] * phi->state.gradient[0][axis][q];
  for (int axis = 0; axis < at->dimension; axis++) {
    double *restrict row = phi->tested.gradient[0][axis];
    for (int q = 0; q < count; q++) row[q] = at->scalars[q] * at->rows[axis][q] * residual[q];
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfAdvection *advection = parameters;
  prepare(advection, at);
  const CfTable along = cf_directional_table(at, 0, at->rows), phi = cf_value_table(at, 0);
  cf_add_products(at, advection->present, NULL, phi, phi, local->jacobian, at->size);
  cf_add_products(at, 1, NULL, phi, along, local->jacobian, at->size);
  cf_add_products(at, advection->present, at->scalars, along, phi, local->jacobian, at->size);
  cf_add_products(at, 1, at->scalars, along, along, local->jacobian, at->size);
  return CF_OK;
}

const CfTerm cf_term_supg = {"supg", CF_OVER_VOLUME, .add_residual = add_residual,
                             .add_jacobian = add_jacobian};
