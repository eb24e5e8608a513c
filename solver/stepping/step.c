/* One step of the Eulerian method: the backward difference is taken on the new domain, where the
 * old velocities exist because each was extended into a strip. */
#include <cutfem/stepping.h>

#include "flow/balance.h"
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/newton.h"
#include "flow/system.h"
#include "stepping/motion.h"
#include "stepping/stepper.h"
#include "support/status.h"
#include <string.h>

enum {
  MAX_FACTORISATIONS = 12, /* in one step */
  TRUSTED_STEPS =
      5 /* then Newton's contraction is measured again; divides the checkpoints' stride */
};

static int lesser(int a, int b) {
  return a < b ? a : b;
}

/* Never lets a missing old value count as zero. */
static CfStatus check_history(const CfFlow *flow, int order, CfError *error) {
  for (int slot = 0; slot < flow->first_pressure_slot; slot++) {
    if (flow->support[slot] == 0 || flow->stepper->ages[slot] >= order) continue;
    if (cf_choice(flow, CF_OPTION_EXTENSION) == CF_EXTEND_EXPLICIT)
      return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                     "at t = %g a body outran the explicit extension, which is one ring of cells "
                     "wide; take a smaller time.step, or another method.extension",
                     flow->time);
    return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                   "at t = %g fluid appeared where there is no old velocity, apart from all other "
                   "fluid; let it grow out of the fluid that is there, with a smaller time.step",
                   flow->time);
  }
  return CF_OK;
}

/* Extrapolates the state from up to `count` levels, and sums the old levels' part of du/dt. */
static void combine_levels(CfFlow *flow, int level, int order, int count) {
  CfStepper *stepper = flow->stepper;
  double derivative[CF_KEPT_LEVELS], weights[CF_KEPT_LEVELS + 1][CF_KEPT_LEVELS] = {{0}};
  cf_scheme_derivative(flow->problem, level, order, derivative);
  for (int used = 1; used <= count; used++)
    cf_scheme_extrapolation(flow->problem, level, used, weights[used]);
  for (int slot = 0; slot < flow->slot_count; slot++) {
    const int used = lesser(count, stepper->ages[slot]);
    double guess = 0, past = 0;
    for (int j = 0; j < used; j++) guess += weights[used][j] * stepper->levels[j][slot];
    for (int j = 0; j < order; j++) past += derivative[j + 1] * stepper->levels[j][slot];
    flow->state[slot] = guess;
    stepper->past[slot] = past;
  }
  flow->inertia = (CfInertia){derivative[0], stepper->past};
}

static CfStatus too_large(const CfFlow *flow, const char *what, CfError *error) {
  const CfExtension extension = cf_choice(flow, CF_OPTION_EXTENSION);
  const char *other_remedy = "a finer mesh";
  if (flow->strip.width > 0 && (extension == CF_EXTEND_LO || extension == CF_EXTEND_EXPLICIT))
    other_remedy = "a stiffer method.extension";
  if (flow->convection.frozen) other_remedy = "an implicit time.scheme such as bdf2";
  return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                 "%s at t = %g; take a smaller time.step, or %s", what, flow->time, other_remedy);
}

/* Between checkpoints the Jacobian ages. At each it is made what a restored flow would make. */
static CfStatus solve(CfFlow *flow, bool geometry_changed, CfError *error) {
  CfStepper *stepper = flow->stepper;
  const bool is_linear = cf_implicit_model(flow) == CF_STOKES;
  const bool after_checkpoint = stepper->steps % CF_CHECKPOINT_STRIDE == 0;
  const bool new_rate = stepper->rate != flow->inertia.present;
  stepper->rate = flow->inertia.present;
  if (new_rate || (after_checkpoint && !is_linear)) cf_jacobian_outdate(flow);
  if (after_checkpoint) CF_TRY(cf_check_flux_balance(flow, error));
  CF_TRY(cf_system_assemble_load(flow, error));
  CfNewton newton = {.tolerance = cf_option(flow, CF_OPTION_NEWTON_TOLERANCE),
                     .reduction = cf_option(flow, CF_OPTION_STEP_TOLERANCE),
                     .is_linear = is_linear,
                     .is_proven = is_linear && !geometry_changed && !new_rate && !after_checkpoint,
                     .contraction = geometry_changed || stepper->steps % TRUSTED_STEPS == 0
                                        ? 0
                                        : stepper->contraction,
                     .factorisations_left = MAX_FACTORISATIONS};
  const CfStatus status = cf_newton_solve(flow, &newton, error);
  if (status == CF_DIVERGED)
    return too_large(flow, is_linear ? "the solution blew up" : "Newton's method diverged", error);
  CF_TRY(status);
  stepper->contraction = newton.contraction;
  /* The levels inside the first step double in length, and their corrections with them. */
  if (stepper->steps > 0 &&
      cf_monitor_sees_blow_up(&stepper->monitor, newton.speed, newton.first_correction,
                              flow->convection.frozen != NULL))
    return too_large(flow, "the solution is blowing up", error);
  return CF_OK;
}

static void turn_free_bodies(CfFlow *flow, double step) {
  for (int body = 0; body < flow->problem->body_count; body++) {
    const int slot = cf_body_slot(flow, body, CF_TURN_Z);
    if (flow->unknown_of[slot] >= 0)
      flow->stepper->turns[body] += step * (flow->state[slot] + flow->stepper->levels[0][slot]) / 2;
  }
}

static CfStatus advance_one_level(CfFlow *flow, CfError *error) {
  CfStepper *stepper = flow->stepper;
  const CfScheme scheme = flow->problem->scheme;
  const int level = stepper->level + 1, order = lesser(cf_scheme_order(scheme), level);
  const bool is_explicit = cf_scheme_is_explicit(scheme) && flow->problem->model != CF_STOKES;
  const double start = cf_clock(), time_before = flow->time;
  bool changed;
  CF_TRY(cf_motion_go_to(flow, level, &changed, error));
  if (changed) CF_TRY(check_history(flow, order, error));
  combine_levels(flow, level, order, is_explicit ? order : lesser(order + 1, level));
  CF_TRY(cf_system_number(flow, error));
  if (changed) {
    CF_TRY(cf_ghost_facets_update(flow, error));
    cf_jacobian_note_geometry(flow);
  }
  if (is_explicit)
    flow->convection.frozen =
        memcpy(stepper->guess, flow->state, flow->slot_count * sizeof(double));
  if (cf_implicit_model(flow) == CF_NAVIER_STOKES)
    cf_jacobian_note_drift(flow, stepper->levels[0], flow->time - time_before);
  flow->statistics.value[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  CF_TRY(solve(flow, changed, error));
  turn_free_bodies(flow, flow->time - time_before);
  cf_stepper_record(flow);
  stepper->level = level;
  return CF_OK;
}

static CfStatus start_from_stokes(CfFlow *flow, CfError *error) {
  flow->convection.model = CF_STOKES;
  CF_TRY(cf_system_assemble_load(flow, error));
  CF_TRY(cf_newton_solve(
      flow,
      &(CfNewton){.tolerance = cf_option(flow, CF_OPTION_NEWTON_TOLERANCE), .is_linear = true},
      error));
  flow->convection.model = flow->problem->model;
  return CF_OK;
}

CfStatus cf_flow_step(CfFlow *flow, CfError *error) {
  CfStepper *stepper = flow->stepper;
  if (!stepper) return CF_FAIL(error, CF_BAD_INPUT, "time", "a steady problem takes no steps");
  int levels = 1;
  if (stepper->steps == 0) {
    if (flow->problem->starts_from_stokes) CF_TRY(start_from_stokes(flow, error));
    cf_stepper_record(flow);
    levels = cf_scheme_levels_in_first_step(flow->problem->scheme);
  }
  for (int i = 0; i < levels; i++) CF_TRY(advance_one_level(flow, error));
  flow->statistics.value[CF_STAT_STEPS] = ++stepper->steps;
  return CF_OK;
}

int cf_flow_steps_taken(const CfFlow *flow) {
  return flow->stepper ? flow->stepper->steps : 0;
}

double cf_flow_time(const CfFlow *flow) {
  return flow->time;
}
