/* A polynomial solution stays exact, however the mesh is cut. */
#include "fixtures.h"

static const double round_off = 1e-9;

/* Destroys the problem. A deformed cell holds only linear velocities and constant pressures. */
static void expect_exact(CfProblem *problem, int order) {
  Polynomial polynomial = random_polynomial(order);
  ck_assert_double_lt(polynomial_error(problem, &polynomial), round_off);
  cf_problem_destroy(&problem);
}

static int order_kept(int geometry, int order) {
  return geometry == ISOPARAMETRIC ? 1 : order;
}

START_TEST(random_shapes) {
  seed(_i);
  const int kind = _i % 3, geometry = _i / 3 % 3, order = 2 + _i / 9 % 2;
  CfProblem *problem = square_problem(1, uniform(0.09, 0.12), order, geometry);
  Shape shape;
  cf_body_set_container(add_random_shape(problem, kind, &shape), _i / 18 % 2);
  OK(cf_problem_set_method_choice(problem, "linear_solver", _i % 2 ? "condensation" : "petsc",
                                  &error));
  expect_exact(problem, order_kept(geometry, order));
}
END_TEST

START_TEST(every_order_and_model) {
  seed(_i);
  const int order = 2 + _i % 5;
  CfProblem *problem = square_problem(1, 0.25, order, CURVED);
  add_circle(problem, 0.47, 0.52, 0.27);
  Polynomial polynomial = random_polynomial(order);
  polynomial.model = _i / 5 % 3;
  OK(cf_problem_set_method_choice(problem, "linear_solver", _i / 15 ? "condensation" : "petsc",
                                  &error));
  ck_assert_double_lt(polynomial_error(problem, &polynomial), round_off);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_higher_degree_is_not_exact) {
  seed(0);
  CfProblem *problem = square_problem(1, 0.25, 2, CURVED);
  Polynomial polynomial = random_polynomial(3);
  ck_assert_double_gt(polynomial_error(problem, &polynomial), 1e-4);
  cf_problem_destroy(&problem);
}
END_TEST

static const double shifts[] = {0,     1e-14,  -1e-14, 1e-13, -1e-13, 1e-12, -1e-12,
                                1e-10, -1e-10, 1e-7,   -1e-7, 1e-3,   -1e-3};

/* At h = 0.2, y = 0.5 and y = 1/3 + (x - 0.2) / 0.6 run along facets, x = 0.4 through vertices. */
START_TEST(lines_along_facets_and_through_vertices) {
  seed(_i);
  const double lines[3][3] = {{0, 1, -0.5}, {-1 / 0.6, 1, 0}, {1, 0, -0.4}};
  const double *line = lines[_i % 3];
  double shifted[3] = {line[0], line[1], line[2] + shifts[_i / 9]};
  CfProblem *problem = square_problem(1, 0.2, 2, _i / 3 % 3);
  add_level_set(problem, half_plane, shifted);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(polygons_along_facets) {
  seed(_i);
  const double shift = shifts[_i / 2];
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  CfBody *body = add_rectangle(problem, 0.2 + shift, 1.0 / 3 + shift, 0.8, 2.0 / 3 + shift);
  cf_body_set_container(body, _i % 2);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(circles_through_vertices) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.2, 2, _i % 2 ? LINEAR : CURVED);
  add_circle(problem, 0.5, 0.5, 0.2 + shifts[_i / 2]);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(no_cut_cell) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.25, 2, CURVED);
  if (_i > 0) cf_body_set_container(add_circle(problem, _i == 1 ? 0.5 : 5, 0.5, 2), _i == 1);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_double_eq(statistic(flow, "cut_cells"), 0);
  ck_assert_double_eq(statistic(flow, "bodies_without_surface"), _i == 2);
  cf_flow_destroy(&flow);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(no_fluid) {
  CfProblem *problem = square_problem(1, 0.25, 2, _i);
  add_circle(problem, 0.5, 0.5, 2);
  expect_refusal(problem, "bodies", "no fluid");
  problem = square_problem(1, 0.25, 2, _i);
  add_rectangle(problem, 0, 0, 1, 0.4);
  add_rectangle(problem, 0, 0.4, 1, 1);
  expect_refusal(problem, "bodies", "no fluid");
}
END_TEST

static CfProblem *with_small_body(int kind, int geometry) {
  static double axes[2] = {0.004, 0.003};
  CfProblem *problem = square_problem(1, 0.2, 2, geometry);
  if (kind == CIRCLE) add_circle(problem, 0.41, 0.44, 0.004);
  if (kind == POLYGON) add_rectangle(problem, 0.39, 0.41, 0.45, 0.416);
  if (kind == ELLIPSE)
    cf_body_set_state(add_level_set(problem, ellipse, axes),
                      &(CfBodyState){.centre = {0.41, 0.44}});
  return problem;
}

START_TEST(a_body_between_vertices_is_refused_until_refined) {
  seed(_i);
  const int kind = _i % 3, geometry = _i / 3;
  const char *const subjects[] = {"bodies.circle.shape", "bodies.level_set.shape",
                                  "bodies.polygon.shape"};
  expect_refusal(with_small_body(kind, geometry), subjects[kind], "slips between");
  CfProblem *problem = with_small_body(kind, geometry);
  OK(cf_problem_refine_cut(problem, kind == POLYGON ? 5 : 7, &error));
  expect_exact(problem, order_kept(geometry, 2));
}
END_TEST

START_TEST(a_level_set_that_is_never_found_is_refused) {
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  add_level_set(problem, half_plane, (double[]){0, 0, 1});
  expect_refusal(problem, "bodies.level_set.shape", "no surface");
}
END_TEST

START_TEST(bodies_cross_walls) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.1, 3, _i);
  add_circle(problem, 0.43, 0.1, 0.2);
  add_circle(problem, 1, 1, 0.33);
  add_rectangle(problem, -1, 0.6, 0.3, 0.8);
  expect_exact(problem, order_kept(_i, 3));
}
END_TEST

START_TEST(two_bodies_in_one_cell) {
  seed(_i);
  const double gaps[] = {-0.1, 0, 1e-6, 0.01};
  CfProblem *problem = square_problem(1, 0.1, 2, _i % 3);
  add_circle(problem, 0.3, 0.47, 0.21);
  add_circle(problem, 0.68 + gaps[_i / 3], 0.47, 0.17);
  add_rectangle(problem, 0.15, 0.68 + gaps[_i / 3], 0.5, 0.9);
  expect_exact(problem, order_kept(_i % 3, 2));
}
END_TEST

START_TEST(bodies_share_a_side) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.1, 2, _i);
  add_rectangle(problem, 0.2, 0.25, 0.8, 0.477);
  add_rectangle(problem, 0.2, 0.477, 0.6, 0.75);
  expect_exact(problem, 2);
}
END_TEST

static CfProblem *with_frame(double thickness, int geometry) {
  CfProblem *problem = square_problem(1, 0.08, 2, geometry);
  add_rectangle(problem, 0.12, 0.12, 0.88, 0.12 + thickness);
  add_rectangle(problem, 0.12, 0.88 - thickness, 0.88, 0.88);
  add_rectangle(problem, 0.12, 0.12, 0.12 + thickness, 0.88);
  add_rectangle(problem, 0.88 - thickness, 0.12, 0.88, 0.88);
  return problem;
}

START_TEST(a_sealed_pocket_has_its_own_pressure) {
  seed(_i);
  CfProblem *problem = with_frame(0.24, _i);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_double_eq(statistic(flow, "pockets"), 2);
  ck_assert_double_eq(statistic(flow, "pockets_sharing_unknowns"), 0);
  cf_flow_destroy(&flow);
  expect_exact(problem, 2);
}
END_TEST

/* The extension through the whole solid leaves nothing apart. */
START_TEST(a_pocket_behind_a_thin_wall_is_kept_apart_or_counted) {
  CfProblem *problem = with_frame(0.06, CURVED);
  if (_i) OK(cf_problem_set_method_choice(problem, "extension", "whole", &error));
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_double_eq(statistic(flow, "pockets"), 2 - _i);
  ck_assert_double_eq(statistic(flow, "pockets_sharing_unknowns"), _i);
  finish(flow, problem);
}
END_TEST

/* A solution that is not exact, so that the discretisation itself is compared. */
static double error_in_units(double length, int geometry) {
  seed(0);
  CfProblem *problem = square_problem(length, 0.125 * length, 2, geometry);
  add_circle(problem, 0.5 * length, 0.4 * length, 0.2 * length);
  add_rectangle(problem, 0, 0.8 * length, 0.25 * length, length);
  OK(cf_problem_refine_cut(problem, 1, &error));
  Polynomial polynomial = random_polynomial(3);
  polynomial.model = CF_NAVIER_STOKES;
  polynomial.size = length;
  polynomial.viscosity = 0.1 * length;
  const double worst = polynomial_error(problem, &polynomial);
  cf_problem_destroy(&problem);
  return worst;
}

START_TEST(the_unit_of_length_does_not_matter) {
  const double metres = error_in_units(1, _i);
  ck_assert_double_eq_tol(error_in_units(1e3, _i) / metres, 1, 1e-7);
  ck_assert_double_eq_tol(error_in_units(1e-6, _i) / metres, 1, 1e-7);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("cuts", &tests);
  tcase_add_loop_test(tests, random_shapes, 0, 36);
  tcase_add_loop_test(tests, every_order_and_model, 0, 30);
  tcase_add_test(tests, a_higher_degree_is_not_exact);
  tcase_add_loop_test(tests, lines_along_facets_and_through_vertices, 0, 9 * COUNT(shifts));
  tcase_add_loop_test(tests, polygons_along_facets, 0, 2 * COUNT(shifts));
  tcase_add_loop_test(tests, circles_through_vertices, 0, 2 * COUNT(shifts));
  tcase_add_loop_test(tests, no_cut_cell, 0, 3);
  tcase_add_loop_test(tests, no_fluid, 0, 3);
  tcase_add_loop_test(tests, a_body_between_vertices_is_refused_until_refined, 0, 9);
  tcase_add_test(tests, a_level_set_that_is_never_found_is_refused);
  tcase_add_loop_test(tests, bodies_cross_walls, 0, 3);
  tcase_add_loop_test(tests, two_bodies_in_one_cell, 0, 12);
  tcase_add_loop_test(tests, bodies_share_a_side, 0, 3);
  tcase_add_loop_test(tests, a_sealed_pocket_has_its_own_pressure, 0, 3);
  tcase_add_loop_test(tests, a_pocket_behind_a_thin_wall_is_kept_apart_or_counted, 0, 2);
  tcase_add_loop_test(tests, the_unit_of_length_does_not_matter, 0, 3);
  return suite;
}
