#include "stepping/steady.h"

#include "discretisation/lower_order.h"
#include "discretisation/solver.h"
#include "discretisation/unknowns.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static const double waypoint_tolerance = 1e-3, least_stride = 1e-3, farthest_guess = 0.2;

/* For a fluid that is linear. A body's load or an optional term need not be. */
static CfStatus solve_linear(CfDiscretisation *d, double tolerance, CfError *error) {
  CfNewton newton = {.tolerance = tolerance,
                     .is_linear = !cf_problem_has_nonlinear_terms(d->problem)};
  if (!newton.is_linear)
    newton.factorisations_left = cf_choice(d->problem, CF_OPTION_NEWTON_ITERATIONS);
  return cf_discretisation_solve(d, &newton, error);
}

static CfStatus solve_nonlinear(CfDiscretisation *d, double tolerance, int *factorisations_left,
                                CfError *error) {
  CfNewton newton = {.tolerance = tolerance, .factorisations_left = *factorisations_left - 1};
  const CfStatus status = cf_discretisation_solve(d, &newton, error);
  *factorisations_left = newton.factorisations_left;
  return status;
}

/* Tries the full convection at once. Where Newton's method fails, goes there in strides from the
 * Stokes solution. `reached` has room for the state. */
static CfStatus solve_by_continuation(CfDiscretisation *d, double tolerance, double *reached,
                                      CfError *error) {
  const size_t bytes = d->dofs.slot_count * sizeof *reached;
  int left = cf_choice(d->problem, CF_OPTION_NEWTON_ITERATIONS);
  if (d->problem->initial_velocity.evaluate) {
    memcpy(reached, d->dofs.state, bytes);
    const CfStatus status = solve_nonlinear(d, tolerance, &left, error);
    if (status != CF_DIVERGED || left <= 0) return status;
    d->statistics->value[CF_STAT_CONTINUATION_STEPS]++;
    memcpy(d->dofs.state, reached, bytes);
  }
  d->fluid.convection.model = CF_STOKES;
  CF_TRY(solve_linear(d, waypoint_tolerance, error));
  memcpy(reached, d->dofs.state, bytes);
  for (double done = 0, stride = 1;;) {
    const double target = fmin(done + stride, 1);
    d->fluid.convection = (CfConvection){CF_NAVIER_STOKES, target, NULL};
    const CfStatus status =
        solve_nonlinear(d, target < 1 ? waypoint_tolerance : tolerance, &left, error);
    if (status == CF_OK ? target == 1 : status != CF_DIVERGED) return status;
    d->statistics->value[CF_STAT_CONTINUATION_STEPS]++;
    stride = (target - done) * (status == CF_OK ? 2 : 0.25);
    if (status == CF_OK) done = target;
    memcpy(status == CF_OK ? reached : d->dofs.state, status == CF_OK ? d->dofs.state : reached,
           bytes);
    if (left <= 0 || stride < least_stride)
      return CF_FAIL(error, CF_DIVERGED, "",
                     "Newton's method diverged, and continuation reached only %.3g of the Reynolds "
                     "number; refine the mesh, give fluid.initial, or raise "
                     "method.newton_iterations",
                     done);
  }
}

static CfStatus solve_to(CfDiscretisation *d, double tolerance, CfError *error);

/* Starts from the solution at a lower order. If that fails in any way, or is so far off that it may
 * lead to another solution, the state is left as it was. `kept` has room for it. */
static bool solve_from_lower_order(CfDiscretisation *d, double tolerance, double *kept) {
  enum { MOST_FACTORISATIONS = 3 };
  const size_t bytes = d->dofs.slot_count * sizeof *kept;
  memcpy(kept, d->dofs.state, bytes);
  CfError ignored;
  CfLowerOrder lower = {0};
  const bool has_guess = cf_lower_order_build(d, &lower, &ignored) == CF_OK &&
                         solve_to(lower.discretisation, waypoint_tolerance, &ignored) == CF_OK &&
                         cf_lower_order_prolong(&lower, d);
  cf_lower_order_clear(&lower, d->statistics);
  const int allowed = cf_choice(d->problem, CF_OPTION_NEWTON_ITERATIONS);
  CfNewton newton = {.tolerance = tolerance,
                     .factorisations_left =
                         (allowed < MOST_FACTORISATIONS ? allowed : MOST_FACTORISATIONS) - 1};
  if (has_guess && cf_discretisation_solve(d, &newton, &ignored) == CF_OK &&
      newton.first_correction <= farthest_guess * newton.speed)
    return true;
  d->statistics->value[CF_STAT_CONTINUATION_STEPS]++;
  memcpy(d->dofs.state, kept, bytes);
  return false;
}

static CfStatus solve_to(CfDiscretisation *d, double tolerance, CfError *error) {
  const CfConvection full = {d->problem->model, 1, NULL};
  CF_TRY(cf_system_assemble_load(&d->system, error));
  if (full.model != CF_NAVIER_STOKES) return solve_linear(d, tolerance, error);
  double *reached;
  CF_TRY(CF_ALLOCATE(reached, d->dofs.slot_count, error));
  const bool is_solved = cf_lower_order_pays(d) && solve_from_lower_order(d, tolerance, reached);
  const CfStatus status = is_solved ? CF_OK : solve_by_continuation(d, tolerance, reached, error);
  free(reached);
  d->fluid.convection = full;
  return status;
}

CfStatus cf_steady_solve(CfDiscretisation *d, CfError *error) {
  return solve_to(d, cf_option(d->problem, CF_OPTION_NEWTON_TOLERANCE), error);
}

CfStatus cf_steady_solve_stokes(CfDiscretisation *d, CfError *error) {
  d->fluid.convection.model = CF_STOKES;
  CF_TRY(cf_system_assemble_load(&d->system, error));
  CF_TRY(solve_linear(d, cf_option(d->problem, CF_OPTION_NEWTON_TOLERANCE), error));
  d->fluid.convection.model = d->problem->model;
  return CF_OK;
}

CfStatus cf_condition_number(CfDiscretisation *d, double *condition_number, CfError *error) {
  if (cf_problem_is_space_time(d->problem))
    return CF_FAIL(error, CF_BAD_INPUT, "method.integrator",
                   "a space-time method assembles no matrix to take the condition number of");
  if (d->problem->step == 0) cf_discretisation_update_scales(d);
  if (d->jacobian->options.is_iterative) cf_jacobian_drop_matrix(d->jacobian);
  d->jacobian->options.is_iterative = false; /* it takes factors */
  cf_jacobian_outdate(d->jacobian);
  CF_TRY(cf_jacobian_assemble_matrix(d->jacobian, error));
  return cf_matrix_condition_number(d->jacobian->matrix, d->statistics, condition_number, error);
}
