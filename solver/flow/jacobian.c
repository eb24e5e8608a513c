#include "flow/jacobian.h"

#include "flow/system.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_jacobian_create(CfFlow *flow, CfError *error) {
  CF_TRY(CF_ALLOCATE(flow->jacobian, 1, error));
  CfJacobian *jacobian = flow->jacobian;
  const CfLinearSolver solver = cf_choice(flow, CF_OPTION_LINEAR_SOLVER);
  /* Without a ghost penalty the matrix needs pivots from anywhere. */
  const bool needs_petsc =
      flow->problem->step == 0 &&
      (cf_runtime_has_solver_options() || !cf_method_has_ghost_penalty(&flow->problem->method));
  jacobian->is_condensed =
      solver == CF_SOLVER_CONDENSATION || (solver == CF_SOLVER_AUTOMATIC && !needs_petsc);
  flow->statistics.value[CF_STAT_ROUNDED_FACTORS] = jacobian->is_condensed;
  CF_TRY(CF_ALLOCATE(jacobian->stale, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->drift, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->signatures, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->is_listed, flow->slot_count, error));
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
  free(owner->index_of);
  free(owner->stale);
  free(owner->drift);
  free(owner->signatures);
  free(owner->was_unknown);
  free(owner->is_listed);
  free(owner);
  *jacobian = NULL;
}

bool cf_jacobian_take_more_care(CfFlow *flow) {
  CfJacobian *jacobian = flow->jacobian;
  if (!jacobian->is_condensed) return false;
  if (cf_jacobian_is_rounded(flow)) {
    flow->statistics.value[CF_STAT_ROUNDED_FACTORS] = 0;
  } else if (flow->problem->step == 0 &&
             cf_choice(flow, CF_OPTION_LINEAR_SOLVER) == CF_SOLVER_AUTOMATIC) {
    jacobian->is_condensed = false;
    flow->statistics.value[CF_STAT_FACTORISATION_RETRIES]++;
    cf_condenser_destroy(&jacobian->condenser);
  } else {
    return false;
  }
  cf_jacobian_outdate(flow);
  return true;
}

static void translate(const CfFlow *flow, int count, const int *slots, int *indices) {
  for (int i = 0; i < count; i++) {
    indices[i] = slots[i] < 0 ? -1 : flow->unknown_of[slots[i]];
    if (indices[i] >= 0 && !flow->jacobian->assembling_matrix)
      indices[i] = flow->jacobian->index_of[slots[i]];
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

CfStatus cf_jacobian_assemble_cells(CfFlow *flow, int count, const int *cells, CfError *error) {
  const double start = cf_clock();
  for (int i = 0; i < count; i++) {
    CF_TRY(cf_system_add_jacobian(flow, cells[i], error));
    flow->jacobian->drift[cells[i]] = 0;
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
  return cf_jacobian_assemble_cells(flow, flow->own_count, flow->own_cells, error);
}

CfStatus cf_jacobian_refresh(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const size_t cells = flow->mesh.cell_count;
  if (!memchr(jacobian->stale, true, cells)) return CF_OK;
  double *figures = flow->statistics.value;
  const double start = cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY];
  if (jacobian->is_condensed) {
    CF_TRY(cf_jacobian_condense(flow, error));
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
  double *right = jacobian->vectors, *solution = right;
  const int *slots = flow->slot_of, *index_of = jacobian->is_condensed ? jacobian->index_of : NULL;
  for (int i = 0; i < flow->unknown_count; i++)
    right[index_of ? index_of[slots[i]] : i] = flow->residual[slots[i]];
  if (index_of) {
    cf_condenser_solve(jacobian->condenser, right);
  } else {
    solution += flow->slot_count;
    CF_TRY(cf_matrix_solve(jacobian->matrix, right, solution, error));
  }
  memset(flow->update, 0, flow->slot_count * sizeof *flow->update);
  for (int i = 0; i < flow->unknown_count; i++)
    flow->update[slots[i]] = solution[index_of ? index_of[slots[i]] : i];
  flow->statistics.value[CF_STAT_LINEAR_SOLVES]++;
  flow->statistics.value[CF_STAT_SECONDS_SOLVES] += cf_clock() - start;
  return CF_OK;
}
