#include "fluid/terms.h"

#include "fluid_terms.h"
#include "support/status.h"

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
