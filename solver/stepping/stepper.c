#include "stepping/stepper.h"

#include "stepping/motion.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_stepper_create(CfFlow *flow, CfError *error) {
  const size_t slots = flow->slot_count, bodies = flow->problem->body_count;
  CF_TRY(CF_ALLOCATE(flow->stepper, 1, error));
  CfStepper *stepper = flow->stepper;
  CF_TRY(CF_ALLOCATE(stepper->memory, (CF_KEPT_LEVELS + 2) * slots, error));
  for (int j = 0; j < CF_KEPT_LEVELS; j++) stepper->levels[j] = stepper->memory + j * slots;
  stepper->past = stepper->memory + CF_KEPT_LEVELS * slots;
  stepper->guess = stepper->past + slots;
  const CfScheme scheme = cf_problem_scheme(flow->problem);
  const int start_steps = cf_choice(flow, CF_OPTION_START_STEPS);
  /* SBDF2 is there to save factorisations, and each new stride costs one. */
  stepper->clock =
      cf_levels_start(cf_scheme_order(scheme), start_steps ? start_steps : scheme == CF_SBDF2);
  CF_TRY(CF_ALLOCATE(stepper->held, slots, error));
  CF_TRY(CF_ALLOCATE(stepper->trail, CF_KEPT_LEVELS * bodies, error));
  CF_TRY(CF_ALLOCATE(stepper->paths.carriers, bodies, error));
  CF_TRY(CF_ALLOCATE(stepper->first_points, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(stepper->is_guessed, flow->velocity.node_count, error));
  CF_TRY(CF_ALLOCATE(stepper->states, bodies, error));
  CF_TRY(CF_ALLOCATE(stepper->poses, bodies, error));
  for (size_t i = 0; i < bodies; i++) stepper->poses[i] = flow->solid.bodies[i].state;
  CF_TRY(cf_solid_build(flow->problem, &stepper->future, error));
  CfCutOptions options = flow->domain.cutter.options;
  options.degree = 0;
  CF_TRY(cf_cutter_build(&stepper->future, options, &stepper->future_cutter, error));
  return cf_motion_lay_strip(flow, &stepper->clock, error);
}

void cf_stepper_destroy(CfStepper **stepper) {
  if (!*stepper) return;
  cf_cutter_clear(&(*stepper)->future_cutter);
  cf_solid_clear(&(*stepper)->future);
  free((*stepper)->memory);
  free((*stepper)->held);
  free((*stepper)->trail);
  free((*stepper)->paths.carriers);
  free((*stepper)->first_points);
  free((*stepper)->points);
  free((*stepper)->is_guessed);
  free((*stepper)->states);
  free((*stepper)->poses);
  free((*stepper)->future_gaps.items);
  free(*stepper);
  *stepper = NULL;
}

int cf_stepper_cell_age(const CfFlow *flow, int cell) {
  const int *nodes = cf_space_nodes(&flow->velocity, cell);
  unsigned held = ~0U;
  for (int i = 0; i < flow->velocity.basis.count; i++)
    held &= flow->stepper->held[flow->dimension * nodes[i]];
  return __builtin_ctz(~held);
}

void cf_stepper_record(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  const bool replaces = cf_levels_replace(&stepper->clock);
  const int dropped = replaces ? 0 : CF_KEPT_LEVELS - 1;
  double *room = stepper->levels[dropped];
  memmove(&stepper->levels[1], &stepper->levels[0], dropped * sizeof(double *));
  stepper->levels[0] = memcpy(room, flow->state, flow->slot_count * sizeof *room);
  for (int slot = 0; slot < flow->slot_count; slot++) {
    const unsigned older = replaces ? stepper->held[slot] : stepper->held[slot] << 1;
    stepper->held[slot] = (older & ((1U << CF_KEPT_LEVELS) - 2)) | flow->in_use[slot];
  }
  cf_surroundings_record(flow, replaces);
  const int bodies = flow->solid.body_count;
  memmove(&stepper->trail[bodies], stepper->trail, sizeof(CfBodyState) * dropped * bodies);
  for (int body = 0; body < bodies; body++) stepper->trail[body] = flow->solid.bodies[body].state;
}
