#include "fluid/terms.h"

#include "fluid_terms.h"
#include "support/function.h"
#include "support/status.h"
#include <string.h>

#define DECLARE(name) extern const CfTerm cf_term_##name;
#define LIST(name) &cf_term_##name,
CF_FLUID_TERMS(DECLARE)
CF_OPTIONAL_TERMS(DECLARE)

const CfTerm *const cf_fluid_terms[] = {CF_FLUID_TERMS(LIST) NULL};
const CfTerm *const cf_optional_terms[] = {CF_OPTIONAL_TERMS(LIST) NULL};

CfStatus cf_fluid_add_fields(const CfProblem *problem, CfExtension extension, CfDofs *dofs,
                             CfError *error) {
  const int order = cf_choice(problem, CF_OPTION_ORDER);
  const CfField velocity = {order, problem->box.dimension, .has_gradients = true,
                            .region = CF_IN_FLUID_AND_STRIP};
  CfField pressure = {order - (cf_choice(problem, CF_OPTION_ELEMENT) == CF_TAYLOR_HOOD), 1,
                      .is_multiplier = true,
                      .region = extension == CF_EXTEND_WHOLE ? CF_IN_FLUID_AND_STRIP : CF_IN_FLUID};
  if (problem->lacks_pressure) pressure.region = CF_NOWHERE;
  CF_TRY(cf_dofs_add_field(dofs, velocity, error));
  if (cf_choice(problem, CF_OPTION_VELOCITY_SPACE) == CF_SPACE_SHARED) {
    const CfSpace *space = &dofs->fields[CF_U].space;
    const size_t half = (size_t)dofs->geometry->mesh.first_twin * space->basis.count;
    memcpy(space->nodes + half, space->nodes, half * sizeof *space->nodes);
  }
  return cf_dofs_add_field(dofs, pressure, error);
}

/* Exact for the convection term on straight cells, and for the mass and viscous terms with two
 * degrees to spare for data and curved cells. In 3D, where points cost more, one degree. */
int cf_fluid_quadrature_degree(const CfProblem *problem) {
  const int k = cf_choice(problem, CF_OPTION_ORDER);
  const int convection = 3 * k - 1 + (problem->coordinates == CF_AXISYMMETRIC);
  const int mass = 2 * k + 4 - problem->box.dimension;
  return convection > mass ? convection : mass;
}

CfStatus cf_fluid_add_terms(const CfFluid *fluid, CfWeightedFluid *weighted, CfSystem *system,
                            CfError *error) {
  for (const CfTerm *const *term = cf_fluid_terms; *term; term++)
    CF_TRY(cf_system_add_term(system, *term, fluid, error));
  for (int i = 0; cf_optional_terms[i]; i++) {
    weighted[i] = (CfWeightedFluid){fluid, cf_option(fluid->problem, CF_OPTION_FIRST_OPTIONAL + i)};
    if (weighted[i].weight != 0)
      CF_TRY(cf_system_add_term(system, cf_optional_terms[i], &weighted[i], error));
  }
  return CF_OK;
}

CfStatus cf_add_body_pattern(const CfFluid *fluid, int piece, int body, CfPattern *pattern,
                             CfError *error) {
  int slots[CF_MAX_LOCAL + CF_RIGID_MOTIONS], count = fluid->dofs->local_size;
  cf_dofs_of_piece(fluid->dofs, piece, slots);
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    slots[count++] = fluid->first_body_slot + CF_RIGID_MOTIONS * body + motion;
  return cf_pattern_add(pattern, count, slots, error);
}

CfStatus cf_fluid_force(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfProblem *problem = fluid->problem;
  const CfPhase phase = cf_phase_at(fluid, at);
  CF_TRY(cf_function_evaluate(
      cf_phase_function(phase, problem->force, problem->interface.force),
      phase == CF_INNER && problem->interface.force.evaluate ? "interface.fluid.force"
                                                             : "fluid.force",
      3, at->points.count, at->points.x[0], at->time, at->vectors[0], NULL, error));
  for (int q = 0; q < at->points.count && cf_problem_has_interface(problem); q++)
    cf_add_scaled(at->vectors[q], cf_phase_material(problem, phase).density, problem->gravity,
                  at->vectors[q]);
  return CF_OK;
}
