/* Carrying out one job, in a worker. */
#ifndef CB_RUNNER_EXECUTE_H
#define CB_RUNNER_EXECUTE_H

#include "runner/job.h"

/* What a worker is given beside its job. */
typedef struct {
  json_t *provenance;
  double checkpoint_interval; /* in seconds */
  int threads;

  void *context;
  void (*advance)(void *context, double share); /* of the steps; first where they start */
  void (*notify)(void *context, const char *notice);
} CbBriefing;

/* Solves, measures, and writes the record. If it fails it writes none. */
bool cb_job_execute(const CbJob *job, const CbBriefing *briefing, CbError *error);

#endif
