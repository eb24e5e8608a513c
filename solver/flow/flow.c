/* Setting a flow up, and taking it down. */
#include "flow/balance.h"
#include "flow/system.h"
#include "geometry/grading.h"
#include "geometry/resolution.h"
#include "support/field.h"
#include "support/status.h"
#include <stdlib.h>

/* The walls' rule is rich, so that a profile with a kink or a step still balances its outflow. */
enum { WALL_DEGREE = 41 };

static CfStatus check_unknowns(const CfFlow *flow, double cells, CfError *error) {
  const double k = cf_option(flow, CF_OPTION_ORDER), d = flow->dimension;
  const double estimate = cells * (d * pow(k, d) + pow(k - 1, d)) / (d == 2 ? 2 : 6);
  if (estimate <= CF_MAX_UNKNOWNS) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, "mesh.h",
                 "the mesh would have about %.3g unknowns at order %g; the limit is %d", estimate,
                 k, CF_MAX_UNKNOWNS);
}

/* Exact for the convection term on straight cells, and for the mass and viscous terms with two
 * degrees to spare for data and curved cells. */
static int quadrature_degree(const CfFlow *flow) {
  const int k = cf_choice(flow, CF_OPTION_ORDER);
  const int convection = 3 * k - 1 + (flow->problem->coordinates == CF_AXISYMMETRIC);
  return convection > 2 * k + 2 ? convection : 2 * k + 2;
}

static CfStatus build_spaces(CfFlow *flow, CfError *error) {
  const int order = cf_choice(flow, CF_OPTION_ORDER), dimension = flow->dimension;
  CF_TRY(cf_space_build(&flow->mesh, order, &flow->velocity, error));
  CF_TRY(cf_space_build(&flow->mesh, order - 1, &flow->pressure, error));
  CF_TRY(cf_rule_gauss(dimension, quadrature_degree(flow), &flow->cell_rule, error));
  CF_TRY(cf_rule_gauss(dimension - 1, WALL_DEGREE, &flow->facet_rule, error));
  CF_TRY(cf_rule_gauss(dimension, 2 * order + 1, &flow->patch_rule, error));
  CF_TRY(cf_values_build(&flow->velocity.basis, &flow->pressure.basis, &flow->cell_rule,
                         flow->problem->coordinates == CF_AXISYMMETRIC, &flow->values, error));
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
  if (geometry != CF_GEOMETRY_ISOPARAMETRIC) return CF_OK;
  return cf_deformation_fit(&flow->domain, &flow->velocity, &flow->deformation, &flow->statistics,
                            error);
}

/* Adds the cell in hand to the supports, and returns the measure of flow->values. */
static double add_supports(CfFlow *flow) {
  const CfValues *values = &flow->values;
  const int nodes = values->velocity->count, pressures = values->pressure->count;
  double squares[CF_MAX_LOCAL] = {0}, measure = 0;
  for (int q = 0; q < values->count; q++) {
    const double weight = values->weight[q], *phi = &values->phi[q * nodes];
    const double *psi = &values->psi[q * pressures];
    for (int i = 0; i < nodes; i++) squares[i] += weight * phi[i] * phi[i];
    for (int i = 0; i < pressures; i++)
      squares[flow->dimension * nodes + i] += weight * psi[i] * psi[i];
    measure += weight;
  }
  for (int i = nodes; i < flow->dimension * nodes; i++) squares[i] = squares[i - nodes];
  cf_flow_scatter(flow, squares, flow->support);
  return measure;
}

static CfStatus measure_domain(CfFlow *flow, CfError *error) {
  const CfDomain *domain = &flow->domain;
  double *figures = flow->statistics.value;
  figures[CF_STAT_SMALLEST_CUT_FRACTION] = 1;
  figures[CF_STAT_POCKETS] = domain->pocket_count;
  figures[CF_STAT_POCKETS_SHARING_UNKNOWNS] = domain->merged_pockets;
  figures[CF_STAT_STRAIGHTENED_PIECES] = domain->cutter.straightened_pieces;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_values(flow, cell, error));
    figures[CF_STAT_CELLS]++;
    figures[CF_STAT_FLUID_VOLUME] += add_supports(flow);
    const CfCellCut *cut = &domain->cuts[cell];
    if (cut->region != CF_CUT) continue;
    figures[CF_STAT_CUT_CELLS]++;
    const double wet = cf_points_measure(&domain->volume, cut->volume.first, cut->volume.count);
    figures[CF_STAT_SMALLEST_CUT_FRACTION] =
        fmin(figures[CF_STAT_SMALLEST_CUT_FRACTION], wet / flow->map.affine.measure);
    CF_TRY(cf_values_on_points(&flow->values, &flow->map, cut->surface.count,
                               &domain->surface.items[cut->surface.first], error));
    for (int q = 0; q < flow->values.count; q++)
      figures[CF_STAT_SURFACE_AREA] += flow->values.weight[q];
  }
  return CF_OK;
}

static CfStatus interpolate_initial_velocity(CfFlow *flow, CfError *error) {
  const CfBasis *basis = &flow->velocity.basis;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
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
  CF_TRY(check_unknowns(flow, cf_box_cell_count(&problem->box, problem->h), error));
  CF_TRY(cf_solid_build(problem, &flow->solid, error));
  CF_TRY(cf_graded_mesh(problem, &flow->solid, &flow->mesh, error));
  CF_TRY(check_unknowns(flow, flow->mesh.cell_count, error));
  CF_TRY(build_spaces(flow, error));
  CF_TRY(build_geometry(flow, error));
  CF_TRY(cf_system_number(flow, error));
  CF_TRY(measure_domain(flow, error));
  if (problem->initial_velocity.evaluate) CF_TRY(interpolate_initial_velocity(flow, error));
  return cf_check_flux_balance(flow, error);
}

CfStatus cf_flow_create(const CfProblem *problem, CfFlow **flow, CfError *error) {
  *flow = NULL;
  CF_TRY(cf_problem_check(problem, error));
  CF_TRY(CF_ALLOCATE(*flow, 1, error));
  (*flow)->problem = problem;
  (*flow)->dimension = problem->box.dimension;
  (*flow)->convection = (CfConvection){problem->model, 1};
  const CfStatus status = build(*flow, error);
  if (status != CF_OK) cf_flow_destroy(flow);
  return status;
}

void cf_flow_destroy(CfFlow **flow) {
  if (!flow || !*flow) return;
  CfFlow *owner = *flow;
  cf_matrix_destroy(&owner->matrix);
  cf_values_clear(&owner->values);
  cf_rule_clear(&owner->cell_rule);
  cf_rule_clear(&owner->facet_rule);
  cf_rule_clear(&owner->patch_rule);
  cf_locator_clear(&owner->locator);
  cf_deformation_clear(&owner->deformation);
  cf_domain_clear(&owner->domain);
  cf_solid_clear(&owner->solid);
  cf_space_clear(&owner->velocity);
  cf_space_clear(&owner->pressure);
  cf_mesh_clear(&owner->mesh);
  free(owner->state);
  free(owner->load);
  free(owner->residual);
  free(owner->support);
  free(owner->unknown_of);
  free(owner->local_jacobian);
  free(owner);
  *flow = NULL;
}

double cf_flow_statistic(const CfFlow *flow, int index) {
  return cf_statistic_name(index) ? flow->statistics.value[index] : NAN;
}
