/* Loads and free bodies, against flows that are known in closed form. */
#include "fixtures.h"

static const double inner = 0.2, outer = 0.45, viscosity = 0.7;

/* A cylinder inside another, both at (0.49, 0.52). */
static CfProblem *annulus(int geometry, const char *force, CfBody *bodies[2]) {
  CfProblem *problem = square_problem(1, 0.08, 3, geometry);
  OK(cf_problem_set_fluid(problem, CF_STOKES, 2, viscosity, &error));
  OK(cf_problem_set_method_choice(problem, "force", force, &error));
  bodies[0] = add_circle(problem, 0.49, 0.52, inner);
  bodies[1] = add_circle(problem, 0.49, 0.52, outer);
  cf_body_set_container(bodies[1], true);
  return problem;
}

static double couette_torque_error(int geometry, const char *force, double h) {
  CfBody *bodies[2];
  CfProblem *problem = annulus(geometry, force, bodies);
  OK(cf_problem_set_mesh_size(problem, h, &error));
  cf_body_set_state(bodies[0], &(CfBodyState){.centre = {0.49, 0.52}, .spin = {0, 0, 1.5}});
  CfFlow *flow = solved(problem);
  const double exact = -4 * M_PI * viscosity * 1.5 / (pow(inner, -2) - pow(outer, -2));
  const double worst = fmax(fabs(load_on(flow, 0).torque[2] / exact - 1),
                            fabs(load_on(flow, 1).torque[2] / exact + 1));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return worst;
}

START_TEST(couette_torque_is_far_better_by_flux) {
  const double flux = couette_torque_error(_i, "flux", 0.08);
  const double stress = couette_torque_error(_i, "stress", 0.08);
  ck_assert_double_lt(stress, 5e-3);
  ck_assert_double_lt(flux, stress / 10);
  /* Order 2 k, unless the geometry's own error of order k + 1 is in the way. */
  ck_assert_double_gt(log2(flux / couette_torque_error(_i, "flux", 0.04)), _i == CURVED ? 5 : 3.5);
}
END_TEST

START_TEST(a_free_cylinder_turns_with_its_container) {
  CfBody *bodies[2];
  CfProblem *problem = annulus(CURVED, _i % 2 ? "stress" : "flux", bodies);
  OK(cf_problem_set_fluid(problem, _i / 2 ? CF_NAVIER_STOKES : CF_STOKES, 2, viscosity, &error));
  cf_body_set_free(bodies[0], CF_TURN_Z);
  cf_body_set_state(bodies[1], &(CfBodyState){.centre = {0.49, 0.52}, .spin = {0, 0, -3}});
  CfFlow *flow = solved(problem);
  ck_assert_double_eq_tol(cf_flow_body_state(flow, 0).spin[2], -3, 1e-9);
  ck_assert_double_eq_tol(load_on(flow, 0).torque[2], 0, 1e-10);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* The drag between concentric cylinders is 4 pi mu U / (ln(b / a) - (b^2 - a^2) / (b^2 + a^2)). */
START_TEST(a_heavy_cylinder_settles_at_its_terminal_speed) {
  CfBody *bodies[2];
  CfProblem *problem = annulus(CURVED, "flux", bodies);
  cf_problem_set_gravity(problem, (double[]){0, -10, 0});
  OK(cf_body_set_density(bodies[0], 5, &error));
  cf_body_set_free(bodies[0], CF_MOVE_X);
  cf_body_set_free(bodies[0], CF_MOVE_Y);
  cf_body_set_free(bodies[0], CF_TURN_Z);
  CfFlow *flow = solved(problem);
  const double a2 = inner * inner, b2 = outer * outer, weight = (5 - 2) * M_PI * a2 * 10;
  const double speed =
      weight * (log(outer / inner) - (b2 - a2) / (b2 + a2)) / (4 * M_PI * viscosity);
  const CfBodyState state = cf_flow_body_state(flow, 0);
  ck_assert_double_eq_tol(state.velocity[1] / speed, -1, 1e-4);
  ck_assert_double_eq_tol(state.velocity[0] / speed, 0, 1e-4);
  ck_assert_double_eq_tol(load_on(flow, 0).force[1], weight, 1e-9);
  ck_assert_double_le(statistic(flow, "linear_solves"), 4);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* A sphere at the centre of a spherical vessel, with l = a / b:
 *   F = 6 pi mu a U (1 - l^5) / (1 - 9 l / 4 + 5 l^3 / 2 - 9 l^5 / 4 + l^6). */
START_TEST(axisymmetric_drag_is_the_three_dimensional_one) {
  CfProblem *problem = box_problem(CF_AXISYMMETRIC, (double[]){0, 0, 0.5, 1}, 0.05, 3, _i);
  cf_body_set_state(add_circle(problem, 0, 0, inner),
                    &(CfBodyState){.centre = {0, 0.52}, .velocity = {0, 1}});
  cf_body_set_container(add_circle(problem, 0, 0.52, outer), true);
  CfFlow *flow = solved(problem);
  const double l = inner / outer;
  const double exact = 6 * M_PI * inner * (1 - pow(l, 5)) /
                       (1 - 2.25 * l + 2.5 * pow(l, 3) - 2.25 * pow(l, 5) + pow(l, 6));
  const CfLoad load = load_on(flow, 0);
  ck_assert_double_eq_tol(load.force[1] / exact, -1, _i == LINEAR ? 2e-2 : 5e-5);
  ck_assert_double_eq(load.force[0], 0);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* Where the discrete solution is exact, the two methods integrate the same stress. */
START_TEST(flux_takes_the_transposed_part_from_any_surface_velocity) {
  CfLoad loads[2];
  for (int i = 0; i < 2; i++) {
    seed(0);
    CfProblem *problem = square_problem(1, 0.2, 3, CURVED);
    add_circle(problem, 0.4, 0.1, 0.3);
    OK(cf_problem_set_method_choice(problem, "force", i ? "stress" : "flux", &error));
    Polynomial polynomial = random_polynomial(3);
    impose(problem, &polynomial);
    CfFlow *flow = solved(problem);
    loads[i] = load_on(flow, 0);
    cf_flow_destroy(&flow);
    cf_problem_destroy(&problem);
  }
  ck_assert_double_gt(fabs(loads[0].torque[2]), 1e-2);
  ck_assert_double_eq_tol(loads[0].torque[2], loads[1].torque[2], 1e-9);
  for (int c = 0; c < 2; c++) ck_assert_double_eq_tol(loads[0].force[c], loads[1].force[c], 1e-9);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("forces", &tests);
  tcase_add_loop_test(tests, couette_torque_is_far_better_by_flux, CURVED, LINEAR);
  tcase_add_loop_test(tests, a_free_cylinder_turns_with_its_container, 0, 4);
  tcase_add_test(tests, a_heavy_cylinder_settles_at_its_terminal_speed);
  tcase_add_loop_test(tests, axisymmetric_drag_is_the_three_dimensional_one, 0, 3);
  tcase_add_test(tests, flux_takes_the_transposed_part_from_any_surface_velocity);
  return suite;
}
