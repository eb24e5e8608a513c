/* From planned studies to records on disk. */
#ifndef CB_RUNNER_RUNNER_H
#define CB_RUNNER_RUNNER_H

#include "runner/outside.h"

typedef struct {
  const char *output;
  int worker_count;
  int shard, shard_count;            /* this is number `shard`, from 1, of so many */
  const char *const *solver_options; /* for PETSc; ends in NULL */
  const char *const *command;        /* the program's arguments, for the records; ends in NULL */
  double checkpoint_interval;        /* in seconds */
  double budget;                     /* the seconds that the budgeted parts may take */
  bool missing_only;                 /* it is spent on no run that ships */
  CbOutside outside;
  FILE *log;
} CbRunnerOptions;

typedef struct {
  int broken_count;
  CbError refusal; /* the first bad input that a run met; its status is CB_PASSED if none did */
} CbRunnerOutcome;

/* Carries out the runs that have no good record yet, the longest first; then those of budgeted
 * parts, as budget.h says. A broken run stops no other. Bad input stops the runs of its study that
 * have not started. False if the results could not be stored. */
bool cb_runner_run(CbStudy *const *studies, int study_count, const CbRunnerOptions *options,
                   CbRunnerOutcome *outcome, CbError *error);

#endif
