/* Laying a slab out, and taking it in. */
#include "stepping/slab.h"

#include "discretisation/solver.h"
#include "discretisation/unknowns.h"
#include "fluid/flux_balance.h"
#include "fluid/walls.h"
#include "stepping/level.h"
#include "stepping/motion.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { MAX_FACTORISATIONS = 12, GUESS_LEVELS = 3 };

/* The first guess is of a lower order than the method, so no share of the first correction will do.
 */
static const double tolerance_of_a_step = 1e-7;

static CfMoment moment_at(const CfSlab *slab, double place, double weight) {
  CfMoment moment = {.place = place, .weight = weight};
  for (int l = 0; l < slab->stage_count; l++) {
    moment.chi[l] = 1;
    for (int i = 0; i < slab->stage_count; i++) {
      if (i == l) continue;
      const double span = slab->nodes[l] - slab->nodes[i];
      moment.slopes[l] = (moment.slopes[l] * (place - slab->nodes[i]) + moment.chi[l]) / span;
      moment.chi[l] *= (place - slab->nodes[i]) / span;
    }
  }
  return moment;
}

static CfStatus create(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const double radau[CF_MAX_STAGES][CF_MAX_STAGES] = {
      {1}, {1.0 / 3, 1}, {(4 - sqrt(6)) / 10, (4 + sqrt(6)) / 10, 1}};
  const int k = cf_choice(stepper->problem, CF_OPTION_INTEGRATOR) - CF_INTEGRATOR_DG0;
  CF_TRY(CF_ALLOCATE(stepper->slab, 1, error));
  CfSlab *slab = stepper->slab;
  slab->stage_count = k + 1;
  memcpy(slab->nodes, radau[k], sizeof slab->nodes);
  slab->start = moment_at(slab, 0, 0);
  slab->start.at = d;
  slab->history = &stepper->history;
  CfRule rule = {0};
  CF_TRY(cf_rule_gauss(1, 3 * k, &rule, error));
  for (; slab->moment_count < rule.count; slab->moment_count++) {
    const CfRulePoint *point = &rule.points[slab->moment_count];
    slab->moments[slab->moment_count] = moment_at(slab, point->barycentric[1], point->weight);
  }
  cf_rule_clear(&rule);
  for (CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count; moment++) {
    CF_TRY(cf_discretisation_create(stepper->problem, &slab->statistics, &moment->at, error));
    cf_motion_extend_throughout(moment->at);
    CF_TRY(cf_discretisation_start(moment->at, error));
    CF_TRY(CF_ALLOCATE(moment->rate, d->dofs.slot_count, error));
  }
  CF_TRY(CF_ALLOCATE(slab->stages, (size_t)slab->stage_count * d->dofs.slot_count, error));
  CF_TRY(CF_ALLOCATE(slab->vector, (size_t)slab->stage_count * d->dofs.slot_count, error));
  CF_TRY(CF_ALLOCATE(slab->block, 4 * (size_t)d->dofs.local_size * d->dofs.local_size, error));
  CF_TRY(cf_jacobian_dissect(d->jacobian, error));
  return cf_condenser_create(&d->jacobian->dissection, slab->stage_count * d->dofs.slot_count, true,
                             &slab->condenser, error);
}

void cf_slab_destroy(CfSlab **slab) {
  if (!*slab) return;
  for (int m = 0; m < (*slab)->moment_count; m++) {
    cf_discretisation_destroy(&(*slab)->moments[m].at);
    free((*slab)->moments[m].rate);
  }
  cf_condenser_destroy(&(*slab)->condenser);
  free((*slab)->stages);
  free((*slab)->vector);
  free((*slab)->block);
  free(*slab);
  *slab = NULL;
}

static double mark_at(const CfStepper *stepper, double place) {
  return stepper->clock.marks[0] + place * stepper->clock.stride;
}

/* Puts the prescribed bodies where they are at the mark. */
static CfStatus move(CfStepper *stepper, CfDiscretisation *d, double mark, CfError *error) {
  const double time = mark * stepper->problem->step;
  for (int i = 0; i < stepper->problem->body_count; i++)
    stepper->states[i] = cf_body_state_at(stepper->problem->bodies[i], time);
  bool moved;
  CF_TRY(cf_discretisation_move(d, time, stepper->states, &moved, NULL, error));
  cf_motion_extend_throughout(d);
  return (d->geometry.strip.width > 0 ? cf_discretisation_renew
                                      : cf_discretisation_prescribe)(d, error);
}

/* Extrapolates them, and sets the walls' velocities. */
static CfStatus guess_stages(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const CfSlab *slab = stepper->slab;
  const int count = stepper->clock.count < GUESS_LEVELS ? stepper->clock.count : GUESS_LEVELS;
  for (int l = 0; l < slab->stage_count; l++) {
    double weights[CF_KEPT_LEVELS];
    cf_levels_extrapolation(&stepper->clock, mark_at(stepper, slab->nodes[l]), count, weights);
    for (int slot = 0; slot < d->dofs.slot_count; slot++) {
      const bool is_wet = d->dofs.support[slot] > 0; /* an extension may jump from step to step */
      d->dofs.state[slot] = is_wet ? 0 : stepper->history.levels[0][slot];
      for (int j = 0; j < count && is_wet; j++)
        d->dofs.state[slot] += weights[j] * stepper->history.levels[j][slot];
    }
    CF_TRY(cf_walls_prescribe(stepper->problem,
                              mark_at(stepper, slab->nodes[l]) * stepper->problem->step, &d->dofs,
                              error));
    memcpy(&slab->stages[(size_t)l * d->dofs.slot_count], d->dofs.state,
           d->dofs.slot_count * sizeof(double));
  }
  return CF_OK;
}

void cf_slab_spread(CfSlab *slab) {
  const CfDiscretisation *start = slab->start.at;
  const int slots = start->dofs.slot_count;
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    double *rate = moment->rate, *state = moment->at->dofs.state;
    moment->at->derivative = (CfTimeDerivative){.past = rate};
    for (int slot = 0; slot < slots; slot++) {
      if (slot >= start->bodies.first_slot && slot < start->fluid.first_mean_slot) continue;
      state[slot] = rate[slot] = 0;
      for (int l = 0; l < slab->stage_count; l++) {
        const double value = slab->stages[(size_t)l * slots + slot];
        state[slot] += moment->chi[l] * value;
        rate[slot] += moment->slopes[l] / slab->step * value;
      }
    }
  }
}

static CfStatus place_moment(CfStepper *stepper, const CfMoment *moment, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  CfDiscretisation *own = moment->at;
  CfBlend *blend = &own->fluid.blend;
  blend->count = stepper->slab->stage_count;
  for (int l = 0; l < blend->count; l++) {
    blend->times[l] = mark_at(stepper, stepper->slab->nodes[l]) * stepper->problem->step;
    blend->weights[l] = moment->chi[l];
  }
  CF_TRY(move(stepper, own, mark_at(stepper, moment->place), error));
  if (memcmp(own->dofs.unknown_of, d->dofs.unknown_of, d->dofs.slot_count * sizeof(int)) != 0)
    return CF_FAIL(error, CF_BAD_INPUT, "method.integrator",
                   "at t = %g a body covers or uncovers a wall, or seals off fluid; a space-time "
                   "method needs the same unknowns throughout",
                   own->geometry.solid.time);
  return cf_system_assemble_load(&own->system, error);
}

static CfStatus lay_out(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  if (!stepper->slab) CF_TRY(create(stepper, error));
  CfSlab *slab = stepper->slab;
  const CfLevels *clock = &stepper->clock;
  const bool after_checkpoint = fmod(clock->marks[0], CF_CHECKPOINT_STRIDE) == 0;
  if (after_checkpoint) CF_TRY(cf_check_flux_balance(&d->fluid, &d->evaluator, error));
  if (after_checkpoint || slab->step != clock->stride * stepper->problem->step)
    cf_jacobian_outdate(d->jacobian);
  slab->step = clock->stride * stepper->problem->step;
  for (int m = 0; m < slab->moment_count; m++)
    CF_TRY(place_moment(stepper, &slab->moments[m], error));
  CF_TRY(guess_stages(stepper, error));
  cf_slab_spread(stepper->slab);
  for (int m = 0; m < slab->moment_count; m++)
    cf_discretisation_update_weights(slab->moments[m].at); /* by the guess */
  if (stepper->problem->model == CF_NAVIER_STOKES)
    cf_jacobian_note_drift(d->jacobian, cf_velocity(d), stepper->history.levels[0], slab->step);
  return CF_OK;
}

CfStatus cf_slab_solve(CfStepper *stepper, bool *may_retry, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  double *figures = d->statistics->value;
  const double start = cf_clock();
  CF_TRY(lay_out(stepper, error));
  figures[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  figures[CF_STAT_ROUNDED_FACTORS] = figures[CF_STAT_SINGLE_PRECISION] = 0;
  d->derivative = (CfTimeDerivative){.present = 1 / stepper->slab->step};
  CfNewton newton = {.tolerance = cf_option(stepper->problem, CF_OPTION_NEWTON_TOLERANCE),
                     .is_linear = stepper->problem->model == CF_STOKES &&
                                  !cf_problem_has_nonlinear_terms(stepper->problem),
                     .factorisations_left = MAX_FACTORISATIONS,
                     .hooks = {stepper->slab, .find_update = cf_slab_find_update,
                               .apply_update = cf_slab_apply_update}};
  if (cf_option(stepper->problem, CF_OPTION_STEP_TOLERANCE) > 0)
    newton.tolerance = fmax(newton.tolerance, tolerance_of_a_step);
  CF_TRY(cf_level_judge(stepper, cf_discretisation_solve(d, &newton, error), newton.is_linear,
                        may_retry, error));
  cf_slab_spread(stepper->slab);
  CF_TRY(move(stepper, d, cf_levels_coming(&stepper->clock), error));
  figures[CF_STAT_UNKNOWNS] = stepper->slab->stage_count * d->dofs.unknown_count;
  cf_discretisation_update_scales(d);
  return CF_OK;
}
