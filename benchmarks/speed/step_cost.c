/* What a step on a moving domain costs, against one numerical refactorisation of its matrix. The
 * problem is the oscillating cylinder; the steps timed are those round its top speed.
 * Usage: step_cost [ORDER [H [STEPS_A_UNIT]]] */
#include "simulation/flow.h"
#include "support/status.h"
#include <cutfem/cutfem.h>
#include <stdlib.h>

enum { REPEATS = 3 };

static const double warm_up = 0.6, timed = 0.2;

static void oscillate(void *context, double time, CfBodyState *state) {
  (void)context;
  const double rate = 2 * M_PI / 3;
  state->centre[0] = 1.1 + 0.8 * sin(rate * (time - 0.75));
  state->centre[1] = 0.23;
  state->velocity[0] = 0.8 * rate * cos(rate * (time - 0.75));
}

static CfStatus state_problem(const double settings[3], CfProblem **problem, CfError *error) {
  CfBody *body;
  CF_TRY(
      cf_problem_create(2, CF_CARTESIAN, (double[]){0, 0}, (double[]){2.2, 0.44}, problem, error));
  CF_TRY(cf_problem_set_method_number(*problem, "order", settings[0], error));
  CF_TRY(cf_problem_set_mesh_size(*problem, settings[1], error));
  CF_TRY(cf_problem_set_time(*problem, CF_BDF2, 1 / settings[2], error));
  CF_TRY(cf_problem_set_fluid(*problem, CF_NAVIER_STOKES, 1, 1e-3, error));
  CF_TRY(cf_problem_set_wall(*problem, CF_RIGHT, CF_DO_NOTHING, (CfFunction){0}, error));
  CF_TRY(cf_problem_add_body(*problem, "cylinder", &body, error));
  cf_body_set_motion(body, oscillate, NULL);
  return cf_body_set_ball(body, 0.1, error);
}

static CfStatus time_steps(CfFlow *flow, double *seconds, CfError *error) {
  while (cf_flow_time(flow) < warm_up) CF_TRY(cf_flow_step(flow, error));
  const CfStatistics before = flow->statistics;
  const double start = cf_clock();
  while (cf_flow_time(flow) < warm_up + timed) {
    CfLoad load;
    CF_TRY(cf_flow_step(flow, error));
    CF_TRY(cf_flow_body_load(flow, 0, &load, error));
  }
  const double *after = flow->statistics.value;
  const double steps = after[CF_STAT_STEPS] - before.value[CF_STAT_STEPS];
  *seconds = (cf_clock() - start) / steps;
  printf("%.0f unknowns, %.0f steps timed\n", after[CF_STAT_UNKNOWNS], steps);
  for (int i = CF_STAT_SECONDS_GEOMETRY; i <= CF_STAT_SECONDS_SOLVES; i++)
    printf("%-36s %.4f\n", cf_statistic_name(i), (after[i] - before.value[i]) / steps);
  printf("%-36s %.4f\n", "one step, all included", *seconds);
  return CF_OK;
}

/* The fastest of a few, without assembly or analysis. */
static CfStatus time_refactorisations(CfFlow *flow, double step_seconds, CfError *error) {
  double best[2] = {INFINITY, INFINITY};
  CfJacobian *jacobian = cf_flow_discretisation(flow)->jacobian;
  CF_TRY(cf_jacobian_assemble_matrix(jacobian, error));
  for (int i = 0; i <= REPEATS; i++) {
    const double start = cf_clock();
    CF_TRY(cf_matrix_factorise(jacobian->matrix, &flow->statistics, error));
    best[0] = fmin(best[0], cf_clock() - start);
  }
  for (int i = 0; i < REPEATS; i++) {
    flow->statistics.value[CF_STAT_SECONDS_FACTORISATION] = 0;
    cf_jacobian_outdate(jacobian);
    CF_TRY(cf_jacobian_refresh(jacobian, error));
    best[1] = fmin(best[1], flow->statistics.value[CF_STAT_SECONDS_FACTORISATION]);
  }
  for (int i = 0; i < 2; i++)
    printf("refactorisation by %-17s %.4f   a step is %.2f of it\n", i ? "condensation" : "MUMPS",
           best[i], step_seconds / best[i]);
  return CF_OK;
}

int main(int count, char **arguments) {
  double settings[3] = {3, 0.02, 500}, seconds = 0;
  for (int i = 1; i < count && i <= 3; i++) settings[i - 1] = strtod(arguments[i], NULL);
  CfError error;
  CfProblem *problem = NULL;
  CfFlow *flow = NULL;
  const bool failed =
      state_problem(settings, &problem, &error) || cf_flow_create(problem, &flow, &error) ||
      time_steps(flow, &seconds, &error) || time_refactorisations(flow, seconds, &error);
  if (failed) fprintf(stderr, "%s\n", error.message);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  cf_runtime_stop();
  return failed;
}
