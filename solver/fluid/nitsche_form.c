#include "fluid/nitsche_form.h"

CfFlowValue cf_nitsche_tested(const CfFluid *fluid, const CfValues *at, int q,
                              const CfFlowValue *field, const double velocity[3]) {
  const double viscosity = cf_material_at(fluid, at).viscosity, penalty = at->scalars[q];
  const double *normal = at->points.normal[q];
  double miss[3];
  cf_subtract(field->u, velocity, miss);
  CfFlowValue tested = {.p = cf_dot(miss, normal)};
  for (int c = 0; c < 3; c++) {
    tested.u[c] =
        penalty * miss[c] + field->p * normal[c] - viscosity * cf_dot(field->gradient[c], normal);
    cf_scale(-viscosity * miss[c], normal, tested.gradient[c]);
  }
  return tested;
}

void cf_nitsche_add_residual(const CfFluid *fluid, CfValues *at) {
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue field = cf_flow_value(at, q),
                      tested = cf_nitsche_tested(fluid, at, q, &field, at->vectors[q]);
    cf_add_tested(at, q, &tested);
  }
}

void cf_nitsche_add_jacobian(const CfFluid *fluid, CfValues *at, CfLocalSystem *local) {
  const CfTable phi = cf_value_table(at, CF_U);
  double *const *normal = at->rows, *block = local->diagonals[CF_U];
  const CfTable normal_derivative = cf_normal_derivative_table(at);
  cf_add_products(at, -cf_material_at(fluid, at).viscosity, NULL, phi, normal_derivative, block,
                  phi.count);
  cf_add_products(at, -cf_material_at(fluid, at).viscosity, NULL, normal_derivative, phi, block,
                  phi.count);
  cf_add_products(at, 1, at->scalars, phi, phi, block, phi.count);
  for (int c = 0; c < at->dimension; c++) cf_add_pressure_coupling(local, at, c, 1, normal[c], phi);
}
