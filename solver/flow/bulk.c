/* Over the fluid, with c the reaction coefficient:
 *   rho (c u + b . grad u, v) + mu (grad u, grad v) - (p, div v) - (q, div u).
 * Axisymmetry adds mu (u_r / r, v_r / r), and u_r / r to the divergence. */
#include "flow/terms.h"

#include "support/field.h"
#include "support/status.h"
#include <string.h>

/* Writes rho b into values->vectors. */
static CfStatus find_mass_flux(CfFlow *flow, CfError *error) {
  CfValues *values = &flow->values;
  const CfModel model = flow->convection.model;
  CF_TRY(cf_field_evaluate(model == CF_OSEEN ? flow->problem->advection : (CfFunction){0},
                           "fluid.advection", 3, values->count, values->x[0], flow->time,
                           values->vectors[0], NULL, error));
  for (int q = 0; q < values->count && model != CF_STOKES; q++)
    cf_scale(flow->problem->density * flow->convection.strength,
             model == CF_OSEEN ? values->vectors[q] : values->fields[q].u, values->vectors[q]);
  return CF_OK;
}

/* rho (du . grad u, v): what Newton's method has beyond a fixed-point iteration. */
static void add_convection_derivative(CfFlow *flow) {
  CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  for (int test = 0; test < flow->dimension; test++)
    for (int trial = 0; trial < flow->dimension; trial++) {
      for (int q = 0; q < values->count; q++)
        values->scalars[q] = values->fields[q].gradient[test][trial];
      cf_add_products(values, flow->problem->density * flow->convection.strength, values->scalars,
                      phi, phi, cf_local_block(&flow->local, values, test, trial),
                      flow->local.size);
    }
}

static void add_hoop_jacobian(CfFlow *flow) {
  CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  for (int q = 0; q < values->count; q++) values->scalars[q] = 1 / values->x[q][0];
  cf_local_add_coupling(&flow->local, values, 0, -1, values->scalars, phi);
  for (int q = 0; q < values->count; q++) values->scalars[q] /= values->x[q][0];
  cf_add_products(values, flow->problem->viscosity, values->scalars, phi, phi,
                  cf_local_block(&flow->local, values, 0, 0), flow->local.size);
}

static void add_jacobian(CfFlow *flow, double mass) {
  CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  double block[CF_MAX_NODES * CF_MAX_NODES];
  memset(block, 0, sizeof *block * phi.count * phi.count);
  for (int axis = 0; axis < flow->dimension; axis++) {
    const CfTable derivative = cf_derivative_table(values, axis);
    cf_add_products(values, flow->problem->viscosity, NULL, derivative, derivative, block,
                    phi.count);
    cf_local_add_coupling(&flow->local, values, axis, -1, NULL, derivative);
  }
  if (mass != 0) cf_add_products(values, mass, NULL, phi, phi, block, phi.count);
  if (flow->convection.model != CF_STOKES)
    cf_add_products(values, 1, NULL, phi, cf_directional_table(values, values->vectors), block,
                    phi.count);
  cf_local_add_to_components(&flow->local, values, block);
  if (flow->convection.model == CF_NAVIER_STOKES) add_convection_derivative(flow);
  if (values->axisymmetric) add_hoop_jacobian(flow);
}

CfStatus cf_bulk_add(CfFlow *flow, CfError *error) {
  CfValues *values = &flow->values;
  const double viscosity = flow->problem->viscosity;
  const double mass = flow->problem->density * flow->problem->reaction;
  CF_TRY(find_mass_flux(flow, error));
  if (flow->local.jacobian) add_jacobian(flow, mass);
  for (int q = 0; q < values->count; q++) {
    const CfFieldValue field = values->fields[q];
    CfFieldValue *tested = &values->fields[q];
    tested->p = 0;
    for (int c = 0; c < flow->dimension; c++) {
      tested->u[c] = mass * field.u[c] + cf_dot(values->vectors[q], field.gradient[c]);
      cf_scale(viscosity, field.gradient[c], tested->gradient[c]);
      tested->gradient[c][c] -= field.p;
      tested->p -= field.gradient[c][c];
    }
    if (!values->axisymmetric) continue;
    const double r = values->x[q][0];
    tested->u[0] += (viscosity * field.u[0] / r - field.p) / r;
    tested->p -= field.u[0] / r;
  }
  cf_values_integrate(values, flow->local.residual);
  return CF_OK;
}
