/* Laying a slab out, and taking it in. */
#include "stepping/slab.h"

#include "flow/balance.h"
#include "flow/commands.h"
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/newton.h"
#include "flow/stabilisation/scales.h"
#include "flow/system.h"
#include "flow/walls.h"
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

static CfStatus create(CfFlow *flow, CfError *error) {
  const double radau[CF_MAX_STAGES][CF_MAX_STAGES] = {
      {1}, {1.0 / 3, 1}, {(4 - sqrt(6)) / 10, (4 + sqrt(6)) / 10, 1}};
  const int k = cf_choice(flow, CF_OPTION_INTEGRATOR) - CF_INTEGRATOR_DG0;
  CF_TRY(CF_ALLOCATE(flow->slab, 1, error));
  CfSlab *slab = flow->slab;
  slab->stage_count = k + 1;
  memcpy(slab->nodes, radau[k], sizeof slab->nodes);
  slab->start = moment_at(slab, 0, 0);
  slab->start.flow = flow;
  CfRule rule = {0};
  CF_TRY(cf_rule_gauss(1, 3 * k, &rule, error));
  for (; slab->moment_count < rule.count; slab->moment_count++) {
    const CfRulePoint *point = &rule.points[slab->moment_count];
    slab->moments[slab->moment_count] = moment_at(slab, point->barycentric[1], point->weight);
  }
  cf_rule_clear(&rule);
  for (int m = 0; m < slab->moment_count; m++)
    CF_TRY(cf_flow_build(flow->problem, &slab->moments[m].flow, error));
  CF_TRY(CF_ALLOCATE(slab->stages, (size_t)slab->stage_count * flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(slab->vector, (size_t)slab->stage_count * flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(slab->block, 4 * (size_t)pow(cf_values_size(&flow->values), 2), error));
  CF_TRY(cf_jacobian_dissect(flow, error));
  return cf_condenser_create(&flow->jacobian->dissection, slab->stage_count * flow->slot_count,
                             true, &slab->condenser, error);
}

void cf_slab_destroy(CfSlab **slab) {
  if (!*slab) return;
  for (int m = 0; m < (*slab)->moment_count; m++) cf_flow_free(&(*slab)->moments[m].flow);
  cf_condenser_destroy(&(*slab)->condenser);
  free((*slab)->stages);
  free((*slab)->vector);
  free((*slab)->block);
  free(*slab);
  *slab = NULL;
}

static double mark_at(const CfFlow *flow, double place) {
  return flow->stepper->clock.marks[0] + place * flow->stepper->clock.stride;
}

/* Puts the prescribed bodies where they are at the mark. */
static CfStatus move(CfFlow *flow, double mark, CfError *error) {
  CfLevels clock = flow->stepper->clock;
  clock.marks[0] = mark;
  for (int i = 0; i < flow->problem->body_count; i++)
    flow->stepper->states[i] =
        cf_body_state_at(flow->problem->bodies[i], mark * flow->problem->step);
  bool changed;
  CF_TRY(cf_motion_go_to(flow, &clock, &changed, error));
  if (!changed) return cf_system_prescribe(flow, error);
  CF_TRY(cf_system_number(flow, error));
  CF_TRY(cf_ghost_facets_update(flow, error));
  cf_jacobian_note_geometry(flow);
  return CF_OK;
}

/* Extrapolates them, and sets the walls' velocities. */
static CfStatus guess_stages(CfFlow *flow, CfError *error) {
  const CfStepper *stepper = flow->stepper;
  const CfSlab *slab = flow->slab;
  const int count = stepper->clock.count < GUESS_LEVELS ? stepper->clock.count : GUESS_LEVELS;
  const double now = flow->time;
  for (int l = 0; l < slab->stage_count; l++) {
    double weights[CF_KEPT_LEVELS];
    cf_levels_extrapolation(&stepper->clock, mark_at(flow, slab->nodes[l]), count, weights);
    for (int slot = 0; slot < flow->slot_count; slot++) {
      const bool is_wet = flow->support[slot] > 0; /* an extension may jump from step to step */
      flow->state[slot] = is_wet ? 0 : stepper->levels[0][slot];
      for (int j = 0; j < count && is_wet; j++)
        flow->state[slot] += weights[j] * stepper->levels[j][slot];
    }
    flow->time = mark_at(flow, slab->nodes[l]) * flow->problem->step;
    CF_TRY(cf_walls_prescribe(flow, error));
    memcpy(&slab->stages[(size_t)l * flow->slot_count], flow->state,
           flow->slot_count * sizeof(double));
  }
  flow->time = now;
  return CF_OK;
}

void cf_slab_spread(CfFlow *flow) {
  const CfSlab *slab = flow->slab;
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    double *rate = moment->flow->stepper->past;
    moment->flow->inertia = (CfInertia){.past = rate};
    for (int slot = 0; slot < flow->slot_count; slot++) {
      if (slot >= flow->first_body_slot && slot < flow->first_mean_slot) continue;
      moment->flow->state[slot] = rate[slot] = 0;
      for (int l = 0; l < slab->stage_count; l++) {
        const double value = slab->stages[(size_t)l * flow->slot_count + slot];
        moment->flow->state[slot] += moment->chi[l] * value;
        rate[slot] += moment->slopes[l] / slab->step * value;
      }
    }
  }
}

static CfStatus place_moment(CfFlow *flow, const CfMoment *moment, CfError *error) {
  CfFlow *own = moment->flow;
  own->blend.count = flow->slab->stage_count;
  for (int l = 0; l < own->blend.count; l++) {
    own->blend.times[l] = mark_at(flow, flow->slab->nodes[l]) * flow->problem->step;
    own->blend.weights[l] = moment->chi[l];
  }
  CF_TRY(move(own, mark_at(flow, moment->place), error));
  if (memcmp(own->unknown_of, flow->unknown_of, flow->slot_count * sizeof(int)) != 0)
    return CF_FAIL(error, CF_BAD_INPUT, "method.integrator",
                   "at t = %g a body covers or uncovers a wall, or seals off fluid; a space-time "
                   "method needs the same unknowns throughout",
                   own->time);
  return cf_system_assemble_load(own, error);
}

static CfStatus lay_out(CfFlow *flow, CfError *error) {
  if (!flow->slab) CF_TRY(create(flow, error));
  CfSlab *slab = flow->slab;
  const CfLevels *clock = &flow->stepper->clock;
  const bool after_checkpoint = fmod(clock->marks[0], CF_CHECKPOINT_STRIDE) == 0;
  if (after_checkpoint) CF_TRY(cf_check_flux_balance(flow, error));
  if (after_checkpoint || slab->step != clock->stride * flow->problem->step)
    cf_jacobian_outdate(flow);
  slab->step = clock->stride * flow->problem->step;
  for (int m = 0; m < slab->moment_count; m++) CF_TRY(place_moment(flow, &slab->moments[m], error));
  CF_TRY(guess_stages(flow, error));
  cf_slab_spread(flow);
  for (int m = 0; m < slab->moment_count; m++) { /* the weights follow the guess */
    CfFlow *own = slab->moments[m].flow;
    CF_TRY((own->advections ? cf_scales_update : cf_ghost_facets_update)(own, error));
  }
  if (flow->problem->model == CF_NAVIER_STOKES)
    cf_jacobian_note_drift(flow, flow->stepper->levels[0], slab->step);
  return CF_OK;
}

CfStatus cf_slab_solve(CfFlow *flow, bool *may_retry, CfError *error) {
  double *figures = flow->statistics.value;
  const double start = cf_clock();
  CF_TRY(lay_out(flow, error));
  figures[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  figures[CF_STAT_ROUNDED_FACTORS] = 0;
  flow->inertia = (CfInertia){.present = 1 / flow->slab->step};
  CfNewton newton = {.tolerance = cf_option(flow, CF_OPTION_NEWTON_TOLERANCE),
                     .is_linear = flow->problem->model == CF_STOKES,
                     .factorisations_left = MAX_FACTORISATIONS};
  if (cf_option(flow, CF_OPTION_STEP_TOLERANCE) > 0)
    newton.tolerance = fmax(newton.tolerance, tolerance_of_a_step);
  CF_TRY(cf_level_judge(flow, cf_newton_solve(flow, &newton, error), newton.is_linear, may_retry,
                        error));
  cf_slab_spread(flow);
  CF_TRY(move(flow, cf_levels_coming(&flow->stepper->clock), error));
  figures[CF_STAT_UNKNOWNS] = flow->slab->stage_count * flow->unknown_count;
  return cf_scales_update(flow, error);
}
