#include "stepping/trajectory.h"
#include "support/rotation.h"

/* The trapezoid rule would let a stiff contact or spring ring. This share of the velocity's
 * distance from its linear extrapolation keeps the order, and makes the weights 9/16, 3/8 and 1/16,
 * which damp best.
 */
static const double damping_share = 1.0 / 16;

/* Returns the number of old levels. The trapezoid rule serves both first and second order. */
static int integral_weights(const CfFlow *flow, double *weights) {
  const CfLevels *clock = &flow->stepper->clock;
  const double step = flow->problem->step;
  const bool is_damped = flow->stepper->is_stiff && clock->count > 1;
  const int count =
      cf_scheme_order(cf_problem_scheme(flow->problem)) > 2 && clock->count > 1 && !is_damped ? 2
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

double cf_trajectory_travel(const CfFlow *flow) {
  double weights[1 + CF_KEPT_LEVELS];
  integral_weights(flow, weights);
  return weights[0];
}

/* Turns about different axes do not add up. So `state` arrives with the sum of the pose's angle and
 * the integral of the spin, and that integral is applied as a rotation. With the commutator of the
 * spins, Magnus's series is exact to fourth order. */
static void compose_turns(const CfFlow *flow, int body, const CfBodyState *from, double duration,
                          CfBodyState *state) {
  if (flow->dimension == 2 || !cf_body_turns_freely(flow->problem->bodies[body])) return;
  double way[3], commutator[3];
  for (int i = 0; i < 3; i++)
    way[i] = flow->problem->bodies[body]->is_free[CF_TURN_X + i]
                 ? state->angle[i] - from->angle[i]
                 : duration * (from->spin[i] + state->spin[i]) / 2;
  cf_cross(state->spin, from->spin, commutator);
  cf_add_scaled(way, duration * duration / 12, commutator, way);
  cf_rotation_compose(from->angle, way, state->angle);
}

/* With extrapolation[count], or with the state's velocities if count is 0. */
static void integrate(CfFlow *flow, int count, const double *extrapolation) {
  CfStepper *stepper = flow->stepper;
  double weights[1 + CF_KEPT_LEVELS];
  const int used = integral_weights(flow, weights);
  const double time = cf_levels_coming(&stepper->clock) * flow->problem->step;
  for (int body = 0; body < flow->problem->body_count; body++) {
    CfBodyState *state = &stepper->states[body];
    *state = cf_body_state_at(flow->problem->bodies[body], time);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
      if (!flow->problem->bodies[body]->is_free[motion]) continue;
      const int slot = cf_body_slot(flow, body, motion);
      double rate = count ? 0 : flow->state[slot], way = 0;
      for (int j = 0; j < count; j++) rate += extrapolation[j] * stepper->levels[j][slot];
      for (int j = 0; j < used; j++) way += weights[1 + j] * stepper->levels[j][slot];
      *cf_state_rate(state, motion) = rate;
      *cf_state_place(state, motion) =
          *cf_state_place(&stepper->poses[body], motion) + (way + weights[0] * rate);
    }
    compose_turns(flow, body, &stepper->poses[body], stepper->clock.stride * flow->problem->step,
                  state);
  }
}

void cf_trajectory_predict(CfFlow *flow, int count) {
  const CfLevels *clock = &flow->stepper->clock;
  double weights[CF_KEPT_LEVELS];
  cf_levels_extrapolation(clock, cf_levels_coming(clock), count, weights);
  integrate(flow, count, weights);
}

void cf_trajectory_correct(CfFlow *flow) {
  integrate(flow, 0, NULL);
}

void cf_trajectory_foresee(CfFlow *flow, double step, double time) {
  CfStepper *stepper = flow->stepper;
  const double ahead = time - flow->time;
  for (int body = 0; body < flow->problem->body_count; body++) {
    CfBodyState *state = &stepper->states[body], placed = flow->solid.bodies[body].state;
    *state = cf_body_state_at(flow->problem->bodies[body], time);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
      if (!flow->problem->bodies[body]->is_free[motion]) continue;
      const double rate = *cf_state_rate(&placed, motion);
      const double gain =
          step > 0 ? (rate - stepper->levels[0][cf_body_slot(flow, body, motion)]) * ahead / step
                   : 0;
      *cf_state_rate(state, motion) = rate + gain;
      *cf_state_place(state, motion) = *cf_state_place(&placed, motion) + (rate + gain / 2) * ahead;
    }
    compose_turns(flow, body, &placed, ahead, state);
  }
}

double cf_trajectory_speed(const CfFlow *flow, int body, const CfBodyState *state) {
  return cf_norm(state->velocity) + cf_norm(state->spin) * flow->bodies.figures[body].reach;
}
