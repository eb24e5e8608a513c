#include "stepping/trajectory.h"
#include "support/rotation.h"

/* The trapezoid rule would let a stiff contact or spring ring. This share of the velocity's
 * distance from its linear extrapolation keeps the order, and makes the weights 9/16, 3/8 and 1/16,
 * which damp best.
 */
static const double damping_share = 1.0 / 16;

/* Returns the number of old levels. The trapezoid rule serves both first and second order. */
static int integral_weights(const CfStepper *stepper, double *weights) {
  const CfLevels *clock = &stepper->clock;
  const double step = stepper->problem->step;
  const bool is_damped = stepper->is_stiff && clock->count > 1;
  const int count =
      cf_scheme_order(cf_problem_scheme(stepper->problem)) > 2 && clock->count > 1 && !is_damped
          ? 2
          : 1;
  cf_levels_integral(clock, step, count, weights);
  if (!is_damped) return count;
  const double share = damping_share * clock->stride * step;
  double extrapolation[2];
  cf_levels_extrapolation(clock, cf_levels_coming(clock), 2, extrapolation);
  weights[0] += share;
  weights[1] -= share * extrapolation[0];
  weights[2] = -share * extrapolation[1];
  return 2;
}

double cf_trajectory_travel(const CfStepper *stepper) {
  double weights[1 + CF_KEPT_LEVELS];
  integral_weights(stepper, weights);
  return weights[0];
}

/* Turns about different axes do not add up. So `state` arrives with the sum of the pose's angle and
 * the integral of the spin, and that integral is applied as a rotation. With the commutator of the
 * spins, Magnus's series is exact to fourth order. */
static void compose_turns(const CfStepper *stepper, int body, const CfBodyState *from,
                          double duration, CfBodyState *state) {
  if (stepper->problem->box.dimension == 2 || !cf_body_turns_freely(stepper->problem->bodies[body]))
    return;
  double way[3], commutator[3];
  for (int i = 0; i < 3; i++)
    way[i] = stepper->problem->bodies[body]->is_free[CF_TURN_X + i]
                 ? state->angle[i] - from->angle[i]
                 : duration * (from->spin[i] + state->spin[i]) / 2;
  cf_cross(state->spin, from->spin, commutator);
  cf_add_scaled(way, duration * duration / 12, commutator, way);
  cf_rotation_compose(from->angle, way, state->angle);
}

/* With extrapolation[count], or with the state's velocities if count is 0. */
static void integrate(CfStepper *stepper, int count, const double *extrapolation) {
  CfDiscretisation *d = stepper->discretisation;
  double weights[1 + CF_KEPT_LEVELS];
  const int used = integral_weights(stepper, weights);
  const double time = cf_levels_coming(&stepper->clock) * stepper->problem->step;
  for (int body = 0; body < stepper->problem->body_count; body++) {
    CfBodyState *state = &stepper->states[body];
    *state = cf_body_state_at(stepper->problem->bodies[body], time);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
      if (!stepper->problem->bodies[body]->is_free[motion]) continue;
      const int slot = cf_body_slot(&d->bodies, body, motion);
      double rate = count ? 0 : d->dofs.state[slot], way = 0;
      for (int j = 0; j < count; j++) rate += extrapolation[j] * stepper->history.levels[j][slot];
      for (int j = 0; j < used; j++) way += weights[1 + j] * stepper->history.levels[j][slot];
      *cf_state_rate(state, motion) = rate;
      *cf_state_place(state, motion) =
          *cf_state_place(&stepper->poses[body], motion) + (way + weights[0] * rate);
    }
    compose_turns(stepper, body, &stepper->poses[body],
                  stepper->clock.stride * stepper->problem->step, state);
  }
}

void cf_trajectory_predict(CfStepper *stepper, int count) {
  const CfLevels *clock = &stepper->clock;
  double weights[CF_KEPT_LEVELS];
  cf_levels_extrapolation(clock, cf_levels_coming(clock), count, weights);
  integrate(stepper, count, weights);
}

void cf_trajectory_correct(CfStepper *stepper) {
  integrate(stepper, 0, NULL);
}

void cf_trajectory_foresee(CfStepper *stepper, double step, double time) {
  CfDiscretisation *d = stepper->discretisation;
  const double ahead = time - d->geometry.solid.time;
  for (int body = 0; body < stepper->problem->body_count; body++) {
    CfBodyState *state = &stepper->states[body], placed = d->geometry.solid.bodies[body].state;
    *state = cf_body_state_at(stepper->problem->bodies[body], time);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
      if (!stepper->problem->bodies[body]->is_free[motion]) continue;
      const double rate = *cf_state_rate(&placed, motion);
      const double gain =
          step > 0 ? (rate - stepper->history.levels[0][cf_body_slot(&d->bodies, body, motion)]) *
                         ahead / step
                   : 0;
      *cf_state_rate(state, motion) = rate + gain;
      *cf_state_place(state, motion) = *cf_state_place(&placed, motion) + (rate + gain / 2) * ahead;
    }
    compose_turns(stepper, body, &placed, ahead, state);
  }
}

double cf_trajectory_speed(const CfStepper *stepper, int body, const CfBodyState *state) {
  const CfDiscretisation *d = stepper->discretisation;
  return cf_norm(state->velocity) + cf_norm(state->spin) * d->bodies.masses[body].reach;
}
