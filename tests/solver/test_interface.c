/* Two fluids, through the library. */
#include "fixtures.h"

static void disc(void *context, int count, const double *points, double time, double *values,
                 double *gradients) {
  (void)time;
  const double *circle = context; /* its centre and radius */
  for (int i = 0; i < count; i++) {
    const double x = points[3 * i] - circle[0], y = points[3 * i + 1] - circle[1];
    values[i] = x * x + y * y - circle[2] * circle[2];
    for (int c = 0; c < 3 && gradients; c++) gradients[3 * i + c] = (double[]){2 * x, 2 * y, 0}[c];
  }
}

static CfInterfaceState state_of(CfFlow *flow) {
  CfInterfaceState state;
  OK(cf_flow_interface(flow, &state, &error));
  return state;
}

/* Wherever it lies, in any unit of length, and with either fluid a thousand times as viscous. */
START_TEST(a_drop_rests_under_the_pressure_of_laplace) {
  seed(_i);
  const double size = _i % 2 ? 1e-3 : 1, viscosity = _i % 4 < 2 ? 1e-3 : 1e3;
  double circle[3] = {uniform(0.4, 0.6) * size, uniform(0.4, 0.6) * size, uniform(0.2, 0.3) * size};
  CfProblem *problem = square_problem(size, 0.15 * size, 2, CURVED);
  OK(cf_problem_set_interface(problem, (CfFunction){disc, circle}, 1, viscosity, &error));
  OK(cf_interface_set_tension(problem, 2, &error));
  CfFlow *flow = solved(problem);
  const CfInterfaceState state = state_of(flow);
  ck_assert_double_eq_tol(state.pressure_jump * circle[2], 2, 1e-7);
  ck_assert_double_eq_tol(state.volume / (circle[2] * circle[2]), M_PI, 1e-8);
  ck_assert_double_eq_tol(state.centroid[0] / circle[0], 1, 1e-8);
  ck_assert_double_eq_tol(state.circularity, 1, 1e-8);
  ck_assert_double_eq(state.drops, 1);
  ck_assert_double_lt(hypot(state.velocity[0], state.velocity[1]), 1e-8);
  ck_assert(!has_doubt(flow, "unresolved_interface"));
  finish(flow, problem);
}
END_TEST

/* A restored run ends as the one that went on, also after the mesh has followed the bubble. */
START_TEST(a_checkpoint_holds_the_interface) {
  double circle[3] = {0.5, 0.35, 0.2};
  CfProblem *problem = square_problem(1, 0.25, 2, _i == 2 ? ISOPARAMETRIC : CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 10, 0.3, &error));
  OK(cf_problem_set_interface(problem, (CfFunction){disc, circle}, 1, 0.1, &error));
  OK(cf_interface_set_tension(problem, 1, &error));
  cf_problem_set_gravity(problem, (double[]){0, -1, 0});
  OK(cf_problem_set_time(problem, CF_BDF2, 0.02, &error));
  OK(cf_problem_refine_cut(problem, 1, &error));
  if (_i == 1) OK(cf_problem_let_refinement_follow(problem, &error));
  CfFlow *flow = stepped(problem, 50), *copy = restored(problem, flow);
  ck_assert_int_eq(statistic(flow, "remeshings") > 0, _i == 1);
  advance(flow, 4);
  advance(copy, 4);
  const CfInterfaceState state = state_of(flow), other = state_of(copy);
  ck_assert_double_gt(state.centroid[1], circle[1] + 0.05);
  ck_assert_double_eq_tol(state.volume + state.lost_volume, M_PI * 0.04, 3e-4);
  ck_assert_double_eq(other.centroid[1], state.centroid[1]);
  ck_assert_double_eq(other.lost_volume, state.lost_volume);
  cf_flow_destroy(&copy);
  finish(flow, problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("interface", &tests);
  tcase_add_loop_test(tests, a_drop_rests_under_the_pressure_of_laplace, 0, 8);
  tcase_add_loop_test(tests, a_checkpoint_holds_the_interface, 0, 3);
  return suite;
}
