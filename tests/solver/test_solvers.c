/* Every instruction set and every linear solver gives the same flow. */
#include "fixtures.h"

#include "discretisation/lower_order.h"
#include "kernels/dispatch.h"
#include "simulation/flow.h"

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

/* The reaction is that of ever shorter steps. */
START_TEST(krylov_needs_few_iterations_with_convection_and_inertia) {
  seed(0);
  Polynomial polynomial = random_polynomial(2);
  polynomial.model = CF_NAVIER_STOKES;
  polynomial.viscosity = 0.03;
  CfProblem *problem = with_disc(2, CURVED, "krylov");
  impose(problem, &polynomial);
  cf_problem_set_initial_velocity(problem, (CfFunction){polynomial_velocity, &polynomial});
  OK(cf_problem_set_time(problem, CF_BDF1, pow(100, -_i), &error));
  CfFlow *flow = stepped(problem, 1);
  ck_assert_double_gt(statistic(flow, "krylov_iterations"), 0);
  ck_assert_double_lt(statistic(flow, "krylov_iterations") / statistic(flow, "linear_solves"), 25);
  ck_assert_double_lt(relative_error(flow, &polynomial), 1e-4);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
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

START_TEST(a_lower_order_leads_to_the_same_solution) {
  seed(0);
  Polynomial polynomial = random_polynomial(4 + 2 * _i);
  polynomial.model = CF_NAVIER_STOKES;
  CfProblem *problem = square_problem(1, _i ? 0.12 : 0.06, 4 + 2 * _i, CURVED);
  add_circle(problem, 0.47, 0.52, 0.27);
  impose(problem, &polynomial);
  CfFlow *flow = solved(problem);
  ck_assert(cf_lower_order_pays(flow->steady));
  ck_assert_double_eq(statistic(flow, "continuation_steps"), 0);
  ck_assert_double_lt(relative_error(flow, &polynomial), 1e-8);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* The iteration x <- x - (A x - b) diverges, since A's eigenvalues are 1 to 5. */
START_TEST(acceleration_ends_with_the_number_of_eigenvalues) {
  enum { SIZE = 43, EIGENVALUES = 5 };
  CfAnderson anderson;
  OK(cf_anderson_build(SIZE, &anderson, &error));
  double x[SIZE] = {0}, update[SIZE];
  for (int i = 0; i < SIZE; i++) anderson.weights[i] = 1 + i % 3;
  for (int step = 0; step <= EIGENVALUES; step++) {
    for (int i = 0; i < SIZE; i++) update[i] = (1 + i % EIGENVALUES) * (x[i] - cos(i));
    cf_anderson_accelerate(&anderson, update);
    for (int i = 0; i < SIZE; i++) x[i] -= update[i];
  }
  for (int i = 0; i < SIZE; i++) ck_assert_double_eq_tol(x[i], cos(i), 1e-10);
  cf_anderson_clear(&anderson);
}
END_TEST

enum { FRONT_SIZE = 903 };

static double front_entry(int row, int column, double unit) {
  return unit * (row == column ? 40 : sin(row * 1.7 + column * (0.3 + column % 7)));
}

static CfStatus assemble_front(void *context, int leaf, CfError *failure) {
  (void)leaf;
  (void)failure;
  void **pair = context;
  int columns[FRONT_SIZE];
  double row[FRONT_SIZE];
  for (int i = 0; i < FRONT_SIZE; i++) {
    for (int j = 0; j < FRONT_SIZE; j++)
      row[columns[j] = j] = front_entry(i, j, *(double *)pair[1]);
    cf_condenser_add(pair[0], 1, &i, FRONT_SIZE, columns, row);
  }
  return CF_OK;
}

/* The lower bounds show that a precision is in use. */
START_TEST(each_precision_leaves_its_own_error_in_any_units) {
  const double bounds[][2] = {{0, 1e-11}, {1e-9, 1e-5}, {1e-8, 1e-4}, {1e-4, 5e-2}};
  const CfInstructionSet best = cf_instruction_set;
  const CfPrecision precision = _i % 4;
  double unit = (double[]){1, 1e-15, 1e15}[_i / 4], vector[FRONT_SIZE] = {0}, worst = 0;
  cf_kernels_choose(_i / 4);
  const CfDissection one_leaf = {NULL, 1, &(CfPatch){0, 1, {-1, -1}, -1}};
  CfCondenser *condenser;
  int indices[FRONT_SIZE];
  for (int i = 0; i < FRONT_SIZE; i++)
    for (int j = 0; j < FRONT_SIZE; j++) vector[indices[i] = i] += front_entry(i, j, unit) * cos(j);
  OK(cf_condenser_create(&one_leaf, FRONT_SIZE, false, &condenser, &error));
  OK(cf_condenser_set_leaf(condenser, 0, FRONT_SIZE, indices, &error));
  OK(cf_condenser_factorise(condenser, assemble_front, (void *[]){condenser, &unit}, precision,
                            &error));
  cf_condenser_solve(condenser, vector);
  for (int i = 0; i < FRONT_SIZE; i++) worst = fmax(worst, fabs(vector[i] - cos(i)));
  ck_assert_double_ge(worst, bounds[precision][0]);
  ck_assert_double_le(worst, bounds[precision][1]);
  cf_condenser_destroy(&condenser);
  cf_kernels_choose(best);
}
END_TEST

/* Beside a cell of another size, a polynomial of such an order is continued far. */
START_TEST(high_orders_converge_on_graded_meshes) {
  seed(0);
  Polynomial polynomial = random_polynomial(3);
  CfProblem *problem = square_problem(1, 0.4, 7 + _i, CURVED);
  add_circle(problem, 0.47, 0.52, 0.15);
  OK(cf_problem_refine_cut(problem, 2, &error));
  impose(problem, &polynomial);
  CfFlow *flow = solved(problem);
  ck_assert_double_eq(statistic(flow, "factorisation_retries"), 0);
  ck_assert_double_lt(relative_error(flow, &polynomial), 1e-6);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("solvers", &tests);
  tcase_add_loop_test(tests, instruction_sets_agree, 0, 4);
  tcase_add_loop_test(tests, krylov_agrees_with_factors_at_any_scale, 0, 4);
  tcase_add_loop_test(tests, krylov_needs_few_iterations_with_convection_and_inertia, 0, 3);
  tcase_add_loop_test(tests, rounded_factors_give_way_to_full_ones, 0, 2);
  tcase_add_loop_test(tests, a_lower_order_leads_to_the_same_solution, 0, 2);
  tcase_add_test(tests, acceleration_ends_with_the_number_of_eigenvalues);
  tcase_add_loop_test(tests, each_precision_leaves_its_own_error_in_any_units, 0, 12);
  tcase_add_loop_test(tests, high_orders_converge_on_graded_meshes, 0, 2);
  return suite;
}
