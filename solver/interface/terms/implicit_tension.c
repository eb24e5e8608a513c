/* The interface was moved with a velocity c that was only guessed. With u' it would lie
 * (u' - c) / s further on, s being what multiplies the present value in d/dt. This is the leading
 * part of the tension of that shift: (tau / s) <n^T grad (u' - c) P, n^T grad v'>. It lifts the
 * limit that capillary waves put on the step. Without the normals it would also tie the velocity
 * along the interface to its guess, which nothing pulls back, and a drop at rest would begin to
 * shake. */
#include "interface/two_phase.h"

static bool applies(const void *parameters) {
  const CfProblem *problem = ((const CfTwoPhase *)parameters)->fluid->problem;
  return problem->interface.tension > 0 && problem->interface.flame_speed == 0 &&
         cf_problem_has_moving_interface(problem);
}

static bool acts_at(const void *parameters, const CfSite *site) {
  (void)site;
  const CfTwoPhase *two_phase = parameters;
  return two_phase->velocity && two_phase->fluid->derivative->present > 0;
}

static double factor_of(const CfFluid *fluid, const CfValues *at) {
  return fluid->problem->interface.tension / fluid->derivative->present *
         cf_velocity_weight(fluid->problem, cf_phase_at(fluid, at));
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfTwoPhase *two_phase = parameters;
  const CfFluid *fluid = two_phase->fluid;
  const double factor = factor_of(fluid, at);
  for (int q = 0; q < at->points.count; q++) {
    const double *normal = at->points.normal[q];
    CfFlowValue tested = {0};
    cf_nodal_vector_at(&fluid->geometry->level_set, two_phase->velocity, at->site.cell,
                       at->points.x[q], (double[3]){0}, tested.gradient);
    for (int c = 0; c < at->dimension; c++)
      cf_scale(-factor, tested.gradient[c], tested.gradient[c]);
    for (int phase = 0; phase < CF_PHASES; phase++) {
      const CfFlowValue field = cf_phase_value(fluid, at, phase, q);
      for (int c = 0; c < at->dimension; c++)
        cf_add_scaled(tested.gradient[c], factor * cf_velocity_weight(fluid->problem, phase),
                      field.gradient[c], tested.gradient[c]);
    }
    double tilt[3] = {0};
    for (int c = 0; c < at->dimension; c++)
      cf_add_scaled(tilt, normal[c], tested.gradient[c], tilt);
    cf_add_scaled(tilt, -cf_dot(tilt, normal), normal, tilt);
    for (int c = 0; c < at->dimension; c++) cf_scale(normal[c], tilt, tested.gradient[c]);
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = ((const CfTwoPhase *)parameters)->fluid;
  const double factor =
      factor_of(fluid, at) * cf_velocity_weight(fluid->problem, at->site.trial_phase);
  double *const *normal = at->rows;
  const CfTable along_normal = cf_normal_derivative_table(at);
  for (int row = 0; row < at->dimension; row++)
    for (int column = 0; column < at->dimension; column++) {
      double *block = cf_velocity_block(local, at, row, column);
      for (int q = 0; q < at->points.count; q++)
        at->scalars[q] = normal[row][q] * normal[column][q];
      for (int axis = 0; axis < at->dimension; axis++) {
        const CfTable derivative = cf_derivative_table(at, CF_U, axis);
        cf_add_products(at, factor, at->scalars, derivative, derivative, block, at->size);
      }
      cf_add_products(at, -factor, at->scalars, along_normal, along_normal, block, at->size);
    }
  return CF_OK;
}

const CfTerm cf_term_implicit_tension = {
    "implicit_tension",           CF_OVER_INTERFACE,
    .applies = applies,           .acts_at = acts_at,
    .add_residual = add_residual, .add_jacobian = add_jacobian};
