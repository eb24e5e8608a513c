/* Putting jobs through the worker pool. */
#ifndef CB_RUNNER_QUEUE_H
#define CB_RUNNER_QUEUE_H

#include "runner/job.h"
#include "runner/runner.h"

/* Runs jobs[count] in their order, and leaves a record of each, broken or not. */
bool cb_queue_run(const CbJob *const *jobs, int count, const CbRunnerOptions *options,
                  json_t *provenance, CbRunnerOutcome *outcome, CbError *error);

#endif
