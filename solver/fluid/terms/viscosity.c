/* mu (grad u, grad v), and with axisymmetry mu (u_r / r, v_r / r). */
#include "fluid/values.h"
#include "support/simd.h"

CF_VECTORISED static CfStatus add_residual(const void *parameters, CfValues *at,
                                           CfLocalSystem *local, CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = parameters;
  const double viscosity = cf_material_at(fluid, at).viscosity;
  const CfRows *tested = &at->fields[CF_U].tested;
  const int count = at->points.count;
  for (int c = 0; c < at->dimension; c++)
    for (int axis = 0; axis < at->dimension; axis++) {
      double *restrict row = tested->gradient[c][axis];
      for (int q = 0; q < count; q++) row[q] += viscosity * cf_du(at)[c][axis][q];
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
  for (int axis = 0; axis < at->dimension; axis++) {
    const CfTable derivative = cf_derivative_table(at, CF_U, axis);
    cf_add_products(at, viscosity, NULL, derivative, derivative, local->diagonals[CF_U], phi.count);
  }
  if (at->axisymmetric)
    cf_add_products(at, viscosity, cf_inverse_radii(at, 2), phi, phi,
                    cf_velocity_block(local, at, 0, 0), at->size);
  return CF_OK;
}

const CfTerm cf_term_viscosity = {"viscosity", CF_OVER_VOLUME, .add_residual = add_residual,
                                  .add_jacobian = add_jacobian, .is_fused = true};
