#include "assembly/jacobian.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_jacobian_create(CfSystem *system, CfJacobianOptions options, CfJacobian **jacobian,
                            CfError *error) {
  const size_t cells = system->dofs->geometry->mesh.cell_count, slots = system->dofs->slot_count;
  CF_TRY(CF_ALLOCATE(*jacobian, 1, error));
  CfJacobian *made = *jacobian;
  *made = (CfJacobian){.system = system, .options = options};
  CF_TRY(CF_ALLOCATE(made->stale, cells, error));
  CF_TRY(CF_ALLOCATE(made->drift, cells, error));
  CF_TRY(CF_ALLOCATE(made->signatures, cells, error));
  CF_TRY(CF_ALLOCATE(made->row_of, slots, error));
  CF_TRY(CF_ALLOCATE(made->is_listed, slots, error));
  CF_TRY(CF_ALLOCATE(made->was_unknown, slots, error));
  CF_TRY(CF_ALLOCATE(made->vectors, 4 * slots, error));
  made->update = made->vectors + 2 * slots;
  made->first_guess = made->update + slots;
  cf_jacobian_outdate(made);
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
  cf_anderson_clear(&owner->anderson);
  free(owner->index_of);
  free(owner->stale);
  free(owner->drift);
  free(owner->signatures);
  free(owner->was_unknown);
  free(owner->is_listed);
  free(owner);
  *jacobian = NULL;
}

bool cf_jacobian_take_more_care(CfJacobian *jacobian, bool is_last_resort) {
  CfJacobianOptions *options = &jacobian->options;
  double *figures = jacobian->system->statistics->value;
  if (cf_jacobian_precision(jacobian) == CF_HALF_FACTORS) {
    figures[CF_STAT_HALF_PRECISION] = 0;
  } else if (cf_jacobian_precision(jacobian) == CF_SINGLE_FACTORS) {
    figures[CF_STAT_SINGLE_PRECISION] = 0;
    figures[CF_STAT_SINGLE_PRECISION_FAILURES]++;
  } else if (cf_jacobian_is_rounded(jacobian)) {
    figures[CF_STAT_ROUNDED_FACTORS] = 0;
  } else if ((is_last_resort ? options->may_turn_at_last : options->may_turn) &&
             (options->is_iterative || options->is_condensed)) {
    options->is_iterative = options->is_condensed = false;
    figures[CF_STAT_FACTORISATION_RETRIES]++;
    cf_jacobian_drop_matrix(jacobian);
    cf_condenser_destroy(&jacobian->condenser);
  } else {
    return false;
  }
  cf_jacobian_outdate(jacobian);
  return true;
}

void cf_jacobian_retry_single_precision(CfJacobian *jacobian, double step) {
  enum { SHORTEST_WAIT = 2 }; /* in steps; it doubles with each failure */
  double *figures = jacobian->system->statistics->value;
  const double failures = figures[CF_STAT_SINGLE_PRECISION_FAILURES];
  if (cf_jacobian_precision(jacobian) != CF_ROUNDED_FACTORS || failures == 0 || step == 0 ||
      fmod(step, SHORTEST_WAIT * exp2(failures)) != 0)
    return;
  figures[CF_STAT_SINGLE_PRECISION] = 1;
  cf_jacobian_outdate(jacobian);
}

CfStatus cf_jacobian_assemble_cells(CfJacobian *jacobian, int count, const int *cells,
                                    CfMatrixSink sink, CfError *error) {
  const double start = cf_clock();
  for (int i = 0; i < count; i++) {
    CF_TRY(cf_system_add_jacobian(jacobian->system, cells[i], sink, error));
    jacobian->drift[cells[i]] = 0;
  }
  jacobian->system->statistics->value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}

CfStatus cf_jacobian_refresh(CfJacobian *jacobian, CfError *error) {
  const size_t cells = jacobian->system->dofs->geometry->mesh.cell_count;
  if (!memchr(jacobian->stale, true, cells)) return CF_OK;
  CfStatistics *statistics = jacobian->system->statistics;
  double *figures = statistics->value;
  const double start = cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY];
  if (jacobian->options.is_condensed) {
    CF_TRY(cf_jacobian_condense(jacobian, error));
  } else {
    CF_TRY(cf_jacobian_assemble_matrix(jacobian, error));
    CF_TRY(cf_matrix_factorise(jacobian->matrix, statistics, error));
  }
  memset(jacobian->stale, false, cells);
  figures[CF_STAT_SECONDS_FACTORISATION] += cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY] - start;
  return CF_OK;
}

CfStatus cf_jacobian_solve(CfJacobian *jacobian, double reduction, CfError *error) {
  const CfSystem *system = jacobian->system;
  const double start = cf_clock();
  const bool is_condensed = jacobian->options.is_condensed;
  double *right = jacobian->vectors, *solution = right, *update = jacobian->update;
  const int count = system->dofs->unknown_count, *slots = system->dofs->slot_of,
            *index_of = is_condensed ? jacobian->index_of : jacobian->row_of;
  for (int i = 0; i < count; i++)
    right[index_of[slots[i]]] =
        system->residual[slots[i]] * (is_condensed ? cf_jacobian_row_scale(jacobian, slots[i]) : 1);
  if (is_condensed) {
    cf_condenser_solve(jacobian->condenser, right);
  } else {
    solution += system->slot_count;
    CF_TRY(
        cf_matrix_solve(jacobian->matrix, right, reduction, solution, system->statistics, error));
  }
  memset(update, 0, system->slot_count * sizeof *update);
  for (int i = 0; i < count; i++) update[slots[i]] = solution[index_of[slots[i]]];
  system->statistics->value[CF_STAT_LINEAR_SOLVES]++;
  system->statistics->value[CF_STAT_SECONDS_SOLVES] += cf_clock() - start;
  return CF_OK;
}
