/* Steps, and their division into shorter levels: at the start, near contact, and after a failure.
 */
#include <cutfem/stepping.h>

#include "body/applied_load.h"
#include "body/contact.h"
#include "doubt/review.h"
#include "flow/commands.h"
#include "flow/newton.h"
#include "flow/system.h"
#include "stepping/level.h"
#include "stepping/slab.h"
#include "stepping/theta.h"
#include "stepping/trajectory.h"
#include "support/status.h"
#include "surrogate/load.h"
#include <string.h>

static const double least_stride = 0x1p-20;
/* The solved velocities may take a body this much nearer than it was placed. */
static const double surprising_share = 0.5;

/* Finds a body that stepper->states would bring too near to something, or -1. */
static CfStatus find_too_near(CfFlow *flow, double share, int *body, CfError *error) {
  CfStepper *stepper = flow->stepper;
  cf_solid_place(&stepper->future, cf_levels_coming(&stepper->clock) * flow->problem->step,
                 stepper->states);
  CF_TRY(cf_contact_find_gaps(flow, &stepper->future, &stepper->future_gaps, error));
  *body = cf_contact_too_near(flow, &stepper->future_gaps, share);
  return CF_OK;
}

static CfStatus cannot_hold(const CfFlow *flow, int body, CfError *error) {
  static const char *const remedies[] = {
      [CF_CONTACT_RIGID] = "give a wider contact.range, or take a smaller time.step",
      [CF_CONTACT_REPULSIVE] =
          "raise contact.strength or contact.range, or take a smaller time.step",
      [CF_CONTACT_NONE] = "refine the mesh in the gap, or allow contact"};
  return CF_FAIL(
      error, CF_STEP_TOO_LARGE, "contact",
      "at t = %g '%s' is about to touch, and a millionth of the step is still too long; %s",
      flow->time, flow->problem->bodies[body]->name, remedies[flow->problem->contact]);
}

/* Fills stepper->states for the longest stride that the gaps allow. */
static CfStatus approach(CfFlow *flow, CfError *error) {
  CfStepper *stepper = flow->stepper;
  for (;; cf_levels_halve(&stepper->clock)) {
    cf_trajectory_predict(flow, cf_level_guess_count(flow));
    if (!flow->bodies.any_travels) return CF_OK;
    int body =
        cf_contact_too_fast(flow, stepper->states, stepper->clock.stride * flow->problem->step);
    if (body < 0)
      CF_TRY(find_too_near(flow, 2 * cf_option(flow, CF_OPTION_CONTACT_STEP), &body, error));
    if (body < 0) return CF_OK;
    if (stepper->clock.stride <= least_stride) return cannot_hold(flow, body, error);
  }
}

/* Leaves the bodies' new poses in stepper->states. */
static CfStatus attempt(CfFlow *flow, bool *may_retry, CfError *error) {
  CF_TRY((cf_problem_is_space_time(flow->problem) ? cf_slab_solve : cf_level_solve)(flow, may_retry,
                                                                                    error));
  cf_trajectory_correct(flow);
  int body = -1;
  if (flow->bodies.any_travels) CF_TRY(find_too_near(flow, surprising_share, &body, error));
  *may_retry = true;
  return body < 0 ? CF_OK : cannot_hold(flow, body, error);
}

static void note_top_speed(CfFlow *flow) {
  for (int body = 0; body < flow->problem->body_count; body++)
    flow->bodies.top_speed =
        fmax(flow->bodies.top_speed, cf_trajectory_speed(flow, body, &flow->stepper->poses[body]));
}

static void accept_level(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  double *figures = flow->statistics.value;
  memcpy(stepper->poses, stepper->states, flow->problem->body_count * sizeof *stepper->poses);
  if (cf_contact_acting(flow))
    figures[flow->problem->contact_range > 0 ? CF_STAT_CONTACT_LEVELS
                                             : CF_STAT_DEFAULT_CONTACT_LEVELS]++;
  cf_stepper_record(flow);
  if (cf_choice(flow, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA) cf_theta_record(flow);
  cf_levels_advance(&stepper->clock);
  if (cf_contact_has_impact(flow)) stepper->clock.count = 1; /* no formula may span the jump */
  figures[CF_STAT_STEPS] = cf_flow_steps_taken(flow);
  figures[CF_STAT_TIME_LEVELS] = stepper->clock.level;
}

static CfStatus advance_one_level(CfFlow *flow, CfError *error) {
  CfStepper *stepper = flow->stepper;
  note_top_speed(flow);
  stepper->is_stiff =
      cf_contact_is_made(flow) || cf_applied_load_is_stiff(flow, flow->problem->step);
  CF_TRY(approach(flow, error));
  for (;;) {
    bool may_retry = false;
    const CfStatus status = attempt(flow, &may_retry, error);
    if (status == CF_OK) break;
    if (!may_retry || stepper->clock.stride <= least_stride) return status;
    flow->statistics.value[CF_STAT_RETRIED_STEPS]++;
    cf_levels_halve(&stepper->clock);
    cf_trajectory_predict(flow, cf_level_guess_count(flow));
  }
  accept_level(flow);
  CF_TRY(cf_surrogate_record(flow, error));
  return cf_review_level(flow, error);
}

static CfStatus start_from_stokes(CfFlow *flow, CfError *error) {
  flow->convection.model = CF_STOKES;
  CF_TRY(cf_system_assemble_load(flow, error));
  CF_TRY(cf_newton_solve(
      flow,
      &(CfNewton){.tolerance = cf_option(flow, CF_OPTION_NEWTON_TOLERANCE),
                  .is_linear = !cf_problem_has_loads(flow->problem),
                  .factorisations_left = cf_problem_has_loads(flow->problem)
                                             ? cf_choice(flow, CF_OPTION_NEWTON_ITERATIONS)
                                             : 0},
      error));
  flow->convection.model = flow->problem->model;
  return CF_OK;
}

CfStatus cf_flow_substep_here(CfFlow *flow, CfError *error) {
  if (!flow->stepper)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "a steady problem takes no steps");
  const CfLevels *clock = &flow->stepper->clock;
  if (clock->level == 0) {
    if (flow->problem->starts_from_stokes) CF_TRY(start_from_stokes(flow, error));
    cf_stepper_record(flow);
  }
  do CF_TRY(advance_one_level(flow, error));
  while (clock->marks[0] < 1);
  return CF_OK;
}

CfStatus cf_flow_step(CfFlow *flow, CfError *error) {
  do CF_TRY(cf_flow_substep(flow, error));
  while (cf_flow_is_between_steps(flow));
  return CF_OK;
}

int cf_flow_steps_taken(const CfFlow *flow) {
  return flow->stepper ? (int)flow->stepper->clock.marks[0] : 0;
}

bool cf_flow_is_between_steps(const CfFlow *flow) {
  return flow->stepper && flow->stepper->clock.marks[0] > cf_flow_steps_taken(flow);
}

double cf_flow_time(const CfFlow *flow) {
  return flow->time;
}
