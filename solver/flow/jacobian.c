#include "flow/jacobian.h"

#include "flow/system.h"
#include "support/status.h"
#include <cutfem/runtime.h>
#include <stdlib.h>
#include <string.h>

/* Factors grow too fast in 3D, but multigrid is sure only without convection. */
static bool suits_multigrid(const CfFlow *flow) {
  enum { LEAST_UNKNOWNS = 20000 };
  return flow->dimension == 3 && flow->problem->model == CF_STOKES && flow->problem->step == 0 &&
         flow->unknown_count >= LEAST_UNKNOWNS;
}

CfStatus cf_jacobian_create(CfFlow *flow, CfError *error) {
  CF_TRY(CF_ALLOCATE(flow->jacobian, 1, error));
  CfJacobian *jacobian = flow->jacobian;
  const CfLinearSolver solver = cf_choice(flow, CF_OPTION_LINEAR_SOLVER);
  /* Without a ghost penalty the matrix needs pivots from anywhere. */
  const bool needs_petsc =
      cf_runtime_has_solver_options() ||
      (flow->problem->step == 0 && !cf_method_has_ghost_penalty(&flow->problem->method));
  const bool is_open = solver == CF_SOLVER_AUTOMATIC && !needs_petsc;
  jacobian->is_iterative = solver == CF_SOLVER_KRYLOV || (is_open && suits_multigrid(flow));
  jacobian->is_condensed = solver == CF_SOLVER_CONDENSATION ||
                           (is_open && !jacobian->is_iterative && cf_runtime_rank_count() == 1);
  flow->statistics.value[CF_STAT_ROUNDED_FACTORS] = jacobian->is_condensed;
  CF_TRY(CF_ALLOCATE(jacobian->stale, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->drift, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->signatures, flow->mesh.cell_count, error));
  CF_TRY(CF_ALLOCATE(jacobian->row_of, flow->slot_count, error));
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
  cf_jacobian_drop_matrix(owner);
  free(owner->row_of);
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

bool cf_jacobian_take_more_care(CfFlow *flow, bool is_last_resort) {
  CfJacobian *jacobian = flow->jacobian;
  const bool may_turn = cf_choice(flow, CF_OPTION_LINEAR_SOLVER) == CF_SOLVER_AUTOMATIC &&
                        (flow->problem->step == 0 || flow->problem->given || is_last_resort) &&
                        (jacobian->is_iterative || jacobian->is_condensed);
  if (flow->slab || !(may_turn || cf_jacobian_is_rounded(flow))) return false;
  if (cf_jacobian_is_rounded(flow)) {
    flow->statistics.value[CF_STAT_ROUNDED_FACTORS] = 0;
  } else {
    jacobian->is_iterative = jacobian->is_condensed = false;
    flow->statistics.value[CF_STAT_FACTORISATION_RETRIES]++;
    cf_jacobian_drop_matrix(jacobian);
    cf_condenser_destroy(&jacobian->condenser);
  }
  cf_jacobian_outdate(flow);
  return true;
}

static void translate(const CfFlow *flow, int count, const int *slots, int *indices) {
  const CfJacobian *jacobian = flow->jacobian;
  const int *index_of = jacobian->assembling_matrix ? jacobian->row_of : jacobian->index_of;
  for (int i = 0; i < count; i++)
    indices[i] = slots[i] < 0 || flow->unknown_of[slots[i]] < 0 ? -1 : index_of[slots[i]];
}

/* Rigid contact makes a body's row far larger than the fluid's. As a pivot for the fluid it would
 * swamp them, so the condenser gets it scaled down. */
static double row_scale(const CfFlow *flow, int slot) {
  const bool is_stiff = flow->bodies.any_travels && flow->problem->contact == CF_CONTACT_RIGID;
  return is_stiff && slot >= flow->first_body_slot && slot < flow->first_mean_slot ? 0x1p-20 : 1;
}

/* A block holds the rows of bodies alone, or none of them. */
static const double *scale_rows(const CfFlow *flow, int slot, int size, const double *block,
                                double *room) {
  const double scale = row_scale(flow, slot);
  for (int i = 0; i < size && scale != 1; i++) room[i] = scale * block[i];
  return scale == 1 ? block : room;
}

void cf_jacobian_add(CfFlow *flow, int row_count, const int *rows, int column_count,
                     const int *columns, const double *block) {
  if (flow->jacobian->diversion) {
    flow->jacobian->diversion(flow->jacobian->diverted_to, row_count, rows, column_count, columns,
                              block);
    return;
  }
  int own_rows[CF_MAX_LOCAL], own_columns[CF_MAX_LOCAL];
  double room[CF_MAX_LOCAL];
  own_rows[0] = own_columns[0] = -1;
  translate(flow, row_count, rows, own_rows);
  translate(flow, column_count, columns, own_columns);
  if (flow->jacobian->assembling_matrix)
    cf_matrix_add(flow->jacobian->matrix, row_count, own_rows, column_count, own_columns, block);
  else
    cf_condenser_add(flow->jacobian->condenser, row_count, own_rows, column_count, own_columns,
                     scale_rows(flow, rows[0], row_count * column_count, block, room));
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

CfStatus cf_jacobian_solve(CfFlow *flow, double reduction, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const double start = cf_clock();
  double *right = jacobian->vectors, *solution = right;
  const int *slots = flow->slot_of,
            *index_of = jacobian->is_condensed ? jacobian->index_of : jacobian->row_of;
  for (int i = 0; i < flow->unknown_count; i++)
    right[index_of[slots[i]]] =
        flow->residual[slots[i]] * (jacobian->is_condensed ? row_scale(flow, slots[i]) : 1);
  if (jacobian->is_condensed) {
    cf_condenser_solve(jacobian->condenser, right);
  } else {
    solution += flow->slot_count;
    CF_TRY(cf_matrix_solve(jacobian->matrix, right, reduction, solution, &flow->statistics, error));
  }
  memset(flow->update, 0, flow->slot_count * sizeof *flow->update);
  for (int i = 0; i < flow->unknown_count; i++)
    flow->update[slots[i]] = solution[index_of[slots[i]]];
  flow->statistics.value[CF_STAT_LINEAR_SOLVES]++;
  flow->statistics.value[CF_STAT_SECONDS_SOLVES] += cf_clock() - start;
  return CF_OK;
}
