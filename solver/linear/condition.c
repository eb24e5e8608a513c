/* The condition number as |A| |inverse of A|, each the largest singular value of an operator. */
#include "linear/backend.h"

#include <float.h>
#include <math.h>
#include <slepcsvd.h>

static PetscErrorCode apply_inverse(Mat inverse, Vec x, Vec y) {
  KSP ksp;
  PetscCall(MatShellGetContext(inverse, &ksp));
  return KSPSolve(ksp, x, y);
}

static PetscErrorCode apply_inverse_transposed(Mat inverse, Vec x, Vec y) {
  KSP ksp;
  PetscCall(MatShellGetContext(inverse, &ksp));
  return KSPSolveTranspose(ksp, x, y);
}

/* Leaves *norm as it is if the iteration does not converge. */
static PetscErrorCode find_norm(Mat operand, SVD *svd, double *norm) {
  PetscInt converged;
  PetscCall(SVDCreate(cf_communicator(), svd));
  PetscCall(SVDSetOperators(*svd, operand, NULL));
  PetscCall(SVDSetType(*svd, SVDCROSS));
  PetscCall(SVDSetImplicitTranspose(*svd, PETSC_TRUE));
  PetscCall(SVDSetDimensions(*svd, 1, 8, PETSC_DEFAULT));
  PetscCall(SVDSetTolerances(*svd, 1e-4, 2000));
  PetscCall(SVDSetFromOptions(*svd));
  PetscCall(SVDSolve(*svd));
  PetscCall(SVDGetConverged(*svd, &converged));
  return converged ? SVDGetSingularTriplet(*svd, 0, norm, NULL, NULL) : 0;
}

static PetscErrorCode make_inverse(const CfMatrix *matrix, Mat *inverse) {
  const PetscInt size = matrix->size, own = matrix->end - matrix->first;
  PetscCall(MatCreateShell(cf_communicator(), own, own, size, size, matrix->ksp, inverse));
  PetscCall(MatShellSetOperation(*inverse, MATOP_MULT, (void (*)(void))apply_inverse));
  return MatShellSetOperation(
      *inverse, MATOP_MULT_TRANSPOSE,
      (void (*)(void))(matrix->options.symmetric ? apply_inverse : apply_inverse_transposed));
}

/* |inverse x| / |x| for a random x: a lower bound that cannot overflow an iteration. */
static PetscErrorCode bound_inverse(Mat inverse, Vec vectors[2], double *bound) {
  PetscCall(MatCreateVecs(inverse, &vectors[0], &vectors[1]));
  PetscCall(VecSetRandom(vectors[0], NULL));
  PetscCall(VecNormalize(vectors[0], NULL));
  PetscCall(MatMult(inverse, vectors[0], vectors[1]));
  return VecNorm(vectors[1], NORM_2, bound);
}

CfStatus cf_matrix_condition_number(CfMatrix *matrix, CfStatistics *statistics,
                                    double *condition_number, CfError *error) {
  *condition_number = INFINITY;

  const CfStatus status = cf_matrix_factorise(matrix, statistics, error);
  if (status != CF_OK) return status == CF_SINGULAR ? CF_OK : status;
  Mat inverse = NULL;
  SVD svds[2] = {NULL, NULL};
  Vec vectors[2] = {NULL, NULL};
  double norm = NAN, inverse_norm = NAN, bound = 0;
  PetscErrorCode code = find_norm(matrix->mat, &svds[0], &norm);
  if (!code) code = make_inverse(matrix, &inverse);
  if (!code) code = bound_inverse(inverse, vectors, &bound);
  if (!(norm * bound < 1 / DBL_EPSILON))
    inverse_norm = INFINITY;
  else if (!code)
    code = find_norm(inverse, &svds[1], &inverse_norm);
  for (int i = 0; i < 2; i++) {
    SVDDestroy(&svds[i]);
    VecDestroy(&vectors[i]);
  }
  MatDestroy(&inverse);
  CF_TRY(cf_petsc_status(code, error));
  if (isnan(norm * inverse_norm))
    return CF_FAIL(error, CF_DIVERGED, "", "the singular values did not converge");
  if (norm * inverse_norm < 1 / DBL_EPSILON) *condition_number = norm * inverse_norm;
  return CF_OK;
}
