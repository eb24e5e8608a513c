#include "linear/backend.h"

#include "linear/ranks.h"
#include <assert.h>
#include <cutfem/runtime.h>
#include <stdlib.h>
#include <string.h>

CfStatus cf_matrix_create(int size, const CfPattern *pattern, CfMatrixOptions options,
                          CfMatrix **matrix, CfError *error) {
  CF_TRY(cf_runtime_start(0, NULL, error));
  CF_TRY(CF_ALLOCATE(*matrix, 1, error));
  const int rank = cf_runtime_rank(), ranks = cf_runtime_rank_count();
  CfMatrix *made = *matrix;
  *made = (CfMatrix){.size = size,
                     .options = options,
                     .first = options.first_rows[rank],
                     .end = options.first_rows[rank + 1],
                     .is_copied = ranks > 1 || options.roles || sizeof(PetscInt) != sizeof(int)};
  made->options.roles = NULL;
  CF_TRY(CF_ALLOCATE(made->options.first_rows, ranks + 1, error));
  memcpy(made->options.first_rows, options.first_rows, (ranks + 1) * sizeof(int));
  if (options.roles) CF_TRY(CF_ALLOCATE(made->options.roles, size, error));
  if (options.roles) memcpy(made->options.roles, options.roles, size);
  CF_TRY(cf_pattern_compress(pattern, size, &made->starts, &made->columns, error));
  return cf_matrix_zero(made, error);
}

void cf_matrix_destroy(CfMatrix **matrix) {
  if (!*matrix) return;
  if ((*matrix)->mat && !cf_ranks_have_parted() && cf_ranks_meet(NULL) == CF_OK) {
    KSPDestroy(&(*matrix)->ksp);
    MatDestroy(&(*matrix)->mat);
    cf_schur_clear(&(*matrix)->schur);
    VecDestroy(&(*matrix)->right);
    VecDestroy(&(*matrix)->scales);
    VecDestroy(&(*matrix)->solution);
  }
  free((*matrix)->options.first_rows);
  free((*matrix)->options.roles);
  free((*matrix)->starts);
  free((*matrix)->columns);
  free((*matrix)->values);
  free(*matrix);
  *matrix = NULL;
}

CfStatus cf_matrix_zero(CfMatrix *matrix, CfError *error) {
  if (!matrix->values) return CF_ALLOCATE(matrix->values, matrix->starts[matrix->size], error);
  memset(matrix->values, 0, matrix->starts[matrix->size] * sizeof *matrix->values);
  return CF_OK;
}

double cf_matrix_entry(const CfMatrix *matrix, int row, int column) {
  const int end = matrix->starts[row + 1];
  const int place = cf_first_not_below(matrix->columns, matrix->starts[row], end, column);
  return place < end && matrix->columns[place] == column ? matrix->values[place] : 0;
}

void cf_matrix_add(CfMatrix *matrix, int row_count, const int *rows, int column_count,
                   const int *columns, const double *block) {
  enum { LONG_ROW = 1000 }; /* as a multiplier's or a body's: searched, not walked */
  int order[CF_MAX_BLOCK], count = 0;
  assert(column_count <= CF_MAX_BLOCK);
  for (int j = 0; j < column_count; j++) {
    if (columns[j] < 0) continue;
    int place = count++;
    for (; place > 0 && columns[order[place - 1]] > columns[j]; place--)
      order[place] = order[place - 1];
    order[place] = j;
  }
  for (int i = 0; i < row_count; i++, block += column_count) {
    if (rows[i] < 0) continue;
    const int end = matrix->starts[rows[i] + 1];
    for (int j = 0, place = matrix->starts[rows[i]]; j < count; j++) {
      const int column = columns[order[j]];
      if (end - place > LONG_ROW) place = cf_first_not_below(matrix->columns, place, end, column);
      while (matrix->columns[place] < column) place++;
      assert(place < end && matrix->columns[place] == column);
      matrix->values[place] += block[order[j]];
    }
  }
}
