/* Walls thinner than a cell, with a different polynomial flow on each side. */
#include "fixtures.h"

static const double h = 0.125;

/* A straight wall through the box, or a ring. */
typedef struct {
  Polynomial sides[2];
  double centre[2], angle, speed, spin;
  double radius; /* 0 for a straight wall */
} Wall;

static Polynomial *side_at(Wall *wall, const double *x, double time) {
  const double a = x[0] - wall->centre[0], b = x[1] - wall->centre[1] - wall->speed * time,
               angle = wall->angle + wall->spin * time;
  return &wall->sides[wall->radius > 0 ? hypot(a, b) > wall->radius
                                       : b * cos(angle) > a * sin(angle)];
}

static void evaluate_by_side(CfEvaluate *evaluate, int components, Wall *wall, int count,
                             const double *points, double time, double *values, double *gradients) {
  for (int i = 0; i < count; i++)
    evaluate(side_at(wall, &points[3 * i], time), 1, &points[3 * i], time, &values[components * i],
             gradients ? &gradients[3 * components * i] : NULL);
}

static void velocity(void *wall, int count, const double *points, double time, double *values,
                     double *gradients) {
  evaluate_by_side(polynomial_velocity, 3, wall, count, points, time, values, gradients);
}

static void pressure(void *wall, int count, const double *points, double time, double *values,
                     double *gradients) {
  evaluate_by_side(polynomial_pressure, 1, wall, count, points, time, values, gradients);
}

static void force(void *wall, int count, const double *points, double time, double *values,
                  double *gradients) {
  evaluate_by_side(polynomial_force, 3, wall, count, points, time, values, gradients);
}

static void move(void *context, double time, CfBodyState *state) {
  const Wall *wall = context;
  *state = (CfBodyState){{wall->centre[0], wall->centre[1] + wall->speed * time},
                         {0, 0, wall->angle + wall->spin * time},
                         {0, wall->speed},
                         {0, 0, wall->spin}};
}

static Wall random_wall(int degree, CfModel model) {
  Wall wall = {{random_polynomial(degree), random_polynomial(degree)},
               {uniform(0.45, 0.55), uniform(0.45, 0.55)},
               .angle = uniform(-0.4, 0.4)};
  wall.sides[0].model = wall.sides[1].model = model;
  return wall;
}

static void impose_sides(CfProblem *problem, CfBody *body, Wall *wall) {
  const CfFunction exact = {velocity, wall};
  OK(cf_problem_set_fluid(problem, wall->sides[0].model, 1, 1, &error));
  cf_problem_set_force(problem, (CfFunction){force, wall});
  for (int side = CF_LEFT; side <= CF_TOP; side++)
    OK(cf_problem_set_wall(problem, side, CF_VELOCITY, exact, &error));
  cf_body_set_motion(body, move, wall);
  cf_body_set_surface_velocity(body, exact);
}

static CfProblem *with_straight_wall(Wall *wall, double thickness, int order, int geometry) {
  CfProblem *problem = square_problem(1, h, order, geometry);
  impose_sides(problem, add_rectangle(problem, -2, -thickness / 2, 2, thickness / 2), wall);
  return problem;
}

static double error_of(CfFlow *flow, Wall *wall) {
  CfNorms norms;
  OK(cf_flow_error_norms(flow, (CfFunction){velocity, wall}, (CfFunction){pressure, wall}, &norms,
                         &error));
  return norms.velocity_l2 + norms.velocity_h1 + norms.pressure_l2;
}

static void expect_exact(CfProblem *problem, CfFlow *flow, Wall *wall) {
  ck_assert_double_lt(error_of(flow, wall), 1e-7);
  ck_assert_double_eq(statistic(flow, "pockets"), 2);
  ck_assert_double_eq(statistic(flow, "pockets_sharing_unknowns"), 0);
  ck_assert(!has_doubt(flow, "thin_wall"));
  finish(flow, problem);
}

static const double thicknesses[] = {1e-3, 0.05, 0.6}; /* in cells */

START_TEST(each_side_of_a_straight_wall_is_exact) {
  seed(_i);
  const int order = 2 + _i / 9;
  Wall wall = random_wall(order, _i % 2 ? CF_NAVIER_STOKES : CF_STOKES);
  CfProblem *problem = with_straight_wall(&wall, thicknesses[_i % 3] * h, order, _i / 3 % 3);
  expect_exact(problem, solved(problem), &wall);
}
END_TEST

/* Its middle, or one of its faces, lies along a line of facets. */
START_TEST(a_wall_along_facets_is_exact) {
  seed(_i);
  Wall wall = random_wall(2, CF_STOKES);
  wall.angle = 0;
  wall.centre[1] = 0.5 + (_i % 3 - 1) * 1e-3 * h / 2;
  CfProblem *problem = with_straight_wall(&wall, 1e-3 * h, 2, _i / 3);
  expect_exact(problem, solved(problem), &wall);
}
END_TEST

static CfBody *add_ring(CfProblem *problem, double axes[2][2]) {
  CfBody *body = add_level_set(problem, ellipse, axes[1]);
  const CfFace faces[] = {{.level_set = {ellipse, axes[0]}}, {.level_set = {ellipse, axes[1]}}};
  const CfCsgNode nodes[] = {
      {CF_CSG_FACE, {0}}, {CF_CSG_NOT, {0}}, {CF_CSG_FACE, {1}}, {CF_CSG_AND, {1, 2}}};
  OK(cf_body_set_csg(body, COUNT(faces), faces, COUNT(nodes), nodes, &error));
  return body;
}

START_TEST(inside_and_outside_of_a_ring_are_exact) {
  seed(_i);
  Wall wall = random_wall(2, CF_STOKES);
  wall.radius = 0.3;
  const double inner = wall.radius - thicknesses[_i] * h / 2, outer = 2 * wall.radius - inner;
  double axes[2][2] = {{inner, inner}, {outer, outer}};
  CfProblem *problem = square_problem(1, h, 2, CURVED);
  impose_sides(problem, add_ring(problem, axes), &wall);
  expect_exact(problem, solved(problem), &wall);
}
END_TEST

START_TEST(samples_tell_the_sides_apart) {
  seed(_i);
  Wall wall = random_wall(2, CF_STOKES);
  CfProblem *problem = with_straight_wall(&wall, 1e-3 * h, 2, _i);
  CfFlow *flow = solved(problem);
  for (int i = 0; i < 40; i++) {
    const double along = uniform(-0.4, 0.4), across = (i % 2 ? 1 : -1) * 1e-3 * h,
                 c = cos(wall.angle), s = sin(wall.angle);
    const double x[3] = {wall.centre[0] + along * c - across * s,
                         wall.centre[1] + along * s + across * c};
    double sampled[3], exact[3], p;
    OK(cf_flow_sample(flow, 1, x, sampled, &p, &error));
    velocity(&wall, 1, x, 0, exact, NULL);
    ck_assert_double_eq_tol(sampled[0], exact[0], 1e-8);
  }
  expect_exact(problem, flow, &wall);
}
END_TEST

/* A flow that is linear in space is so along any path too, so the backward differences are exact.
 */
static CfProblem *with_moving_wall(Wall *wall, int variant) {
  *wall = random_wall(1, CF_NAVIER_STOKES);
  wall->centre[1] -= 0.15;
  wall->speed = 0.9;
  wall->spin = -wall->angle * 3;
  CfProblem *problem = with_straight_wall(wall, 1e-3 * h, 2, variant % 3);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.03, &error));
  OK(cf_problem_set_method_number(problem, "step_tolerance", 0, &error));
  cf_problem_set_initial_velocity(problem, (CfFunction){velocity, wall});
  if (variant == 3) OK(cf_problem_refine_cut(problem, 1, &error));
  if (variant == 3) OK(cf_problem_let_refinement_follow(problem, &error));
  return problem;
}

START_TEST(each_side_of_a_moving_wall_is_exact) {
  seed(_i);
  Wall wall;
  CfProblem *problem = with_moving_wall(&wall, _i);
  CfFlow *flow = stepped(problem, 0);
  for (int step = 0; step < 10; step++) {
    advance(flow, 1);
    ck_assert_double_lt(error_of(flow, &wall), 1e-7);
  }
  ck_assert_double_eq(statistic(flow, "points_without_history"), 0);
  expect_exact(problem, flow, &wall);
}
END_TEST

/* It convects with an extrapolation, so it is not exact. Mixing the sides would give errors of
 * about 1. */
START_TEST(a_semi_implicit_scheme_keeps_the_sides_apart) {
  seed(1);
  Wall wall;
  CfProblem *problem = with_moving_wall(&wall, 0);
  OK(cf_problem_set_time(problem, CF_SBDF2, 0.01, &error));
  CfFlow *flow = stepped(problem, 20);
  ck_assert_double_lt(error_of(flow, &wall), 1e-3);
  finish(flow, problem);
}
END_TEST

START_TEST(a_checkpoint_keeps_both_sides) {
  seed(_i);
  Wall wall;
  CfProblem *problem = with_moving_wall(&wall, 3 * _i);
  CfFlow *first = stepped(problem, 5), *flow = restored(problem, first);
  cf_flow_destroy(&first);
  ck_assert_double_lt(error_of(flow, &wall), 1e-7);
  advance(flow, 3);
  expect_exact(problem, flow, &wall);
}
END_TEST

/* The strips of the other extensions would mix the sides. */
START_TEST(a_moving_wall_needs_the_comoving_derivative) {
  seed(1);
  Wall wall;
  CfProblem *problem = with_moving_wall(&wall, 0);
  OK(cf_problem_set_method_choice(problem, "extension", "scaled", &error));
  expect_refusal(problem, "bodies.polygon.shape", "slips between");
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("thin walls", &tests);
  tcase_add_loop_test(tests, each_side_of_a_straight_wall_is_exact, 0, 18);
  tcase_add_loop_test(tests, a_wall_along_facets_is_exact, 0, 9);
  tcase_add_loop_test(tests, inside_and_outside_of_a_ring_are_exact, 0, 3);
  tcase_add_loop_test(tests, samples_tell_the_sides_apart, 0, 3);
  tcase_add_loop_test(tests, each_side_of_a_moving_wall_is_exact, 0, 4);
  tcase_add_loop_test(tests, a_checkpoint_keeps_both_sides, 0, 2);
  tcase_add_test(tests, a_semi_implicit_scheme_keeps_the_sides_apart);
  tcase_add_test(tests, a_moving_wall_needs_the_comoving_derivative);
  return suite;
}
