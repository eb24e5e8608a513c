/* The Jacobian as a CfMatrix, whose rows the processes share. */
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/system.h"
#include "linear/ranks.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

/* A process has the rows of the slots that it owns, in their order. first_rows arrives zeroed. */
static void number_rows(CfFlow *flow, int *first_rows) {
  const int ranks = cf_runtime_rank_count();
  for (int i = 0; i < flow->unknown_count; i++) first_rows[cf_slot_owner(flow, flow->slot_of[i])]++;
  for (int rank = 0; rank < ranks; rank++) first_rows[rank + 1] += first_rows[rank];
  for (int i = flow->unknown_count - 1; i >= 0; i--)
    flow->jacobian->row_of[flow->slot_of[i]] = --first_rows[cf_slot_owner(flow, flow->slot_of[i])];
}

static void raise_roles(const CfFlow *flow, int cell, CfRole role, unsigned char *roles) {
  int slots[CF_MAX_LOCAL];
  const int count = cf_flow_cell_slots(flow, cell, slots) - flow->pressure.basis.count;
  for (int i = 0; i < count; i++)
    if (flow->unknown_of[slots[i]] >= 0 && roles[flow->jacobian->row_of[slots[i]]] < role)
      roles[flow->jacobian->row_of[slots[i]]] = (unsigned char)role;
}

/* The layer holds the cells that are not whole, and overlaps the interior where the ghost penalty
 * reaches into that. */
static void find_roles(const CfFlow *flow, unsigned char *roles) {
  for (int i = 0; i < flow->unknown_count; i++)
    if (flow->slot_of[i] >= flow->first_pressure_slot)
      roles[flow->jacobian->row_of[flow->slot_of[i]]] = CF_ROLE_CONSTRAINT;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (flow->domain.cuts[cell].region != CF_FLUID) raise_roles(flow, cell, CF_ROLE_LAYER, roles);
    for (int facet = 0; facet <= flow->dimension; facet++) {
      const CfGhostFacet *ghost = cf_ghost_facet(flow, cell, facet);
      for (int side = 0; ghost && side < 2; side++)
        raise_roles(flow, ghost->cells[side], CF_ROLE_OVERLAP, roles);
    }
  }
}

static int pressure_rows(const CfFlow *flow, int cell, int *rows) {
  for (int i = 0; i < flow->pressure.basis.count; i++) {
    const int slot = flow->first_pressure_slot + cf_space_nodes(&flow->pressure, cell)[i];
    rows[i] = flow->unknown_of[slot] < 0 ? -1 : flow->jacobian->row_of[slot];
  }
  return cf_domain_is_active(&flow->domain, cell) ? flow->pressure.basis.count : 0;
}

/* (p, q) / mu. In time, mu takes what inertia adds on the scale of a cell. */
static CfStatus assemble_mass(CfFlow *flow, CfError *error) {
  const CfProblem *problem = flow->problem;
  const double inertia = problem->density * (problem->reaction + flow->inertia.present);
  cf_matrix_zero(flow->jacobian->mass);
  for (const int *cell = flow->own_cells; cell < flow->own_cells + flow->own_count; cell++) {
    int rows[CF_MAX_NODES];
    const int count = pressure_rows(flow, *cell, rows);
    if (count == 0) continue;
    cf_flow_enter_cell(flow, *cell);
    CF_TRY(cf_flow_volume_points(flow, *cell, error));
    const CfTable psi = cf_pressure_table(&flow->values);
    const double h = flow->map.affine.h;
    double *block = memset(flow->local_jacobian, 0, sizeof *block * count * count);
    cf_add_products(&flow->values, 1 / (problem->viscosity + inertia * h * h), NULL, psi, psi,
                    block, count);
    cf_matrix_add(flow->jacobian->mass, count, rows, count, rows, block);
  }
  return CF_OK;
}

static CfStatus create_mass(CfFlow *flow, CfMatrixOptions options, CfError *error) {
  CfPattern *pattern = &flow->jacobian->pattern;
  pattern->length = 0;
  for (int i = 0; i < flow->own_count; i++) {
    int rows[CF_MAX_NODES];
    CF_TRY(cf_pattern_add(pattern, pressure_rows(flow, flow->own_cells[i], rows), rows, error));
  }
  return cf_matrix_create(flow->unknown_count, pattern, options, &flow->jacobian->mass, error);
}

static bool is_symmetric(const CfFlow *flow) {
  bool symmetric = flow->problem->model == CF_STOKES && flow->strip.width == 0 &&
                   !flow->has_general_surface && flow->stabilisation != CF_STABILISE_RESIDUAL;
  for (int body = 0; body < flow->problem->body_count; body++)
    symmetric = symmetric && !cf_body_is_free(flow->problem->bodies[body]);
  return symmetric;
}

static CfStatus create_matrix(CfFlow *flow, int *first_rows, unsigned char *roles, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  CfPattern *pattern = &jacobian->pattern;
  CfMatrixOptions options = {.symmetric = is_symmetric(flow), .first_rows = first_rows};
  number_rows(flow, first_rows);
  if (jacobian->is_iterative) {
    CF_TRY(create_mass(flow, options, error));
    find_roles(flow, roles);
    options.roles = roles;
    options.mass = jacobian->mass;
  }
  pattern->length = 0;
  for (int i = 0; i < flow->own_count; i++)
    CF_TRY(cf_system_cell_pattern(flow, flow->own_cells[i], pattern, error));
  for (int *set = pattern->data; set < pattern->data + pattern->length; set += 1 + set[0])
    for (int i = 1; i <= set[0]; i++) set[i] = jacobian->row_of[flow->slot_of[set[i]]];
  return cf_matrix_create(flow->unknown_count, pattern, options, &jacobian->matrix, error);
}

void cf_jacobian_drop_matrix(CfJacobian *jacobian) {
  cf_matrix_destroy(&jacobian->matrix);
  cf_matrix_destroy(&jacobian->mass);
}

CfStatus cf_jacobian_assemble_matrix(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  if (!jacobian->matrix) {
    int *first_rows = cf_allocate(cf_runtime_rank_count() + 1, sizeof *first_rows);
    unsigned char *roles = cf_allocate(flow->unknown_count, 1);
    const CfStatus status =
        first_rows && roles ? create_matrix(flow, first_rows, roles, error) : CF_NO_MEMORY(error);
    free(first_rows);
    free(roles);
    cf_pattern_clear(&jacobian->pattern);
    if (status != CF_OK) cf_jacobian_drop_matrix(jacobian);
    CF_TRY(status);
  }
  if (jacobian->mass) CF_TRY(assemble_mass(flow, error));
  cf_matrix_zero(jacobian->matrix);
  memset(jacobian->drift, 0, flow->mesh.cell_count * sizeof *jacobian->drift);
  jacobian->assembling_matrix = true;
  double *failures = &flow->statistics.value[CF_STAT_FAILED_INVERSIONS];
  if (cf_runtime_rank() > 0) *failures = 0;
  CF_TRY(cf_jacobian_assemble_cells(flow, flow->own_count, flow->own_cells, error));
  const double start = cf_clock(); /* the slowest process's time counts */
  CF_TRY(cf_ranks_sum(1, failures, error));
  flow->statistics.value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}
