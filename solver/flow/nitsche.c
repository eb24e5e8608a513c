/* Nitsche's terms for u = g on the surface, with the penalty of flow/surface.h:
 *   -mu <dn u, v> - mu <dn v, u - g> + <penalty (u - g), v> + <p, v.n> + <q, (u - g).n>  */
#include "flow/terms.h"

#include "flow/slip/navier.h"
#include "flow/surface.h"
#include "support/status.h"
#include <string.h>

CfFieldValue cf_nitsche_residual(const CfFlow *flow, int q, const CfFieldValue *field,
                                 const double velocity[3]) {
  if (flow->has_general_surface) return cf_navier_residual(flow, q, field, velocity, false);
  const double viscosity = flow->problem->viscosity, penalty = flow->values.scalars[q];
  const double *normal = flow->values.at.normal[q];
  double miss[3];
  cf_subtract(field->u, velocity, miss);
  CfFieldValue tested = {.p = cf_dot(miss, normal)};
  for (int c = 0; c < 3; c++) {
    tested.u[c] =
        penalty * miss[c] + field->p * normal[c] - viscosity * cf_dot(field->gradient[c], normal);
    cf_scale(-viscosity * miss[c], normal, tested.gradient[c]);
  }
  return tested;
}

static void add_jacobian(CfFlow *flow) {
  CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  double *const *normal = values->rows[0];
  for (int c = 0; c < flow->dimension; c++)
    for (int q = 0; q < values->at.count; q++) normal[c][q] = values->at.normal[q][c];
  const CfTable normal_derivative = cf_directional_table(values, normal);
  double block[CF_MAX_NODES * CF_MAX_NODES];
  memset(block, 0, sizeof *block * phi.count * phi.count);
  cf_add_products(values, -flow->problem->viscosity, NULL, phi, normal_derivative, block,
                  phi.count);
  cf_add_products(values, -flow->problem->viscosity, NULL, normal_derivative, phi, block,
                  phi.count);
  cf_add_products(values, 1, values->scalars, phi, phi, block, phi.count);
  cf_local_add_to_components(&flow->local, values, block);
  for (int c = 0; c < flow->dimension; c++)
    cf_local_add_coupling(&flow->local, values, c, 1, normal[c], phi);
}

CfStatus cf_nitsche_add(CfFlow *flow, int body, CfError *error) {
  CfValues *values = &flow->values;
  CF_TRY(cf_surface_prepare(flow, body, error));
  if (flow->has_general_surface) {
    cf_navier_add(flow);
    return CF_OK;
  }
  if (flow->local.jacobian) {
    add_jacobian(flow);
    return CF_OK;
  }
  for (int q = 0; q < values->at.count; q++) {
    const CfFieldValue field = cf_values_get(values, q);
    const CfFieldValue tested = cf_nitsche_residual(flow, q, &field, values->vectors[q]);
    cf_values_set(values, q, &tested);
  }
  cf_values_integrate(values, flow->local.residual);
  return CF_OK;
}
