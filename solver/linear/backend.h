/* For the files of this folder, the only ones that see PETSc. */
#ifndef CUTFEM_LINEAR_BACKEND_H
#define CUTFEM_LINEAR_BACKEND_H

#include "linear/matrix.h"
#include "support/status.h"
#include <petscksp.h>

struct CfMatrix {
  int size;
  bool symmetric;
  PetscInt *starts, *columns; /* compressed rows; columns ascend */
  PetscScalar *values;
  Mat mat; /* borrows the three arrays */
  KSP ksp; /* made at the first factorisation */
  int workspace_growths;
  Vec right, solution; /* borrow the caller's arrays during a solve */
};

/* CF_OK for 0; else the failure that PETSc's code stands for, with its message. */
CfStatus cf_petsc_status(PetscErrorCode code, CfError *error);

#endif
