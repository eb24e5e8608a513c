/* What all processes do together. The first is called by the user, and tells the others. */
#include "simulation/flow.h"

#include "linear/ranks.h"
#include "support/status.h"

typedef enum { SOLVE, SUBSTEP, CONDITION, RESTORE, NORMS, ERROR_NORMS, DESTROY } Command;

/* Gives the first process's command to all. */
static Command announce(Command command) {
  cf_runtime_broadcast(&command, sizeof command);
  return command;
}

typedef struct {
  CfFunction velocity, pressure;
} Fields;

static Fields announced_fields, shared_fields; /* for the next flow, and of the present one */

void cf_flow_share_fields(CfFunction velocity, CfFunction pressure) {
  announced_fields = (Fields){velocity, pressure};
}

CfStatus cf_flow_create(const CfProblem *problem, CfFlow **flow, CfError *error) {
  if (cf_runtime_rank_count() > 1) {
    shared_fields = announced_fields;
    announced_fields = (Fields){0};
  }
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

CfStatus cf_flow_restore(CfFlow *flow, FILE *stream, CfError *error) {
  announce(RESTORE);
  return cf_ranks_conclude(cf_flow_restore_here(flow, stream, error), error);
}

static bool are_same(CfFunction a, CfFunction b) {
  return a.evaluate == b.evaluate && (!a.evaluate || a.context == b.context);
}

CfStatus cf_flow_error_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *norms,
                             CfError *error) {
  const bool are_zero = !velocity.evaluate && !pressure.evaluate;
  const bool is_shared = are_zero || (are_same(velocity, shared_fields.velocity) &&
                                      are_same(pressure, shared_fields.pressure));
  const CfNormRequest request = {
      {velocity, velocity}, {pressure, pressure}, .is_shared = is_shared};
  if (!is_shared) return cf_flow_norms_here(flow, &request, norms, error);
  announce(are_zero ? NORMS : ERROR_NORMS);
  return cf_ranks_conclude(cf_flow_norms_here(flow, &request, norms, error), error);
}

static CfStatus obey(CfFlow *flow, Command command, CfError *error) {
  CfNormRequest request = {.is_shared = true};
  switch (command) {
  case SOLVE:
    return cf_flow_solve_here(flow, error);
  case SUBSTEP:
    return cf_flow_substep_here(flow, error);
  case CONDITION:
    return cf_flow_condition_here(flow, &(double){0}, error);
  case RESTORE:
    return cf_flow_restore_here(flow, NULL, error);
  case ERROR_NORMS:
    request.velocity[CF_OUTER] = request.velocity[CF_INNER] = shared_fields.velocity;
    request.pressure[CF_OUTER] = request.pressure[CF_INNER] = shared_fields.pressure;
    break;
  default:
    break;
  }
  return cf_flow_norms_here(flow, &request, &(CfNorms){0}, error);
}

void cf_flow_follow(const CfProblem *problem, const CfError *excuse) {
  CfError error;
  CfFlow *flow = NULL;
  if (!problem) {
    announced_fields = (Fields){0};
    error = *excuse;
    cf_ranks_conclude(error.status, &error);
    return;
  }
  if (cf_flow_create(problem, &flow, &error) != CF_OK) return;
  for (Command command; (command = announce(DESTROY)) != DESTROY;)
    cf_ranks_conclude(obey(flow, command, &error), &error);
  cf_flow_free(&flow);
}
