#include "discretisation/discretisation.h"

#include "discretisation/measures.h"
#include "fluid/frame.h"
#include "interface/normals.h"
#include "rigid/contact.h"
#include "support/status.h"
#include <cutfem/runtime.h>
#include <stdlib.h>

enum { SPARE_POCKETS = 64 }; /* that moving bodies may seal off */

static CfStatus check_unknowns(const CfProblem *problem, double cells, CfError *error) {
  const double k = cf_option(problem, CF_OPTION_ORDER), d = problem->box.dimension;
  const double estimate = cells * (d * pow(k, d) + pow(k - 1, d)) / (d == 2 ? 2 : 6);
  if (estimate <= CF_MAX_UNKNOWNS) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, "mesh.h",
                 "the mesh would have about %.3g unknowns at order %g; the limit is %d", estimate,
                 k, CF_MAX_UNKNOWNS);
}

bool cf_extension_separates(const CfProblem *problem, CfExtension extension) {
  if (cf_problem_has_interface(problem)) return false;
  return extension == CF_EXTEND_COMOVING ||
         (extension != CF_EXTEND_WHOLE && !cf_problem_has_moving_body(problem));
}

static CfStatus bend(CfDiscretisation *d, CfError *error) {
  if (cf_choice(d->problem, CF_OPTION_GEOMETRY) != CF_GEOMETRY_ISOPARAMETRIC) return CF_OK;
  return cf_deformation_fit(&d->geometry.domain, &cf_velocity(d)->space, &d->geometry.deformation,
                            d->statistics, error);
}

static CfStatus survey(CfDiscretisation *d, CfError *error) {
  if (d->fluid.first_mean_slot + d->geometry.domain.pocket_count > d->dofs.first_copy_slot)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies",
                   "the bodies seal off over %d new pockets of fluid", SPARE_POCKETS);
  if (d->geometry.domain.level_set) CF_TRY(cf_normals_recover(&d->two_phase, error));
  CF_TRY(cf_surroundings_survey(&d->surveys, error));
  CF_TRY(cf_contact_find_gaps(&d->bodies, &d->geometry.solid, &d->bodies.gaps, error));
  return cf_measure_domain(&d->evaluator, d->statistics, error);
}

static CfStatus cut(CfDiscretisation *d, bool is_first, CfError *error) {
  const CfProblem *problem = d->problem;
  const CfCutOptions options = {.curved =
                                    cf_choice(problem, CF_OPTION_GEOMETRY) == CF_GEOMETRY_CURVED,
                                .subdivisions = cf_choice(problem, CF_OPTION_SUBDIVISIONS),
                                .degree = cf_fluid_quadrature_degree(problem)};
  int absent = 0;
  CF_TRY(cf_cut_mesh_cut(&d->geometry, options, cf_extension_separates(problem, d->extension),
                         is_first ? &absent : NULL, error));
  if (is_first && d->geometry.domain.level_set)
    CF_TRY(cf_interface_check_zero(&d->geometry, error));
  d->statistics->value[CF_STAT_BODIES_WITHOUT_SURFACE] += absent;
  return bend(d, error);
}

static CfStatus build_fluid(CfDiscretisation *d, CfError *error) {
  const CfProblem *problem = d->problem;
  d->fluid = (CfFluid){.problem = problem,
                       .has_symmetric_form = cf_problem_has_symmetric_form(problem),
                       .has_general_surface = cf_problem_has_general_surface(problem),
                       .by_stress = cf_choice(problem, CF_OPTION_FORCE) == CF_FORCE_STRESS,
                       .convection = {problem->model, 1, NULL},
                       .derivative = &d->derivative,
                       .geometry = &d->geometry,
                       .dofs = &d->dofs,
                       .first_body_slot = d->bodies.first_slot,
                       .first_mean_slot = cf_dofs_add_block(
                           &d->dofs, d->geometry.domain.pocket_count + SPARE_POCKETS)};
  cf_frame_choose(&d->fluid);
  d->two_phase.fluid = &d->fluid;
  if (cf_problem_uses_scales(problem))
    CF_TRY(CF_ALLOCATE(d->fluid.advections, d->geometry.mesh.vertex_count, error));
  return cf_whole_cells_build(&d->fluid, &d->whole_cells, error);
}

static CfStatus build_system(CfDiscretisation *d, CfError *error) {
  const CfProblem *problem = d->problem;
  CF_TRY(cf_dofs_distribute(&d->dofs, error));
  CF_TRY(cf_evaluator_build(&d->dofs, problem->coordinates == CF_AXISYMMETRIC,
                            cf_fluid_quadrature_degree(problem), &d->evaluator, error));
  CF_TRY(cf_system_build(&d->evaluator, d->statistics, &d->system, error));
  CF_TRY(cf_fluid_add_terms(&d->fluid, d->weighted, &d->system, error));
  for (const CfTerm *const *term = cf_interface_terms; *term && d->geometry.domain.level_set;
       term++)
    CF_TRY(cf_system_add_term(&d->system, *term, &d->two_phase, error));
  for (const CfTerm *const *term = cf_rigid_terms; *term; term++)
    CF_TRY(cf_system_add_term(&d->system, *term, &d->bodies, error));
  d->system.kernel = cf_whole_cells_kernel(&d->whole_cells);
  d->statistics->value[CF_STAT_RANKS] = cf_runtime_rank_count();
  return CF_OK;
}

static CfStatus build(CfDiscretisation *d, CfDiscretisation *previous, int station_count,
                      const CfStation *stations, CfError *error) {
  const CfProblem *problem = d->problem;
  CF_TRY(check_unknowns(problem, cf_problem_cell_count(problem), error));
  CF_TRY(cf_cut_mesh_build(problem,
                           cf_problem_has_moving_body(problem) ||
                               cf_problem_has_moving_interface(problem) ||
                               d->extension == CF_EXTEND_WHOLE,
                           station_count, stations, &d->geometry, error));
  CF_TRY(check_unknowns(problem, cf_sheet_cell_count(&d->geometry.mesh), error));
  d->dofs.geometry = &d->geometry;
  CF_TRY(cf_fluid_add_fields(problem, d->extension, &d->dofs, error));
  if (cf_problem_has_interface(problem))
    CF_TRY(cf_moving_interface_build(problem, &d->dofs, previous ? &previous->geometry : NULL,
                                     &d->front, error));
  d->bodies =
      (CfBodies){problem, &d->geometry, &d->dofs, &d->derivative,
                 .first_slot = cf_dofs_add_block(&d->dofs, CF_RIGID_MOTIONS * problem->body_count)};
  CF_TRY(previous ? cf_bodies_take_over(&d->bodies, &previous->bodies, error)
                  : cf_bodies_build(&d->bodies, error));
  CF_TRY(cf_surveys_build(&d->bodies, cf_velocity(d), previous ? &previous->surveys : NULL,
                          &d->surveys, error));
  CF_TRY(cut(d, !previous, error));
  CF_TRY(build_fluid(d, error));
  CF_TRY(build_system(d, error));
  return survey(d, error);
}

CfStatus cf_discretisation_create(const CfProblem *problem, CfStatistics *statistics,
                                  CfDiscretisation **made, CfError *error) {
  CF_TRY(CF_ALLOCATE(*made, 1, error));
  (*made)->problem = problem;
  (*made)->extension = cf_problem_extension(problem);
  (*made)->statistics = statistics;
  CfBodyState *states;
  CF_TRY(CF_ALLOCATE(states, problem->body_count, error));
  for (int i = 0; i < problem->body_count; i++) states[i] = cf_body_state_at(problem->bodies[i], 0);
  const CfStatus status = build(*made, NULL, cf_problem_has_following_mesh(problem),
                                &(CfStation){0, states, NULL}, error);
  free(states);
  return status;
}

CfStatus cf_discretisation_remesh(CfDiscretisation *previous, int station_count,
                                  const CfStation *stations, CfDiscretisation **made,
                                  CfError *error) {
  CF_TRY(CF_ALLOCATE(*made, 1, error));
  (*made)->problem = previous->problem;
  (*made)->extension = previous->extension;
  (*made)->statistics = previous->statistics;
  (*made)->solver = previous->jacobian ? previous->jacobian->options : previous->solver;
  return build(*made, previous, station_count, stations, error);
}

void cf_discretisation_destroy(CfDiscretisation **d) {
  CfDiscretisation *owner = *d;
  if (!owner) return;
  cf_jacobian_destroy(&owner->jacobian);
  cf_moving_interface_clear(&owner->front);
  free(owner->two_phase.gradients);
  cf_surveys_clear(&owner->surveys);
  cf_bodies_clear(&owner->bodies);
  cf_whole_cells_clear(&owner->whole_cells);
  free(owner->fluid.advections);
  cf_system_clear(&owner->system);
  cf_evaluator_clear(&owner->evaluator);
  cf_dofs_clear(&owner->dofs);
  cf_cut_mesh_clear(&owner->geometry);
  free(owner);
  *d = NULL;
}

CfStatus cf_discretisation_reserve(CfDiscretisation *d, int slot_count, CfError *error) {
  CF_TRY(cf_dofs_reserve(&d->dofs, slot_count, error));
  if (d->system.slot_count == d->dofs.slot_count) return CF_OK;
  if (d->jacobian) d->solver = d->jacobian->options;
  cf_jacobian_destroy(&d->jacobian);
  return cf_system_reserve(&d->system, error);
}

CfStatus cf_discretisation_move(CfDiscretisation *d, double time, const CfBodyState *states,
                                bool *moved, CfDeformation *old, CfError *error) {
  CfCutMesh *geometry = &d->geometry;
  *moved = cf_solid_would_move(&geometry->solid, states) || d->front.transport;
  for (int i = 0; i < d->problem->body_count; i++)
    CF_TRY(cf_body_check_state(d->problem->bodies[i], &states[i], time, error));
  cf_solid_place(&geometry->solid, time, states);
  if (!*moved) return CF_OK;
  cf_evaluator_forget(&d->evaluator);
  CF_TRY(cf_cut_mesh_cut_anew(geometry, error));
  CF_TRY(cf_dofs_distribute(&d->dofs, error));
  CF_TRY(cf_discretisation_reserve(d, 0, error));
  if (geometry->deformation.displacements) {
    *old = geometry->deformation;
    geometry->deformation = (CfDeformation){0};
    cf_ghost_facets_forget(&d->system.ghost_facets);
    CF_TRY(bend(d, error));
  }
  return survey(d, error);
}
