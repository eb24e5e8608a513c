#include "stepping/motion.h"

#include "stepping/trajectory.h"
#include "stepping/transfer.h"
#include "support/status.h"

/* A free body's course is known to within these shares of its way, and of the smallest cell. */
static const double doubt_in_way = 0.3, doubt_in_cells = 0.01;

static bool states_differ(const CfStepper *stepper) {
  const CfDiscretisation *d = stepper->discretisation;
  return cf_solid_would_move(&d->geometry.solid, stepper->states);
}

/* At one of the old levels, or by the coming one. */
static bool lie_elsewhere(CfStepper *stepper, const CfLevels *clock) {
  CfDiscretisation *d = stepper->discretisation;
  for (int j = 0; j + 1 < clock->count; j++)
    if (cf_solid_would_move(&d->geometry.solid, &stepper->trail[j * d->geometry.solid.body_count]))
      return true;
  cf_trajectory_foresee(stepper, 0, cf_levels_coming(clock) * stepper->problem->step);
  return states_differ(stepper);
}

/* Takes in the cells that would meet the fluid if the travelling bodies, as stepper->future has
 * them, were off by what is in doubt after `duration`. */
static CfStatus allow_for_doubt(CfStepper *stepper, double duration, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  if (!d->bodies.any_travels) return CF_OK;
  for (int i = 0; i < d->geometry.solid.body_count; i++) {
    if (!cf_body_travels(stepper->problem, stepper->problem->bodies[i])) continue;
    CfBodyState moving = stepper->future.bodies[i].state;
    if (stepper->problem->bodies[i]->shape == CF_SHAPE_BALL) cf_scale(0, moving.spin, moving.spin);
    cf_solid_erode(&stepper->future, i,
                   doubt_in_way * duration * cf_trajectory_speed(stepper, i, &moving) +
                       doubt_in_cells * d->geometry.smallest_h);
  }
  d->geometry.strip.width = fmax(d->geometry.strip.width, d->geometry.solid.growth);
  return cf_strip_take_uncovered(&d->geometry.strip, &stepper->future_cutter, error);
}

void cf_motion_extend_throughout(CfDiscretisation *d) {
  CfCutMesh *geometry = &d->geometry;
  cf_strip_open(&geometry->strip);
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++)
    geometry->strip.in_zone[cell] = geometry->domain.cuts[cell].region != CF_FLUID;
  geometry->strip.width = cf_problem_has_moving_body(d->problem) ? geometry->solid.growth : 0;
}

CfStatus cf_motion_lay_strip(CfStepper *stepper, const CfLevels *clock, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  CfExtensionStrip *strip = &d->geometry.strip;
  const double step = stepper->problem->step, last = (clock->marks[0] - clock->marks[1]) * step;
  bool moves = d->bodies.any_travels;
  if (d->extension == CF_EXTEND_WHOLE) {
    cf_motion_extend_throughout(d);
    return CF_OK;
  }
  cf_strip_open(strip);
  if (d->extension ==
      CF_EXTEND_COMOVING) { /* it needs no strip, but the width marks a moving domain */
    strip->width =
        moves || d->front.transport || lie_elsewhere(stepper, clock) ? d->geometry.solid.growth : 0;
    return CF_OK;
  }
  if (moves) { /* it may turn back */
    cf_trajectory_foresee(stepper, last, d->geometry.solid.time);
    cf_solid_place(&stepper->future, d->geometry.solid.time, stepper->states);
    CF_TRY(allow_for_doubt(stepper, clock->stride * step, error));
  }
  CfLevels ahead = *clock;
  if (cf_levels_in_start_steps(clock)) ahead = (CfLevels){{clock->marks[0]}, .stride = 1};
  const bool keeps_rate =
      cf_choice(stepper->problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA &&
      cf_option(stepper->problem, CF_OPTION_THETA) < 1;
  /* The theta scheme's old rate reaches two levels further back; see stepping/theta.c. */
  const int reach = keeps_rate ? 3 : cf_scheme_order(cf_problem_scheme(stepper->problem));
  for (int i = 0; i < reach; i++) {
    cf_levels_advance(&ahead);
    const double time = ahead.marks[0] * step;
    cf_trajectory_foresee(stepper, last, time);
    if (!states_differ(stepper)) continue;
    moves = true;
    cf_solid_place(&stepper->future, time, stepper->states);
    cf_strip_measure_retreat(strip, &stepper->future);
    CF_TRY(cf_strip_take_uncovered(strip, &stepper->future_cutter, error));
    CF_TRY(allow_for_doubt(stepper, time - d->geometry.solid.time, error));
  }
  if (!moves) return CF_OK;
  if (!cf_method_has_ghost_penalty(&stepper->problem->method) ||
      cf_option(stepper->problem, CF_OPTION_GAMMA) == 0)
    return CF_FAIL(
        error, CF_BAD_INPUT, "method",
        "a moving body needs the velocity's ghost penalty, which extends the old solution");
  if (d->extension == CF_EXTEND_EXPLICIT) return cf_strip_close_as_ring(strip, error);
  cf_strip_close(strip, cf_option(stepper->problem, CF_OPTION_STRIP_FACTOR),
                 cf_choice(stepper->problem, CF_OPTION_EXTENSION_ZONE) == CF_ZONE_NEEDED);
  return CF_OK;
}

CfStatus cf_motion_go_to(CfStepper *stepper, const CfLevels *clock, bool *changed, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const bool had_strip = d->geometry.strip.width > 0;
  bool moved;
  CfDeformation old = {0};
  CfStatus status = cf_discretisation_move(d, clock->marks[0] * stepper->problem->step,
                                           stepper->states, &moved, &old, error);
  if (status == CF_OK) status = cf_stepper_reserve(stepper, error);
  if (status == CF_OK && old.displacements)
    status = cf_transfer_to_deformation(d, &old, &stepper->history, error);
  cf_deformation_clear(&old);
  CF_TRY(status);
  CF_TRY(cf_motion_lay_strip(stepper, clock, error));
  *changed = moved || had_strip || d->geometry.strip.width > 0 || !d->jacobian;
  return CF_OK;
}
