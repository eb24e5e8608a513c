/* Many bodies, found through the tree of their bounds. */
#include "fixtures.h"

#include "geometry/neighbours.h"
#include <stdio.h>

enum { BODIES = 60, ROW = 10 };

static CfProblem *crowd(bool is_periodic) {
  CfProblem *problem = box_problem(CF_CARTESIAN, (double[]){0, 0, 5, 3}, 0.12, 2, CURVED);
  for (int side = CF_LEFT; side <= CF_RIGHT && is_periodic; side++)
    OK(cf_problem_set_wall(problem, side, CF_PERIODIC, (CfFunction){0}, &error));
  for (int i = 0; i < BODIES; i++) {
    char name[16];
    CfBody *body;
    snprintf(name, sizeof name, "disc%d", i);
    OK(cf_problem_add_body(problem, name, &body, &error));
    OK(cf_body_set_ball(body, uniform(0.1, 0.19), &error));
    const int row = i / ROW;
    cf_body_set_state(body, &(CfBodyState){.centre = {0.25 + 0.5 * (i % ROW) + uniform(-0.05, 0.05),
                                                      0.25 + 0.5 * row + uniform(-0.05, 0.05)}});
  }
  return problem;
}

START_TEST(the_neighbours_hold_every_body_within_the_radius) {
  seed(_i);
  CfProblem *problem = crowd(_i);
  CfSolid solid;
  OK(cf_solid_build(problem, &solid, &error));
  for (int trial = 0; trial < 200; trial++) {
    const double x[3] = {uniform(0, 5), uniform(0, 3)}, radius = uniform(0, 1);
    int found[BODIES], next = 0;
    const int count = cf_solid_neighbours(&solid, x, radius, found);
    ck_assert(count >= CF_LEAST_NEIGHBOURS && count < BODIES / 2);
    for (int body = 0; body < BODIES; body++)
      if (next < count && found[next] == body)
        next++;
      else
        ck_assert_double_gt(cf_solid_distance(&solid, body, x), radius);
    ck_assert_int_eq(next, count);
  }
  cf_solid_clear(&solid);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(a_crowd_has_its_area_and_its_gaps) {
  seed(2);
  CfProblem *problem = crowd(false);
  OK(cf_problem_set_time(problem, CF_BDF1, 0.01, &error));
  for (int i = 0; i < BODIES; i += 2) {
    cf_body_set_free(problem->bodies[i], CF_MOVE_X);
    cf_body_set_free(problem->bodies[i], CF_MOVE_Y);
    OK(cf_body_set_density(problem->bodies[i], 2, &error));
  }
  CfFlow *flow = stepped(problem, 0);
  double area = 15;
  for (int i = 0; i < BODIES; i++) {
    const CfBody *body = problem->bodies[i];
    const CfBodyState state = cf_body_state_at(body, 0);
    const double *x = state.centre;
    double gap = fmin(fmin(x[0], 5 - x[0]), fmin(x[1], 3 - x[1]));
    for (int j = 0; j < BODIES; j++)
      if (j != i)
        gap = fmin(gap, cf_distance(x, cf_body_state_at(problem->bodies[j], 0).centre) -
                            problem->bodies[j]->radius);
    if (i % 2 == 0) ck_assert_double_eq_tol(cf_flow_body_gap(flow, i), gap - body->radius, 1e-10);
    area -= M_PI * body->radius * body->radius;
  }
  ck_assert_double_eq_tol(statistic(flow, "fluid_volume"), area, 1e-8);
  finish(flow, problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("crowds", &tests);
  tcase_add_loop_test(tests, the_neighbours_hold_every_body_within_the_radius, 0, 2);
  tcase_add_test(tests, a_crowd_has_its_area_and_its_gaps);
  return suite;
}
