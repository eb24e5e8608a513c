/* The torque on a cylinder that spins in a closed box. */
#include <cutfem/cutfem.h>
#include <stdio.h>

int main(void) {
  CfError error;
  CfProblem *problem = NULL;
  CfFlow *flow = NULL;
  CfBody *body;
  CfLoad load;
  int failed =
      cf_problem_create(2, CF_CARTESIAN, (double[]){-1, -1}, (double[]){1, 1}, &problem, &error) ||
      cf_problem_set_mesh_size(problem, 0.1, &error) ||
      cf_problem_set_fluid(problem, CF_STOKES, 1, 1, &error) ||
      cf_problem_add_body(problem, "cylinder", &body, &error) ||
      cf_body_set_ball(body, 0.3, &error);
  if (!failed) cf_body_set_state(body, &(CfBodyState){.spin = {0, 0, 1}});
  failed = failed || cf_flow_create(problem, &flow, &error) || cf_flow_solve(flow, &error) ||
           cf_flow_body_load(flow, 0, &load, &error);
  if (failed)
    fprintf(stderr, "%s\n", error.message);
  else
    printf("%.6f\n", load.torque[2]);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  cf_runtime_stop();
  return failed;
}
