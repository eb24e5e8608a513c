#include "discretisation/solver.h"

#include "discretisation/unknowns.h"
#include "support/status.h"
#include <cutfem/runtime.h>

static const double least_share_of_bodies = 1e-3, least_share_of_tension = 1e-2;

/* Factors grow too fast in 3D, but multigrid is sure only without convection. */
static bool suits_multigrid(const CfDiscretisation *d) {
  enum { LEAST_UNKNOWNS = 20000 };
  return d->problem->box.dimension == 3 && d->problem->model == CF_STOKES &&
         !cf_problem_has_interface(d->problem) && d->problem->step == 0 &&
         d->dofs.unknown_count >= LEAST_UNKNOWNS;
}

static bool will_change(const CfDiscretisation *d) {
  const CfProblem *problem = d->problem;
  const bool is_constant =
      problem->model == CF_STOKES || cf_scheme_is_explicit(cf_problem_scheme(problem));
  return problem->step > 0 && (!is_constant || d->geometry.strip.width > 0);
}

/* Cut cells raise the condition number steeply with the order. Factors that
 * serve every step are not worth hurrying. Half precision saves only memory, and needs an
 * accelerated iteration. */
static void choose_precision(CfDiscretisation *d) {
  enum { HIGHEST_SINGLE_ORDER = 4, HIGHEST_ROUNDED_ORDER = 6, LEAST_UNKNOWNS_HALVED = 50000 };
  const int order = cf_choice(d->problem, CF_OPTION_ORDER);
  double *figures = d->statistics->value;
  figures[CF_STAT_ROUNDED_FACTORS] = d->solver.is_condensed && order <= HIGHEST_ROUNDED_ORDER;
  figures[CF_STAT_SINGLE_PRECISION] = d->solver.is_condensed && order <= HIGHEST_SINGLE_ORDER &&
                                      (d->problem->step == 0 || will_change(d));
  figures[CF_STAT_HALF_PRECISION] =
      figures[CF_STAT_SINGLE_PRECISION] > 0 && d->problem->step == 0 &&
      d->problem->model == CF_NAVIER_STOKES && d->problem->box.dimension == 3 &&
      d->dofs.unknown_count >= LEAST_UNKNOWNS_HALVED;
}

static void choose_solver(CfDiscretisation *d) {
  const CfProblem *problem = d->problem;
  const CfLinearSolver solver = cf_choice(problem, CF_OPTION_LINEAR_SOLVER);
  /* Without a ghost penalty the matrix needs pivots from anywhere. */
  const bool needs_petsc = cf_runtime_has_solver_options() ||
                           (problem->step == 0 && !cf_method_has_ghost_penalty(&problem->method));
  const bool is_automatic = solver == CF_SOLVER_AUTOMATIC, is_open = is_automatic && !needs_petsc;
  CfJacobianOptions *options = &d->solver;
  options->is_iterative = solver == CF_SOLVER_KRYLOV || (is_open && suits_multigrid(d));
  options->is_condensed = solver == CF_SOLVER_CONDENSATION ||
                          (is_open && !options->is_iterative && cf_runtime_rank_count() == 1);
  options->may_turn = is_automatic && (problem->step == 0 || problem->imported);
  options->may_turn_at_last = is_automatic;
  choose_precision(d);
}

CfStatus cf_discretisation_update_jacobian(CfDiscretisation *d, CfError *error) {
  const CfProblem *problem = d->problem;
  if (!d->jacobian && d->solver.schur.count == 0) choose_solver(d);
  CfJacobianOptions *options = d->jacobian ? &d->jacobian->options : &d->solver;
  const bool moves = d->geometry.strip.width > 0;
  options->will_change = will_change(d);
  options->may_drift = problem->model == CF_NAVIER_STOKES && !cf_problem_is_space_time(problem) &&
                       !cf_scheme_is_explicit(cf_problem_scheme(problem));
  options->is_symmetric = problem->model == CF_STOKES && !moves && !d->fluid.has_general_surface &&
                          !cf_problem_has_free_body(problem) &&
                          cf_choice(problem, CF_OPTION_STABILISATION) != CF_STABILISE_RESIDUAL &&
                          !cf_problem_has_optional_term(problem);
  options->schur = cf_pressure_operators(&d->fluid);
  /* Rigid contact makes a body's row far larger than the fluid's. */
  if (d->bodies.any_travels && problem->contact == CF_CONTACT_RIGID)
    options->stiff_slots = (CfRange){d->bodies.first_slot, CF_RIGID_MOTIONS * problem->body_count};
  if (!d->jacobian) CF_TRY(cf_jacobian_create(&d->system, d->solver, &d->jacobian, error));
  cf_jacobian_note_geometry(d->jacobian, &d->derivative);
  return CF_OK;
}

/* A fluid round bodies at rest is all round-off, of the forces that balance on them. */
static double least_size(const CfDiscretisation *d) {
  if (!d->bodies.any_travels || d->derivative.present == 0) return 0;
  double volume = 0;
  for (int body = 0; body < d->problem->body_count; body++) volume += d->bodies.masses[body].volume;
  const double speed = d->bodies.top_speed + cf_norm(d->problem->gravity) / d->derivative.present;
  return least_share_of_bodies * speed * sqrt(volume);
}

static CfStatus relinearise(void *context, CfError *error) {
  (void)error;
  cf_discretisation_update_scales(context);
  return CF_OK;
}

CfStatus cf_discretisation_solve(CfDiscretisation *d, CfNewton *newton, CfError *error) {
  const CfProblem *problem = d->problem;
  const bool is_steady = d->derivative.present == 0;
  const double h = d->geometry.smallest_h, rate = problem->reaction + d->derivative.present;
  newton->keeps_factors = !is_steady;
  newton->is_regular = problem->model == CF_STOKES;
  /* The pressure counts as the velocity that it drives across a cell, so that a fluid at rest has a
   * scale too. */
  newton->scales[CF_U] = 1;
  const CfMaterial *inner = &problem->interface.inner;
  newton->scales[CF_P] = h / (fmax(problem->viscosity, inner->viscosity) +
                              fmax(problem->density, inner->density) * rate * h * h);
  /* A flat interface at rest has no pressure either; then its tension gives the scale. */
  newton->least_size = fmax(least_size(d), least_share_of_tension * problem->interface.tension *
                                               newton->scales[CF_P] / h *
                                               sqrt(d->statistics->value[CF_STAT_FLUID_VOLUME]));
  newton->linear_reduction = is_steady ? fmax(newton->tolerance / 100, 1e-13) : 1e-7;
  /* A semi-implicit scheme mostly solves once, from a guess of no higher order than its own. */
  newton->linear_contraction = is_steady ? 0.125 : d->fluid.convection.frozen ? 1e-4 : 0.05;
  /* In 3D a factorisation costs as much as a hundred steps. */
  if (!newton->is_linear && !newton->hooks.find_update && d->jacobian->options.is_condensed)
    newton->slowest_acceleration = problem->box.dimension == 3 ? 0.6 : 0.25;
  if (is_steady) newton->hooks = (CfNewtonHooks){d, .relinearise = relinearise};
  return cf_newton_solve(d->jacobian, newton, error);
}
