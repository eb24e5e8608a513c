/* What stands for the Schur complement in linear/blocks.c. C is the matrix's own block, with the
 * pressure's ghost penalty, the multipliers and the bodies. For steady Stokes flow it is
 *   S = C - mass,
 * which is factorised. Otherwise its inverse is
 *   (1 - inverse(C - Laplacian) transport) inverse(C - mass),
 * the pressure convection-diffusion preconditioner, with the outflow and inflow conditions of Elman
 * and Tuminaro (ETNA 35, 2009). For short steps this tends to that of Cahouet and Chabard. */
#include "linear/backend.h"

static PetscErrorCode take_block(const CfMatrix *matrix, IS rows, Mat *block) {
  return MatCreateSubMatrix(matrix->mat, rows, rows, MAT_INITIAL_MATRIX, block);
}

PetscErrorCode cf_schur_assemble(CfMatrix *matrix, IS rows) {
  Mat own;
  PetscCall(take_block(matrix, rows, &own));
  for (int i = 0; i < matrix->options.operator_count; i++) {
    PetscCall(MatDestroy(&matrix->schur.blocks[i]));
    PetscCall(take_block(matrix->options.operators[i], rows, &matrix->schur.blocks[i]));
    if (i != CF_SCHUR_TRANSPORT)
      PetscCall(MatAYPX(matrix->schur.blocks[i], -1, own, DIFFERENT_NONZERO_PATTERN));
  }
  return MatDestroy(&own);
}

static PetscErrorCode apply(PC pc, Vec right, Vec solution) {
  CfSchur *schur;
  PetscCall(PCShellGetContext(pc, &schur));
  PetscCall(KSPSolve(schur->solvers[CF_SCHUR_MASS], right, solution));
  PetscCall(MatMult(schur->blocks[CF_SCHUR_TRANSPORT], solution, schur->work[0]));
  PetscCall(KSPSolve(schur->solvers[CF_SCHUR_LAPLACIAN], schur->work[0], schur->work[1]));
  return VecAXPY(solution, -1, schur->work[1]);
}

PetscErrorCode cf_schur_use(CfMatrix *matrix, KSP ksp) {
  static const char *const prefixes[] = {"schur_mass_", "schur_laplacian_"};
  CfSchur *schur = &matrix->schur;
  if (matrix->options.operator_count == 1) return cf_blocks_use_factors(matrix, ksp);
  for (int i = 0; i < CF_SCHUR_TRANSPORT; i++) {
    if (!schur->work[i]) PetscCall(MatCreateVecs(schur->blocks[i], &schur->work[i], NULL));
    PetscCall(KSPDestroy(&schur->solvers[i]));
    PetscCall(KSPCreate(cf_communicator(), &schur->solvers[i]));
    PetscCall(KSPSetOptionsPrefix(schur->solvers[i], prefixes[i]));
    PetscCall(KSPSetOperators(schur->solvers[i], schur->blocks[i], schur->blocks[i]));
    PetscCall(cf_blocks_use_factors(matrix, schur->solvers[i]));
    PetscCall(KSPSetUp(schur->solvers[i]));
  }
  PC pc;
  PetscCall(KSPSetType(ksp, KSPPREONLY));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetContext(pc, schur));
  PetscCall(PCShellSetApply(pc, apply));
  return KSPSetFromOptions(ksp);
}

void cf_schur_clear(CfSchur *schur) {
  for (int i = 0; i < CF_SCHUR_OPERATORS; i++) MatDestroy(&schur->blocks[i]);
  for (int i = 0; i < CF_SCHUR_TRANSPORT; i++) {
    KSPDestroy(&schur->solvers[i]);
    VecDestroy(&schur->work[i]);
  }
}
