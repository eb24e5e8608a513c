/* Setting a flow up, solving or stepping it, and taking it down. */
#include "simulation/flow.h"

#include "discretisation/unknowns.h"
#include "stepping/checkpoint.h"
#include "stepping/steady.h"
#include "support/status.h"
#include "surrogate/load.h"
#include <stdlib.h>

CfStatus cf_problem_check(const CfProblem *problem, CfError *error) {
  CF_TRY(cf_problem_check_input(problem, error));
  return cf_surrogate_check(problem, error);
}

static CfStatus build(CfFlow *flow, CfError *error) {
  CF_TRY(cf_discretisation_create(flow->problem, &flow->statistics, &flow->steady, error));
  CF_TRY(cf_review_start(&flow->review, flow->steady, error));
  if (flow->problem->step > 0) CF_TRY(cf_stepper_create(&flow->steady, &flow->stepper, error));
  return cf_discretisation_start(cf_flow_discretisation(flow), error);
}

CfStatus cf_flow_build(const CfProblem *problem, CfFlow **flow, CfError *error) {
  *flow = NULL;
  CF_TRY(cf_problem_check(problem, error));
  CF_TRY(CF_ALLOCATE(*flow, 1, error));
  (*flow)->problem = problem;
  const double start = cf_clock();
  const CfStatus status = build(*flow, error);
  (*flow)->statistics.value[CF_STAT_SECONDS_GEOMETRY] = cf_clock() - start;
  return status;
}

void cf_flow_free(CfFlow **flow) {
  if (!*flow) return;
  cf_stepper_destroy(&(*flow)->stepper);
  cf_discretisation_destroy(&(*flow)->steady);
  free((*flow)->review.start_sizes);
  free(*flow);
  *flow = NULL;
}

CfStatus cf_flow_solve_here(CfFlow *flow, CfError *error) {
  if (flow->stepper)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "an unsteady problem is solved by steps");
  CF_TRY(cf_steady_solve(flow->steady, error));
  return cf_review_steady(&flow->review, flow->steady, error);
}

CfStatus cf_flow_condition_here(CfFlow *flow, double *condition_number, CfError *error) {
  return cf_condition_number(cf_flow_discretisation(flow), condition_number, error);
}

enum { START_LEVELS = 4 }; /* whose loads still show the start */

CfStatus cf_flow_substep_here(CfFlow *flow, CfError *error) {
  if (!flow->stepper)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "a steady problem takes no steps");
  do {
    CF_TRY(cf_stepper_advance(flow->stepper, error));
    CF_TRY(cf_review_level(&flow->review, flow->stepper, error));
  } while (flow->stepper->problem->time_tolerance > 0 ? flow->stepper->clock.level < START_LEVELS
                                                      : flow->stepper->clock.marks[0] < 1);
  return CF_OK;
}

CfStatus cf_flow_step(CfFlow *flow, CfError *error) {
  do CF_TRY(cf_flow_substep(flow, error));
  while (cf_flow_is_between_steps(flow));
  return CF_OK;
}

int cf_flow_steps_taken(const CfFlow *flow) {
  return flow->stepper ? (int)flow->stepper->clock.marks[0] : 0;
}

bool cf_flow_is_between_steps(const CfFlow *flow) {
  return flow->stepper && flow->stepper->clock.marks[0] > cf_flow_steps_taken(flow);
}

double cf_flow_time(const CfFlow *flow) {
  return cf_flow_discretisation(flow)->geometry.solid.time;
}

enum { FINDINGS = CF_DOUBT_KINDS * CF_FINDING_SIZE };

static void name_findings(const CfFindings *findings, CfNamedFigure figures[FINDINGS]) {
  for (int i = 0; i < FINDINGS; i++) {
    figures[i] = (CfNamedFigure){.value = findings->of[i / CF_FINDING_SIZE][i % CF_FINDING_SIZE]};
    snprintf(figures[i].name, sizeof figures[i].name, "%s.%d",
             cf_doubt_kind_name(i / CF_FINDING_SIZE), i % CF_FINDING_SIZE);
  }
}

CfStatus cf_flow_save(const CfFlow *flow, FILE *stream, CfError *error) {
  if (!flow->stepper)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "a steady flow has no checkpoint");
  CfNamedFigure figures[FINDINGS];
  name_findings(&flow->review.findings, figures);
  return cf_stepper_save(flow->stepper, FINDINGS, figures, stream, error);
}

CfStatus cf_flow_restore_here(CfFlow *flow, FILE *stream, CfError *error) {
  if (!flow->stepper || flow->stepper->clock.level > 0)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "only a new, unsteady flow can be restored");
  CfNamedFigure figures[FINDINGS];
  name_findings(&flow->review.findings, figures);
  CF_TRY(cf_stepper_restore(flow->stepper, FINDINGS, figures, stream, error));
  for (int i = 0; i < FINDINGS; i++)
    flow->review.findings.of[i / CF_FINDING_SIZE][i % CF_FINDING_SIZE] = figures[i].value;
  return CF_OK;
}
