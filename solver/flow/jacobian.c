#include "flow/jacobian.h"

#include "flow/system.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static CfStatus create_condenser(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const int order = flow->velocity.basis.order, leaf_cells = order == 2 ? 8 : (order == 3 ? 3 : 1);
  CF_TRY(cf_dissect(&flow->mesh, leaf_cells, &jacobian->dissection, error));
  const CfProblem *problem = flow->problem;
  const bool is_constant = problem->model == CF_STOKES || cf_scheme_is_explicit(problem->scheme);
  const bool will_change = problem->step > 0 && (!is_constant || flow->strip.width > 0);
  return cf_condenser_create(&jacobian->dissection, flow->slot_count, will_change,
                             &jacobian->condenser, error);
}

CfStatus cf_jacobian_create(CfFlow *flow, CfError *error) {
  CF_TRY(CF_ALLOCATE(flow->jacobian, 1, error));
  CfJacobian *jacobian = flow->jacobian;
  const CfLinearSolver solver = cf_choice(flow, CF_OPTION_LINEAR_SOLVER);
  jacobian->is_condensed = solver == CF_SOLVER_CONDENSATION ||
                           (solver == CF_SOLVER_AUTOMATIC && flow->problem->step > 0);
  CF_TRY(CF_ALLOCATE(jacobian->stale, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->drift, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->signatures, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->was_unknown, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->vectors, 2 * (size_t)flow->slot_count, error));
  cf_jacobian_note_geometry(flow);
  cf_jacobian_outdate(flow);
  return CF_OK;
}

void cf_jacobian_destroy(CfJacobian **jacobian) {
  CfJacobian *owner = *jacobian;
  if (!owner) return;
  cf_matrix_destroy(&owner->matrix);
  cf_condenser_destroy(&owner->condenser);
  cf_dissection_clear(&owner->dissection);
  cf_pattern_clear(&owner->pattern);
  free(owner->vectors);
  free(owner->stale);
  free(owner->drift);
  free(owner->signatures);
  free(owner->was_unknown);
  free(owner);
  *jacobian = NULL;
}

/* The matrix goes by unknowns. The condenser goes by slots, which stay when the cut changes. */
static void translate(const CfFlow *flow, int count, const int *slots, int *indices) {
  for (int i = 0; i < count; i++) {
    indices[i] = slots[i] < 0 ? -1 : flow->unknown_of[slots[i]];
    if (indices[i] >= 0 && !flow->jacobian->assembling_matrix) indices[i] = slots[i];
  }
}

void cf_jacobian_add(CfFlow *flow, int row_count, const int *rows, int column_count,
                     const int *columns, const double *block) {
  int own_rows[CF_MAX_LOCAL], own_columns[CF_MAX_LOCAL];
  own_rows[0] = own_columns[0] = -1;
  translate(flow, row_count, rows, own_rows);
  translate(flow, column_count, columns, own_columns);
  if (flow->jacobian->assembling_matrix)
    cf_matrix_add(flow->jacobian->matrix, row_count, own_rows, column_count, own_columns, block);
  else
    cf_condenser_add(flow->jacobian->condenser, row_count, own_rows, column_count, own_columns,
                     block);
}

/* All cells, in the order of their numbers, if `cells` is NULL. */
static CfStatus assemble_cells(CfFlow *flow, int count, const int *cells, CfError *error) {
  const double start = cf_clock();
  for (int i = 0; i < count; i++) {
    const int cell = cells ? cells[i] : i;
    CF_TRY(cf_system_add_cell(flow, cell, true, error));
    flow->jacobian->drift[cell] = 0;
  }
  flow->statistics.value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}

static CfStatus create_matrix(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  jacobian->pattern.length = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    CF_TRY(cf_system_cell_pattern(flow, cell, &jacobian->pattern, error));
  bool symmetric = flow->problem->model == CF_STOKES && flow->strip.width == 0;
  for (int body = 0; body < flow->problem->body_count; body++)
    symmetric = symmetric && !cf_body_is_free(flow->problem->bodies[body]);
  const CfStatus status = cf_matrix_create(flow->unknown_count, &jacobian->pattern, symmetric,
                                           &jacobian->matrix, error);
  cf_pattern_clear(&jacobian->pattern);
  if (status == CF_OK)
    flow->statistics.value[CF_STAT_NONZEROS] = cf_matrix_nonzeros(jacobian->matrix);
  else
    cf_matrix_destroy(&jacobian->matrix);
  return status;
}

CfStatus cf_jacobian_assemble_matrix(CfFlow *flow, CfError *error) {
  if (!flow->jacobian->matrix) CF_TRY(create_matrix(flow, error));
  cf_matrix_zero(flow->jacobian->matrix);
  flow->jacobian->assembling_matrix = true;
  return assemble_cells(flow, flow->mesh.cell_count, NULL, error);
}

static CfStatus assemble_leaf(void *context, int leaf, CfError *error) {
  CfFlow *flow = context;
  const CfDissection *dissection = &flow->jacobian->dissection;
  const CfPatch *patch = &dissection->patches[leaf];
  return assemble_cells(flow, patch->end - patch->first, &dissection->cells[patch->first], error);
}

static CfStatus renew_leaf_if_stale(CfFlow *flow, int leaf, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const CfPatch *patch = &jacobian->dissection.patches[leaf];
  const int *cells = jacobian->dissection.cells;
  bool stale = false;
  for (int i = patch->first; i < patch->end; i++) stale |= jacobian->stale[cells[i]];
  if (!stale) return CF_OK;
  CfPattern *pattern = &jacobian->pattern;
  pattern->length = 0;
  CF_TRY(cf_pattern_add(pattern, 0, NULL, error));
  for (int i = patch->first; i < patch->end; i++)
    CF_TRY(cf_system_cell_pattern(flow, cells[i], pattern, error));
  const int count = cf_pattern_unite(pattern);
  for (int i = 0; i < count; i++) pattern->data[i] = flow->slot_of[pattern->data[i]];
  return cf_condenser_set_leaf(jacobian->condenser, leaf, count, pattern->data, error);
}

static CfStatus condense(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  if (!jacobian->condenser) CF_TRY(create_condenser(flow, error));
  for (int i = 0; i < jacobian->dissection.patch_count; i++)
    if (jacobian->dissection.patches[i].children[0] < 0)
      CF_TRY(renew_leaf_if_stale(flow, i, error));
  jacobian->assembling_matrix = false;
  CF_TRY(cf_condenser_factorise(jacobian->condenser, assemble_leaf, flow, error));
  flow->statistics.value[CF_STAT_FACTORISATIONS]++;
  flow->statistics.value[CF_STAT_NONZEROS] = cf_condenser_size(jacobian->condenser);
  return CF_OK;
}

CfStatus cf_jacobian_refresh(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const size_t cells = flow->mesh.cell_count;
  if (!memchr(jacobian->stale, true, cells)) return CF_OK;
  double *figures = flow->statistics.value;
  const double start = cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY];
  if (jacobian->is_condensed) {
    CF_TRY(condense(flow, error));
  } else {
    CF_TRY(cf_jacobian_assemble_matrix(flow, error));
    CF_TRY(cf_matrix_factorise(jacobian->matrix, &flow->statistics, error));
  }
  memset(jacobian->stale, false, cells);
  figures[CF_STAT_SECONDS_FACTORISATION] += cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY] - start;
  return CF_OK;
}

CfStatus cf_jacobian_solve(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const double start = cf_clock();
  for (int slot = 0; slot < flow->slot_count; slot++)
    flow->update[slot] = flow->unknown_of[slot] >= 0 ? flow->residual[slot] : 0;
  if (jacobian->is_condensed) {
    cf_condenser_solve(jacobian->condenser, flow->update);
  } else {
    double *right = jacobian->vectors, *solution = right + flow->slot_count;
    for (int i = 0; i < flow->unknown_count; i++) right[i] = flow->update[flow->slot_of[i]];
    CF_TRY(cf_matrix_solve(jacobian->matrix, right, solution, error));
    for (int i = 0; i < flow->unknown_count; i++) flow->update[flow->slot_of[i]] = solution[i];
  }
  flow->statistics.value[CF_STAT_LINEAR_SOLVES]++;
  flow->statistics.value[CF_STAT_SECONDS_SOLVES] += cf_clock() - start;
  return CF_OK;
}
