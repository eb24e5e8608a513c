/* The steady solve, and the condition number of its matrix. */
#include "doubt/review.h"
#include "flow/commands.h"
#include "flow/jacobian.h"
#include "flow/newton.h"
#include "flow/stabilisation/scales.h"
#include "flow/system.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static const double waypoint_tolerance = 1e-3, least_stride = 1e-3;

/* For a fluid that is linear. A body's load need not be. */
static CfStatus solve_linear(CfFlow *flow, double tolerance, CfError *error) {
  CfNewton newton = {.tolerance = tolerance, .is_linear = !cf_problem_has_loads(flow->problem)};
  if (!newton.is_linear) newton.factorisations_left = cf_choice(flow, CF_OPTION_NEWTON_ITERATIONS);
  return cf_newton_solve(flow, &newton, error);
}

static CfStatus solve_nonlinear(CfFlow *flow, double tolerance, int *factorisations_left,
                                CfError *error) {
  CfNewton newton = {.tolerance = tolerance, .factorisations_left = *factorisations_left - 1};
  const CfStatus status = cf_newton_solve(flow, &newton, error);
  *factorisations_left = newton.factorisations_left;
  return status;
}

/* Tries the full convection at once. Where Newton's method fails, goes there in strides from the
 * Stokes solution. `reached` has room for the state. */
static CfStatus solve_by_continuation(CfFlow *flow, double *reached, CfError *error) {
  const size_t bytes = flow->slot_count * sizeof *reached;
  const double tolerance = cf_option(flow, CF_OPTION_NEWTON_TOLERANCE);
  int left = cf_choice(flow, CF_OPTION_NEWTON_ITERATIONS);
  if (flow->problem->initial_velocity.evaluate) {
    memcpy(reached, flow->state, bytes);
    const CfStatus status = solve_nonlinear(flow, tolerance, &left, error);
    if (status != CF_DIVERGED || left <= 0) return status;
    flow->statistics.value[CF_STAT_CONTINUATION_STEPS]++;
    memcpy(flow->state, reached, bytes);
  }
  flow->convection.model = CF_STOKES;
  CF_TRY(solve_linear(flow, waypoint_tolerance, error));
  memcpy(reached, flow->state, bytes);
  for (double done = 0, stride = 1;;) {
    const double target = fmin(done + stride, 1);
    flow->convection = (CfConvection){CF_NAVIER_STOKES, target, NULL};
    const CfStatus status =
        solve_nonlinear(flow, target < 1 ? waypoint_tolerance : tolerance, &left, error);
    if (status == CF_OK ? target == 1 : status != CF_DIVERGED) return status;
    flow->statistics.value[CF_STAT_CONTINUATION_STEPS]++;
    stride = (target - done) * (status == CF_OK ? 2 : 0.25);
    if (status == CF_OK) done = target;
    memcpy(status == CF_OK ? reached : flow->state, status == CF_OK ? flow->state : reached, bytes);
    if (left <= 0 || stride < least_stride)
      return CF_FAIL(error, CF_DIVERGED, "",
                     "Newton's method diverged, and continuation reached only %.3g of the Reynolds "
                     "number; refine the mesh, give fluid.initial, or raise "
                     "method.newton_iterations",
                     done);
  }
}

static CfStatus solve(CfFlow *flow, CfError *error) {
  const CfConvection full = {flow->problem->model, 1, NULL};
  if (flow->stepper)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "an unsteady problem is solved by steps");
  CF_TRY(cf_system_assemble_load(flow, error));
  if (full.model != CF_NAVIER_STOKES)
    return solve_linear(flow, cf_option(flow, CF_OPTION_NEWTON_TOLERANCE), error);
  double *reached;
  CF_TRY(CF_ALLOCATE(reached, flow->slot_count, error));
  const CfStatus status = solve_by_continuation(flow, reached, error);
  free(reached);
  flow->convection = full;
  return status;
}

CfStatus cf_flow_solve_here(CfFlow *flow, CfError *error) {
  CF_TRY(solve(flow, error));
  return cf_review_steady(flow, error);
}

CfStatus cf_flow_condition_here(CfFlow *flow, double *condition_number, CfError *error) {
  if (cf_problem_is_space_time(flow->problem))
    return CF_FAIL(error, CF_BAD_INPUT, "method.integrator",
                   "a space-time method assembles no matrix to take the condition number of");
  if (!flow->stepper) CF_TRY(cf_scales_update(flow, error));
  if (flow->jacobian->is_iterative) cf_jacobian_drop_matrix(flow->jacobian);
  flow->jacobian->is_iterative = false; /* it takes factors */
  cf_jacobian_outdate(flow);
  CF_TRY(cf_jacobian_assemble_matrix(flow, error));
  return cf_matrix_condition_number(flow->jacobian->matrix, &flow->statistics, condition_number,
                                    error);
}
