/* Starting and stopping MPI, PETSc and SLEPc. */
#ifndef CUTFEM_RUNTIME_H
#define CUTFEM_RUNTIME_H

#include <cutfem/error.h>
#include <stdbool.h>
#include <stddef.h>

/* Optional: the first use of a sparse matrix starts the libraries by itself. Call it before that
 * to pass options such as -ksp_type or -pc_type: options[count], without a program name. A process
 * that has started them must not fork. BLAS is set to one thread. */
CfStatus cf_runtime_start(int count, const char *const *options, CfError *error);

/* Has all processes of MPI_COMM_WORLD share each flow from now on. The first uses the library as
 * ever, one flow at a time. For each of its calls of cf_flow_create, the others call
 * cf_flow_follow. An error on any of them is returned on the first. Only one inside PETSc, which
 * the others could wait on for ever, is printed and aborts them all. */
CfStatus cf_runtime_share(CfError *error);
/* 0 and 1, unless flows are shared. */
int cf_runtime_rank(void);
int cf_runtime_rank_count(void);
/* From the first process to the others, which all call it. */
void cf_runtime_broadcast(void *data, size_t size);

/* Lists the options that PETSc was given and nothing has read so far, as "-a, -b". Returns how
 * many.
 */
int cf_runtime_unused_options(char *list, size_t size);

/* Lets cuts, paths, residuals and static condensation use up to `count` threads from now on; at
 * first it uses one. The results stay the same to the bit. A problem's functions may then be called
 * from another thread, but never from two at once. Returns the number granted: at most 4, and 1
 * under a limit on the address space. */
int cf_runtime_set_threads(int count);

/* Stops what this library started, after every flow is destroyed. It cannot be started again. */
void cf_runtime_stop(void);

/* "PETSc 3.18.5, SLEPc 3.18.2, ...". Starts nothing. */
const char *cf_runtime_versions(void);

#endif
