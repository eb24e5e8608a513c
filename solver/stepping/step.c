/* Steps, and their division into shorter levels: at the start, near contact, after a failure, and
 * by their error.
 */
#include "stepping/stepper.h"

#include "rigid/applied_load.h"
#include "rigid/contact.h"
#include "stepping/error_control.h"
#include "stepping/interface_motion.h"
#include "stepping/level.h"
#include "stepping/loads.h"
#include "stepping/remeshing.h"
#include "stepping/slab.h"
#include "stepping/steady.h"
#include "stepping/theta.h"
#include "stepping/trajectory.h"
#include "support/status.h"
#include <string.h>

static const double least_stride = 0x1p-20;
/* The solved velocities may take a body this much nearer than it was placed. */
static const double surprising_share = 0.5;

/* Finds a body that stepper->states would bring too near to something, or -1. */
static CfStatus find_too_near(CfStepper *stepper, double share, int *body, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  cf_solid_place(&stepper->future, cf_levels_coming(&stepper->clock) * stepper->problem->step,
                 stepper->states);
  CF_TRY(cf_contact_find_gaps(&d->bodies, &stepper->future, &stepper->future_gaps, error));
  *body = cf_contact_too_near(&d->bodies, &stepper->future_gaps, share);
  return CF_OK;
}

static CfStatus cannot_hold(const CfStepper *stepper, int body, CfError *error) {
  const CfDiscretisation *d = stepper->discretisation;
  static const char *const remedies[] = {
      [CF_CONTACT_RIGID] = "give a wider contact.range, or take a smaller time.step",
      [CF_CONTACT_REPULSIVE] =
          "raise contact.strength or contact.range, or take a smaller time.step",
      [CF_CONTACT_NONE] = "refine the mesh in the gap, or allow contact"};
  return CF_FAIL(
      error, CF_STEP_TOO_LARGE, "contact",
      "at t = %g '%s' is about to touch, and a millionth of the step is still too long; %s",
      d->geometry.solid.time, stepper->problem->bodies[body]->name,
      remedies[stepper->problem->contact]);
}

/* Fills stepper->states for the longest stride that the gaps allow. */
static CfStatus approach(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  for (;; cf_levels_halve(&stepper->clock)) {
    cf_trajectory_predict(stepper, cf_level_guess_count(stepper));
    if (!d->bodies.any_travels) return CF_OK;
    int body = cf_contact_too_fast(&d->bodies, stepper->states,
                                   stepper->clock.stride * stepper->problem->step);
    if (body < 0)
      CF_TRY(find_too_near(stepper, 2 * cf_option(stepper->problem, CF_OPTION_CONTACT_STEP), &body,
                           error));
    if (body < 0) return CF_OK;
    if (stepper->clock.stride <= least_stride) return cannot_hold(stepper, body, error);
  }
}

/* Leaves the bodies' new poses in stepper->states. */
static CfStatus attempt(CfStepper *stepper, bool *may_retry, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  CF_TRY((cf_problem_is_space_time(stepper->problem) ? cf_slab_solve
                                                     : cf_level_solve)(stepper, may_retry, error));
  cf_trajectory_correct(stepper);
  int body = -1;
  if (d->bodies.any_travels) CF_TRY(find_too_near(stepper, surprising_share, &body, error));
  *may_retry = true;
  return body < 0 ? CF_OK : cannot_hold(stepper, body, error);
}

static void note_top_speed(CfStepper *stepper) {
  CfDiscretisation *d = stepper->discretisation;
  for (int body = 0; body < stepper->problem->body_count; body++)
    d->bodies.top_speed =
        fmax(d->bodies.top_speed, cf_trajectory_speed(stepper, body, &stepper->poses[body]));
}

static CfStatus accept_level(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  double *figures = d->statistics->value;
  memcpy(stepper->poses, stepper->states, stepper->problem->body_count * sizeof *stepper->poses);
  if (cf_contact_acting(&d->bodies))
    figures[stepper->problem->contact_range > 0 ? CF_STAT_CONTACT_LEVELS
                                                : CF_STAT_DEFAULT_CONTACT_LEVELS]++;
  CF_TRY(cf_stepper_record(stepper, error));
  if (cf_choice(stepper->problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA)
    cf_theta_record(stepper);
  cf_levels_advance(&stepper->clock);
  if (cf_contact_has_impact(&d->bodies))
    stepper->clock.count = 1; /* no formula may span the jump */
  figures[CF_STAT_STEPS] = floor(stepper->clock.marks[0]);
  figures[CF_STAT_TIME_LEVELS] = stepper->clock.level;
  return cf_loads_record(d, stepper->slab, error);
}

static CfStatus advance_one_level(CfStepper *stepper, CfError *error) {
  note_top_speed(stepper);
  const CfBodies *bodies = &stepper->discretisation->bodies;
  const double share = stepper->problem->time_tolerance > 0 ? stepper->clock.stride : 1;
  stepper->is_stiff = cf_contact_is_made(bodies) ||
                      cf_applied_load_is_stiff(bodies, share * stepper->problem->step);
  CF_TRY(cf_interface_maintain(stepper, error));
  CF_TRY(approach(stepper, error));
  CF_TRY(cf_remeshing_follow(stepper, error));
  const CfMonitor monitor = stepper->monitor;
  double estimate = INFINITY;
  for (;;) {
    bool may_retry = false;
    const CfStatus status = attempt(stepper, &may_retry, error);
    if (status == CF_OK) {
      const double before = estimate;
      CF_TRY(cf_error_estimate(stepper, &estimate, error));
      if (!cf_error_control_rejects(stepper, estimate, before)) break;
      stepper->monitor = monitor;
    } else {
      if (!may_retry || stepper->clock.stride <= least_stride) return status;
      stepper->discretisation->statistics->value[CF_STAT_RETRIED_STEPS]++;
    }
    cf_levels_halve(&stepper->clock);
    cf_trajectory_predict(stepper, cf_level_guess_count(stepper));
  }
  const double stride = stepper->clock.stride;
  CF_TRY(accept_level(stepper, error));
  cf_error_control_accept(stepper, estimate, stride);
  return CF_OK;
}

CfStatus cf_stepper_advance(CfStepper *stepper, CfError *error) {
  if (stepper->clock.level == 0) {
    if (stepper->problem->starts_from_stokes)
      CF_TRY(cf_steady_solve_stokes(stepper->discretisation, error));
    CF_TRY(cf_interface_start(stepper, error));
    CF_TRY(cf_stepper_record(stepper, error));
  }
  return advance_one_level(stepper, error);
}
