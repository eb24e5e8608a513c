/* Over the fluid, with c the reaction coefficient and du/dt as flow->inertia has it:
 *   rho (du/dt + c u + b . grad u, v) + mu (grad u, grad v) - (p, div v) - (q, div u)
 *     + grad_div (div u, div v).
 * Axisymmetry adds mu (u_r / r, v_r / r), and u_r / r to the divergence. */
#include "flow/terms.h"

#include "flow/frame.h"
#include "support/field.h"
#include "support/simd.h"
#include "support/status.h"
#include <string.h>

enum { ADVECTION, SOURCE }; /* the uses of values->rows */

static double convection_factor(const CfFlow *flow) {
  return flow->problem->density * flow->convection.strength;
}

static CfStatus find_advection(CfFlow *flow, CfError *error) {
  CfValues *values = &flow->values;
  const int count = values->at.count;
  if (flow->convection.model == CF_NAVIER_STOKES) {
    for (int c = 0; c < flow->dimension; c++) {
      const double frame = cf_frame_velocity(flow)[c];
      for (int q = 0; q < count; q++) values->rows[ADVECTION][c][q] = values->u[c][q] - frame;
    }
    return CF_OK;
  }
  CF_TRY(cf_field_evaluate(flow->problem->advection, "fluid.advection", 3, count, values->at.x[0],
                           flow->time, values->vectors[0], NULL, error));
  for (int c = 0; c < flow->dimension; c++)
    for (int q = 0; q < count; q++) values->rows[ADVECTION][c][q] = values->vectors[q][c];
  return CF_OK;
}

static void gather(const CfFlow *flow, const double *global, double *local) {
  for (int i = 0; i < flow->local.size; i++) local[i] = global[flow->local.slots[i]];
}

/* A semi-implicit scheme takes the paths' velocity with the convection, which it nearly cancels. */
static void take_along_paths(CfValues *values, const CfPathPoint *paths, bool is_explicit) {
  for (int c = 0; c < values->dimension; c++)
    for (int q = 0; q < values->at.count; q++) {
      double source = paths[q].past[c];
      for (int axis = 0; axis < values->dimension && !is_explicit; axis++)
        source -= paths[q].velocity[axis] * values->du[c][axis][q];
      values->rows[SOURCE][c][q] = source;
    }
}

/* The source rows get what multiplies rho v, other than a multiple of u. */
CF_VECTORISED static CfStatus find_source(CfFlow *flow, const CfPathPoint *paths, CfError *error) {
  CfValues *values = &flow->values;
  double coefficients[CF_MAX_LOCAL];
  if (paths) {
    take_along_paths(values, paths, flow->convection.frozen != NULL);
  } else if (flow->inertia.past) {
    gather(flow, flow->inertia.past, coefficients);
    cf_values_interpolate_velocity(values, coefficients, values->rows[SOURCE]);
  } else {
    for (int c = 0; c < flow->dimension; c++)
      memset(values->rows[SOURCE][c], 0, values->at.count * sizeof(double));
  }
  if (flow->convection.model == CF_STOKES) return CF_OK;
  bool other_field = false;
  if (flow->convection.frozen) {
    gather(flow, flow->convection.frozen, coefficients);
    other_field = memcmp(coefficients, flow->local.state, flow->local.size * sizeof(double)) != 0;
  }
  if (other_field) cf_values_interpolate(values, coefficients);
  CF_TRY(find_advection(flow, error));
  for (int axis = 0; paths && flow->convection.frozen && axis < flow->dimension; axis++)
    for (int q = 0; q < values->at.count; q++)
      values->rows[ADVECTION][axis][q] -= paths[q].velocity[axis];
  const double strength = flow->convection.strength;
  for (int c = 0; c < flow->dimension; c++)
    for (int axis = 0; axis < flow->dimension; axis++) {
      double *restrict source = values->rows[SOURCE][c];
      for (int q = 0; q < values->at.count; q++)
        source[q] += strength * values->rows[ADVECTION][axis][q] * values->du[c][axis][q];
    }
  if (other_field) cf_values_interpolate(values, flow->local.state);
  return CF_OK;
}

/* rho (du . grad u, v): what Newton's method has beyond a fixed-point iteration. */
static void add_convection_derivative(CfFlow *flow) {
  CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  for (int test = 0; test < flow->dimension; test++)
    for (int trial = 0; trial < flow->dimension; trial++)
      cf_add_products(values, convection_factor(flow), values->du[test][trial], phi, phi,
                      cf_local_block(&flow->local, values, test, trial), flow->local.size);
}

static void add_hoop_jacobian(CfFlow *flow) {
  CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values);
  for (int q = 0; q < values->at.count; q++) values->scalars[q] = 1 / values->at.x[q][0];
  cf_local_add_coupling(&flow->local, values, 0, -1, values->scalars, phi);
  for (int q = 0; q < values->at.count; q++) values->scalars[q] /= values->at.x[q][0];
  cf_add_products(values, flow->problem->viscosity, values->scalars, phi, phi,
                  cf_local_block(&flow->local, values, 0, 0), flow->local.size);
}

static void add_grad_div_jacobian(CfFlow *flow, double weight) {
  CfValues *values = &flow->values;
  const CfLocalSystem *local = &flow->local;
  const CfTable phi = cf_velocity_table(values);
  const bool has_hoop = values->element.axisymmetric;
  for (int q = 0; q < values->at.count && has_hoop; q++)
    values->scalars[q] = 1 / values->at.x[q][0];
  for (int test = 0; test < flow->dimension; test++) {
    const CfTable derivative = cf_derivative_table(values, test);
    for (int trial = 0; trial < flow->dimension; trial++)
      cf_add_products(values, weight, NULL, derivative, cf_derivative_table(values, trial),
                      cf_local_block(local, values, test, trial), local->size);
    if (!has_hoop) continue;
    cf_add_products(values, weight, values->scalars, derivative, phi,
                    cf_local_block(local, values, test, 0), local->size);
    cf_add_products(values, weight, values->scalars, phi, derivative,
                    cf_local_block(local, values, 0, test), local->size);
  }
  if (!has_hoop) return;
  for (int q = 0; q < values->at.count; q++) values->scalars[q] *= values->scalars[q];
  cf_add_products(values, weight, values->scalars, phi, phi, cf_local_block(local, values, 0, 0),
                  local->size);
}

static void add_jacobian(CfFlow *flow, const CfPathPoint *paths, double mass) {
  CfValues *values = &flow->values;
  const CfModel model = cf_implicit_model(flow);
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
  for (int axis = 0; paths && axis < flow->dimension; axis++) {
    double *advection = values->rows[ADVECTION][axis];
    for (int q = 0; q < values->at.count; q++)
      advection[q] = (model == CF_STOKES ? 0 : advection[q]) - paths[q].velocity[axis];
  }
  if (model != CF_STOKES || paths)
    cf_add_products(values, convection_factor(flow), NULL, phi,
                    cf_directional_table(values, values->rows[ADVECTION]), block, phi.count);
  cf_local_add_to_components(&flow->local, values, block);
  if (model == CF_NAVIER_STOKES) add_convection_derivative(flow);
  if (values->element.axisymmetric) add_hoop_jacobian(flow);
  if (cf_option(flow, CF_OPTION_GRAD_DIV) > 0)
    add_grad_div_jacobian(flow, cf_option(flow, CF_OPTION_GRAD_DIV));
}

/* Turns the fields into what multiplies their test functions. */
CF_VECTORISED static void apply_equations(CfFlow *flow, double mass) {
  CfValues *values = &flow->values;
  const double density = flow->problem->density, viscosity = flow->problem->viscosity;
  const int count = values->at.count;
  double *restrict divergence = values->scalars, *restrict p = values->p;
  const bool has_hoop = values->element.axisymmetric;
  for (int q = 0; q < count; q++)
    divergence[q] = has_hoop ? values->u[0][q] / values->at.x[q][0] : 0;
  for (int c = 0; c < flow->dimension; c++)
    for (int q = 0; q < count; q++) divergence[q] += values->du[c][c][q];
  const double grad_div = cf_option(flow, CF_OPTION_GRAD_DIV);
  for (int q = 0; q < count; q++) p[q] -= grad_div * divergence[q];
  for (int q = 0; q < count && has_hoop; q++) {
    const double r = values->at.x[q][0];
    values->rows[SOURCE][0][q] += (viscosity * values->u[0][q] / r - p[q]) / (r * density);
  }
  for (int c = 0; c < flow->dimension; c++) {
    double *restrict u = values->u[c];
    for (int q = 0; q < count; q++) u[q] = mass * u[q] + density * values->rows[SOURCE][c][q];
    for (int axis = 0; axis < flow->dimension; axis++) {
      double *restrict du = values->du[c][axis];

      for (int q = 0; q < count; q++) du[q] = viscosity * du[q] - (axis == c ? p[q] : 0);
    }
  }
  for (int q = 0; q < count; q++) p[q] = -divergence[q];
}

CfStatus cf_bulk_add(CfFlow *flow, const CfPathPoint *paths, CfError *error) {
  const double mass = flow->problem->density * (flow->problem->reaction + flow->inertia.present);
  CF_TRY(find_source(flow, paths, error));
  if (flow->local.jacobian) {
    add_jacobian(flow, flow->convection.frozen ? NULL : paths, mass);
    return CF_OK;
  }
  apply_equations(flow, mass);
  cf_values_integrate(&flow->values, flow->local.residual);
  return CF_OK;
}
