/* Each rival method keeps the polynomials that it should, and refuses what it cannot do. */
#include "fixtures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double round_off = 1e-8;

/* Options as "name=value name=value". */
static CfProblem *problem_with(const char *options, double h) {
  CfProblem *problem = square_problem(1, h, 2, CURVED);
  char name[32], word[32];
  for (int length = 0; sscanf(options, " %31[^=]=%31s%n", name, word, &length) == 2;
       options += length) {
    char *end;
    const double number = strtod(word, &end);
    OK(*end ? cf_problem_set_method_choice(problem, name, word, &error)
            : cf_problem_set_method_number(problem, name, number, &error));
  }
  return problem;
}

static const struct {
  const char *options;
  int degree;
} methods[] = {
    {"element=equal-order order=1", 1},
    {"element=equal-order order=1 stabilisation=residual ghost_penalty=jump", 1},
    {"element=equal-order ghost_penalty=jump geometry=linear", 2},
    {"element=equal-order stabilisation=residual adjoint=skew", 2},
    {"element=equal-order stabilisation=residual geometry=isoparametric ghost_penalty=jump", 1},
    {"stabilisation=cip scaling=full linear_solver=petsc", 2},
    {"stabilisation=residual order=3", 3},
    {"ghost_penalty=jump order=4", 4},
    {"ghost_penalty=projection order=3", 3},
    {"ghost_penalty=projection geometry=isoparametric", 1},
    {"viscous_form=symmetric sigma_normal=35", 2},
    {"adjoint=skew sigma=1", 2}};

/* One degree more must show, so that it is no trivial solution that is kept. */
START_TEST(polynomials_are_kept) {
  for (int more = 0; more < 2; more++) {
    seed(_i);
    CfProblem *problem = problem_with(methods[_i / 3].options, 0.2);
    add_circle(problem, 0.47, 0.52, 0.27);
    Polynomial polynomial = random_polynomial(methods[_i / 3].degree + 2 * more);
    polynomial.model = _i % 3;
    const double worst = polynomial_error(problem, &polynomial);
    ck_assert_msg(more ? worst > 1e-6 && worst < 1 : worst < round_off, "%g", worst);
    cf_problem_destroy(&problem);
  }
}
END_TEST

/* A wrong Jacobian would still converge, but not at once. */
START_TEST(a_linear_problem_takes_one_solve_and_its_check) {
  seed(_i);
  CfProblem *problem = problem_with(methods[_i].options, 0.2);
  OK(cf_problem_set_method_choice(problem, "linear_solver", "petsc", &error));
  OK(cf_problem_set_method_number(problem, "newton_tolerance", 1e-8, &error));
  add_circle(problem, 0.47, 0.52, 0.27);
  Polynomial polynomial = random_polynomial(5);
  polynomial.model = CF_OSEEN;
  impose(problem, &polynomial);
  CfFlow *flow = solved(problem);
  ck_assert_double_eq(statistic(flow, "linear_solves"), 2);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

static double condition_with_sliver(const char *options, double depth) {
  CfProblem *problem = problem_with(options, 0.2);
  double line[3] = {0, -1, 0.5 + depth}, condition;
  add_level_set(problem, half_plane, line);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  OK(cf_flow_condition_number(flow, &condition, &error));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return condition;
}

START_TEST(each_ghost_penalty_bounds_the_condition) {
  const char *const options[] = {"ghost_penalty=jump gamma=0.1",
                                 "ghost_penalty=projection gamma=100", "ghost_penalty=none"};
  const double growth =
      condition_with_sliver(options[_i], 1e-9) / condition_with_sliver(options[_i], 1e-4);
  ck_assert(_i < 2 ? growth < 1.5 : growth > 100);
}
END_TEST

static void constant_scalar(void *context, int count, const double *points, double time,
                            double *values, double *gradients) {
  (void)points, (void)time;
  for (int i = 0; i < count; i++) values[i] = *(const double *)context;
  if (gradients) memset(gradients, 0, sizeof(double[3]) * count);
}

/* Shear over a floor at y = 0.23, under a lid of unit speed: u = (y - 0.23 + e) / (0.77 + e). */
START_TEST(couette_flow_slips_as_it_should) {
  const char *const options[] = {
      "", "adjoint=skew", "slip=substitution",
      "element=equal-order order=1 normals=recovered geometry=linear boundary_correction=taylor"};
  double length = (double[]){1e-6, 0.3, 1e6, INFINITY}[_i % 4], line[3] = {0, 1, -0.23},
         lid[3] = {1, 0, 0};
  CfProblem *problem = problem_with(options[_i / 4], 0.25);
  cf_body_set_slip_length(add_level_set(problem, half_plane, line),
                          (CfFunction){constant_scalar, &length});
  OK(cf_problem_set_wall(problem, CF_TOP, CF_VELOCITY, (CfFunction){constant_vector, lid}, &error));
  for (int side = CF_LEFT; side <= CF_RIGHT; side++)
    OK(cf_problem_set_wall(problem, side, CF_DO_NOTHING, (CfFunction){0}, &error));
  CfFlow *flow = solved(problem);
  double velocity[3], pressure;
  CfLoad load;
  OK(cf_flow_sample(flow, 1, (double[]){0.4, 0.23, 0}, velocity, &pressure, &error));
  OK(cf_flow_body_load(flow, 0, &load, &error));
  ck_assert_double_eq_tol(velocity[0], 1 - 0.77 / (0.77 + length), round_off);
  ck_assert_double_eq_tol(load.force[0], 1 / (0.77 + length), round_off);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* A drum turns at unit rate round a disc with slip. Held, the disc feels the torque
 * 4 pi / (1 / a^2 + 2 e / a^3 - 1 / b^2); free, it turns along. */
START_TEST(a_disc_with_slip_is_turned) {
  double length = 0.1;
  CfProblem *problem = problem_with("order=4", 0.1);
  CfBody *disc = add_circle(problem, 0.5, 0.5, 0.2), *drum = add_circle(problem, 0, 0, 0.47);
  cf_body_set_slip_length(disc, (CfFunction){constant_scalar, &length});
  cf_body_set_container(drum, true);
  cf_body_set_state(drum, &(CfBodyState){.centre = {0.5, 0.5}, .spin = {0, 0, 1}});
  if (_i) cf_body_set_free(disc, CF_TURN_Z);
  CfFlow *flow = solved(problem);
  CfLoad load;
  OK(cf_flow_body_load(flow, 0, &load, &error));
  ck_assert_double_eq_tol(load.torque[2], _i ? 0 : 4 * M_PI / (25 + 25 - 1 / (0.47 * 0.47)), 1e-5);
  ck_assert_double_eq_tol(cf_flow_body_state(flow, 0).spin[2], _i, round_off);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

static void drift(void *context, double time, CfBodyState *state) {
  (void)context;
  *state = (CfBodyState){.centre = {0.4 + 0.5 * time, 0.52}, .velocity = {0.5}};
}

/* The error in the velocity after the time 0.4, with a disc that moves. */
static double error_in_time(const char *options, Polynomial *polynomial, int steps) {
  CfProblem *problem = problem_with(options, 0.25);
  cf_body_set_motion(add_circle(problem, 0, 0, 0.24), drift, NULL);
  impose(problem, polynomial);
  const CfFunction exact = {polynomial_velocity, polynomial};
  cf_problem_set_initial_velocity(problem, exact);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.4 / steps, &error));
  OK(cf_problem_set_method_number(problem, "step_tolerance", 0, &error));
  CfFlow *flow = stepped(problem, steps);
  CfNorms norms;
  OK(cf_flow_error_norms(flow, exact, (CfFunction){0}, &norms, &error));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return norms.velocity_l2;
}

static const struct {
  const char *options;
  double order;
} integrators[] = {
    {"integrator=theta", 2}, {"integrator=theta element=equal-order stabilisation=residual", 2},
    {"integrator=dg1", 2},   {"integrator=dg2 stabilisation=cip", 3},
    {"extension=whole", 2},  {"integrator=theta theta=1", 1},
    {"integrator=dg0", 1}};

START_TEST(a_flow_that_is_linear_in_time_is_kept) {
  seed(_i);
  Polynomial polynomial = random_polynomial(2);
  polynomial.model = CF_NAVIER_STOKES;
  polynomial.growth = _i < COUNT(integrators) - 1; /* dG(0) keeps a steady one */
  ck_assert_double_lt(error_in_time(integrators[_i].options, &polynomial, 3), round_off);
}
END_TEST

START_TEST(integrators_have_their_orders) {
  seed(0);
  Polynomial polynomial = random_polynomial(2);
  polynomial.frequency = 3;

  const double coarse = error_in_time(integrators[_i].options, &polynomial, 8);
  const double rate = log2(coarse / error_in_time(integrators[_i].options, &polynomial, 16));
  ck_assert_double_gt(rate, integrators[_i].order - 0.3);
  if (integrators[_i].order == 1) ck_assert_double_lt(rate, 1.3);
}
END_TEST

START_TEST(a_restored_run_goes_on_alike) {
  seed(0);
  Polynomial polynomial = random_polynomial(3);
  polynomial.model = CF_NAVIER_STOKES;
  polynomial.frequency = 3;
  CfProblem *problem =
      problem_with(_i ? "integrator=dg1" : "integrator=theta element=equal-order order=1", 0.34);
  cf_body_set_motion(add_circle(problem, 0, 0, 0.3), drift, NULL);
  impose(problem, &polynomial);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.01, &error));
  CfFlow *flows[2] = {stepped(problem, CF_CHECKPOINT_STRIDE), stepped(problem, 0)};
  FILE *stream = tmpfile();
  OK(cf_flow_save(flows[0], stream, &error));
  ck_assert_int_eq(fseek(stream, 0, SEEK_SET), 0);
  OK(cf_flow_restore(flows[1], stream, &error));
  fclose(stream);
  double errors[2];
  for (int i = 0; i < 2; i++) {
    for (int step = 0; step < 2; step++) OK(cf_flow_step(flows[i], &error));
    errors[i] = relative_error(flows[i], &polynomial);
    cf_flow_destroy(&flows[i]);
  }
  ck_assert_double_eq(errors[0], errors[1]);
  cf_problem_destroy(&problem);
}
END_TEST

static const struct {
  const char *options, *subject, *words;
  enum { PLAIN, SLIPS, FREE, EXPLICIT } kind;
} refusals[] = {
    {"order=1", "method.order", "equal-order", PLAIN},
    {"element=equal-order stabilisation=none", "method.stabilisation", "unstable", PLAIN},
    {"viscous_form=laplace", "method.viscous_form", "symmetric stress", SLIPS},
    {"boundary_correction=taylor", "method.boundary_correction", "prescribed", FREE},
    {"integrator=theta", "method.integrator", "free body", FREE},
    {"stabilisation=cip", "method.stabilisation", "semi-implicit", EXPLICIT},
    {"integrator=dg1 extension=scaled", "method.extension", "whole", PLAIN},
    {"integrator=dg1 geometry=isoparametric", "method.geometry", "stays put", PLAIN},
    {"integrator=dg1 stabilisation=residual", "method.stabilisation", "jump in time", PLAIN},
    {"integrator=dg1 linear_solver=krylov", "method.linear_solver", "condensation", PLAIN},
    {"extension=whole ghost_penalty=none", "method.ghost_penalty", "whole solid", PLAIN},
    {"integrator=theta extension=comoving", "method.extension", "integrator", PLAIN}};

START_TEST(what_does_not_combine_is_refused) {
  double length = 1;
  CfProblem *problem = problem_with(refusals[_i].options, 0.25);
  CfBody *body = add_circle(problem, 0.5, 0.5, 0.3);
  if (refusals[_i].kind == SLIPS)
    cf_body_set_slip_length(body, (CfFunction){constant_scalar, &length});
  if (refusals[_i].kind == FREE) cf_body_set_free(body, CF_TURN_Z);
  OK(cf_problem_set_time(problem, refusals[_i].kind == EXPLICIT ? CF_SBDF2 : CF_BDF2, 0.1, &error));
  expect_refusal(problem, refusals[_i].subject, refusals[_i].words);
}
END_TEST

START_TEST(a_negative_slip_length_is_refused) {
  double length = -1;
  CfProblem *problem = problem_with("", 0.25);
  cf_body_set_slip_length(add_circle(problem, 0.5, 0.5, 0.3),
                          (CfFunction){constant_scalar, &length});
  expect_refusal(problem, "bodies.circle.slip_length", "is -1");
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("rivals", &tests);
  tcase_add_loop_test(tests, polynomials_are_kept, 0, 3 * COUNT(methods));
  tcase_add_loop_test(tests, a_linear_problem_takes_one_solve_and_its_check, 0, COUNT(methods));
  tcase_add_loop_test(tests, each_ghost_penalty_bounds_the_condition, 0, 3);
  tcase_add_loop_test(tests, couette_flow_slips_as_it_should, 0, 16);
  tcase_add_loop_test(tests, a_disc_with_slip_is_turned, 0, 2);
  tcase_add_loop_test(tests, a_flow_that_is_linear_in_time_is_kept, 0, COUNT(integrators));
  tcase_add_loop_test(tests, integrators_have_their_orders, 0, COUNT(integrators));
  tcase_add_loop_test(tests, a_restored_run_goes_on_alike, 0, 2);
  tcase_add_loop_test(tests, what_does_not_combine_is_refused, 0, COUNT(refusals));
  tcase_add_test(tests, a_negative_slip_length_is_refused);
  return suite;
}
