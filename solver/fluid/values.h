/* Velocity and pressure at the quadrature points, as the fluid's terms read and test them. */
#ifndef CUTFEM_FLUID_VALUES_H
#define CUTFEM_FLUID_VALUES_H

#include "fluid/fluid.h"

/* Rows over the points: [component], and [component][direction]. */
static inline double *const *cf_u(const CfValues *at) {
  return at->fields[CF_U].state.value;
}

static inline double *const (*cf_du(const CfValues *at))[3] {
  return at->fields[CF_U].state.gradient;
}

static inline double *cf_velocity_block(const CfLocalSystem *local, const CfValues *at, int test,
                                        int trial) {
  return cf_local_block(local, at, (CfComponent){CF_U, test}, (CfComponent){CF_U, trial});
}

/* Adds the integral of factor coefficients[q] psi_i trial_j to the block of the pressure and a
 * velocity component, and its transpose to the block opposite. */
static inline void cf_add_pressure_coupling(CfLocalSystem *local, CfValues *at, int component,
                                            double factor, const double *coefficients,
                                            CfTable trial) {
  cf_local_add_both_ways(local, at, (CfComponent){CF_P, 0}, (CfComponent){CF_U, component}, factor,
                         coefficients, cf_value_table(at, CF_P), trial);
}

/* Velocity, its gradient and pressure at a point; or what multiplies their test functions. */
typedef struct {
  double u[3];
  double gradient[3][3]; /* [component][direction] */
  double p;
} CfFlowValue;

static inline CfFlowValue cf_flow_value(const CfValues *at, int q) {
  CfFlowValue value = {.p = at->fields[CF_P].state.value[0][q]};
  for (int c = 0; c < at->dimension; c++) {
    value.u[c] = cf_u(at)[c][q];
    for (int axis = 0; axis < at->dimension; axis++)
      value.gradient[c][axis] = cf_du(at)[c][axis][q];
  }
  return value;
}

static inline void cf_add_tested(CfValues *at, int q, const CfFlowValue *tested) {
  const CfRows *rows = &at->fields[CF_U].tested;
  at->fields[CF_P].tested.value[0][q] += tested->p;
  for (int c = 0; c < at->dimension; c++) {
    rows->value[c][q] += tested->u[c];
    for (int axis = 0; axis < at->dimension; axis++)
      rows->gradient[c][axis][q] += tested->gradient[c][axis];
  }
}

/* Writes div u into at->scalars; with axisymmetry it includes u_r / r. */
static inline const double *cf_divergence(CfValues *at) {
  double *restrict divergence = at->scalars;
  const int count = at->points.count;
  for (int q = 0; q < count; q++)
    divergence[q] = at->axisymmetric ? cf_u(at)[0][q] / at->points.x[q][0] : 0;
  for (int c = 0; c < at->dimension; c++)
    for (int q = 0; q < count; q++) divergence[q] += cf_du(at)[c][c][q];
  return divergence;
}

/* Adds factor row[q] div v. */
static inline void cf_test_with_divergence(CfValues *at, double factor,
                                           const double *restrict row) {
  const CfRows *tested = &at->fields[CF_U].tested;
  const int count = at->points.count;
  for (int c = 0; c < at->dimension; c++)
    for (int q = 0; q < count; q++) tested->gradient[c][c][q] += factor * row[q];
  for (int q = 0; q < count && at->axisymmetric; q++)
    tested->value[0][q] += factor * row[q] / at->points.x[q][0];
}

/* Writes 1 / r to that power, 1 or 2, into at->scalars. */
static inline const double *cf_inverse_radii(CfValues *at, int power) {
  for (int q = 0; q < at->points.count; q++)
    at->scalars[q] = 1 / (at->points.x[q][0] * (power == 2 ? at->points.x[q][0] : 1));
  return at->scalars;
}

/* Of the velocity's basis. It leaves the normal's components in at->rows. */
static inline CfTable cf_normal_derivative_table(CfValues *at) {
  for (int c = 0; c < at->dimension; c++)
    for (int q = 0; q < at->points.count; q++) at->rows[c][q] = at->points.normal[q][c];
  return cf_directional_table(at, CF_U, at->rows);
}

#endif
