/* The file from which an interrupted run goes on. It holds a line of JSON with the runner's own
 * state, then the solver's state, then a hash of both. */
#ifndef CB_RUNNER_CHECKPOINT_H
#define CB_RUNNER_CHECKPOINT_H

#include "runner/job.h"

#include <cutfem/stepping.h>

/* Replaces the job's checkpoint in one step. */
bool cb_checkpoint_write(const CbJob *job, const json_t *state, const CfFlow *flow, CbError *error);

bool cb_checkpoint_exists(const CbJob *job);

/* Restores a new flow, and returns the state. If the checkpoint is of no use, the result is NULL,
 * the error says why, and the flow can only be destroyed. */
json_t *cb_checkpoint_read(const CbJob *job, CfFlow *flow, CbError *error);

/* Deletes the half-written files that a killed run has left. The second also deletes the
 * checkpoint and the readings that go with it. */
bool cb_checkpoint_tidy(const CbJob *job, CbError *error);
bool cb_checkpoint_remove(const CbJob *job, CbError *error);

#endif
