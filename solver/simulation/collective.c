/* What all processes do together. The first is called by the user, and tells the others. */
#include "simulation/flow.h"

#include "linear/ranks.h"
#include "support/status.h"
#include <stdlib.h>

typedef enum { SOLVE, SUBSTEP, CONDITION, RESTORE, DESTROY } Command;

/* Gives the first process's command to all. */
static Command announce(Command command) {
  cf_runtime_broadcast(&command, sizeof command);
  return command;
}

CfStatus cf_flow_create(const CfProblem *problem, CfFlow **flow, CfError *error) {
  cf_ranks_start_afresh();
  const CfStatus status = cf_ranks_conclude(cf_flow_build(problem, flow, error), error);
  if (status != CF_OK) cf_flow_free(flow);
  return status;
}

void cf_flow_destroy(CfFlow **flow) {
  if (!flow || !*flow) return;
  announce(DESTROY);
  cf_flow_free(flow);
}

CfStatus cf_flow_solve(CfFlow *flow, CfError *error) {
  announce(SOLVE);
  return cf_ranks_conclude(cf_flow_solve_here(flow, error), error);
}

CfStatus cf_flow_substep(CfFlow *flow, CfError *error) {
  announce(SUBSTEP);
  return cf_ranks_conclude(cf_flow_substep_here(flow, error), error);
}

CfStatus cf_flow_condition_number(CfFlow *flow, double *condition_number, CfError *error) {
  announce(CONDITION);
  return cf_ranks_conclude(cf_flow_condition_here(flow, condition_number, error), error);
}

/* The first process has restored its flow, and saves it again for the others. */
static CfStatus pass_on(CfFlow *flow, char **bytes, CfError *error) {
  const bool is_first = cf_runtime_rank() == 0;
  size_t size = 0;
  FILE *stream = is_first ? open_memstream(bytes, &size) : NULL;
  if (is_first && !stream) return CF_NO_MEMORY(error);
  if (is_first) {
    const CfStatus status = cf_flow_save(flow, stream, error);
    if (fclose(stream) != 0 || status != CF_OK) return CF_NO_MEMORY(error);
  }
  CF_TRY(cf_ranks_meet(error));
  cf_runtime_broadcast(&size, sizeof size);
  if (!is_first) CF_TRY(CF_ALLOCATE(*bytes, size, error));
  CF_TRY(cf_ranks_meet(error));
  cf_runtime_broadcast(*bytes, size);
  if (is_first) return CF_OK;
  if (!(stream = fmemopen(*bytes, size, "rb"))) return CF_NO_MEMORY(error);
  const CfStatus status = cf_flow_restore_here(flow, stream, error);
  fclose(stream);
  return status;
}

CfStatus cf_flow_restore(CfFlow *flow, FILE *stream, CfError *error) {
  if (cf_runtime_rank() == 0) CF_TRY(cf_flow_restore_here(flow, stream, error));
  if (cf_runtime_rank_count() == 1) return CF_OK;
  if (cf_runtime_rank() == 0) announce(RESTORE);
  char *bytes = NULL;
  const CfStatus status = cf_ranks_conclude(pass_on(flow, &bytes, error), error);
  free(bytes);
  return status;
}

void cf_flow_follow(const CfProblem *problem, const CfError *excuse) {
  CfError error;
  CfFlow *flow = NULL;
  if (!problem) {
    error = *excuse;
    cf_ranks_conclude(error.status, &error);
    return;
  }
  if (cf_flow_create(problem, &flow, &error) != CF_OK) return;
  for (Command command; (command = announce(DESTROY)) != DESTROY;) {
    double ignored;
    if (command == SOLVE) cf_ranks_conclude(cf_flow_solve_here(flow, &error), &error);
    if (command == SUBSTEP) cf_ranks_conclude(cf_flow_substep_here(flow, &error), &error);
    if (command == CONDITION)
      cf_ranks_conclude(cf_flow_condition_here(flow, &ignored, &error), &error);
    if (command == RESTORE) cf_flow_restore(flow, NULL, &error);
  }
  cf_flow_free(&flow);
}
