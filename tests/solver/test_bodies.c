/* Free bodies in time, against motions that are known in closed form. */
#include "fixtures.h"

#include "support/vector.h"
#include <string.h>

static const double down[3] = {0, -1, 0};
static const char *const couplings[] = {"monolithic", "aitken"};
/* The legs are 0.3 and 0.24. The centre is at the right angle, and not the centroid. */
static const double right_triangle[] = {0, 0, 0.3, 0, 0, 0.24};

/* A fluid so thin and light that bodies move as in a vacuum. */
static CfProblem *vacuum(double h, double step) {
  CfProblem *problem = square_problem(1, h, 2, CURVED);
  OK(cf_problem_set_fluid(problem, CF_HEAT, 1e-8, 1e-9, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, step, &error));
  return problem;
}

static CfBody *release(CfBody *body, double density, CfBodyState state) {
  cf_body_set_state(body, &state);
  cf_body_set_free(body, CF_MOVE_X);
  cf_body_set_free(body, CF_MOVE_Y);
  cf_body_set_free(body, CF_TURN_Z);
  OK(cf_body_set_density(body, density, &error));
  return body;
}

static CfBody *add_shape(CfProblem *problem, int kind) {
  static double axes[2] = {0.2, 0.12};
  if (kind == CIRCLE) return add_circle(problem, 0, 0, 0.15);
  return kind == ELLIPSE ? add_level_set(problem, ellipse, axes)
                         : add_polygon(problem, 3, right_triangle);
}

START_TEST(mass_centroid_and_inertia_follow_from_the_shape) {
  const double areas[] = {M_PI * 0.15 * 0.15, M_PI * 0.2 * 0.12, 0.3 * 0.24 / 2};
  const double gyrations[] = {0.15 * 0.15 / 2, (0.2 * 0.2 + 0.12 * 0.12) / 4,
                              (0.3 * 0.3 + 0.24 * 0.24) / 18};
  CfProblem *problem = vacuum(0.1, 0.01);
  release(add_shape(problem, _i), 3,
          (CfBodyState){.centre = {0.52, 0.41}, .angle = {0, 0, M_PI / 2}});
  CfFlow *flow = stepped(problem, 0);
  const CfMass mass = cf_flow_body_mass(flow, 0);
  ck_assert_double_eq_tol(mass.mass, 3 * areas[_i], 1e-9);
  ck_assert_double_eq_tol(mass.centroid[0], 0.52 - (_i == POLYGON ? 0.08 : 0), 1e-9);
  ck_assert_double_eq_tol(mass.centroid[1], 0.41 + (_i == POLYGON ? 0.1 : 0), 1e-9);
  ck_assert_double_eq_tol(mass.inertia[2][2], mass.mass * gyrations[_i], 1e-10);
  finish(flow, problem);
}
END_TEST

START_TEST(a_thrown_bodys_centroid_follows_a_parabola_as_it_spins) {
  CfProblem *problem = vacuum(0.1, 0.01);
  cf_problem_set_gravity(problem, down);
  OK(cf_problem_set_method_choice(problem, "coupling", couplings[_i], &error));
  release(add_shape(problem, POLYGON), 2,
          (CfBodyState){{0.35, 0.45}, .velocity = {0.3}, .spin = {0, 0, 2}});
  CfFlow *flow = stepped(problem, 40);
  const CfMass mass = cf_flow_body_mass(flow, 0);
  ck_assert_double_eq_tol(mass.centroid[0], 0.45 + (0.3 - 2 * 0.08) * 0.4, 3e-5);
  ck_assert_double_eq_tol(mass.centroid[1], 0.53 + 2 * 0.1 * 0.4 - 0.4 * 0.4 / 2, 3e-5);
  ck_assert_double_eq_tol(cf_flow_body_state(flow, 0).angle[2], 0.8, 1e-5);
  finish(flow, problem);
}
END_TEST

/* Its energy at the bottom of the swing is what the centroid lost in height. */
START_TEST(a_body_that_only_turns_is_a_pendulum) {
  CfProblem *problem = vacuum(0.1, 0.02);
  cf_problem_set_gravity(problem, down);
  CfBody *body = add_shape(problem, POLYGON);
  cf_body_set_state(body, &(CfBodyState){.centre = {0.5, 0.5}});
  cf_body_set_free(body, CF_TURN_Z);
  OK(cf_body_set_density(body, 1, &error));
  CfFlow *flow = stepped(problem, 40);
  const CfMass mass = cf_flow_body_mass(flow, 0);
  const double inertia = mass.inertia[2][2] + mass.mass * (0.1 * 0.1 + 0.08 * 0.08);
  const double energy = inertia * pow(cf_flow_body_state(flow, 0).spin[2], 2) / 2;
  ck_assert_double_gt(0.58 - mass.centroid[1], 0.1);
  ck_assert_double_eq_tol(energy / (mass.mass * (0.58 - mass.centroid[1])), 1, 3e-3);
  finish(flow, problem);
}
END_TEST

/* Of radius a = 0.25, at the centre of a spherical vessel of radius b = 0.6, in a fluid that is all
 * but inviscid. */
static CfProblem *sphere_in_vessel(double density, const char *coupling, double viscosity,
                                   double step) {
  CfProblem *problem =
      box_problem(CF_AXISYMMETRIC, (double[]){0, -0.65, 0.65, 0.65}, 0.1, 3, CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, viscosity, &error));
  CfBody *ball = add_circle(problem, 0, 0, 0.25);
  cf_body_set_free(ball, CF_MOVE_Y);
  OK(cf_body_set_density(ball, density, &error));
  cf_body_set_container(add_circle(problem, 0, 0, 0.6), true);
  cf_problem_set_gravity(problem, down);
  OK(cf_problem_set_time(problem, CF_BDF2, step, &error));
  OK(cf_problem_set_method_choice(problem, "coupling", coupling, &error));
  OK(cf_problem_set_method_number(problem, "step_tolerance", 0, &error));
  return problem;
}

/* The added mass is that of the displaced fluid times (b^3 + 2 a^3) / (2 (b^3 - a^3)). */
START_TEST(both_couplings_find_the_added_mass_at_any_density) {
  const double density = (double[]){0.1, 0.9, 3, 1000}[_i], cubes = pow(0.25 / 0.6, 3);
  const double acceleration = (1 - density) / (density + (1 + 2 * cubes) / (2 * (1 - cubes)));
  double speeds[2];
  for (int i = 0; i < 2; i++) {
    CfProblem *problem = sphere_in_vessel(density, couplings[i], 1e-7, 0.01);
    CfFlow *flow = stepped(problem, 4);
    speeds[i] = cf_flow_body_state(flow, 0).velocity[1];
    ck_assert_int_eq(statistic(flow, "coupling_iterations") > 0, i);
    finish(flow, problem);
  }
  ck_assert_double_eq_tol(speeds[0] / (0.04 * acceleration), 1, 0.01);
  ck_assert_double_eq_tol(speeds[0] / speeds[1], 1, 1e-7);
}
END_TEST

START_TEST(the_coupled_motion_is_of_second_order) {
  static const char *const extensions[] = {"comoving", "scaled"};
  double speeds[3];
  for (int i = 0; i < 3; i++) {
    CfProblem *problem = sphere_in_vessel(0.1, "monolithic", 0.1, 0.01 / (1 << i));
    OK(cf_problem_set_method_choice(problem, "extension", extensions[_i], &error));
    OK(cf_problem_set_method_number(problem, "step_tolerance", 0.01, &error));
    CfFlow *flow = stepped(problem, 5 << i);
    speeds[i] = cf_flow_body_state(flow, 0).velocity[1];
    finish(flow, problem);
  }

  ck_assert_double_gt(log2(fabs((speeds[0] - speeds[1]) / (speeds[1] - speeds[2]))), 1.7);
}
END_TEST

/* Returns the narrowest gap on the way. */
static double advance_to(CfFlow *flow, int steps) {
  double narrowest = INFINITY;
  while (cf_flow_steps_taken(flow) < steps) {
    OK(cf_flow_substep(flow, &error));
    narrowest = fmin(narrowest, cf_flow_body_gap(flow, 0));
  }
  return narrowest;
}

/* The gap d at which it turns has  m v^2 / 2 = strength range (log(range / d) - 1 + d / range). */
START_TEST(a_disc_rebounds_with_its_energy_from_the_right_depth) {
  CfProblem *problem = vacuum(0.125, 0.3);
  release(add_circle(problem, 0, 0, 0.2), 1, (CfBodyState){{0.5, 0.4}, .velocity = {0, -1}});
  const double energy = M_PI * 0.2 * 0.2 / 2, range = 0.02;
  OK(cf_problem_set_contact(problem, range, energy / (range * (log(4) - 0.75)), &error));
  CfFlow *flow = stepped(problem, 0);
  OK(cf_flow_step(flow, &error));
  ck_assert_double_eq(cf_flow_time(flow), 0.3);
  ck_assert_double_eq_tol(cf_flow_body_state(flow, 0).velocity[1], 1, 0.02);
  ck_assert_double_gt(statistic(flow, "contact_levels"), 20);
  ck_assert_double_eq(statistic(flow, "default_contact_levels"), 0);
  cf_flow_destroy(&flow);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.1, &error));
  flow = stepped(problem, 0);
  ck_assert_double_eq_tol(advance_to(flow, 3) / range, 0.25, 0.01);
  finish(flow, problem);
}
END_TEST

/* With the default contact. */
START_TEST(bodies_of_any_shape_collide_and_keep_their_momentum) {
  CfProblem *problem = box_problem(CF_CARTESIAN, (double[]){0, 0, 2, 1}, 0.14, 2, CURVED);
  OK(cf_problem_set_fluid(problem, CF_HEAT, 1e-8, 1e-9, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, 0.01, &error));
  release(add_shape(problem, _i % 3), 1, (CfBodyState){{0.6, 0.47}, .velocity = {2}});
  release(add_shape(problem, _i / 3), 2,
          (CfBodyState){{_i / 3 == POLYGON ? 1 : 1.15, 0.43}, .angle = {0, 0, 0.3}});
  CfFlow *flow = stepped(problem, 0);
  const double momentum = 2 * cf_flow_body_mass(flow, 0).mass;
  const double narrowest = advance_to(flow, 16);
  ck_assert(narrowest > 0 && narrowest < 0.01);
  ck_assert_double_gt(statistic(flow, "default_contact_levels"), 0);
  double after[2];
  for (int i = 0; i < 2; i++) {
    const CfBodyState state = cf_flow_body_state(flow, i);
    const CfMass mass = cf_flow_body_mass(flow, i);
    after[i] =
        mass.mass * (state.velocity[0] - state.spin[2] * (mass.centroid[1] - state.centre[1]));
  }
  ck_assert_double_gt(after[1], 0.2 * momentum);
  ck_assert_double_eq_tol((after[0] + after[1]) / momentum, 1, 1e-4);
  finish(flow, problem);
}
END_TEST

/* Two corners carry it, each with strength (range - d) / d. The step is far beyond the period. */
START_TEST(a_box_rests_on_the_floor_under_long_steps) {
  CfProblem *problem = vacuum(0.125, 0.5);
  cf_problem_set_gravity(problem, down);
  release(add_rectangle(problem, -0.2, -0.1, 0.2, 0.1), 1, (CfBodyState){.centre = {0.5, 0.1099}});
  OK(cf_problem_set_contact(problem, 0.01, 2, &error));
  CfFlow *flow = stepped(problem, 30);
  ck_assert_double_eq_tol(cf_flow_body_gap(flow, 0), 0.01 * 2 / (2 + 0.08 / 2), 1e-8);
  ck_assert_double_eq_tol(cf_flow_body_contact(flow, 0).force[1], 0.08, 1e-6);
  ck_assert_double_lt(statistic(flow, "time_levels"), 45);
  finish(flow, problem);
}
END_TEST

START_TEST(a_disc_rebounds_with_its_restitution) {
  CfProblem *problem = vacuum(0.125, 0.1);
  release(add_circle(problem, 0, 0, 0.2), 1, (CfBodyState){{0.5, 0.33}, .velocity = {0.2, -1}});
  OK(cf_problem_set_rigid_contact(problem, 0.005, 0.6, &error));
  OK(cf_problem_set_method_choice(problem, "coupling", couplings[_i], &error));
  CfFlow *flow = stepped(problem, 3);
  const CfBodyState state = cf_flow_body_state(flow, 0);
  ck_assert_double_eq_tol(state.velocity[1], 0.6, 1e-4);
  ck_assert_double_eq_tol(state.velocity[0], 0.2, 1e-6);
  ck_assert_double_eq_tol(state.centre[1], 0.205 + 0.6 * 0.175, 1e-3);
  ck_assert(!has_doubt(flow, "default_contact"));
  finish(flow, problem);
}
END_TEST

/* It drops on a corner or a flank, and tips over. */
START_TEST(any_shape_comes_to_rest_on_the_default_contact) {
  CfProblem *problem = vacuum(0.125, 0.1);
  OK(cf_problem_set_fluid(problem, CF_HEAT, 1e-8, 0.03, &error));
  cf_problem_set_gravity(problem, (double[]){0, -10, 0});
  release(_i ? add_shape(problem, ELLIPSE) : add_rectangle(problem, -0.2, -0.12, 0.2, 0.12), 1,
          (CfBodyState){{0.5, 0.19}, .angle = {0, 0, 0.25}});
  CfFlow *flow = stepped(problem, _i ? 35 : 15);
  const CfBodyState state = cf_flow_body_state(flow, 0);
  ck_assert_double_lt(fabs(state.angle[2]) + fabs(state.spin[2]) + fabs(state.velocity[1]), 1e-4);
  ck_assert_double_eq_tol(cf_flow_body_contact(flow, 0).force[1] / cf_flow_body_mass(flow, 0).mass,
                          10, 1e-3);
  ck_assert_double_eq_tol(state.centre[1], 0.12 + cf_flow_body_gap(flow, 0), 1e-6);
  ck_assert(has_doubt(flow, "default_contact"));
  finish(flow, problem);
}
END_TEST

START_TEST(without_contact_a_body_that_would_touch_stops_the_run) {
  CfProblem *problem = vacuum(0.2, 0.1);
  release(add_circle(problem, 0, 0, 0.25), 1, (CfBodyState){{0.5, 0.3}, .velocity = {0, -1}});
  cf_problem_set_no_contact(problem);
  OK(cf_problem_set_method_number(problem, "contact_step", 0.25, &error));
  CfFlow *flow = stepped(problem, 0);
  ck_assert_int_eq(cf_flow_step(flow, &error), CF_STEP_TOO_LARGE);
  ck_assert_ptr_nonnull(strstr(error.message, "allow contact"));
  ck_assert_double_eq(cf_flow_body_contact(flow, 0).force[1], 0);
  finish(flow, problem);
}
END_TEST

START_TEST(a_body_drifts_out_through_an_open_side) {
  static double stream[3] = {1, 0, 0};
  CfProblem *problem = square_problem(1, 0.1, 2, _i);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 0.01, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, 0.05, &error));
  for (CfSide side = CF_LEFT; side <= CF_TOP; side++)
    OK(cf_problem_set_wall(problem, side, side == CF_RIGHT ? CF_DO_NOTHING : CF_VELOCITY,
                           (CfFunction){constant_vector, stream}, &error));
  cf_problem_set_initial_velocity(problem, (CfFunction){constant_vector, stream});
  release(add_shape(problem, _i), 1, (CfBodyState){{0.61, 0.47}, .velocity = {1}});
  CfFlow *flow = stepped(problem, 16);
  ck_assert_double_eq_tol(cf_flow_body_state(flow, 0).centre[0], 1.41, 1e-8);
  ck_assert(!cf_flow_doubt(flow, 0, &(CfDoubt){0}));
  finish(flow, problem);
}
END_TEST

/* The context is the stiffness of a spring of length 0.5 to the other body. */
static void pull(void *context, double time, const CfBodyState *states, CfLoad *load) {
  const double apart = states[1].centre[0] - states[0].centre[0];
  (void)time;
  load->force[0] = *(const double *)context * (apart - copysign(0.5, apart));
}

/* The first spring's period is 1. The second's is far below the step. */
START_TEST(two_bodies_swing_on_a_spring) {
  double stiffness = (_i ? 1e6 : 1) * 2 * M_PI * M_PI * M_PI * 0.15 * 0.15;
  CfProblem *problem = vacuum(0.125, 0.0125);
  for (int i = 0; i < 2; i++) {
    CfBody *body =
        release(add_shape(problem, CIRCLE), 1, (CfBodyState){.centre = {i ? 0.755 : 0.245, 0.5}});
    OK(cf_body_set_load(body, pull, &stiffness, 2, (int[]){i, !i}, &error));
  }
  CfFlow *flow = stepped(problem, 40);
  const double places[2] = {cf_flow_body_state(flow, 0).centre[0],
                            cf_flow_body_state(flow, 1).centre[0]};
  ck_assert_double_eq_tol(places[0] + places[1], 1, 1e-6);
  const double length = _i ? 0.5 : 0.49;
  ck_assert_double_eq_tol(places[1] - places[0], length, 2e-5);
  finish(flow, problem);
}
END_TEST

START_TEST(a_force_too_weak_to_hold_stops_the_run) {
  CfProblem *problem = vacuum(0.2, 0.1);
  release(add_circle(problem, 0, 0, 0.25), 1, (CfBodyState){{0.5, 0.3}, .velocity = {0, -1}});
  OK(cf_problem_set_contact(problem, 0.01, 1e-6, &error));
  OK(cf_problem_set_method_number(problem, "contact_step", 0.25, &error));
  CfFlow *flow = stepped(problem, 0);
  ck_assert_int_eq(cf_flow_step(flow, &error), CF_STEP_TOO_LARGE);
  ck_assert_ptr_nonnull(strstr(error.message, "contact.strength"));
  ck_assert_double_gt(cf_flow_body_gap(flow, 0), 0);
  finish(flow, problem);
}
END_TEST

/* The checkpoint falls in the middle of a contact. */
START_TEST(a_restored_fall_goes_on_bit_for_bit) {
  CfProblem *problem = square_problem(1, 0.15, 2, _i == 2 ? ISOPARAMETRIC : CURVED);
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, 0.01, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, 0.02, &error));
  OK(cf_problem_set_contact(problem, 0.05, 0.5, &error));
  OK(cf_problem_set_method_choice(problem, "coupling", couplings[_i % 2], &error));
  cf_problem_set_gravity(problem, down);
  release(add_shape(problem, ELLIPSE), 5, (CfBodyState){{0.5, 0.2}, .angle = {0, 0, 0.4}});
  CfFlow *flows[2] = {stepped(problem, CF_CHECKPOINT_STRIDE), stepped(problem, 0)};
  ck_assert_double_gt(cf_flow_body_contact(flows[0], 0).force[1], 0);
  FILE *file = tmpfile();
  OK(cf_flow_save(flows[0], file, &error));
  rewind(file);
  OK(cf_flow_restore(flows[1], file, &error));
  fclose(file);
  CfBodyState states[2];
  for (int i = 0; i < 2; i++) {
    advance_to(flows[i], CF_CHECKPOINT_STRIDE + 3);
    states[i] = cf_flow_body_state(flows[i], 0);
  }
  ck_assert_mem_eq(&states[0], &states[1], sizeof *states);
  cf_flow_destroy(&flows[1]);
  finish(flows[0], problem);
}
END_TEST

START_TEST(a_body_that_cannot_start_is_refused) {
  const double places[] = {1.5, 0.9, 0.85, 0.45};
  const char *const causes[] = {"starts outside the box", "partly outside", "right wall",
                                "overlaps"};
  CfProblem *problem = vacuum(0.1, 0.1);
  release(add_shape(problem, CIRCLE), 1, (CfBodyState){.centre = {places[_i], 0.5}});
  release(add_shape(problem, ELLIPSE), 1, (CfBodyState){.centre = {0.25, 0.5}});
  expect_refusal(problem, "bodies.circle.centre", causes[_i]);
}
END_TEST

START_TEST(crossed_bars_overlap_though_no_corner_does) {
  CfProblem *problem = vacuum(0.1, 0.1);
  for (int i = 0; i < 2; i++)
    release(add_rectangle(problem, -0.3, -0.1, 0.3, 0.1), 1,
            (CfBodyState){{0.5, 0.5}, .angle = {0, 0, 1.5 * i}});
  expect_refusal(problem, "bodies.polygon.centre", "overlaps");
}
END_TEST

Suite *test_suite(void) {
  TCase *tests, *slow;
  Suite *suite = start_suite_with_slow_case("bodies", &tests, &slow);
  tcase_add_loop_test(tests, mass_centroid_and_inertia_follow_from_the_shape, 0, SHAPE_KINDS);
  tcase_add_loop_test(tests, a_thrown_bodys_centroid_follows_a_parabola_as_it_spins, 0, 2);
  tcase_add_test(tests, a_body_that_only_turns_is_a_pendulum);
  tcase_add_loop_test(tests, both_couplings_find_the_added_mass_at_any_density, 0, 1);
  tcase_add_loop_test(tests, the_coupled_motion_is_of_second_order, 1, 2);
  tcase_add_loop_test(tests, bodies_of_any_shape_collide_and_keep_their_momentum, 7, 9);
  tcase_add_test(tests, a_box_rests_on_the_floor_under_long_steps);
  tcase_add_loop_test(tests, a_disc_rebounds_with_its_restitution, 0, 2);
  tcase_add_loop_test(tests, any_shape_comes_to_rest_on_the_default_contact, 0, 1);
  tcase_add_test(tests, without_contact_a_body_that_would_touch_stops_the_run);
  tcase_add_loop_test(tests, a_body_drifts_out_through_an_open_side, 0, 3);
  tcase_add_loop_test(tests, two_bodies_swing_on_a_spring, 0, 2);
  tcase_add_test(tests, a_force_too_weak_to_hold_stops_the_run);
  tcase_add_loop_test(tests, a_restored_fall_goes_on_bit_for_bit, 0, 3);
  tcase_add_loop_test(tests, a_body_that_cannot_start_is_refused, 0, 4);
  tcase_add_test(tests, crossed_bars_overlap_though_no_corner_does);

  tcase_add_loop_test(slow, both_couplings_find_the_added_mass_at_any_density, 1, 4);
  tcase_add_loop_test(slow, the_coupled_motion_is_of_second_order, 0, 1);
  tcase_add_loop_test(slow, any_shape_comes_to_rest_on_the_default_contact, 1, 2);
  tcase_add_test(slow, a_disc_rebounds_with_its_energy_from_the_right_depth);
  tcase_add_loop_test(slow, bodies_of_any_shape_collide_and_keep_their_momentum, 0, 7);
  return suite;
}
