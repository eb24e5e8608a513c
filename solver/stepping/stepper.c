#include "stepping/stepper.h"

#include "stepping/error_control.h"
#include "stepping/motion.h"
#include "stepping/remeshing.h"
#include "stepping/slab.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_stepper_create(CfDiscretisation **d, CfStepper **made, CfError *error) {
  CF_TRY(CF_ALLOCATE(*made, 1, error));
  CfStepper *stepper = *made;
  const CfProblem *problem = stepper->problem = (*d)->problem;
  const CfCutMesh *geometry = &(*d)->geometry;
  const size_t bodies = problem->body_count;
  stepper->discretisation = *d;
  *d = NULL;
  const CfScheme scheme = cf_problem_scheme(problem);
  const int start_steps = cf_choice(problem, CF_OPTION_START_STEPS);
  /* SBDF2 is there to save factorisations, and each new stride costs one. */
  stepper->clock =
      cf_levels_start(cf_scheme_order(scheme), start_steps ? start_steps : scheme == CF_SBDF2);
  cf_error_control_start(stepper);
  CF_TRY(cf_stepper_reserve(stepper, error));
  CF_TRY(CF_ALLOCATE(stepper->trail, CF_KEPT_LEVELS * bodies, error));
  CF_TRY(CF_ALLOCATE(stepper->paths.carriers, bodies, error));
  CF_TRY(CF_ALLOCATE(stepper->states, bodies, error));
  CF_TRY(CF_ALLOCATE(stepper->poses, bodies, error));
  for (size_t i = 0; i < bodies; i++) stepper->poses[i] = geometry->solid.bodies[i].state;
  if (cf_problem_has_following_mesh(problem)) CF_TRY(cf_remeshing_start(stepper, error));
  CF_TRY(cf_solid_build(problem, &stepper->future, error));
  CfCutOptions options = geometry->domain.cutter.options;
  options.degree = 0;
  CF_TRY(cf_cutter_build(&stepper->future, options, &stepper->future_cutter, error));
  return cf_motion_lay_strip(stepper, &stepper->clock, error);
}

void cf_stepper_destroy(CfStepper **stepper) {
  CfStepper *owner = *stepper;
  if (!owner) return;
  cf_slab_destroy(&owner->slab);
  cf_discretisation_destroy(&owner->discretisation);
  cf_follower_clear(&owner->stations.follower);
  cf_markers_clear(&owner->stations.markers);
  cf_history_clear(&owner->history);
  cf_cutter_clear(&owner->future_cutter);
  cf_solid_clear(&owner->future);
  free(owner->stations.states);
  free(owner->past);
  free(owner->guess);
  free(owner->is_guessed);
  free(owner->trail);
  free(owner->paths.carriers);
  free(owner->first_points);
  free(owner->points);
  free(owner->states);
  free(owner->poses);
  free(owner->future_gaps.items);
  free(owner);
  *stepper = NULL;
}

CfStatus cf_stepper_reserve(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const int slots = d->dofs.slot_count;
  CF_TRY(cf_history_reserve(&stepper->history, slots, error));
  if (slots <= stepper->slot_capacity) return CF_OK;
  d->derivative.past = d->fluid.convection.frozen = NULL;
  CF_TRY(CF_EXTEND(stepper->past, 0, slots, error));
  CF_TRY(CF_EXTEND(stepper->guess, 0, slots, error));
  CF_TRY(CF_EXTEND(stepper->is_guessed, 0, slots, error));
  stepper->slot_capacity = slots;
  return CF_OK;
}

CfStatus cf_stepper_record(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const bool replaces = cf_levels_replace(&stepper->clock);
  const int bodies = stepper->problem->body_count;
  cf_surroundings_record(&d->surveys, replaces);
  if (!replaces)
    memmove(&stepper->trail[bodies], stepper->trail,
            sizeof(CfBodyState) * (CF_KEPT_LEVELS - 1) * bodies);
  for (int body = 0; body < bodies; body++)
    stepper->trail[body] = d->geometry.solid.bodies[body].state;
  return cf_history_record(&stepper->history, &d->dofs, cf_velocity(d), replaces, error);
}
