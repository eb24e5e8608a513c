/* Time schemes, moving bodies and checkpoints. */
#include "fixtures.h"

#include "stepping/stepper.h"
#include <string.h>

static const char *const extensions[] = {"scaled", "wrl", "lo", "explicit"};

/* The context is the state at time 0, whose velocities stay. */
static void drift(void *context, double time, CfBodyState *state) {
  *state = *(const CfBodyState *)context;
  for (int i = 0; i < 3; i++) {
    state->centre[i] += time * state->velocity[i];
    state->angle[i] += time * state->spin[i];
  }
}

static void impose_in_time(CfProblem *problem, Polynomial *polynomial, CfScheme scheme,
                           double step) {
  impose(problem, polynomial);
  cf_problem_set_initial_velocity(problem, (CfFunction){polynomial_velocity, polynomial});
  OK(cf_problem_set_time(problem, scheme, step, &error));
}

/* Destroys the problem. A velocity that is linear in time is exact under every implicit scheme,
 * with an extension that takes its differences at fixed points. */
static void expect_exact(CfProblem *problem, int order, CfModel model, CfScheme scheme, int steps) {
  Polynomial polynomial = random_polynomial(order);
  polynomial.growth = 0.7;
  polynomial.model = model;
  impose_in_time(problem, &polynomial, scheme, 1.0 / steps);
  OK(cf_problem_set_method_number(problem, "step_tolerance", 0, &error));
  if (isnan(problem->method.given[CF_OPTION_EXTENSION]))
    OK(cf_problem_set_method_choice(problem, "extension", "scaled", &error));
  CfFlow *flow = stepped(problem, steps);
  ck_assert_double_eq_tol(cf_flow_time(flow), 1, 1e-14);
  ck_assert_double_lt(relative_error(flow, &polynomial), 1e-8);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}

static double error_at_the_end(CfScheme scheme, CfModel model, int steps) {
  seed(0);
  CfProblem *problem = square_problem(1, 0.25, 2, CURVED);
  add_circle(problem, 0.47, 0.52, 0.27);
  Polynomial polynomial = random_polynomial(2);
  polynomial.frequency = 4;
  polynomial.viscosity = 0.2;
  polynomial.model = model;
  impose_in_time(problem, &polynomial, scheme, 0.5 / steps);
  CfFlow *flow = stepped(problem, steps);
  CfNorms norms;
  OK(cf_flow_error_norms(flow, (CfFunction){polynomial_velocity, &polynomial},
                         (CfFunction){polynomial_pressure, &polynomial}, &norms, &error));
  if (cf_scheme_is_explicit(scheme) && scheme != CF_SBDF3)
    ck_assert_double_le(statistic(flow, "factorisations"), 2);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return norms.pressure_l2;
}

START_TEST(schemes_have_their_order) {
  const CfScheme scheme = _i % 6;
  const double rate =
      log2(error_at_the_end(scheme, _i / 6, 40) / error_at_the_end(scheme, _i / 6, 80));
  ck_assert_double_eq_tol(rate, cf_scheme_order(scheme), 0.15);
}
END_TEST

START_TEST(moving_shapes_keep_a_polynomial_exact) {
  seed(_i);
  const int geometry = _i % 3, kind = _i / 3 % 3, extension = _i % 4;
  CfProblem *problem = square_problem(1, 0.1, 2, geometry);
  Shape shape;
  CfBody *body = add_random_shape(problem, kind, &shape);
  CfBodyState start = {.centre = {0.42, 0.47}, .velocity = {0.15, 0.08}, .spin = {0, 0, 0.5}};
  cf_body_set_motion(body, drift, &start);
  cf_body_set_container(body, _i / 9 % 2);
  OK(cf_problem_set_method_choice(problem, "extension", extensions[extension], &error));
  OK(cf_problem_set_method_choice(problem, "extension_zone", _i / 18 ? "strip" : "needed", &error));
  expect_exact(problem, geometry == ISOPARAMETRIC ? 1 : 2, _i % 5 ? CF_STOKES : CF_NAVIER_STOKES,
               _i / 4 % 2 ? CF_BDF2 : CF_BDF1, 12);
}
END_TEST

/* Along the default's paths a flow is exact if it is linear in space and steady. Destroys the
 * problem. */
static void expect_exact_along_paths(CfProblem *problem, CfModel model, CfScheme scheme,
                                     int steps) {
  Polynomial polynomial = random_polynomial(1);
  polynomial.model = model;
  impose_in_time(problem, &polynomial, scheme, 1.0 / steps);
  OK(cf_problem_set_method_number(problem, "step_tolerance", 0, &error));
  ck_assert_str_eq(cf_problem_method_choice(problem, "extension"), "comoving");
  CfFlow *flow = stepped(problem, steps);
  ck_assert_double_lt(relative_error(flow, &polynomial), 1e-8);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}

START_TEST(comoving_paths_keep_a_linear_flow_exact) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.1, 2, _i / 2 % 3);
  Shape shape;
  CfBody *body = add_random_shape(problem, _i % 3, &shape);
  CfBodyState start = {.centre = {0.42, 0.47}, .velocity = {0.15, 0.08}, .spin = {0, 0, 1.5}};
  cf_body_set_motion(body, drift, &start);
  cf_body_set_container(body, _i / 6);
  if (_i == 1) OK(cf_problem_set_method_choice(problem, "stabilisation", "residual", &error));
  expect_exact_along_paths(problem, _i % 5 ? CF_STOKES : CF_NAVIER_STOKES,
                           _i % 4 ? CF_BDF2 : CF_BDF3, 8);
}
END_TEST

START_TEST(any_start_keeps_a_polynomial_exact) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  CfBodyState start = {.centre = {0.3, 0.47}, .velocity = {0.4}};
  cf_body_set_motion(add_circle(problem, 0, 0, 0.2), drift, &start);
  OK(cf_problem_set_method_number(problem, "start_steps", 1 + 2 * _i, &error));
  OK(cf_problem_set_method_number(problem, "grad_div", _i, &error));
  expect_exact(problem, 2, CF_STOKES, CF_BDF2, 8);
}
END_TEST

/* A flow that is linear in space has no error but that in time. */
START_TEST(comoving_paths_keep_a_schemes_order) {
  const CfScheme scheme = _i % 2 ? CF_SBDF2 : CF_BDF2;
  double errors[2];
  for (int i = 0; i < 2; i++) {
    seed(1);
    CfProblem *problem = square_problem(1, 0.15, 2, _i / 2);
    CfBodyState start = {.centre = {0.4, 0.47}, .velocity = {0.5, 0.2}};
    cf_body_set_motion(add_circle(problem, 0, 0, 0.22), drift, &start);
    Polynomial polynomial = random_polynomial(1);
    polynomial.frequency = 4;
    polynomial.viscosity = 0.2;
    polynomial.model = CF_NAVIER_STOKES;
    impose_in_time(problem, &polynomial, scheme, 0.02 / (1 + i));
    CfFlow *flow = stepped(problem, 15 * (1 + i));
    errors[i] = relative_error(flow, &polynomial);
    cf_flow_destroy(&flow);
    cf_problem_destroy(&problem);
  }
  ck_assert_double_gt(log2(errors[0] / errors[1]), 1.7);
}
END_TEST

START_TEST(a_step_may_cross_several_cells) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.04, 2, CURVED);
  CfBodyState start = {.centre = {0.25, 0.47}, .velocity = {0.5}};
  cf_body_set_motion(add_circle(problem, 0, 0, 0.2), drift, &start);
  OK(cf_problem_set_method_choice(problem, "linear_solver", _i ? "petsc" : "automatic", &error));
  expect_exact(problem, 2, CF_STOKES, CF_BDF2, 4);
}
END_TEST

START_TEST(bodies_meet_overlap_part_and_leave_the_box) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.08, 2, _i % 3);
  CfBodyState starts[2] = {{.centre = {0.22, 0.47}, .velocity = {1.1}},
                           {.centre = {0.8, 0.53}, .velocity = {-0.7}}};
  for (int i = 0; i < 2; i++)
    cf_body_set_motion(add_circle(problem, 0, 0, 0.17), drift, &starts[i]);
  if (_i < 3)
    expect_exact(problem, _i == ISOPARAMETRIC ? 1 : 2, CF_STOKES, CF_BDF2, 30);
  else
    expect_exact_along_paths(problem, CF_STOKES, CF_BDF2, 12);
}
END_TEST

/* A circle of radius 0.35 - 0.2 t. If it has a context, it is a container with a second chamber
 * that opens at t = 0.5. */
static void shrinking(void *context, int count, const double *points, double time, double *values,
                      double *gradients) {
  for (int i = 0; i < count; i++, points += 3) {
    const bool in_chamber = context && points[0] > 0.7;
    const double centre = context ? (in_chamber ? 0.88 : 0.3) : 0.5;
    const double radius = in_chamber ? time - 0.5 : 0.35 - 0.2 * time;
    const double offset[3] = {points[0] - centre, points[1] - 0.5, 0};
    values[i] = cf_norm(offset) - radius;
    cf_scale(1 / cf_norm(offset), offset, &gradients[3 * i]);
  }
}

START_TEST(a_level_set_may_deform) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.1, 2, _i % 3);
  cf_body_set_deforming(add_level_set(problem, shrinking, NULL));
  if (_i < 3)
    expect_exact(problem, _i == ISOPARAMETRIC ? 1 : 2, CF_STOKES, CF_BDF2, 10);
  else
    expect_exact_along_paths(problem, CF_STOKES, CF_BDF2, 4);
}
END_TEST

/* Destroys the problem. */
static void expect_stop(CfProblem *problem, int steps, const char *words) {
  CfFlow *flow = stepped(problem, 0);
  CfStatus status = CF_OK;
  for (int i = 0; i < steps && status == CF_OK; i++) status = cf_flow_step(flow, &error);
  ck_assert_int_eq(status, CF_STEP_TOO_LARGE);
  ck_assert_msg(strstr(error.message, words), "'%s' lacks '%s'", error.message, words);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}

START_TEST(fluid_without_history_is_an_error) {
  CfProblem *problem = square_problem(1, 0.05, 2, LINEAR);
  CfBody *body = add_level_set(problem, shrinking, &error);
  cf_body_set_deforming(body);
  cf_body_set_container(body, true);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.11, &error));
  expect_stop(problem, 6, "no old velocity");

  problem = square_problem(1, 0.05, 2, CURVED);
  CfBodyState start = {.centre = {0.3, 0.47}, .velocity = {1}};
  cf_body_set_motion(add_circle(problem, 0, 0, 0.2), drift, &start);
  OK(cf_problem_set_method_choice(problem, "extension", "explicit", &error));
  OK(cf_problem_set_time(problem, CF_BDF1, 0.15, &error));
  expect_stop(problem, 2, "outran");
}
END_TEST

START_TEST(a_body_that_moves_in_between_vertices_is_refused) {
  CfProblem *problem = square_problem(1, 0.2, 2, LINEAR);
  CfBodyState start = {.centre = {0.5, 0.5}, .velocity = {1}};
  cf_body_set_motion(add_circle(problem, 0, 0, 0.03), drift, &start);
  OK(cf_problem_set_time(problem, CF_BDF1, 0.02, &error));
  CfFlow *flow = stepped(problem, 1);
  ck_assert_int_eq(cf_flow_step(flow, &error), CF_BAD_INPUT);
  ck_assert_ptr_nonnull(strstr(error.message, "slips between"));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

static CfProblem *cavity(CfScheme scheme, double step, double viscosity, int geometry) {
  static double lid[3] = {1, 0, 0};
  CfProblem *problem = square_problem(1, 0.125, 2, geometry);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, viscosity, &error));
  OK(cf_problem_set_wall(problem, CF_TOP, CF_VELOCITY, (CfFunction){constant_vector, lid}, &error));
  OK(cf_problem_set_time(problem, scheme, step, &error));
  return problem;
}

START_TEST(an_explicit_scheme_stops_before_its_numbers_are_large) {
  CfProblem *problem = cavity(CF_SBDF2, 0.2 * (1 + _i), 1e-3, CURVED);
  CfFlow *flow = stepped(problem, 0);
  while (cf_flow_step(flow, &error) == CF_OK) {
    CfNorms norms;
    OK(cf_flow_error_norms(flow, (CfFunction){0}, (CfFunction){0}, &norms, &error));

    ck_assert_double_lt(norms.velocity_l2, 1);
    ck_assert_int_lt(cf_flow_steps_taken(flow), 1000);
  }
  ck_assert_int_eq(error.status, CF_STEP_TOO_LARGE);
  ck_assert_ptr_nonnull(strstr(error.message, "implicit"));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_step_in_which_newton_fails_is_halved_or_stops) {
  CfProblem *problem = cavity(CF_BDF1, 20, 7e-4, CURVED);
  OK(cf_problem_set_method_number(problem, "step_halvings", 0, &error));
  expect_stop(problem, 1, "diverged");
  problem = cavity(CF_BDF1, 20, 7e-4, CURVED);
  OK(cf_problem_set_method_number(problem, "step_halvings", 10, &error));
  CfFlow *flow = stepped(problem, 1);
  ck_assert_double_eq(cf_flow_time(flow), 20);
  ck_assert_double_gt(statistic(flow, "retried_steps"), 0);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(the_monitor_lets_a_start_from_rest_pass) {
  CfMonitor monitor = {0};
  for (int n = 1; n < 100; n++) {
    const double speed = pow(n, _i), before = n > 1 ? pow(n - 1, _i) : 0;
    ck_assert(!cf_monitor_sees_blow_up(&monitor, speed, speed - before, true));
  }
}
END_TEST

START_TEST(the_monitor_tells_a_slow_instability_from_a_switch) {
  CfMonitor switched = {0}, unstable = {0};
  for (int n = 1; n < 200; n++)
    ck_assert(!cf_monitor_sees_blow_up(&switched, 1, n / 2 == 50 ? n - 99.5 : 1e-6 * n, true));
  double correction = 1e-12;
  while (correction < 1 && !cf_monitor_sees_blow_up(&unstable, 1, 1e-6 + correction, true))
    correction *= 1.05 + 0.2 * _i;
  ck_assert_double_lt(correction, 1e-3);
}
END_TEST

/* The numbers are those of a light ball on a coarse mesh, whose wake takes shape. */
START_TEST(the_monitor_tells_a_young_wake_from_a_runaway) {
  const double wake[][2] = {{171, 37}, {253, 24},  {330, 31}, {415, 45},
                            {500, 66}, {616, 132}, {710, 189}};
  CfMonitor young = {0}, runaway = {0};
  for (int n = 0; n < 7; n++)
    ck_assert(!cf_monitor_sees_blow_up(&young, wake[n][0], wake[n][1], false));
  const double growth = _i ? 3 : -1.6;
  double mode = 1e-3;
  while (fabs(mode) < 1e3 && !cf_monitor_sees_blow_up(&runaway, hypot(1, mode),
                                                      fabs(mode * pow(1 - 1 / growth, 3)), false))
    mode *= growth;
  ck_assert_double_lt(fabs(mode), 10);
}
END_TEST

/* In a fluid so thin that its own inertia does not count, the spin decays at the rate
 * 4 pi mu / ((1 / a^2 - 1 / b^2) I). */
START_TEST(a_free_cylinder_spins_down) {
  CfProblem *problem = square_problem(1, 0.08, 3, CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1e-6, 0.1, &error));
  CfBody *body = add_circle(problem, 0, 0, 0.2);
  cf_body_set_state(body, &(CfBodyState){.centre = {0.49, 0.52}, .spin = {0, 0, 1}});
  cf_body_set_free(body, CF_TURN_Z);
  OK(cf_body_set_density(body, 20, &error));
  cf_body_set_container(add_circle(problem, 0.49, 0.52, 0.45), true);
  OK(cf_problem_set_time(problem, _i ? CF_SBDF3 : CF_BDF3, 0.025, &error));
  CfFlow *flow = stepped(problem, 40);
  const double rate =
      4 * M_PI * 0.1 / (pow(0.2, -2) - pow(0.45, -2)) / (20 * M_PI * pow(0.2, 4) / 2);
  const CfBodyState state = cf_flow_body_state(flow, 0);
  ck_assert_double_eq_tol(state.spin[2], exp(-rate), 2e-5);
  ck_assert_double_eq_tol(state.angle[2], (1 - exp(-rate)) / rate, 1e-4);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_start_from_stokes_flow_stays_put) {
  CfProblem *problem = cavity(CF_BDF2, 1e-3, 1, CURVED);
  OK(cf_problem_set_fluid(problem, CF_STOKES, 1, 1, &error));
  cf_problem_start_from_stokes(problem);
  CfFlow *flow = stepped(problem, 0);
  double u[2][3], p;
  for (int i = 0; i < 2; i++) {
    OK(cf_flow_step(flow, &error));
    OK(cf_flow_sample(flow, 1, (double[]){0.5, 0.5, 0}, u[i], &p, &error));
  }
  ck_assert_double_lt(u[0][0], -0.15);
  ck_assert_double_eq_tol(u[0][0], u[1][0], 1e-12);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_restored_flow_goes_on_bit_for_bit) {
  CfProblem *problem = cavity(_i % 2 ? CF_SBDF2 : CF_BDF3, 0.02, 0.01, _i % 3);
  CfBodyState start = {.centre = {0.4, 0.5}, .velocity = {_i < 6 ? 0.3 : 0}};
  CfBody *body = add_circle(problem, 0, 0, 0.25);
  cf_body_set_motion(body, drift, &start);
  cf_body_set_free(body, CF_TURN_Z);
  OK(cf_body_set_density(body, 2, &error));
  CfFlow *flows[2] = {stepped(problem, CF_CHECKPOINT_STRIDE), stepped(problem, 0)};
  FILE *file = tmpfile();
  OK(cf_flow_save(flows[0], file, &error));
  rewind(file);
  OK(cf_flow_restore(flows[1], file, &error));
  fclose(file);
  for (int step = 0; step < 4; step++) {
    CfLoad loads[2];
    for (int i = 0; i < 2; i++) {
      if (step) OK(cf_flow_step(flows[i], &error));
      OK(cf_flow_body_load(flows[i], 0, &loads[i], &error));
    }
    ck_assert_double_ne(loads[0].force[0], 0);
    ck_assert_double_eq(loads[0].force[0], loads[1].force[0]);
    ck_assert_double_eq(cf_flow_body_state(flows[0], 0).angle[2],
                        cf_flow_body_state(flows[1], 0).angle[2]);
  }
  for (int i = 0; i < 2; i++) cf_flow_destroy(&flows[i]);
  cf_problem_destroy(&problem);
}
END_TEST

/* The numbers are those that the release which wrote the files went on to. */
START_TEST(a_checkpoint_of_an_earlier_format_goes_on) {
  static double lid[3] = {1, 0, 0};
  const char *const files[] = {STORED "/checkpoint-1-bdf2.bin", STORED "/checkpoint-1-bdf3.bin",
                               STORED "/checkpoint-2-bdf2.bin"};
  const double forces[] = {-4.88995486106, -4.88989242694},
               angles[] = {-0.0158429446226, -0.0159819421516};
  const bool is_cubic = _i == 1;
  CfProblem *problem = square_problem(1, 0.25, 2, CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 0.1, &error));
  OK(cf_problem_set_wall(problem, CF_TOP, CF_VELOCITY, (CfFunction){constant_vector, lid}, &error));
  OK(cf_problem_set_time(problem, is_cubic ? CF_BDF3 : CF_BDF2, 0.01, &error));
  CfBodyState start = {.centre = {0.4, 0.5}, .velocity = {0.3}};
  CfBody *body = add_circle(problem, 0, 0, 0.25);
  cf_body_set_motion(body, drift, &start);
  cf_body_set_free(body, CF_TURN_Z);
  OK(cf_body_set_density(body, 2, &error));
  CfFlow *flow = stepped(problem, 0);
  FILE *file = fopen(files[_i], "rb");
  OK(cf_flow_restore(flow, file, &error));
  fclose(file);
  for (int i = 0; i < 3; i++) OK(cf_flow_step(flow, &error));
  CfLoad load;
  OK(cf_flow_body_load(flow, 0, &load, &error));
  ck_assert_int_eq(cf_flow_steps_taken(flow), 28);
  ck_assert_double_eq_tol(load.force[0], forces[is_cubic], 1e-8);
  ck_assert_double_eq_tol(cf_flow_body_state(flow, 0).angle[2], angles[is_cubic],
                          is_cubic ? 1e-6 : 1e-10);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_bad_checkpoint_is_refused) {
  const char *const causes[] = {"not a checkpoint", "format", "damaged", "another"};
  const long places[] = {0, 8, 3000, 40};
  CfProblem *problem = cavity(CF_BDF2, 0.02, 0.01, CURVED);
  CfFlow *flow = stepped(problem, 1);
  FILE *file = tmpfile();
  OK(cf_flow_save(flow, file, &error));
  cf_flow_destroy(&flow);
  fseek(file, places[_i], SEEK_SET);
  fputc(0x55, file);
  rewind(file);
  flow = stepped(problem, 0);
  ck_assert_int_eq(cf_flow_restore(flow, file, &error), CF_IO);
  ck_assert_ptr_nonnull(strstr(error.message, causes[_i]));
  fclose(file);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("stepping", &tests);
  tcase_add_loop_test(tests, schemes_have_their_order, 0, 18);
  tcase_add_loop_test(tests, moving_shapes_keep_a_polynomial_exact, 0, 36);
  tcase_add_loop_test(tests, comoving_paths_keep_a_linear_flow_exact, 0, 12);
  tcase_add_loop_test(tests, comoving_paths_keep_a_schemes_order, 0, 4);
  tcase_add_loop_test(tests, any_start_keeps_a_polynomial_exact, 0, 3);
  tcase_add_test(tests, a_step_in_which_newton_fails_is_halved_or_stops);
  tcase_add_loop_test(tests, a_checkpoint_of_an_earlier_format_goes_on, 0, 3);
  tcase_add_loop_test(tests, a_step_may_cross_several_cells, 0, 2);
  tcase_add_loop_test(tests, bodies_meet_overlap_part_and_leave_the_box, 0, 6);
  tcase_add_loop_test(tests, a_level_set_may_deform, 0, 6);
  tcase_add_test(tests, fluid_without_history_is_an_error);
  tcase_add_test(tests, a_body_that_moves_in_between_vertices_is_refused);
  tcase_add_loop_test(tests, an_explicit_scheme_stops_before_its_numbers_are_large, 0, 3);
  tcase_add_loop_test(tests, the_monitor_lets_a_start_from_rest_pass, 0, 9);
  tcase_add_loop_test(tests, the_monitor_tells_a_slow_instability_from_a_switch, 0, 4);
  tcase_add_loop_test(tests, the_monitor_tells_a_young_wake_from_a_runaway, 0, 2);
  tcase_add_loop_test(tests, a_free_cylinder_spins_down, 0, 2);
  tcase_add_test(tests, a_start_from_stokes_flow_stays_put);
  tcase_add_loop_test(tests, a_restored_flow_goes_on_bit_for_bit, 0, 8);
  tcase_add_loop_test(tests, a_bad_checkpoint_is_refused, 0, 4);
  return suite;
}
