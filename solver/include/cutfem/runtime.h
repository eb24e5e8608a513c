/* Starting and stopping MPI, PETSc and SLEPc. */
#ifndef CUTFEM_RUNTIME_H
#define CUTFEM_RUNTIME_H

#include <cutfem/error.h>

/* Optional: the first use of a sparse matrix starts the libraries by itself. Call it before that
 * to pass options such as -ksp_type or -pc_type: options[count], without a program name. A process
 * that has started them must not fork. BLAS is set to one thread. */
CfStatus cf_runtime_start(int count, const char *const *options, CfError *error);

/* Stops what this library started, after every flow is destroyed. It cannot be started again. */
void cf_runtime_stop(void);

/* "PETSc 3.18.5, SLEPc 3.18.2, ...". Starts nothing. */
const char *cf_runtime_versions(void);

#endif
