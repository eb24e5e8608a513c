/* A run while a worker carries it out. */
#ifndef CB_RUNNER_ATTEMPT_H
#define CB_RUNNER_ATTEMPT_H

#include "case/setup.h"
#include "runner/execute.h"

typedef struct {
  const CbJob *job;
  const CbBriefing *briefing;
  const CbSetup *setup;
  CbSpecimen specimen;
  json_t *record;
  bool step_too_large; /* why it failed */
} CbAttempt;

/* Makes a new flow, in place of any that there is. */
bool cb_attempt_create_flow(CbAttempt *attempt, CbError *error);

/* Passes on the solver's verdict. */
bool cb_attempt_accept(CbAttempt *attempt, CfStatus status, const CfError *fault, CbError *error);

/* The norms of the solution itself, against which its errors count as round-off or not, in the
 * order of cb_error_norm_names. */
bool cb_attempt_measure_scales(CbAttempt *attempt, double scales[CB_ERROR_NORMS], CbError *error);
void cb_attempt_record_scales(CbAttempt *attempt, const double scales[CB_ERROR_NORMS]);

/* The wall time that counts for the run so far. */
double cb_attempt_seconds(const CbAttempt *attempt);

/* Steps to the end, from the checkpoint if there is one, and fills in the record. */
bool cb_attempt_run_time_loop(CbAttempt *attempt, CbError *error);

/* For a case with `training`: fills in the record, and leaves the weights under this name. */
bool cb_attempt_train(CbAttempt *attempt, CbError *error);
extern const char cb_weights_name[];

#endif
