/* Under mpirun, all processes share each run. The first does what a lone process does, and is the
 * only one to print or to write files. The others plan the same studies, and follow it. */
#ifndef CB_RUNNER_MPI_RANKS_H
#define CB_RUNNER_MPI_RANKS_H

#include "runner/job.h"

/* As MPI tells, once it is started; until then as the launcher's variables do. */
int cb_mpi_size(void);
bool cb_mpi_is_worker(void);

/* Starts MPI, if a launcher may have started several processes. options[] are PETSc's, and end in
 * NULL. A shard may be one of several copies that know nothing of each other. */
bool cb_mpi_initialise(const char *const *options, bool is_shard, CbError *error);
/* Then this process must not fork. */
bool cb_mpi_is_initialised(void);

/* On the first process: before it makes a flow for a job, and when there will be no more. The
 * second stops MPI, and may be called again. */
void cb_mpi_broadcast_job(const CbJob *job);
void cb_mpi_finalise(void);

/* On the others, until they are dismissed. With a `failure`, every run fails with it. */
void cb_mpi_serve(CbStudy *const *studies, int count, const CbError *failure);

#endif
