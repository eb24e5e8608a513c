#include "fixtures.h"

#include "simulation/flow.h"

static const double push[3] = {1, 0.4, 0}, along_x[3] = {1, 0, 0};

static void make_periodic(CfProblem *problem, int axes) {
  for (int side = 0; side < 2 * axes; side++)
    OK(cf_problem_set_wall(problem, side, CF_PERIODIC, (CfFunction){0}, &error));
}

static CfProblem *cube_problem(double h) {
  CfProblem *problem;
  OK(cf_problem_create(3, CF_CARTESIAN, (double[]){0, 0, 0}, (double[]){1, 1, 1}, &problem,
                       &error));
  OK(cf_problem_set_mesh_size(problem, h, &error));
  OK(cf_problem_set_fluid(problem, CF_STOKES, 1, 1, &error));
  return problem;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is CfEvaluate's
static void near_origin(void *context, int count, const double *points, double time, double *values,
                        double *gradients) {
  (void)context, (void)time, (void)gradients;
  for (int i = 0; i < count; i++) values[i] = 0.15 - cf_norm(&points[3 * i]);
}

/* The refinement lies at one side alone, and must be matched at the others. */
START_TEST(a_channel_has_poiseuilles_flow) {
  const int dimension = 2 + _i / 2;
  CfProblem *problem =
      dimension == 2 ? square_problem(1, 0.2, 2 + 3 * _i, CURVED) : cube_problem(0.5);
  make_periodic(problem, dimension - 1);
  OK(cf_problem_refine_region(problem, (CfFunction){near_origin, NULL}, dimension == 2 ? 0.03 : 0.2,
                              &error));
  cf_problem_set_force(problem, (CfFunction){constant_vector, (void *)along_x});
  CfFlow *flow = solved(problem);
  const CfDiscretisation *d = flow->steady;
  ck_assert(cf_mesh_is_valid(&d->geometry.mesh) &&
            cf_space_is_valid(&cf_velocity(d)->space, &d->geometry.mesh));
  double rate, velocity[3], pressure;
  OK(cf_flow_rate(flow, CF_RIGHT, &rate, &error));
  ck_assert_double_eq_tol(rate, 1.0 / 12, 1e-11);
  OK(cf_flow_sample(flow, 1, (double[]){-2.3, 0.25, dimension == 2 ? 0 : 0.25}, velocity, &pressure,
                    &error));
  ck_assert_double_eq_tol(velocity[0], 0.25 * 0.75 / 2, 1e-11);
  finish(flow, problem);
}
END_TEST

static CfBody *add_shape(CfProblem *problem, int kind, double x, double y) {
  static double axes[2] = {0.3, 0.2};
  CfBody *body = kind == CIRCLE    ? add_circle(problem, 0, 0, 0.27)
                 : kind == ELLIPSE ? add_level_set(problem, ellipse, axes)
                                   : add_rectangle(problem, -0.25, -0.15, 0.25, 0.15);
  cf_body_set_state(body, &(CfBodyState){{x, y}, .angle = {0, 0, 0.3}});
  return body;
}

/* The shift is by whole cells, so that the discrete problem is nearly the same. */
START_TEST(a_body_may_lie_across_a_corner) {
  double rates[2], torques[2];
  for (int i = 0; i < 2; i++) {
    CfProblem *problem = square_problem(1, 0.0625, 2, _i / 3);
    make_periodic(problem, 2);
    cf_problem_set_force(problem, (CfFunction){constant_vector, (void *)push});
    add_shape(problem, _i % 3, 0.52 + i * 2.5, 0.47 - i * 0.5);
    CfFlow *flow = solved(problem);
    OK(cf_flow_rate(flow, CF_TOP, &rates[i], &error));
    torques[i] = load_on(flow, 0).torque[2];
    ck_assert_double_eq_tol(load_on(flow, 0).force[0], statistic(flow, "fluid_volume"), 1e-6);
    finish(flow, problem);
  }
  ck_assert_double_eq_tol(rates[1], rates[0], 5e-3 * rates[0]);
  ck_assert_double_eq_tol(torques[1], torques[0], 5e-4);
}
END_TEST

static CfProblem *with_thrown_body(int kind, double x, const char *extension) {
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  make_periodic(problem, 1);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 0.05, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, 0.025, &error));
  OK(cf_problem_set_method_choice(problem, "extension", extension, &error));
  CfBody *body = add_shape(problem, kind, 0, 0);
  cf_body_set_state(body, &(CfBodyState){{x, 0.46}, {0, 0, 0.3}, .velocity = {1}});
  OK(cf_body_set_density(body, 10, &error));
  cf_body_set_free(body, CF_MOVE_X);
  cf_body_set_free(body, CF_TURN_Z);
  return problem;
}

START_TEST(a_free_body_travels_through_a_side) {
  CfBodyState states[2];
  double masses[2];
  for (int i = 0; i < 2; i++) {
    CfProblem *problem = with_thrown_body(_i % 3, 0.4 + 0.5 * i, _i < 3 ? "comoving" : "scaled");
    CfFlow *flow = stepped(problem, 8);
    states[i] = cf_flow_body_state(flow, 0);
    masses[i] = cf_flow_body_mass(flow, 0).mass;
    ck_assert_double_eq(statistic(flow, "points_without_history"), 0);
    finish(flow, problem);
  }
  ck_assert_double_eq_tol(masses[1],
                          10 * (_i % 3 == CIRCLE    ? M_PI * 0.27 * 0.27
                                : _i % 3 == ELLIPSE ? M_PI * 0.06
                                                    : 0.15),
                          1e-8);
  ck_assert_double_eq_tol(masses[1], masses[0], 1e-8);
  ck_assert_double_gt(states[1].centre[0], 1.02);
  ck_assert_double_eq_tol(states[1].centre[0], states[0].centre[0] + 0.5, 1e-3);
  ck_assert_double_eq_tol(states[1].velocity[0], states[0].velocity[0], 5e-3);
  ck_assert_double_eq_tol(states[1].spin[2], states[0].spin[2], 2e-2);
}
END_TEST

START_TEST(bodies_meet_across_a_side) {
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  make_periodic(problem, 2);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.01, &error));
  OK(cf_problem_set_contact(problem, 0.1, 2, &error));
  CfBody *body = add_circle(problem, 0.85, 0.5, 0.16);
  add_circle(problem, 0.22, 0.5, 0.16);
  OK(cf_body_set_density(body, 1, &error));
  cf_body_set_free(body, CF_MOVE_X);
  CfFlow *flow = stepped(problem, 0);
  ck_assert_double_eq_tol(cf_flow_body_gap(flow, 0), 0.05, 1e-9);
  const CfLoad load = cf_flow_body_contact(flow, 1);
  ck_assert_double_eq_tol(load.force[0], 2, 1e-6);
  ck_assert_double_eq_tol(load.torque[2], 0, 1e-9);
  advance(flow, 1);
  ck_assert_double_lt(cf_flow_body_state(flow, 0).velocity[0], 0);
  finish(flow, problem);
}
END_TEST

START_TEST(what_cannot_be_periodic_is_refused) {
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  OK(cf_problem_set_wall(problem, CF_RIGHT, CF_PERIODIC, (CfFunction){0}, &error));
  expect_refusal(problem, "boundaries.right", "the left side must be too");
  problem = square_problem(1, 0.2, 2, CURVED);
  make_periodic(problem, 2);
  expect_refusal(problem, "boundaries.left", "nothing holds the fluid");
  problem = square_problem(1, 0.2, 2, CURVED);
  make_periodic(problem, 1);
  add_level_set(problem, half_plane, (double[]){-0.2, 1, -0.3});
  expect_refusal(problem, "boundaries.left", "fluid in different places");
}
END_TEST

Suite *test_suite(void) {
  TCase *tests, *slow;
  Suite *suite = start_suite_with_slow_case("periodic", &tests, &slow);
  tcase_add_loop_test(tests, a_channel_has_poiseuilles_flow, 0, 3);
  tcase_add_loop_test(tests, a_body_may_lie_across_a_corner, 0, 3);
  tcase_add_loop_test(slow, a_body_may_lie_across_a_corner, 3, 9);
  tcase_add_loop_test(tests, a_free_body_travels_through_a_side, 0, 1);
  tcase_add_loop_test(slow, a_free_body_travels_through_a_side, 1, 4);
  tcase_add_test(tests, bodies_meet_across_a_side);
  tcase_add_test(tests, what_cannot_be_periodic_is_refused);
  return suite;
}
