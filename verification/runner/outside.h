/* Someone else's solver in place of ours. docs/compare.md states the protocol. */
#ifndef CB_RUNNER_OUTSIDE_H
#define CB_RUNNER_OUTSIDE_H

#include "runner/job.h"

typedef struct {
  const char *command; /* for the shell; NULL if our own solver is used */
  double time_limit;   /* of one run, in seconds */
} CbOutside;

/* Follows the name of a study that is handed over, so that its records never replace ours. */
extern const char cb_outside_suffix[];

/* Changes with the command, and with the files that its words name. */
uint64_t cb_outside_hash(const CbOutside *outside);

/* Sends the request, and records the reply. */
bool cb_outside_execute(const CbJob *job, const CbOutside *outside, json_t *provenance,
                        CbError *error);

#endif
