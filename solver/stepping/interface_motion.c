#include "stepping/interface_motion.h"

#include "interface/measures.h"
#include "interface/reinitialisation.h"
#include "interface/transport_velocity.h"
#include "support/status.h"
#include <string.h>

/* Corners and thin threads stay distorted whatever is done. So the share must grow by this much. */
static const double tolerated_distortion = 0.02;

static double *part_of(const CfDiscretisation *d, double *state, CfInterfacePart part) {
  return &state[cf_interface_slot(&d->front, part)];
}

static bool is_given(const CfDiscretisation *d) {
  return d->problem->interface.velocity.evaluate;
}

/* The weighted sum of a part over the newest levels. */
static void combine(const CfStepper *stepper, CfInterfacePart part, int count,
                    const double *weights, double *sum) {
  const CfDiscretisation *d = stepper->discretisation;
  const int size = d->front.node_count * (part == CF_PART_VELOCITY ? d->problem->box.dimension : 1);
  memset(sum, 0, size * sizeof *sum);
  for (int j = 0; j < count; j++) {
    const double *level = part_of(d, stepper->history.levels[j], part);
    for (int i = 0; i < size; i++) sum[i] += weights[j] * level[i];
  }
}

static void extrapolate(const CfStepper *stepper, CfInterfacePart part, int count, double *sum) {
  double weights[CF_KEPT_LEVELS];
  if (count > stepper->clock.count) count = stepper->clock.count;
  cf_levels_extrapolation(&stepper->clock, cf_levels_coming(&stepper->clock), count, weights);
  combine(stepper, part, count, weights, sum);
}

/* BDF3 lets waves grow that nothing damps. Its mean with BDF2 does not, and has half the error of
 * that. */
static void find_weights(const CfStepper *stepper, int order, double weights[CF_KEPT_LEVELS]) {
  double lower[CF_KEPT_LEVELS] = {0};
  cf_levels_derivative(&stepper->clock, stepper->problem->step, order, weights);
  if (order < 3) return;
  cf_levels_derivative(&stepper->clock, stepper->problem->step, 2, lower);
  for (int j = 0; j <= order; j++) weights[j] = (weights[j] + lower[j]) / 2;
}

static CfStatus carry(const CfStepper *stepper, int order, const double *velocity, double *values,
                      CfError *error) {
  const CfDiscretisation *d = stepper->discretisation;
  double weights[CF_KEPT_LEVELS];
  find_weights(stepper, order, weights);
  combine(stepper, CF_PART_LEVEL_SET, order, &weights[1], d->front.past);
  const CfStatus status =
      cf_transport_solve(d->front.transport, (CfAdvection){weights[0], d->front.past, velocity},
                         part_of(d, stepper->history.levels[0], CF_PART_LEVEL_SET),
                         velocity != d->front.velocity, values, error);
  if (status != CF_DIVERGED) return status;
  return CF_FAIL(error, CF_STEP_TOO_LARGE, "time.step",
                 "the level set could not be carried to t = %g; take a smaller time.step",
                 cf_levels_coming(&stepper->clock) * stepper->problem->step);
}

CfStatus cf_interface_predict(CfStepper *stepper, int order, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  if (!d->front.transport) return CF_OK;
  const bool lags = cf_choice(d->problem, CF_OPTION_TRANSPORT) == CF_TRANSPORT_LAGGED;
  const double mark = lags ? stepper->clock.marks[0] : cf_levels_coming(&stepper->clock);
  if (is_given(d))
    CF_TRY(cf_given_velocity(&d->fluid, d->front.places[0], mark * d->problem->step,
                             d->front.velocity, error));
  else
    extrapolate(stepper, CF_PART_VELOCITY, lags ? 1 : order, d->front.velocity);
  d->two_phase.velocity = d->front.velocity;
  if (fmod(stepper->clock.marks[0], CF_CHECKPOINT_STRIDE) == 0)
    cf_transport_outdate(d->front.transport);
  extrapolate(stepper, CF_PART_LEVEL_SET, order + 1, d->geometry.level_set.values);
  return carry(stepper, order, d->front.velocity, d->geometry.level_set.values, error);
}

void cf_interface_take_given_flow(CfDiscretisation *d) {
  const size_t count = (size_t)d->front.node_count * d->problem->box.dimension;
  for (int phase = 0; phase < CF_PHASES; phase++)
    memcpy(&d->dofs.state[cf_velocity(d)->first_slot + phase * count], d->front.velocity,
           count * sizeof(double));
}

/* All but the volume that is expected, and the distortion. */
static CfStatus store(CfDiscretisation *d, CfError *error) {
  double *state = d->dofs.state, *velocity = part_of(d, state, CF_PART_VELOCITY);
  const size_t bytes = d->front.node_count * sizeof *state;
  memcpy(part_of(d, state, CF_PART_LEVEL_SET), d->geometry.level_set.values, bytes);
  memcpy(part_of(d, state, CF_PART_CUT), d->geometry.level_set.values, bytes);
  if (is_given(d))
    memcpy(velocity, d->front.velocity, bytes * d->problem->box.dimension);
  else
    CF_TRY(cf_transport_velocity(&d->fluid, d->front.places[0], velocity, error));
  return cf_inner_growth(&d->fluid, &d->evaluator, part_of(d, state, CF_PART_GROWTH), error);
}

CfStatus cf_interface_start(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  if (!d->front.transport) return CF_OK;
  if (is_given(d)) {
    CF_TRY(cf_given_velocity(&d->fluid, d->front.places[0], 0, d->front.velocity, error));
    cf_interface_take_given_flow(d);
  }
  *part_of(d, d->dofs.state, CF_PART_EXPECTED_VOLUME) = d->statistics->value[CF_STAT_INNER_VOLUME];
  return store(d, error);
}

CfStatus cf_interface_correct(CfStepper *stepper, int order, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  if (!d->front.transport) return CF_OK;
  double *state = d->dofs.state, *old = stepper->history.levels[0], *figures = d->statistics->value;
  const double start = cf_clock();
  CF_TRY(store(d, error));
  *part_of(d, state, CF_PART_DISTORTION) = *part_of(d, old, CF_PART_DISTORTION);
  const double growth = (*part_of(d, state, CF_PART_GROWTH) + *part_of(d, old, CF_PART_GROWTH)) / 2,
               expected = *part_of(d, old, CF_PART_EXPECTED_VOLUME) +
                          stepper->clock.stride * d->problem->step * growth;
  *part_of(d, state, CF_PART_EXPECTED_VOLUME) = expected;
  figures[CF_STAT_LOST_VOLUME] = expected - figures[CF_STAT_INNER_VOLUME];
  if (!is_given(d) && cf_choice(d->problem, CF_OPTION_TRANSPORT) == CF_TRANSPORT_CORRECTED)
    CF_TRY(carry(stepper, order, part_of(d, state, CF_PART_VELOCITY),
                 part_of(d, state, CF_PART_LEVEL_SET), error));
  figures[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  return CF_OK;
}

CfStatus cf_interface_maintain(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const CfReinitialisation choice = cf_choice(d->problem, CF_OPTION_REINITIALISATION);
  if (!d->front.transport || choice == CF_REINITIALISE_NEVER) return CF_OK;
  const double start = cf_clock();
  double *newest = part_of(d, stepper->history.levels[0], CF_PART_LEVEL_SET),
         *distortion = part_of(d, stepper->history.levels[0], CF_PART_DISTORTION);
  const double share = cf_distorted_share(&d->geometry.domain, newest);
  *distortion = fmin(*distortion, share);
  if (choice == CF_REINITIALISE_NEEDED && share <= 2 * *distortion + tolerated_distortion)
    return CF_OK;
  for (int j = 0; j < stepper->clock.count; j++)
    CF_TRY(cf_reinitialise(&d->geometry.level_set, d->front.places[0],
                           part_of(d, stepper->history.levels[j], CF_PART_LEVEL_SET), error));
  *distortion = cf_distorted_share(&d->geometry.domain, newest);
  d->statistics->value[CF_STAT_REINITIALISATIONS]++;
  d->statistics->value[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  return CF_OK;
}

void cf_interface_resume(CfStepper *stepper) {
  CfDiscretisation *d = stepper->discretisation;
  if (d->front.transport)
    memcpy(d->geometry.level_set.values, part_of(d, stepper->history.levels[0], CF_PART_CUT),
           d->front.node_count * sizeof(double));
}
