/* Carrying out one job, in a worker. */
#ifndef CB_RUNNER_EXECUTE_H
#define CB_RUNNER_EXECUTE_H

#include "runner/job.h"

/* Solves, measures, and writes the record. If it fails it writes none. */
bool cb_job_execute(const CbJob *job, json_t *provenance, CbError *error);

#endif
