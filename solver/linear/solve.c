/* Solving with a CfMatrix: by MUMPS, unless it has roles or PETSc's options say otherwise. */
#include "linear/backend.h"
#include "linear/ranks.h"
#include <stdlib.h>

/* MUMPS's controls and codes. */
enum {
  ICNTL_PERMUTE_COLUMNS = 6,
  ICNTL_SYMMETRIC_STRATEGY = 12,
  ICNTL_SPARE_PERCENT = 14,
  FIRST_SPARE_PERCENT = 40,
  MAX_WORKSPACE_GROWTHS = 4
};

/* Sets *factors to NULL if another solver is in use. */
static PetscErrorCode get_mumps(KSP ksp, Mat *factors) {
  PC pc;
  PetscBool is_direct, is_mumps = PETSC_FALSE;
  MatSolverType type = NULL;
  *factors = NULL;
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PetscObjectTypeCompareAny((PetscObject)pc, &is_direct, PCLU, PCCHOLESKY, ""));
  if (is_direct) PetscCall(PCFactorGetMatSolverType(pc, &type));
  PetscCall(PetscStrcmp(type, MATSOLVERMUMPS, &is_mumps));
  if (!is_mumps) return 0;
  PetscCall(PCFactorSetUpMatSolverType(pc));
  return PCFactorGetMatrix(pc, factors);
}

static bool has_option(const char *name) {
  PetscBool is_set = PETSC_FALSE;
  return PetscOptionsHasName(NULL, NULL, name, &is_set) == 0 && is_set;
}

/* Another package may have no indefinite Cholesky. Any preconditioner but whole factors keeps
 * PETSc's own default, GMRES. */
static PetscErrorCode choose_factors(CfMatrix *matrix) {
  PC pc;
  PetscBool is_direct;
  const bool has_package = has_option("-pc_factor_mat_solver_type");
  PetscCall(KSPGetPC(matrix->ksp, &pc));
  PetscCall(PCSetType(pc, matrix->options.symmetric && !has_package ? PCCHOLESKY : PCLU));
  PetscCall(PCSetFromOptions(pc)); /* first, because a change of type forgets the package */
  PetscCall(PetscObjectTypeCompareAny((PetscObject)pc, &is_direct, PCLU, PCCHOLESKY, ""));
  if (is_direct && !has_package) PetscCall(PCFactorSetMatSolverType(pc, MATSOLVERMUMPS));
  /* GMRES must judge the true residual, which a failing preconditioner cannot make look small. */
  if (!is_direct && !has_option("-ksp_type") && !has_option("-ksp_norm_type"))
    PetscCall(KSPSetPCSide(matrix->ksp, PC_RIGHT));
  return is_direct ? KSPSetType(matrix->ksp, KSPPREONLY) : 0;
}

static PetscErrorCode create_solver(CfMatrix *matrix) {
  PC pc;
  Mat mumps;
  PetscCall(KSPCreate(cf_communicator(), &matrix->ksp));
  PetscCall(KSPSetOperators(matrix->ksp, matrix->mat, matrix->mat));
  if (matrix->options.roles) return cf_blocks_choose(matrix);
  PetscCall(choose_factors(matrix));
  PetscCall(KSPSetFromOptions(matrix->ksp));
  PetscCall(KSPGetPC(matrix->ksp, &pc));
  PetscCall(get_mumps(matrix->ksp, &mumps));
  if (!mumps) return 0;
  PetscCall(PCFactorSetMatOrderingType(pc, MATORDERINGEXTERNAL));
  /* Moving large entries onto the diagonal would spoil the symmetric pattern, and with it the fill.
   */
  PetscCall(MatMumpsSetIcntl(mumps, ICNTL_PERMUTE_COLUMNS, 0));
  PetscCall(MatMumpsSetIcntl(mumps, ICNTL_SYMMETRIC_STRATEGY, 1));
  return MatMumpsSetIcntl(mumps, ICNTL_SPARE_PERCENT,
                          FIRST_SPARE_PERCENT << (2 * matrix->workspace_growths));
}

/* Pivoting can outgrow the workspace that MUMPS planned. If it did, grants more for the next try.
 * PETSc's interface to MUMPS does not recover from a failure, so the solver is made anew. */
static PetscErrorCode discard_failed_solver(CfMatrix *matrix, bool *try_again) {
  Mat mumps;
  PetscInt code = 0;
  PetscCall(get_mumps(matrix->ksp, &mumps));
  if (mumps) PetscCall(MatMumpsGetInfog(mumps, 1, &code));
  *try_again = (code == -8 || code == -9) && matrix->workspace_growths < MAX_WORKSPACE_GROWTHS;
  matrix->workspace_growths += *try_again;
  return KSPDestroy(&matrix->ksp);
}

static PetscErrorCode set_up(CfMatrix *matrix, PCFailedReason *reason, bool *try_again) {
  PC pc;
  if (!matrix->ksp) PetscCall(create_solver(matrix));
  PetscCall(KSPSetOperators(matrix->ksp, matrix->mat, matrix->mat));
  PetscCall(KSPSetUp(matrix->ksp));
  if (matrix->options.roles) PetscCall(cf_blocks_complete(matrix));
  PetscCall(KSPGetPC(matrix->ksp, &pc));
  PetscCall(PCGetFailedReason(pc, reason));
  *try_again = false;
  return *reason == PC_NOERROR ? 0 : discard_failed_solver(matrix, try_again);
}

static CfStatus count_entries(const CfMatrix *matrix, CfStatistics *statistics, CfError *error) {
  MatInfo info;
  CF_TRY(cf_petsc_status(MatGetInfo(matrix->mat, MAT_LOCAL, &info), error));
  double sum = info.nz_used, largest = sum;
  CF_TRY(cf_ranks_sum(1, &sum, error));
  CF_TRY(cf_ranks_largest(&largest, error));
  statistics->value[CF_STAT_NONZEROS] = sum;
  statistics->value[CF_STAT_LARGEST_SHARE] = largest / sum;
  return CF_OK;
}

CfStatus cf_matrix_factorise(CfMatrix *matrix, CfStatistics *statistics, CfError *error) {
  for (int i = 0; i < matrix->options.operator_count; i++)
    CF_TRY(cf_matrix_publish(matrix->options.operators[i], error));
  CF_TRY(cf_matrix_publish(matrix, error));
  if (matrix->options.roles) CF_TRY(cf_matrix_scale(matrix, error));
  CF_TRY(count_entries(matrix, statistics, error));
  if (matrix->options.roles || cf_runtime_rank_count() > 1) { /* PETSc has a copy */
    free(matrix->values);
    matrix->values = NULL;
  }
  PCFailedReason reason = PC_NOERROR;
  for (bool try_again = true; try_again;) {
    CF_TRY(cf_petsc_status(set_up(matrix, &reason, &try_again), error));
    statistics->value[try_again ? CF_STAT_FACTORISATION_RETRIES : CF_STAT_FACTORISATIONS]++;
  }
  switch (reason) {
  case PC_NOERROR:
    return CF_OK;
  case PC_FACTOR_OUTMEMORY:
    return CF_FAIL(error, CF_OUT_OF_MEMORY, "", "out of memory in the sparse factorisation");
  case PC_FACTOR_STRUCT_ZEROPIVOT:
  case PC_FACTOR_NUMERIC_ZEROPIVOT:
    if (has_option("-pc_type") || has_option("-pc_factor_mat_solver_type"))
      return CF_FAIL(error, CF_SINGULAR, "",
                     "the factors that PETSc's options choose met a zero pivot, as they may in any "
                     "saddle-point matrix; try -pc_factor_shift_type nonzero");
    return CF_FAIL(error, CF_SINGULAR, "", "the matrix is singular");
  default:
    return CF_FAIL(error, CF_INTERNAL, "", "the sparse solver could not be set up (%s)",
                   PCFailedReasons[reason]);
  }
}

static PetscErrorCode solve(CfMatrix *matrix, const double *right, double reduction,
                            double *solution, KSPConvergedReason *reason, PetscInt *iterations) {
  if (matrix->options.roles && !has_option("-ksp_rtol"))
    PetscCall(
        KSPSetTolerances(matrix->ksp, reduction, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
  PetscScalar *own;
  PetscCall(VecGetArray(matrix->right, &own));
  PetscCall(PetscArraycpy(own, right + matrix->first, matrix->end - matrix->first));
  PetscCall(VecRestoreArray(matrix->right, &own));
  if (matrix->scales) PetscCall(VecPointwiseMult(matrix->right, matrix->right, matrix->scales));
  PetscCall(VecPlaceArray(matrix->solution, solution + matrix->first));
  PetscCall(KSPSolve(matrix->ksp, matrix->right, matrix->solution));
  if (matrix->scales)
    PetscCall(VecPointwiseMult(matrix->solution, matrix->solution, matrix->scales));
  PetscCall(VecResetArray(matrix->solution));

  PetscCall(KSPGetIterationNumber(matrix->ksp, iterations));
  return KSPGetConvergedReason(matrix->ksp, reason);
}

CfStatus cf_matrix_solve(CfMatrix *matrix, const double *right, double reduction, double *solution,
                         CfStatistics *statistics, CfError *error) {
  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  PetscInt iterations = 0;
  memset(solution, 0, matrix->size * sizeof *solution);
  CF_TRY(cf_ranks_meet(error));
  CF_TRY(cf_petsc_status(solve(matrix, right, reduction, solution, &reason, &iterations), error));
  CF_TRY(cf_ranks_sum(matrix->size, solution, error));
  if (reason != KSP_CONVERGED_ITS) statistics->value[CF_STAT_KRYLOV_ITERATIONS] += iterations;
  if (reason >= 0) return CF_OK;
  return CF_FAIL(error, CF_DIVERGED, "", "the linear solver failed (%s)",
                 KSPConvergedReasons[reason]);
}
