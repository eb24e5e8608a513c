/* For the files of this folder, the only ones that see PETSc. */
#ifndef CUTFEM_LINEAR_BACKEND_H
#define CUTFEM_LINEAR_BACKEND_H

#include "linear/matrix.h"
#include "support/status.h"
#include <petscksp.h>

typedef struct {
  Mat blocks[CF_SCHUR_OPERATORS];
  KSP solvers[CF_SCHUR_TRANSPORT];
  Vec work[CF_SCHUR_TRANSPORT];
} CfSchur;

struct CfMatrix {
  int size;
  CfMatrixOptions options; /* with copies of its arrays */
  int first, end;          /* this process's rows */
  /* What this process adds, to any row, as compressed rows whose columns ascend. */
  int *starts, *columns;
  PetscScalar *values;
  bool is_copied; /* `mat` is the sum of all processes' entries; else it borrows the three arrays */
  Mat mat;
  KSP ksp; /* made at the first factorisation */
  int workspace_growths;
  Vec right, solution; /* the second borrows the caller's array during a solve */

  Vec scales; /* of its rows and columns, if cf_matrix_scale was called */
  CfSchur schur;
};

/* CF_OK for 0; else the failure that PETSc's code stands for, with its message. */
CfStatus cf_petsc_status(PetscErrorCode code, CfError *error);

MPI_Comm cf_communicator(void);

/* Makes `mat` hold the present values. */
CfStatus cf_matrix_publish(CfMatrix *matrix, CfError *error);

/* Scales `mat` and the operators, just published, for the Krylov solver. */
CfStatus cf_matrix_scale(CfMatrix *matrix, CfError *error);

/* Chooses the Krylov method and its block preconditioner for a new `ksp`. */
PetscErrorCode cf_blocks_choose(CfMatrix *matrix);
/* Once `ksp` is set up, chooses the solvers of the blocks. */
PetscErrorCode cf_blocks_complete(CfMatrix *matrix);
/* Whether an option, without its dash, was set by those and not by the user. */
bool cf_blocks_suggested(const char *name);
PetscErrorCode cf_blocks_use_factors(const CfMatrix *matrix, KSP ksp);

/* The first takes the blocks of these rows from the present values. The second has `ksp` apply
 * them. */
PetscErrorCode cf_schur_assemble(CfMatrix *matrix, IS rows);
PetscErrorCode cf_schur_use(CfMatrix *matrix, KSP ksp);
void cf_schur_clear(CfSchur *schur);

#endif
