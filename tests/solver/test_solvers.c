/* Every instruction set and every linear solver gives the same flow. */
#include "fixtures.h"

#include "kernels/dispatch.h"

static CfProblem *with_disc(int order, int geometry, const char *solver) {
  CfProblem *problem = square_problem(1, 0.2, order, geometry);
  add_circle(problem, 0.47, 0.52, 0.27);
  OK(cf_problem_set_method_choice(problem, "linear_solver", solver, &error));
  return problem;
}

/* Of a solution that is not exact, so that every term counts. */
static double discretisation_error(int order, int geometry, const char *solver, double viscosity,
                                   CfModel model) {
  seed(0);
  Polynomial polynomial = random_polynomial(order + 1);
  polynomial.model = model;
  polynomial.viscosity = viscosity;
  CfProblem *problem = with_disc(order, geometry, solver);
  const double worst = polynomial_error(problem, &polynomial);
  cf_problem_destroy(&problem);
  return worst;
}

START_TEST(instruction_sets_agree) {
  const CfInstructionSet best = cf_instruction_set, sets[] = {CF_AVX2, CF_AVX512};
  ck_assert(cf_kernels_choose(CF_PLAIN));
  ck_assert(!cf_kernels_choose(CF_AVX512 + 1));
  const double plain = discretisation_error(2 + _i, _i % 2, "condensation", 1, CF_NAVIER_STOKES);
  ck_assert_double_lt(plain, 0.05);
  for (int i = 0; i < COUNT(sets); i++)
    if (cf_kernels_choose(sets[i]))
      ck_assert_double_eq_tol(
          discretisation_error(2 + _i, _i % 2, "condensation", 1, CF_NAVIER_STOKES), plain, 1e-9);
  ck_assert(cf_kernels_choose(best));
}
END_TEST

START_TEST(krylov_agrees_with_factors_at_any_scale) {
  const double viscosity = (double[]){1, 1e-6, 1e6, 1}[_i];
  const CfModel model = _i < 3 ? CF_STOKES : CF_NAVIER_STOKES;
  const double direct = discretisation_error(2, CURVED, "petsc", viscosity, model);
  ck_assert_double_eq_tol(discretisation_error(2, CURVED, "krylov", viscosity, model) / direct, 1,
                          1e-6);
}
END_TEST

/* So strong a penalty leaves the matrix too ill-conditioned for floats. */
START_TEST(rounded_factors_give_way_to_full_ones) {
  seed(0);
  Polynomial polynomial = random_polynomial(4);
  CfProblem *problem = with_disc(4, CURVED, "condensation");
  if (_i) OK(cf_problem_set_method_number(problem, "sigma", 1e9, &error));
  impose(problem, &polynomial);
  CfFlow *flow = solved(problem);
  ck_assert_double_eq(statistic(flow, "rounded_factors"), !_i);
  ck_assert_double_eq(statistic(flow, "single_precision"), !_i);
  ck_assert_double_lt(relative_error(flow, &polynomial), _i ? 1e-5 : 1e-9);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("solvers", &tests);
  tcase_add_loop_test(tests, instruction_sets_agree, 0, 4);
  tcase_add_loop_test(tests, krylov_agrees_with_factors_at_any_scale, 0, 4);
  tcase_add_loop_test(tests, rounded_factors_give_way_to_full_ones, 0, 2);
  return suite;
}
