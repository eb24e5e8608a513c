/* Jobs in worker processes. A worker is forked once and takes job after job, so that what is slow
 * to start is started once; whatever befalls it costs one job, and another takes its place. */
#ifndef CB_RUNNER_POOL_H
#define CB_RUNNER_POOL_H

#include "support/error.h"

typedef struct {
  int job_count; /* they start in their order */
  int worker_count;
  void *context; /* a worker has the copy that it was forked with */

  /* In a worker. One whose job has failed is not trusted with another. */
  bool (*work)(void *context, int job, CbError *error);
  void (*retire)(void *context);

  /* In this process. `begin` returns false to leave a job out. `error` is NULL for a success. */
  bool (*begin)(void *context, int job);
  void (*finish)(void *context, int job, const CbError *error);
  void (*tick)(void *context); /* a few times a second */
} CbPool;

/* Returns when all jobs are over. SIGINT, SIGTERM and SIGHUP end the workers and then this process,
 * and no worker outlives it in any case. False if no worker could be started. */
bool cb_pool_run(const CbPool *pool, CbError *error);

/* The same in this process, which must not fork once it has started MPI. */
bool cb_pool_run_here(const CbPool *pool);

/* The processors that this process may use. */
int cb_pool_default_size(void);

#endif
