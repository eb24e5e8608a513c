/* The Eulerian method: the backward difference is taken on the new domain, where the old velocities
 * exist because each was extended into a strip. */
#include "stepping/level.h"

#include "discretisation/solver.h"
#include "discretisation/unknowns.h"
#include "fluid/flux_balance.h"
#include "rigid/contact.h"
#include "stepping/aitken.h"
#include "stepping/comoving.h"
#include "stepping/interface_motion.h"
#include "stepping/motion.h"
#include "stepping/theta.h"
#include "stepping/trajectory.h"
#include "support/simd.h"
#include "support/status.h"
#include <string.h>

enum {
  MAX_FACTORISATIONS = 12, /* in one step */
  MAX_ACTIVE_SETS = 12,
  FURTHER_HALVINGS = 10, /* of a step that is only the longest */
  TRUSTED_STEPS =
      5 /* then Newton's contraction is measured again; divides the checkpoints' stride */
};

static int lesser(int a, int b) {
  return a < b ? a : b;
}

/* A missing old value never counts as zero. */
static bool lacks_history(const CfStepper *stepper, int order) {
  const CfDiscretisation *d = stepper->discretisation;
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&d->geometry.domain, cell) || cf_path_points(&d->derivative, cell))
      continue;
    if (cf_history_cell_age(&stepper->history, cf_velocity(d), cell) < order) return true;
  }
  return false;
}

static CfStatus no_history(const CfStepper *stepper, CfError *error) {
  const CfDiscretisation *d = stepper->discretisation;
  if (d->extension == CF_EXTEND_EXPLICIT)
    return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                   "at t = %g a body outran the explicit extension, which is one ring of cells "
                   "wide; take a smaller time.step, or another method.extension",
                   d->geometry.solid.time);
  return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                 "at t = %g fluid appeared where there is no old velocity, apart from all other "
                 "fluid; let it grow out of the fluid that is there, with a smaller time.step",
                 d->geometry.solid.time);
}

static void sum_old_momenta(CfStepper *stepper, int order, const double *derivative) {
  CfDiscretisation *d = stepper->discretisation;
  const int bodies = stepper->problem->body_count;
  for (int body = 0; body < bodies; body++) {
    const int first = cf_body_slot(&d->bodies, body, CF_MOVE_X);
    memset(&stepper->past[first], 0, sizeof(double[CF_RIGID_MOTIONS]));
    for (int j = 0; j < order; j++)
      cf_body_add_momentum(&d->bodies, body, &stepper->trail[j * bodies + body],
                           &stepper->history.levels[j][first], derivative[j + 1],
                           &stepper->past[first]);
  }
}

CF_VECTORISED static void combine(const CfStepper *stepper, int count, const double *weights,
                                  double *restrict sum) {
  const CfDiscretisation *d = stepper->discretisation;
  double all[CF_KEPT_LEVELS] = {0};
  const double *levels[CF_KEPT_LEVELS];
  for (int j = 0; j < CF_KEPT_LEVELS; j++) {
    all[j] = j < count ? weights[j] : 0;
    levels[j] = stepper->history.levels[j < count ? j : 0];
  }
  for (int slot = 0, end = d->dofs.slot_count; slot < end; slot++) {
    double value = 0;
    for (int j = 0; j < CF_KEPT_LEVELS; j++) value += all[j] * levels[j][slot];
    sum[slot] = value;
  }
}

/* Extrapolates the state from up to `count` levels, and sums the old levels' part of du/dt. */
static CfStatus combine_levels(CfStepper *stepper, int order, int count, bool *is_lost,
                               CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const CfLevels *clock = &stepper->clock;
  double derivative[CF_KEPT_LEVELS], weights[CF_KEPT_LEVELS + 1][CF_KEPT_LEVELS] = {{0}};
  cf_levels_derivative(clock, stepper->problem->step, order, derivative);
  for (int used = 1; used <= count; used++)
    cf_levels_extrapolation(clock, cf_levels_coming(clock), used, weights[used]);
  combine(stepper, order, &derivative[1], stepper->past);
  combine(stepper, count, weights[count], d->dofs.state);
  for (int slot = 0; slot < d->dofs.slot_count; slot++) {
    const int age = cf_history_age(&stepper->history, slot);
    if (age >= count) continue;
    d->dofs.state[slot] = 0;
    for (int j = 0; j < age; j++)
      d->dofs.state[slot] += weights[age][j] * stepper->history.levels[j][slot];
  }
  for (int slot = d->bodies.first_slot; slot < d->fluid.first_mean_slot; slot++)
    if (d->geometry.anchors[(slot - d->bodies.first_slot) / CF_RIGID_MOTIONS] < 0)
      d->dofs.state[slot] = stepper->history.levels[0][slot]; /* beyond an open side it coasts */
  sum_old_momenta(stepper, order, derivative);
  cf_surroundings_sum_past(&d->surveys, order, &derivative[1]);
  d->derivative =
      (CfTimeDerivative){derivative[0], stepper->past, cf_trajectory_travel(stepper), NULL, NULL};
  if (d->extension != CF_EXTEND_COMOVING || d->geometry.strip.width == 0) return CF_OK;
  return cf_comoving_prepare(stepper, order, derivative, count, is_lost, error);
}

static CfStatus too_large(const CfStepper *stepper, const char *what, CfError *error) {
  const CfDiscretisation *d = stepper->discretisation;
  const CfExtension extension = d->extension;
  const char *other_remedy = "a finer mesh";
  if (d->geometry.strip.width > 0 && (extension == CF_EXTEND_LO || extension == CF_EXTEND_EXPLICIT))
    other_remedy = "a stiffer method.extension";
  if (d->fluid.convection.frozen) other_remedy = "an implicit time.scheme such as bdf2";
  return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                 "%s at t = %g; take a smaller time.step, or %s", what, d->geometry.solid.time,
                 other_remedy);
}

CfStatus cf_level_judge(const CfStepper *stepper, CfStatus status, bool is_linear, bool *may_retry,
                        CfError *error) {
  if (status != CF_DIVERGED) return status;
  const bool is_partitioned = cf_problem_is_partitioned(stepper->problem);
  const int halvings = cf_choice(stepper->problem, CF_OPTION_STEP_HALVINGS) +
                       (stepper->problem->time_tolerance > 0 ? FURTHER_HALVINGS : 0);
  *may_retry = (!is_linear || is_partitioned) && stepper->clock.stride > ldexp(1, -halvings);
  if (is_partitioned) return too_large(stepper, "the partitioned iteration diverged", error);
  return too_large(stepper, is_linear ? "the solution blew up" : "Newton's method diverged", error);
}

static CfStatus solve_with_contacts(CfStepper *stepper, CfNewton *newton, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  CfNewton asked = *newton;
  cf_contact_guess_pressed(&d->bodies, stepper->history.levels[0]);
  for (int set = 1;; set++) {
    CF_TRY((cf_problem_is_partitioned(stepper->problem)
                ? cf_aitken_solve
                : cf_discretisation_solve)(d, newton, error));
    if (set == MAX_ACTIVE_SETS || !cf_contact_revise_pressed(&d->bodies)) return CF_OK;
    cf_jacobian_outdate(d->jacobian);
    asked.contraction = 0;
    *newton = asked;
  }
}

/* Between checkpoints the Jacobian ages. At each it is made what a restored flow would make. */
static CfStatus solve(CfStepper *stepper, bool geometry_changed, bool *may_retry, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const double mark = stepper->clock.marks[0];
  const bool is_linear = cf_implicit_model(&d->fluid) == CF_STOKES &&
                         !cf_problem_has_nonlinear_terms(stepper->problem);
  const bool after_checkpoint = fmod(mark, CF_CHECKPOINT_STRIDE) == 0;
  const bool new_rate = stepper->rate != d->derivative.present;
  stepper->rate = d->derivative.present;
  if (new_rate || (after_checkpoint && !is_linear)) cf_jacobian_outdate(d->jacobian);
  if (geometry_changed && d->jacobian->options.will_change && !is_linear)
    cf_jacobian_retry_single_precision(d->jacobian, mark);
  if (after_checkpoint) CF_TRY(cf_check_flux_balance(&d->fluid, &d->evaluator, error));
  CF_TRY(cf_system_assemble_load(&d->system, error));
  CfNewton newton = {.tolerance = cf_option(stepper->problem, CF_OPTION_NEWTON_TOLERANCE),
                     .reduction = cf_option(stepper->problem, CF_OPTION_STEP_TOLERANCE),
                     .is_linear = is_linear,
                     .is_proven = is_linear && !geometry_changed && !new_rate && !after_checkpoint,
                     .contraction = (geometry_changed && is_linear) || new_rate ||
                                            fmod(mark, TRUSTED_STEPS) == 0
                                        ? 0
                                        : stepper->contraction,
                     .factorisations_left = MAX_FACTORISATIONS};
  CF_TRY(cf_level_judge(stepper, solve_with_contacts(stepper, &newton, error), is_linear, may_retry,
                        error));
  stepper->contraction = newton.contraction;
  stepper->speed = newton.speed;
  /* A short stride that has just changed takes its corrections with it, and a contact jolts the
   * flow. */
  const double stride = stepper->clock.stride;
  if (mark >= 1 && !cf_contact_is_made(&d->bodies) &&
      (stride == 1 || stride == mark - stepper->clock.marks[1]) &&
      cf_monitor_sees_blow_up(&stepper->monitor, newton.speed, newton.first_correction,
                              d->fluid.convection.frozen != NULL))
    return too_large(stepper, "the solution is blowing up", error);
  return CF_OK;
}

bool cf_level_is_semi_implicit(const CfProblem *problem) {
  return cf_scheme_is_explicit(cf_problem_scheme(problem)) && problem->model != CF_STOKES;
}

int cf_level_order(const CfStepper *stepper) {
  if (cf_levels_in_start_steps(&stepper->clock)) return 1;
  return lesser(cf_scheme_order(cf_problem_scheme(stepper->problem)), stepper->clock.count);
}

int cf_level_guess_count(const CfStepper *stepper) {
  return lesser(cf_scheme_order(cf_problem_scheme(stepper->problem)) +
                    !cf_level_is_semi_implicit(stepper->problem),
                stepper->clock.count);
}

CfStatus cf_level_solve(CfStepper *stepper, bool *may_retry, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  CfLevels clock = stepper->clock;
  cf_levels_advance(&clock);
  const int order = cf_level_order(stepper);
  const double start = cf_clock();
  bool changed;
  CF_TRY(cf_interface_predict(stepper, order, error));
  CF_TRY(cf_motion_go_to(stepper, &clock, &changed, error));
  if (stepper->problem->interface.velocity.evaluate) {
    cf_interface_take_given_flow(d);
    d->statistics->value[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
    return cf_interface_correct(stepper, order, error);
  }
  bool is_lost = false;
  if (cf_choice(stepper->problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA)
    cf_theta_prepare(stepper);
  else
    CF_TRY(combine_levels(stepper, order, cf_level_guess_count(stepper), &is_lost, error));
  if (is_lost || (changed && lacks_history(stepper, order))) {
    *may_retry = d->bodies.any_travels || d->front.transport; /* its course was only guessed */
    return no_history(stepper, error);
  }
  if (stepper->problem->time_tolerance > 0)
    memcpy(stepper->guess, d->dofs.state, d->dofs.slot_count * sizeof(double));
  if (changed)
    CF_TRY(cf_discretisation_renew(d, error));
  else
    CF_TRY((stepper->clock.level == 0 ? cf_discretisation_number
                                      : cf_discretisation_prescribe)(d, error));
  cf_discretisation_update_scales(d);
  if (cf_level_is_semi_implicit(stepper->problem))
    d->fluid.convection.frozen =
        memcpy(stepper->guess, d->dofs.state, d->dofs.slot_count * sizeof(double));
  if (cf_implicit_model(&d->fluid) == CF_NAVIER_STOKES)
    cf_jacobian_note_drift(d->jacobian, cf_velocity(d), stepper->history.levels[0],
                           stepper->clock.stride * stepper->problem->step);
  d->statistics->value[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  CF_TRY(solve(stepper, changed, may_retry, error));
  return cf_interface_correct(stepper, order, error);
}
