/* GMRES adds up residuals of momentum, of mass and of the bodies. So the rows and columns of all
 * but the velocities are scaled until their diagonal is like the velocities', whatever the units.
 */
#include "linear/backend.h"
#include "linear/ranks.h"
#include <stdlib.h>

/* The pressure's diagonal is that of its mass. A multiplier's is what eliminating the pressures
 * would give it. Both arrays arrive zeroed. */
static CfStatus find_scales(const CfMatrix *matrix, double *diagonal, double *scales,
                            CfError *error) {
  const int size = matrix->size;
  for (int row = 0; row < size; row++)
    diagonal[row] =
        fabs(cf_matrix_entry(matrix, row, row)) + cf_matrix_entry(matrix->options.mass, row, row);
  CF_TRY(cf_ranks_sum(size, diagonal, error));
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
  PetscCall(MatDiagonalScale(matrix->mat, matrix->scales, matrix->scales));
  return MatDiagonalScale(matrix->options.mass->mat, matrix->scales, matrix->scales);
}

CfStatus cf_matrix_scale(CfMatrix *matrix, CfError *error) {
  double *scales;
  CF_TRY(CF_ALLOCATE(scales, 2 * (size_t)matrix->size, error));
  CfStatus status = find_scales(matrix, scales + matrix->size, scales, error);
  if (status == CF_OK) status = cf_petsc_status(apply_scales(matrix, scales), error);
  free(scales);
  return status;
}
