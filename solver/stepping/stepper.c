#include "stepping/stepper.h"

#include "stepping/motion.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_stepper_create(CfFlow *flow, CfError *error) {
  const size_t slots = flow->slot_count, bodies = flow->problem->body_count;
  CF_TRY(CF_ALLOCATE(flow->stepper, 1, error));
  CfStepper *stepper = flow->stepper;
  CF_TRY(CF_ALLOCATE(stepper->memory, (CF_KEPT_LEVELS + 2) * slots + bodies, error));
  for (int j = 0; j < CF_KEPT_LEVELS; j++) stepper->levels[j] = stepper->memory + j * slots;
  stepper->past = stepper->memory + CF_KEPT_LEVELS * slots;
  stepper->guess = stepper->past + slots;
  stepper->turns = stepper->guess + slots;
  CF_TRY(CF_ALLOCATE(stepper->ages, slots, error));
  CF_TRY(CF_ALLOCATE(stepper->states, bodies, error));
  flow->kept_cells = cf_allocate(flow->mesh.cell_count, sizeof(CfKeptCell *));
  if (!flow->kept_cells) return CF_NO_MEMORY(error);
  CF_TRY(cf_solid_build(flow->problem, &stepper->future, error));
  CfCutOptions options = flow->domain.cutter.options;
  options.degree = 0;
  CF_TRY(cf_cutter_build(&stepper->future, options, &stepper->future_cutter, error));
  return cf_motion_lay_strip(flow, 0, error);
}

void cf_stepper_destroy(CfStepper **stepper) {
  if (!*stepper) return;
  cf_cutter_clear(&(*stepper)->future_cutter);
  cf_solid_clear(&(*stepper)->future);
  free((*stepper)->memory);
  free((*stepper)->ages);
  free((*stepper)->states);
  free(*stepper);
  *stepper = NULL;
}

void cf_stepper_record(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  double *oldest = stepper->levels[CF_KEPT_LEVELS - 1];
  memmove(&stepper->levels[1], &stepper->levels[0], (CF_KEPT_LEVELS - 1) * sizeof(double *));
  stepper->levels[0] = memcpy(oldest, flow->state, flow->slot_count * sizeof *oldest);
  for (int slot = 0; slot < flow->slot_count; slot++) {
    const int age = stepper->ages[slot];
    stepper->ages[slot] = flow->in_use[slot] ? age + (age < CF_KEPT_LEVELS) : 0;
  }
}
