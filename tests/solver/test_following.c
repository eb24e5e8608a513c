/* Refinement that follows the bodies. */
#include "fixtures.h"

static const double start[2] = {0.3, 0.47}, radius = 0.13;

static void tow(void *context, double time, CfBodyState *state) {
  (void)context;
  *state = (CfBodyState){{start[0] + time * time, start[1]}, .velocity = {2 * time}};
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is CfEvaluate's
static void round_about(void *centre, int count, const double *points, double time, double *values,
                        double *gradients) {
  (void)time, (void)gradients;
  for (int i = 0; i < count; i++)
    values[i] = 0.2 - hypot(points[3 * i] - ((double *)centre)[0],
                            points[3 * i + 1] - ((double *)centre)[1]);
}

enum { AT_CUT, IN_REGION };

static CfProblem *towed(int where, int geometry, double step) {
  CfProblem *problem = box_problem(CF_CARTESIAN, (double[]){0, 0, 1.6, 1}, 0.25, 2, geometry);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 0.05, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, step, &error));
  OK(where == AT_CUT ? cf_problem_refine_cut(problem, 2, &error)
                     : cf_problem_refine_region(problem, (CfFunction){round_about, (void *)start},
                                                0.07, &error));
  OK(cf_problem_let_refinement_follow(problem, &error));
  cf_body_set_motion(add_circle(problem, 0, 0, radius), tow, NULL);
  return problem;
}

START_TEST(the_mesh_stays_fine_at_the_body_and_coarsens_behind_it) {
  CfProblem *problem = towed(_i, CURVED, 0.025);
  CfFlow *flow = stepped(problem, 0);
  const double cells = statistic(flow, "cells"), cut_cells = statistic(flow, "cut_cells");
  for (int step = 0; step < 39; step++) {
    advance(flow, 1);
    ck_assert_double_gt(statistic(flow, "cut_cells"), 0.8 * cut_cells);
    ck_assert_double_lt(statistic(flow, "cells"), 2 * cells);
  }
  ck_assert_double_gt(statistic(flow, "remeshings"), 2);
  ck_assert(!has_doubt(flow, "left_refinement"));
  finish(flow, problem);
}
END_TEST

/* The elements hold it, so all of its error is that in time. */
static double error_in_time(int variant, int steps) {
  seed(3);
  Polynomial polynomial = random_polynomial(2);
  polynomial.model = CF_NAVIER_STOKES;
  polynomial.viscosity = 0.05;
  polynomial.frequency = 4;
  CfProblem *problem = towed(AT_CUT, variant == 1 ? LINEAR : CURVED, 0.6 / steps);
  if (variant == 2) OK(cf_problem_set_method_choice(problem, "extension", "scaled", &error));
  impose(problem, &polynomial);
  cf_problem_set_initial_velocity(problem, (CfFunction){polynomial_velocity, &polynomial});
  CfFlow *flow = stepped(problem, steps);
  ck_assert_double_gt(statistic(flow, "remeshings"), 1);
  const double result = relative_error(flow, &polynomial);
  finish(flow, problem);
  return result;
}

START_TEST(the_order_in_time_is_kept) {
  ck_assert_double_gt(log2(error_in_time(_i, 20) / error_in_time(_i, 40)), 1.8);
}
END_TEST

/* By its second differences; short steps would show a pulse of pressure most. */
START_TEST(a_new_mesh_adds_no_jump_to_the_force) {
  CfProblem *problem = towed(AT_CUT, CURVED, 0.005);
  CfFlow *flow = stepped(problem, 0);
  double forces[3] = {0}, roughness[2] = {0}, meshes = 0;
  for (int step = 0, since = 9; step < 130; step++, since++) {
    advance(flow, 1);
    if (statistic(flow, "remeshings") > meshes) since = 0;
    meshes = statistic(flow, "remeshings");
    forces[step % 3] = load_on(flow, 0).force[0];
    const double bend =
        fabs(forces[step % 3] - 2 * forces[(step + 2) % 3] + forces[(step + 1) % 3]);
    if (step > 20) roughness[since < 3] = fmax(roughness[since < 3], bend);
  }
  ck_assert_double_gt(meshes, 2);
  ck_assert_double_lt(roughness[1], 2 * roughness[0]);
  finish(flow, problem);
}
END_TEST

START_TEST(a_restored_run_goes_on_bit_for_bit) {
  CfProblem *problem = towed(_i, _i ? ISOPARAMETRIC : CURVED, 0.025);
  CfFlow *flows[2] = {stepped(problem, CF_CHECKPOINT_STRIDE)};
  flows[1] = restored(problem, flows[0]);
  const double meshes = statistic(flows[1], "remeshings");
  ck_assert_double_gt(meshes, 0);
  for (int i = 0; i < 2; i++) advance(flows[i], 10);
  ck_assert_double_gt(statistic(flows[1], "remeshings"), meshes);
  ck_assert_double_eq(load_on(flows[1], 0).force[0], load_on(flows[0], 0).force[0]);
  cf_flow_destroy(&flows[1]);
  finish(flows[0], problem);
}
END_TEST

START_TEST(so_does_one_whose_steps_follow_their_error) {
  CfProblem *problem = towed(AT_CUT, CURVED, 0.02);
  OK(cf_problem_set_time_tolerance(problem, 2e-3, &error));
  CfFlow *flows[2] = {stepped(problem, CF_CHECKPOINT_STRIDE)};
  flows[1] = restored(problem, flows[0]);
  for (int i = 0; i < 2; i++) advance(flows[i], 5);
  ck_assert_double_gt(statistic(flows[0], "time_levels"), CF_CHECKPOINT_STRIDE + 15);
  ck_assert_double_eq(load_on(flows[1], 0).force[0], load_on(flows[0], 0).force[0]);
  cf_flow_destroy(&flows[1]);
  finish(flows[0], problem);
}
END_TEST

START_TEST(what_cannot_follow_is_refused) {
  CfProblem *problem = towed(AT_CUT, CURVED, 0.1);
  OK(cf_problem_refine_region(problem, (CfFunction){round_about, (double[]){1, 1}}, 0.1, &error));
  OK(cf_problem_let_refinement_follow(problem, &error));
  expect_refusal(problem, "mesh.refine", "holds none");
  problem = towed(AT_CUT, CURVED, 0.1);
  OK(cf_problem_set_method_choice(problem, "integrator", "dg1", &error));
  expect_refusal(problem, "method.integrator", "stays put");
}
END_TEST

Suite *test_suite(void) {
  TCase *tests, *slow;
  Suite *suite = start_suite_with_slow_case("following", &tests, &slow);
  tcase_add_loop_test(slow, the_mesh_stays_fine_at_the_body_and_coarsens_behind_it, 0, 2);
  tcase_add_loop_test(slow, the_order_in_time_is_kept, 0, 3);
  tcase_add_test(slow, a_new_mesh_adds_no_jump_to_the_force);
  tcase_add_loop_test(slow, a_restored_run_goes_on_bit_for_bit, 0, 1);
  tcase_add_loop_test(tests, a_restored_run_goes_on_bit_for_bit, 1, 2);
  tcase_add_test(slow, so_does_one_whose_steps_follow_their_error);
  tcase_add_test(tests, what_cannot_follow_is_refused);
  return suite;
}
