/* The Eulerian method: the backward difference is taken on the new domain, where the old velocities
 * exist because each was extended into a strip. */
#include "stepping/level.h"

#include "body/aitken.h"
#include "body/contact.h"
#include "body/law.h"
#include "flow/balance.h"
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/stabilisation/scales.h"
#include "flow/system.h"
#include "stepping/comoving.h"
#include "stepping/motion.h"
#include "stepping/theta.h"
#include "stepping/trajectory.h"
#include "support/simd.h"
#include "support/status.h"
#include <string.h>

enum {
  MAX_FACTORISATIONS = 12, /* in one step */
  MAX_ACTIVE_SETS = 12,
  TRUSTED_STEPS =
      5 /* then Newton's contraction is measured again; divides the checkpoints' stride */
};

static int lesser(int a, int b) {
  return a < b ? a : b;
}

/* A missing old value never counts as zero. */
static bool lacks_history(const CfFlow *flow, int order) {
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell) || cf_path_points(flow, cell)) continue;
    if (cf_stepper_cell_age(flow, cell) < order) return true;
  }
  return false;
}

static CfStatus no_history(const CfFlow *flow, CfError *error) {
  if (flow->extension == CF_EXTEND_EXPLICIT)
    return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                   "at t = %g a body outran the explicit extension, which is one ring of cells "
                   "wide; take a smaller time.step, or another method.extension",
                   flow->time);
  return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                 "at t = %g fluid appeared where there is no old velocity, apart from all other "
                 "fluid; let it grow out of the fluid that is there, with a smaller time.step",
                 flow->time);
}

static void sum_old_momenta(CfFlow *flow, int order, const double *derivative) {
  const CfStepper *stepper = flow->stepper;
  const int bodies = flow->problem->body_count;
  for (int body = 0; body < bodies; body++) {
    const int first = cf_body_slot(flow, body, CF_MOVE_X);
    memset(&stepper->past[first], 0, sizeof(double[CF_RIGID_MOTIONS]));
    for (int j = 0; j < order; j++)
      cf_law_add_momentum(flow, body, &stepper->trail[j * bodies + body],
                          &stepper->levels[j][first], derivative[j + 1], &stepper->past[first]);
  }
}

CF_VECTORISED static void combine(const CfFlow *flow, int count, const double *weights,
                                  double *restrict sum) {
  double all[CF_KEPT_LEVELS] = {0};
  const double *levels[CF_KEPT_LEVELS];
  for (int j = 0; j < CF_KEPT_LEVELS; j++) {
    all[j] = j < count ? weights[j] : 0;
    levels[j] = flow->stepper->levels[j < count ? j : 0];
  }
  for (int slot = 0, end = flow->slot_count; slot < end; slot++) {
    double value = 0;
    for (int j = 0; j < CF_KEPT_LEVELS; j++) value += all[j] * levels[j][slot];
    sum[slot] = value;
  }
}

/* Extrapolates the state from up to `count` levels, and sums the old levels' part of du/dt. */
static CfStatus combine_levels(CfFlow *flow, int order, int count, bool *is_lost, CfError *error) {
  CfStepper *stepper = flow->stepper;
  const CfLevels *clock = &stepper->clock;
  double derivative[CF_KEPT_LEVELS], weights[CF_KEPT_LEVELS + 1][CF_KEPT_LEVELS] = {{0}};
  cf_levels_derivative(clock, flow->problem->step, order, derivative);
  for (int used = 1; used <= count; used++)
    cf_levels_extrapolation(clock, cf_levels_coming(clock), used, weights[used]);
  combine(flow, order, &derivative[1], stepper->past);
  combine(flow, count, weights[count], flow->state);
  for (int slot = 0; slot < flow->slot_count; slot++) {
    const int age = cf_stepper_age(stepper, slot);
    if (age >= count) continue;
    flow->state[slot] = 0;
    for (int j = 0; j < age; j++) flow->state[slot] += weights[age][j] * stepper->levels[j][slot];
  }
  for (int slot = flow->first_body_slot; slot < flow->first_mean_slot; slot++)
    if (flow->bodies.anchors[(slot - flow->first_body_slot) / CF_RIGID_MOTIONS] < 0)
      flow->state[slot] = stepper->levels[0][slot]; /* beyond an open side it coasts */
  sum_old_momenta(flow, order, derivative);
  cf_surroundings_sum_past(flow, order, &derivative[1]);
  flow->inertia = (CfInertia){derivative[0], stepper->past, cf_trajectory_travel(flow), NULL, NULL};
  if (flow->extension != CF_EXTEND_COMOVING || flow->strip.width == 0) return CF_OK;
  return cf_comoving_prepare(flow, order, derivative, count, is_lost, error);
}

static CfStatus too_large(const CfFlow *flow, const char *what, CfError *error) {
  const CfExtension extension = flow->extension;
  const char *other_remedy = "a finer mesh";
  if (flow->strip.width > 0 && (extension == CF_EXTEND_LO || extension == CF_EXTEND_EXPLICIT))
    other_remedy = "a stiffer method.extension";
  if (flow->convection.frozen) other_remedy = "an implicit time.scheme such as bdf2";
  return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                 "%s at t = %g; take a smaller time.step, or %s", what, flow->time, other_remedy);
}

CfStatus cf_level_judge(const CfFlow *flow, CfStatus status, bool is_linear, bool *may_retry,
                        CfError *error) {
  if (status != CF_DIVERGED) return status;
  const bool is_partitioned = cf_aitken_is_used(flow);
  *may_retry = (!is_linear || is_partitioned) &&
               flow->stepper->clock.stride > ldexp(1, -cf_choice(flow, CF_OPTION_STEP_HALVINGS));
  if (is_partitioned) return too_large(flow, "the partitioned iteration diverged", error);
  return too_large(flow, is_linear ? "the solution blew up" : "Newton's method diverged", error);
}

static CfStatus solve_with_contacts(CfFlow *flow, CfNewton *newton, CfError *error) {
  CfNewton asked = *newton;
  cf_contact_guess_pressed(flow, flow->stepper->levels[0]);
  for (int set = 1;; set++) {
    CF_TRY((cf_aitken_is_used(flow) ? cf_aitken_solve : cf_newton_solve)(flow, newton, error));
    if (set == MAX_ACTIVE_SETS || !cf_contact_revise_pressed(flow)) return CF_OK;
    cf_jacobian_outdate(flow);
    asked.contraction = 0;
    *newton = asked;
  }
}

/* Between checkpoints the Jacobian ages. At each it is made what a restored flow would make. */
static CfStatus solve(CfFlow *flow, bool geometry_changed, bool *may_retry, CfError *error) {
  CfStepper *stepper = flow->stepper;
  const double mark = stepper->clock.marks[0];
  const bool is_linear =
      cf_implicit_model(flow) == CF_STOKES && !cf_problem_has_loads(flow->problem);
  const bool after_checkpoint = fmod(mark, CF_CHECKPOINT_STRIDE) == 0;
  const bool new_rate = stepper->rate != flow->inertia.present;
  stepper->rate = flow->inertia.present;
  if (new_rate || (after_checkpoint && !is_linear)) cf_jacobian_outdate(flow);
  if (after_checkpoint) CF_TRY(cf_check_flux_balance(flow, error));
  CF_TRY(cf_system_assemble_load(flow, error));
  CfNewton newton = {.tolerance = cf_option(flow, CF_OPTION_NEWTON_TOLERANCE),
                     .reduction = cf_option(flow, CF_OPTION_STEP_TOLERANCE),
                     .is_linear = is_linear,
                     .is_proven = is_linear && !geometry_changed && !new_rate && !after_checkpoint,
                     .contraction = (geometry_changed && is_linear) || new_rate ||
                                            fmod(mark, TRUSTED_STEPS) == 0
                                        ? 0
                                        : stepper->contraction,
                     .factorisations_left = MAX_FACTORISATIONS};
  CF_TRY(
      cf_level_judge(flow, solve_with_contacts(flow, &newton, error), is_linear, may_retry, error));
  stepper->contraction = newton.contraction;
  /* A short stride that has just changed takes its corrections with it, and a contact jolts the
   * flow. */
  const double stride = stepper->clock.stride;
  if (mark >= 1 && !cf_contact_is_made(flow) &&
      (stride == 1 || stride == mark - stepper->clock.marks[1]) &&
      cf_monitor_sees_blow_up(&stepper->monitor, newton.speed, newton.first_correction,
                              flow->convection.frozen != NULL))
    return too_large(flow, "the solution is blowing up", error);
  return CF_OK;
}

static bool is_explicit(const CfProblem *problem) {
  return cf_scheme_is_explicit(cf_problem_scheme(problem)) && problem->model != CF_STOKES;
}

int cf_level_guess_count(const CfFlow *flow) {
  return lesser(cf_scheme_order(cf_problem_scheme(flow->problem)) + !is_explicit(flow->problem),
                flow->stepper->clock.count);
}

CfStatus cf_level_solve(CfFlow *flow, bool *may_retry, CfError *error) {
  CfStepper *stepper = flow->stepper;
  CfLevels clock = stepper->clock;
  cf_levels_advance(&clock);
  const int order =
      cf_levels_in_start_steps(&stepper->clock)
          ? 1
          : lesser(cf_scheme_order(cf_problem_scheme(flow->problem)), stepper->clock.count);
  const double start = cf_clock();
  bool changed;
  CF_TRY(cf_motion_go_to(flow, &clock, &changed, error));
  bool is_lost = false;
  if (cf_choice(flow, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA)
    cf_theta_prepare(flow);
  else
    CF_TRY(combine_levels(flow, order, cf_level_guess_count(flow), &is_lost, error));
  if (is_lost || (changed && lacks_history(flow, order))) {
    *may_retry = flow->bodies.any_travels; /* its course was only guessed */
    return no_history(flow, error);
  }
  CF_TRY(
      (changed || stepper->clock.level == 0 ? cf_system_number : cf_system_prescribe)(flow, error));
  if (changed) {
    CF_TRY(cf_ghost_facets_update(flow, error));
    cf_jacobian_note_geometry(flow);
  }
  CF_TRY(cf_scales_update(flow, error));
  if (is_explicit(flow->problem))
    flow->convection.frozen =
        memcpy(stepper->guess, flow->state, flow->slot_count * sizeof(double));
  if (cf_implicit_model(flow) == CF_NAVIER_STOKES)
    cf_jacobian_note_drift(flow, stepper->levels[0], stepper->clock.stride * flow->problem->step);
  flow->statistics.value[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  return solve(flow, changed, may_retry, error);
}
