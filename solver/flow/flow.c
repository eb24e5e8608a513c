/* Setting a flow up, and taking it down. */
#include "doubt/review.h"
#include "flow/balance.h"
#include "flow/commands.h"
#include "flow/frame.h"
#include "flow/geometry.h"
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/partition.h"
#include "flow/system.h"
#include "geometry/grading.h"
#include "geometry/resolution.h"
#include "stepping/slab.h"
#include "stepping/stepper.h"
#include "support/field.h"
#include "support/status.h"
#include <stdlib.h>

/* The walls' rule is rich, so that a profile with a kink or a step still balances its outflow. */
enum { WALL_DEGREE = 41, FACE_DEGREE = 15 };

static CfStatus check_unknowns(const CfFlow *flow, double cells, CfError *error) {
  const double k = cf_option(flow, CF_OPTION_ORDER), d = flow->dimension;
  const double estimate = cells * (d * pow(k, d) + pow(k - 1, d)) / (d == 2 ? 2 : 6);
  if (estimate <= CF_MAX_UNKNOWNS) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, "mesh.h",
                 "the mesh would have about %.3g unknowns at order %g; the limit is %d", estimate,
                 k, CF_MAX_UNKNOWNS);
}

/* Exact for the convection term on straight cells, and for the mass and viscous terms with two
 * degrees to spare for data and curved cells. In 3D, where points cost more, one degree. */
static int quadrature_degree(const CfFlow *flow) {
  const int k = cf_choice(flow, CF_OPTION_ORDER);
  const int convection = 3 * k - 1 + (flow->problem->coordinates == CF_AXISYMMETRIC);
  const int mass = 2 * k + 4 - flow->dimension;
  return convection > mass ? convection : mass;
}

static CfStatus build_spaces(CfFlow *flow, CfError *error) {
  const int order = cf_choice(flow, CF_OPTION_ORDER), dimension = flow->dimension;
  CF_TRY(cf_space_build(&flow->mesh, order, &flow->velocity, error));
  CF_TRY(cf_space_build(&flow->mesh, order - (cf_choice(flow, CF_OPTION_ELEMENT) == CF_TAYLOR_HOOD),
                        &flow->pressure, error));
  CF_TRY(cf_rule_gauss(dimension, quadrature_degree(flow), &flow->cell_rule, error));
  CF_TRY(cf_rule_gauss(dimension - 1, dimension == 2 ? WALL_DEGREE : FACE_DEGREE, &flow->facet_rule,
                       error));
  CF_TRY(cf_rule_gauss(dimension, 2 * order + 1, &flow->patch_rule, error));
  CF_TRY(cf_rule_gauss(dimension - 1, 2 * order - 1, &flow->jump_rule, error));
  if (cf_problem_uses_scales(flow->problem))
    CF_TRY(CF_ALLOCATE(flow->advections, flow->mesh.vertex_count, error));
  const CfElement element = {&flow->velocity.basis, &flow->pressure.basis,
                             flow->problem->coordinates == CF_AXISYMMETRIC};
  CF_TRY(cf_values_build(element, &flow->cell_rule, &flow->values, error));
  CF_TRY(cf_rule_gauss(dimension, element.axisymmetric ? quadrature_degree(flow) : 3 * order - 1,
                       &flow->lean_rule, error));
  CF_TRY(cf_whole_cells_build(flow, &flow->lean_rule, &flow->resting_cells, error));
  CF_TRY(cf_whole_cells_build(flow, &flow->cell_rule, &flow->moving_cells, error));
  CF_TRY(CF_ALLOCATE(flow->is_done, flow->mesh.cell_count, error));
  if (dimension == 2) flow->kept_cells = cf_allocate(flow->mesh.cell_count, sizeof(CfKeptCell *));
  const size_t size = cf_values_size(&flow->values);
  return CF_ALLOCATE(flow->local_jacobian, size * size, error);
}

static CfStatus build_geometry(CfFlow *flow, CfError *error) {
  int absent;
  CF_TRY(cf_check_resolution(&flow->mesh, &flow->solid, &absent, error));
  flow->statistics.value[CF_STAT_BODIES_WITHOUT_SURFACE] = absent;
  const CfGeometry geometry = cf_choice(flow, CF_OPTION_GEOMETRY);
  const CfCutOptions options = {.curved = geometry == CF_GEOMETRY_CURVED,
                                .subdivisions = cf_choice(flow, CF_OPTION_SUBDIVISIONS),
                                .degree = quadrature_degree(flow)};
  CF_TRY(cf_domain_build(&flow->mesh, &flow->solid, options, &flow->domain, error));
  if (flow->domain.pocket_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no fluid at any vertex of the mesh");
  flow->smallest_h = INFINITY;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    flow->smallest_h = fmin(flow->smallest_h, flow->mesh.shapes[cell].h);
  CF_TRY(cf_bodies_survey(flow, error));
  CF_TRY(cf_strip_build(&flow->domain, &flow->strip, error));
  return cf_flow_fit_deformation(flow, error);
}

static CfStatus interpolate_initial_velocity(CfFlow *flow, CfError *error) {
  const CfBasis *basis = &flow->velocity.basis;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_strip_carries_velocity(&flow->strip, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    double points[CF_MAX_NODES][3], velocities[CF_MAX_NODES][3];
    for (int i = 0; i < basis->count; i++) {
      double barycentric[CF_MAX_CORNERS];
      cf_basis_node(basis, i, barycentric);
      cf_cell_map_apply(&flow->map, barycentric, points[i], NULL);
    }
    CF_TRY(cf_field_evaluate(flow->problem->initial_velocity, "fluid.initial", 3, basis->count,
                             points[0], flow->time, velocities[0], NULL, error));
    for (int i = 0; i < flow->dimension * basis->count; i++)
      if (flow->unknown_of[flow->local.slots[i]] >= 0)
        flow->state[flow->local.slots[i]] = velocities[i % basis->count][i / basis->count];
  }
  return CF_OK;
}

static CfStatus build(CfFlow *flow, CfError *error) {
  const CfProblem *problem = flow->problem;
  CF_TRY(check_unknowns(flow, cf_problem_cell_count(problem), error));
  CF_TRY(cf_solid_build(problem, &flow->solid, error));
  CF_TRY(cf_graded_mesh(problem, &flow->solid, &flow->mesh, error));
  CF_TRY(check_unknowns(flow, flow->mesh.cell_count, error));
  CF_TRY(build_spaces(flow, error));
  CF_TRY(cf_bodies_build(flow, error));
  CF_TRY(build_geometry(flow, error));
  cf_frame_choose(flow);
  cf_review_start(flow);
  CF_TRY(cf_system_allocate(flow, error));
  CF_TRY(cf_flow_partition(flow, error));
  if (problem->step > 0) CF_TRY(cf_stepper_create(flow, error));
  CF_TRY(cf_system_number(flow, error));
  CF_TRY(cf_flow_measure_domain(flow, error));
  if (problem->initial_velocity.evaluate) CF_TRY(interpolate_initial_velocity(flow, error));
  CF_TRY(cf_ghost_facets_update(flow, error));
  CF_TRY(cf_jacobian_create(flow, error));
  return cf_check_flux_balance(flow, error);
}

CfStatus cf_flow_build(const CfProblem *problem, CfFlow **flow, CfError *error) {
  *flow = NULL;
  CF_TRY(cf_problem_check(problem, error));
  CF_TRY(CF_ALLOCATE(*flow, 1, error));
  (*flow)->problem = problem;
  (*flow)->frame_body = -1;
  (*flow)->dimension = problem->box.dimension;
  (*flow)->by_stress = cf_choice(*flow, CF_OPTION_FORCE) == CF_FORCE_STRESS;
  (*flow)->extension = cf_problem_extension(problem);
  (*flow)->has_symmetric_form = cf_problem_has_symmetric_form(problem);
  (*flow)->has_general_surface = cf_problem_has_general_surface(problem);
  (*flow)->stabilisation = cf_choice(*flow, CF_OPTION_STABILISATION);
  (*flow)->convection = (CfConvection){problem->model, 1, NULL};
  const double start = cf_clock();
  const CfStatus status = build(*flow, error);
  (*flow)->statistics.value[CF_STAT_SECONDS_GEOMETRY] = cf_clock() - start;
  return status;
}

void cf_flow_free(CfFlow **flow) {
  if (!*flow) return;
  CfFlow *owner = *flow;
  cf_slab_destroy(&owner->slab);
  cf_jacobian_destroy(&owner->jacobian);
  cf_stepper_destroy(&owner->stepper);
  cf_flow_forget_kept_cells(owner);
  free(owner->kept_cells);
  cf_ghost_facets_forget(owner);
  free(owner->ghost_facets);
  cf_system_free(owner);
  cf_strip_clear(&owner->strip);
  cf_tabulation_clear(&owner->tabulation);
  cf_values_clear(&owner->values);
  cf_rule_clear(&owner->cell_rule);
  cf_rule_clear(&owner->lean_rule);
  cf_whole_cells_clear(&owner->resting_cells);
  cf_whole_cells_clear(&owner->moving_cells);
  free(owner->is_done);
  free(owner->own_cells);
  free(owner->is_own);
  free(owner->owners);
  cf_rule_clear(&owner->facet_rule);
  cf_rule_clear(&owner->patch_rule);
  cf_rule_clear(&owner->jump_rule);
  free(owner->advections);
  free(owner->navier_points);
  cf_locator_clear(&owner->locator);
  cf_deformation_clear(&owner->deformation);
  cf_domain_clear(&owner->domain);
  cf_bodies_clear(&owner->bodies, owner->solid.body_count);
  cf_solid_clear(&owner->solid);
  cf_space_clear(&owner->velocity);
  cf_space_clear(&owner->pressure);
  cf_mesh_clear(&owner->mesh);
  free(owner->local_jacobian);
  free(owner);
  *flow = NULL;
}

double cf_flow_statistic(const CfFlow *flow, int index) {
  return cf_statistic_name(index) ? flow->statistics.value[index] : NAN;
}
