/* Walls, point values, Newton's method and bad input. */
#include "fixtures.h"

static CfFunction constant(double *vector) {
  return (CfFunction){constant_vector, vector};
}

typedef struct {
  double u[3], p;
} Value;

static Value value_at(CfFlow *flow, double x, double y) {
  Value value;
  OK(cf_flow_sample(flow, 1, (double[]){x, y, 0}, value.u, &value.p, &error));
  return value;
}

/* Half a channel, with a cut wall at y = 0.77: u = 3 (0.77^2 - y^2) / 2, p = 3 (1 - x). */
START_TEST(a_traction_drives_poiseuille_flow) {
  CfProblem *problem = square_problem(1, 0.2, 2, _i);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 1, &error));
  add_rectangle(problem, -1, 0.77, 2, 2);
  OK(cf_problem_set_wall(problem, CF_LEFT, CF_TRACTION, constant((double[]){3, 0, 0}), &error));
  OK(cf_problem_set_wall(problem, CF_RIGHT, CF_DO_NOTHING, (CfFunction){0}, &error));
  OK(cf_problem_set_wall(problem, CF_BOTTOM, CF_SLIP, (CfFunction){0}, &error));
  CfFlow *flow = solved(problem);
  const double points[][2] = {{0.3, 0.4}, {0, 0}, {1, 0.5}, {0.55, 0.77}};
  for (int i = 0; i < COUNT(points); i++) {
    const Value value = value_at(flow, points[i][0], points[i][1]);
    ck_assert_double_eq_tol(value.u[0], 1.5 * (0.77 * 0.77 - points[i][1] * points[i][1]), 1e-10);
    ck_assert_double_eq_tol(value.u[1], 0, 1e-10);
    ck_assert_double_eq_tol(value.p, 3 * (1 - points[i][0]), 1e-9);
  }
  ck_assert_double_nan(value_at(flow, 0.5, 0.7701).p);
  ck_assert_double_nan(value_at(flow, -0.01, 0.5).u[0]);
  ck_assert_double_nan(value_at(flow, NAN, 0.5).u[0]);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* u_z = 2 (0.77^2 - r^2) / 4 in a pipe, under a force of 2. */
START_TEST(axisymmetric_pipe_flow_is_exact) {
  CfProblem *problem = box_problem(CF_AXISYMMETRIC, (double[]){0, 0, 1, 1}, 0.2, 2, _i);
  add_rectangle(problem, 0.77, -1, 2, 2);
  cf_problem_set_force(problem, constant((double[]){0, 2, 0}));
  for (int side = CF_BOTTOM; side <= CF_TOP; side++)
    OK(cf_problem_set_wall(problem, side, CF_DO_NOTHING, (CfFunction){0}, &error));
  CfFlow *flow = solved(problem);
  ck_assert_double_eq_tol(value_at(flow, 0, 0.3).u[1], 0.77 * 0.77 / 2, 1e-10);
  ck_assert_double_eq_tol(statistic(flow, "fluid_volume"), M_PI * 0.77 * 0.77, 1e-11);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_fluid_at_rest_converges) {
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 1e-3, &error));
  add_circle(problem, 0.5, 0.5, 0.25);
  cf_problem_set_force(problem, constant((double[]){0, -_i, 0}));
  CfFlow *flow = solved(problem);
  ck_assert_double_eq_tol(value_at(flow, 0.1, 0.2).p, 0.3 * _i, 1e-10);
  ck_assert_double_eq_tol(value_at(flow, 0.1, 0.2).u[1], 0, 1e-10);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

static CfProblem *cavity(double reynolds) {
  static double lid[3] = {1, 0, 0};
  CfProblem *problem = square_problem(1, 0.09, 3, CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 1 / reynolds, &error));
  OK(cf_problem_set_wall(problem, CF_TOP, CF_VELOCITY, constant(lid), &error));
  return problem;
}

START_TEST(continuation_reaches_what_newton_cannot) {
  CfProblem *problem = cavity(1000);
  CfFlow *flow = solved(problem);
  ck_assert_double_gt(statistic(flow, "continuation_steps"), 0);
  /* The return flow is strongest near the floor, as it is not in creeping flow. */
  ck_assert_double_lt(value_at(flow, 0.5, 0.17).u[0], -0.3);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(divergence_is_an_error) {
  CfProblem *problem = cavity(1e9);
  OK(cf_problem_set_method_number(problem, "newton_iterations", 8, &error));
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_msg(cf_flow_solve(flow, &error) == CF_DIVERGED, "%s", error.message);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_net_inflow_into_a_closed_box_is_refused) {
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  OK(cf_problem_set_wall(problem, CF_LEFT, CF_VELOCITY, constant((double[]){1, 0, 0}), &error));
  OK(cf_problem_set_wall(problem, CF_RIGHT, CF_VELOCITY, constant((double[]){0.95, 0, 0}), &error));
  expect_refusal(problem, "boundaries.left", "net inflow of 0.05");
  /* The open side is beyond a piston. */
  problem = square_problem(1, 0.1, 2, CURVED);
  OK(cf_problem_set_wall(problem, CF_RIGHT, CF_DO_NOTHING, (CfFunction){0}, &error));
  cf_body_set_state(add_rectangle(problem, 0.3, -1, 0.7, 2), &(CfBodyState){.velocity = {1}});
  expect_refusal(problem, "bodies.polygon", "net outflow");
}
END_TEST

START_TEST(data_that_are_not_finite_are_refused) {
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  OK(cf_problem_set_wall(problem, CF_TOP, CF_VELOCITY, constant((double[]){NAN, 0, 0}), &error));
  expect_refusal(problem, "boundaries.top", "not finite");
  problem = square_problem(1, 0.2, 2, CURVED);
  add_level_set(problem, half_plane, (double[]){0, 1, NAN});
  expect_refusal(problem, "bodies.level_set.shape", "not finite");
}
END_TEST

START_TEST(bad_settings_are_refused) {
  CfProblem *problem = square_problem(1, 0.2, 3, CURVED);
  ck_assert_int_eq(cf_problem_set_fluid(problem, CF_STOKES, 1, -1, &error), CF_BAD_INPUT);
  ck_assert_str_eq(error.subject, "fluid.viscosity");
  ck_assert_int_eq(cf_problem_set_method_number(problem, "order", 2.5, &error), CF_BAD_INPUT);
  ck_assert_int_eq(cf_problem_set_method_number(problem, "order", 9, NULL), CF_BAD_INPUT);
  ck_assert_int_eq(cf_problem_set_method_choice(problem, "force", "magic", &error), CF_BAD_INPUT);
  ck_assert_int_eq(cf_problem_set_wall(problem, CF_LEFT, CF_AXIS, (CfFunction){0}, &error),
                   CF_BAD_INPUT);
  ck_assert_double_eq(cf_problem_method_number(problem, "sigma"), 360);
  CfBody *body = add_circle(problem, 0.5, 0.5, 0.2);
  ck_assert_int_eq(cf_body_set_polygon(body, 4, (double[]){0, 0, 1, 1, 1, 0, 0, 1}, &error),
                   CF_BAD_INPUT);
  ck_assert_int_eq(cf_body_set_polygon(body, 3, (double[]){0, 0, 1, 1, 2, 2}, &error),
                   CF_BAD_INPUT);
  expect_refusal(problem, "bodies.circle", "no shape");
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("flow", &tests);
  tcase_add_loop_test(tests, a_traction_drives_poiseuille_flow, 0, 3);
  tcase_add_loop_test(tests, axisymmetric_pipe_flow_is_exact, 0, 3);
  tcase_add_loop_test(tests, a_fluid_at_rest_converges, 0, 2);
  tcase_add_test(tests, continuation_reaches_what_newton_cannot);
  tcase_add_test(tests, divergence_is_an_error);
  tcase_add_test(tests, a_net_inflow_into_a_closed_box_is_refused);
  tcase_add_test(tests, data_that_are_not_finite_are_refused);
  tcase_add_test(tests, bad_settings_are_refused);
  return suite;
}
