/* What the symmetric form 2 mu (D u, D v) has beyond mu (grad u, grad v):
 *   mu (grad u^T, grad v), and with axisymmetry mu (u_r / r, v_r / r). */
#include "fluid/values.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return fluid->has_symmetric_form;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = parameters;
  const double viscosity = cf_material_at(fluid, at).viscosity;
  const CfRows *tested = &at->fields[CF_U].tested;
  const int count = at->points.count;
  for (int c = 0; c < at->dimension; c++)
    for (int axis = 0; axis < at->dimension; axis++) {
      double *restrict row = tested->gradient[c][axis];
      for (int q = 0; q < count; q++) row[q] += viscosity * cf_du(at)[axis][c][q];
    }
  for (int q = 0; q < count && at->axisymmetric; q++)
    tested->value[0][q] += viscosity * cf_u(at)[0][q] / (at->points.x[q][0] * at->points.x[q][0]);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  const double viscosity = cf_material_at(fluid, at).viscosity;
  const CfTable phi = cf_value_table(at, CF_U);
  for (int test = 0; test < at->dimension; test++)
    for (int trial = 0; trial < at->dimension; trial++) {
      const CfTable across = cf_derivative_table(at, CF_U, trial);
      cf_add_products(at, viscosity, NULL, across, cf_derivative_table(at, CF_U, test),
                      cf_velocity_block(local, at, test, trial), at->size);
    }
  if (at->axisymmetric)
    cf_add_products(at, viscosity, cf_inverse_radii(at, 2), phi, phi,
                    cf_velocity_block(local, at, 0, 0), at->size);
  return CF_OK;
}

const CfTerm cf_term_symmetric_stress = {"symmetric_stress",           CF_OVER_VOLUME,
                                         .applies = applies,           .add_residual = add_residual,
                                         .add_jacobian = add_jacobian, .is_fused = true};
