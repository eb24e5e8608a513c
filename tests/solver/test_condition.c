#include "fixtures.h"

#include "simulation/flow.h"
#include <lapacke.h>
#include <stdlib.h>

static double dense_condition_number(const CfFlow *flow) {
  const int size = cf_flow_discretisation(flow)->dofs.unknown_count;
  double *dense = calloc((size_t)size * (size + 1), sizeof *dense);
  ck_assert_ptr_nonnull(dense);
  double *singular = dense + (size_t)size * size;
  for (int i = 0; i < size * size; i++)
    dense[i] = cf_matrix_entry(cf_flow_discretisation(flow)->jacobian->matrix, i % size, i / size);
  ck_assert_int_eq(
      LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'N', size, size, dense, size, singular, NULL, 1, NULL, 1),
      0);
  const double ratio = singular[0] / singular[size - 1];
  free(dense);
  return ratio;
}

START_TEST(the_estimate_agrees_with_a_dense_svd) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.25, 2 + _i / 3, _i % 3);
  add_circle(problem, uniform(0.4, 0.6), uniform(0.4, 0.6), 0.25);
  Polynomial polynomial = random_polynomial(2);
  polynomial.model = _i % 2 ? CF_OSEEN : CF_STOKES;
  polynomial.viscosity = 0.01;
  impose(problem, &polynomial);
  CfFlow *flow;
  double estimate;
  OK(cf_flow_create(problem, &flow, &error));
  OK(cf_flow_condition_number(flow, &estimate, &error));
  ck_assert_double_eq_tol(estimate / dense_condition_number(flow), 1, 1e-3);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* Destroys the problem. */
static double condition_number(CfProblem *problem) {
  CfFlow *flow;
  double estimate;
  OK(cf_flow_create(problem, &flow, &error));
  OK(cf_flow_condition_number(flow, &estimate, &error));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return estimate;
}

/* Nothing holds the fluid in a channel with slip walls and open ends. */
START_TEST(a_singular_matrix_is_reported) {
  CfProblem *problem = square_problem(1, 0.25, 2 + _i, CURVED);
  for (int side = CF_LEFT; side <= CF_TOP; side++)
    OK(cf_problem_set_wall(problem, side, side < CF_BOTTOM ? CF_DO_NOTHING : CF_SLIP,
                           (CfFunction){0}, &error));
  cf_problem_set_force(problem, (CfFunction){constant_vector, (double[]){1, 0, 0}});
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_int_eq(cf_flow_solve(flow, &error), CF_SINGULAR);
  cf_flow_destroy(&flow);
  ck_assert_double_infinite(condition_number(problem));
}
END_TEST

static double with_sliver(double width, const char *ghost_penalty) {
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  add_rectangle(problem, -1, 0.5 + width, 2, 2);
  OK(cf_problem_set_method_choice(problem, "ghost_penalty", ghost_penalty, &error));
  return condition_number(problem);
}

START_TEST(the_ghost_penalty_tames_slivers) {
  ck_assert_double_lt(with_sliver(1e-10, "direct") / with_sliver(1e-2, "direct"), 3);
  ck_assert_double_gt(with_sliver(1e-4, "none") / with_sliver(1e-2, "none"), 1e3);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("condition", &tests);
  tcase_add_loop_test(tests, the_estimate_agrees_with_a_dense_svd, 0, 6);
  tcase_add_loop_test(tests, a_singular_matrix_is_reported, 0, 3);
  tcase_add_test(tests, the_ghost_penalty_tames_slivers);
  return suite;
}
