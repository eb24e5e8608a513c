/* Readying OpenBLAS. */
#ifndef CUTFEM_LINEAR_BLAS_H
#define CUTFEM_LINEAR_BLAS_H

#include <cutfem/error.h>

/* Sets one thread, and has it take its buffer. Call it before any large allocation. */
CfStatus cf_blas_start(CfError *error);

#endif
