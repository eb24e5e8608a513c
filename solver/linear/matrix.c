#include "linear/backend.h"

#include <assert.h>
#include <cutfem/runtime.h>
#include <stdlib.h>
#include <string.h>

static PetscErrorCode wrap(CfMatrix *matrix) {
  const PetscInt size = matrix->size;
  PetscCall(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, size, size, matrix->starts, matrix->columns,
                                      matrix->values, &matrix->mat));
  PetscCall(MatSetOption(matrix->mat, MAT_SYMMETRIC, (PetscBool)matrix->symmetric));
  PetscCall(MatSetOption(matrix->mat, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  PetscCall(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, NULL, &matrix->right));
  return VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, NULL, &matrix->solution);
}

CfStatus cf_matrix_create(int size, const CfPattern *pattern, bool symmetric, CfMatrix **matrix,
                          CfError *error) {
  CF_TRY(cf_runtime_start(0, NULL, error));
  CF_TRY(CF_ALLOCATE(*matrix, 1, error));
  CfMatrix *made = *matrix;
  made->size = size;
  made->symmetric = symmetric;
  CF_TRY(cf_pattern_compress(pattern, size, &made->starts, &made->columns, error));
  CF_TRY(CF_ALLOCATE(made->values, made->starts[size], error));
  return cf_petsc_status(wrap(made), error);
}

void cf_matrix_destroy(CfMatrix **matrix) {
  if (!*matrix) return;
  KSPDestroy(&(*matrix)->ksp);
  MatDestroy(&(*matrix)->mat);
  VecDestroy(&(*matrix)->right);
  VecDestroy(&(*matrix)->solution);
  free((*matrix)->starts);
  free((*matrix)->columns);
  free((*matrix)->values);
  free(*matrix);
  *matrix = NULL;
}

int cf_matrix_nonzeros(const CfMatrix *matrix) {
  return matrix->starts[matrix->size];
}

void cf_matrix_zero(CfMatrix *matrix) {
  memset(matrix->values, 0, cf_matrix_nonzeros(matrix) * sizeof *matrix->values);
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
