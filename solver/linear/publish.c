/* Handing a CfMatrix's entries to PETSc. */
#include "linear/backend.h"
#include "linear/ranks.h"
#include <stdlib.h>

/* A Krylov solver would pay for the pattern's zeros at every step. */
static bool is_kept(const CfMatrix *matrix, int row, int place) {
  return !matrix->options.roles || matrix->values[place] != 0 || matrix->columns[place] == row;
}

static int owner_of(const CfMatrix *matrix, int row) {
  return cf_first_not_below(matrix->options.first_rows, 0, cf_runtime_rank_count(), row + 1) - 1;
}

/* counts[2][size]: each row's entries in its owner's columns, and in the others. What two processes
 * both add is counted twice. */
static CfStatus count_entries(const CfMatrix *matrix, int *counts, CfError *error) {
  const int size = matrix->size, own = matrix->end - matrix->first;
  for (int row = 0; row < size; row++) {
    const int *range = &matrix->options.first_rows[owner_of(matrix, row)];
    for (int place = matrix->starts[row]; place < matrix->starts[row + 1]; place++) {
      const int column = matrix->columns[place];
      counts[row + (column < range[0] || column >= range[1] ? size : 0)] +=
          is_kept(matrix, row, place);
    }
  }
  CF_TRY(cf_ranks_sum_integers(2 * size, counts, error));
  for (int row = matrix->first; row < matrix->end; row++) {
    counts[row] = PetscMin(counts[row], own);
    counts[size + row] = PetscMin(counts[size + row], size - own);
  }
  return CF_OK;
}

/* `room` holds 2 * size. */
static PetscErrorCode create(CfMatrix *matrix, const int *counts, PetscInt *room) {
  const PetscInt size = matrix->size, own = matrix->end - matrix->first;
  if (matrix->is_copied) {
    for (PetscInt i = 0; i < 2 * size; i++) room[i] = counts[i];
    PetscCall(MatCreateAIJ(cf_communicator(), own, own, size, size, 0, &room[matrix->first], 0,
                           &room[size + matrix->first], &matrix->mat));
    PetscCall(MatSetOption(matrix->mat, MAT_USE_INODES, PETSC_FALSE));
  } else {
    PetscCall(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, size, size, (PetscInt *)matrix->starts,
                                        (PetscInt *)matrix->columns, matrix->values, &matrix->mat));
  }
  PetscCall(MatSetOption(matrix->mat, MAT_SYMMETRIC, (PetscBool)matrix->options.symmetric));
  PetscCall(MatSetOption(matrix->mat, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  return matrix->right ? 0 : MatCreateVecs(matrix->mat, &matrix->solution, &matrix->right);
}

/* `columns` and `values` have room for a row. */
static PetscErrorCode copy(CfMatrix *matrix, PetscInt *columns, PetscScalar *values) {
  PetscCall(MatZeroEntries(matrix->mat));
  for (PetscInt row = 0; row < matrix->size; row++) {
    int count = 0;
    for (int place = matrix->starts[row]; place < matrix->starts[row + 1]; place++) {
      columns[count] = matrix->columns[place];
      values[count] = matrix->values[place];
      count += is_kept(matrix, row, place);
    }
    const bool is_own = row >= matrix->first && row < matrix->end;
    if (count > 1 || (count == 1 && (is_own || values[0] != 0)))
      PetscCall(MatSetValues(matrix->mat, 1, &row, count, columns, values, ADD_VALUES));
  }
  PetscCall(MatAssemblyBegin(matrix->mat, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(matrix->mat, MAT_FINAL_ASSEMBLY);
}

/* Taking the values and returning them tells PETSc that they have changed. */
static PetscErrorCode touch(CfMatrix *matrix) {
  PetscScalar *values;
  PetscCall(MatSeqAIJGetArray(matrix->mat, &values));
  return MatSeqAIJRestoreArray(matrix->mat, &values);
}

static CfStatus publish(CfMatrix *matrix, int *counts, PetscInt *integers, double *numbers,
                        CfError *error) {
  CF_TRY(cf_ranks_meet(error));
  if (matrix->options.roles) { /* its zeros may have moved */
    KSPDestroy(&matrix->ksp);
    MatDestroy(&matrix->mat);
  }
  if (!matrix->mat && matrix->is_copied) CF_TRY(count_entries(matrix, counts, error));
  if (!matrix->mat) CF_TRY(cf_petsc_status(create(matrix, counts, integers), error));
  return cf_petsc_status(matrix->is_copied ? copy(matrix, integers, numbers) : touch(matrix),
                         error);
}

CfStatus cf_matrix_publish(CfMatrix *matrix, CfError *error) {
  int *counts = cf_allocate(2 * (size_t)matrix->size, sizeof *counts);
  PetscInt *integers = cf_allocate(2 * (size_t)matrix->size, sizeof *integers);
  double *numbers = cf_allocate(matrix->size, sizeof *numbers);
  const CfStatus status = counts && integers && numbers
                              ? publish(matrix, counts, integers, numbers, error)
                              : CF_NO_MEMORY(error);
  free(counts);
  free(integers);
  free(numbers);
  return status;
}
