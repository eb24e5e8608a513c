/* A shell command with a time limit. */
#ifndef CB_RUNNER_PROCESS_H
#define CB_RUNNER_PROCESS_H

#include "support/error.h"

typedef struct {
  const char *command;
  char *input, *output, *log; /* the files of its three streams */
  double time_limit;

  double seconds, peak_memory_mb; /* what it took */
} CbProcess;

/* False unless it ends with status 0 in time. Nothing in its process group outlives it, or this
 * process. */
bool cb_process_run(CbProcess *process, CbError *error);

#endif
