#include "stepping/projection.h"

#include "discretisation/unknowns.h"
#include "stepping/level.h"
#include "stepping/trajectory.h"
#include "support/status.h"

static const double krylov_reduction = 1e-4;

static void drop_pressure_rows(CfDiscretisation *d, int piece) {
  const CfField *pressure = &d->dofs.fields[CF_P];
  for (int i = 0; i < pressure->space.basis.count; i++)
    d->system.residual[cf_field_slots(pressure, piece)[i]] = 0;
}

static void keep_defect_alone(CfDiscretisation *d) {
  const CfDomain *domain = &d->geometry.domain;
  for (int slot = 0; slot < d->dofs.slot_count; slot++)
    if (d->dofs.field_of[slot] != CF_P) d->system.residual[slot] = 0;
  if (!d->dofs.has_copies) return;
  /* The state lacks the copies of nodes. The cells that need them have stayed as they were. */
  for (int piece = 0; piece < domain->piece_count; piece++)
    if (domain->cuts[domain->pieces[piece].cell].region == CF_CUT) drop_pressure_rows(d, piece);
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    for (const CfFacetPatch *patch = d->system.ghost_facets.of_cell[cell]; patch;
         patch = patch->next)
      for (int side = 0; side < 2; side++) drop_pressure_rows(d, patch->pieces[side]);
}

CfStatus cf_project_history(CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const CfProblem *problem = stepper->problem;
  double weights[CF_KEPT_LEVELS];
  cf_levels_derivative(&stepper->clock, problem->step, cf_level_order(stepper), weights);
  d->derivative = (CfTimeDerivative){.present = stepper->rate = weights[0],
                                     .travel = cf_trajectory_travel(stepper)};
  if (cf_level_is_semi_implicit(problem)) d->fluid.convection.frozen = stepper->history.levels[0];
  CF_TRY(cf_discretisation_renew(d, error));
  cf_discretisation_update_scales(d);
  CF_TRY(cf_jacobian_refresh(d->jacobian, error));
  CF_TRY(cf_system_assemble_residual(&d->system, error));
  keep_defect_alone(d);
  CF_TRY(cf_jacobian_solve(d->jacobian, krylov_reduction, error));
  const double *update = d->jacobian->update;
  /* The theta scheme's further levels hold rates. */
  const int count =
      cf_choice(problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA ? 1 : CF_KEPT_LEVELS;
  for (int j = 0; j < count; j++) {
    for (int slot = 0; slot < d->fluid.first_mean_slot; slot++)
      if (d->dofs.field_of[slot] != CF_P) stepper->history.levels[j][slot] -= update[slot];
    cf_sides_subtract(&d->dofs, cf_velocity(d), update, &stepper->history.sides[j]);
  }
  return CF_OK;
}
