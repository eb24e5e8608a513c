#include "interface/kink_penalty.h"

#include "assembly/jump_penalty.h"
#include "support/status.h"

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)parameters;
  if (!at->site.patch->tables) CF_TRY(cf_patch_tabulate_jumps(at->site.patch, error));
  cf_jump_penalty_add_residual(at->site.patch, local);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)parameters;
  if (!at->site.patch->tables) CF_TRY(cf_patch_tabulate_jumps(at->site.patch, error));
  cf_jump_penalty_add_jacobian(at->site.patch, local);
  return CF_OK;
}

const CfTerm cf_term_kink_penalty = {"kink_penalty", CF_OVER_GHOST_FACET,
                                     .add_residual = add_residual, .add_jacobian = add_jacobian};

static const double most_waves = 20;

/* Viscosity or inertia slows a capillary wave, whichever does so more. A moving contact line needs
 * all of that speed. But with all of it, small waves of little viscosity grow. So it counts up to a
 * multiple of the flow's speed, and at rest by the square of the cell's Ohnesorge number. */
static double wave_speed(const CfProblem *problem, double h, double flow) {
  const CfInterface *interface = &problem->interface;
  const double viscosity = problem->viscosity + interface->inner.viscosity,
               impedance =
                   sqrt(interface->tension * (problem->density + interface->inner.density) * h),
               speed = interface->flame_speed + interface->tension / fmax(viscosity, impedance),
               share = pow(viscosity / fmax(viscosity, impedance), 2);
  return fmin(speed, share * speed + most_waves * flow);
}

static double flow_speed(const CfSpace *space, const double *velocity, const int cells[2]) {
  const int dimension = space->basis.dimension;
  double sum = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < space->basis.count; i++)
      for (int c = 0; c < dimension; c++) {
        const double component = velocity[dimension * cf_space_nodes(space, cells[side])[i] + c];
        sum += component * component;
      }
  return sqrt(sum / (2 * space->basis.count));
}

CfStatus cf_kink_penalty_place(const CfProblem *problem, const CfLevelSet *level_set,
                               const double *velocity, CfSystem *system, CfError *error) {
  const double gamma = cf_option(problem, CF_OPTION_GAMMA_LEVEL_SET);
  if (gamma == 0 || problem->interface.velocity.evaluate) return CF_OK;
  CfGhostFacets *facets = &system->ghost_facets;
  for (int cell = 0; cell < facets->cell_count; cell++) {
    CfCellLevelSet local;
    cf_level_set_in_cell(level_set, cell, &local);
    system->dofs->geometry->strip.in_zone[cell] = cf_cell_level_set_sign(&local) == 0;
  }
  CF_TRY(cf_ghost_facets_update(facets, error));
  for (int cell = 0; cell < facets->cell_count; cell++)
    for (CfFacetPatch *patch = facets->of_cell[cell]; patch; patch = patch->next) {
      const double speed = flow_speed(level_set->space, velocity, patch->cells);
      patch->weights[0] = gamma / patch->h * (speed + wave_speed(problem, patch->h, speed));
    }
  return CF_OK;
}
