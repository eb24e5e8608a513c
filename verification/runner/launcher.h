/* What a launcher's variables say before MPI is started. That is a hint only: it tells whether to
 * start MPI at once, which then knows the rank and the size. */
#ifndef CB_RUNNER_LAUNCHER_H
#define CB_RUNNER_LAUNCHER_H

#include <stdbool.h>

typedef struct {
  bool is_present;
  bool offers_mpi; /* a plain srun does not */
  int rank, size;  /* the size is 0 if it is not told */
} CbLauncher;

CbLauncher cb_launcher(void);

/* Clears those variables, so that MPI starts as a lone process. A launcher lets each of its ranks
 * start MPI once, and a worker is none of them. */
void cb_launcher_leave(void);

#endif
