/* GMRES adds up residuals of momentum, of mass and of the bodies. So the rows and columns of all
 * but the velocities are scaled until their diagonal is like the velocities', whatever the units.
 */
#include "linear/backend.h"
#include "linear/ranks.h"
#include <stdlib.h>

/* Sets diagonal[row] to that of the stand-in for the Schur complement, without its C. `room` holds
 * two more such. */
static CfStatus find_schur_diagonal(const CfMatrix *matrix, double *diagonal, double *room,
                                    CfError *error) {
  const int size = matrix->size, count = matrix->options.operator_count;
  double *own[CF_SCHUR_OPERATORS] = {diagonal, room, room + size};
  for (int i = 0; i < count && i < CF_SCHUR_OPERATORS; i++) {
    for (int row = 0; row < size; row++)
      own[i][row] = cf_matrix_entry(matrix->options.operators[i], row, row);
    CF_TRY(cf_ranks_sum(size, own[i], error));
  }
  for (int row = 0; row < size && count > 1; row++)
    if (own[CF_SCHUR_LAPLACIAN][row] > 0)
      diagonal[row] /= 1 + fmax(own[CF_SCHUR_TRANSPORT][row], 0) / own[CF_SCHUR_LAPLACIAN][row];
  return CF_OK;
}

/* A multiplier's diagonal is what eliminating the pressures would give it. scales[4][row] arrives
 * zeroed, and only the first is a result. */
static CfStatus find_scales(const CfMatrix *matrix, double *scales, CfError *error) {
  const int size = matrix->size;
  double *diagonal = scales + size, *own = diagonal + size;
  CF_TRY(find_schur_diagonal(matrix, diagonal, own, error));
  for (int row = 0; row < size; row++) own[row] = fabs(cf_matrix_entry(matrix, row, row));
  CF_TRY(cf_ranks_sum(size, own, error));
  for (int row = 0; row < size; row++) diagonal[row] += own[row];
  for (int row = 0; row < size; row++)
    for (int place = matrix->starts[row]; diagonal[row] == 0 && place < matrix->starts[row + 1];
         place++)
      if (diagonal[matrix->columns[place]] > 0)
        scales[row] += pow(matrix->values[place], 2) / diagonal[matrix->columns[place]];
  CF_TRY(cf_ranks_sum(size, scales, error));
  double sum = 0, count = 0;
  for (int row = 0; row < size; row++)
    if (matrix->options.roles[row] != CF_ROLE_CONSTRAINT) {
      sum += diagonal[row];
      count++;
    }
  for (int row = 0; row < size; row++) {
    const double entry = diagonal[row] + scales[row];
    const bool is_scaled = matrix->options.roles[row] == CF_ROLE_CONSTRAINT && entry > 0 && sum > 0;
    scales[row] = is_scaled ? sqrt(sum / count / entry) : 1;
  }
  return CF_OK;
}

static PetscErrorCode apply_scales(CfMatrix *matrix, const double *scales) {
  PetscScalar *own;
  if (!matrix->scales) PetscCall(VecDuplicate(matrix->right, &matrix->scales));
  PetscCall(VecGetArray(matrix->scales, &own));
  PetscCall(PetscArraycpy(own, scales + matrix->first, matrix->end - matrix->first));
  PetscCall(VecRestoreArray(matrix->scales, &own));
  for (int i = 0; i < matrix->options.operator_count; i++)
    PetscCall(MatDiagonalScale(matrix->options.operators[i]->mat, matrix->scales, matrix->scales));
  return MatDiagonalScale(matrix->mat, matrix->scales, matrix->scales);
}

CfStatus cf_matrix_scale(CfMatrix *matrix, CfError *error) {
  double *scales;
  CF_TRY(CF_ALLOCATE(scales, 4 * (size_t)matrix->size, error));
  CfStatus status = find_scales(matrix, scales, error);
  if (status == CF_OK) status = cf_petsc_status(apply_scales(matrix, scales), error);
  free(scales);
  return status;
}
