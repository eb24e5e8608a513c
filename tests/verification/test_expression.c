#include "plane.h"

#include <math.h>

/* At x = 3, y = 2. */
static const struct {
  const char *text;
  double value;
} values[] = {{"1 + 2*x - y/4", 6.5},
              {"x - y - 1", 0},
              {"12/x/y", 2},
              {"-x^2", -9},
              {"y^x^y", 512},
              {"y^-x", 0.125},
              {"(-x)^3 * -y", 54},
              {"(x + 1)^0.5 + (x + 1)^1.5", 10},
              {"1.5e1 + .5 + 2.E-1", 15.7},
              {"x > y", 1},
              {"x <= y", 0},
              {"1 < y < x", 1},
              {"1 < x < y", 0},
              {"x == 3 and y != 3", 1},
              {"x > 0 or y > 5 and x < 0", 1},
              {"not x < y", 1},
              {"x and -y", 1},
              {"if(x > y, 10, sqrt(-x))", 10},
              {"min(x, 7, y) + max(x, 7, y)", 9},
              {"abs(y - x) + sign(-x) + floor(x/y) + ceil(x/y)", 3},
              {"mod(-x, y) + hypot(x, 4) + hypot(1, y, y)", 9},
              {"log10(500*y) + log(exp(x)) + pow(y, x)", 14},
              {"atan2(y, -y)/pi + cos(pi*x)", -0.25}};

START_TEST(operators_bind_as_in_mathematics) {
  ck_assert_double_eq_tol(value_at(parsed(values[_i].text), 3, 2), values[_i].value, 1e-13);
}
END_TEST

START_TEST(folding_gives_what_evaluation_gives) {
  cb_scope_set_number(scope, "x", 3);
  cb_scope_set_number(scope, "y", 2);
  double value;
  ck_assert(cb_expression_number(scope, values[_i].text, &value, &error));
  ck_assert_double_eq_tol(value, values[_i].value, 1e-13);
}
END_TEST

START_TEST(nothing_hides_a_nan) {
  static const char *const texts[] = {"0*x",    "x - x",       "min(x, 1)", "max(1, x)",
                                      "x^0",    "x < 1",       "x != 1",    "not x",
                                      "1 or x", "if(x, 1, 1)", "sign(x)"};
  for (int i = 0; i < CB_LENGTH(texts); i++)
    ck_assert_msg(isnan(value_at(parsed(texts[i]), NAN, 0)), "%s", texts[i]);
}
END_TEST

static const struct {
  const char *text, *cause;
} faults[] = {{"", "expected a number, a name or '(' at the end"},
              {"2*(x + 1", "expected ')' at the end"},
              {"2x", "expected an operator at 'x'"},
              {"x + * y", "at '* y'"},
              {"x = 1", "expected an operator"},
              {"0,5", "expected an operator at ',5'"},
              {"0x10", "expected a decimal number"},
              {"1e999", "too large"},
              {"x**2", "a power is written '^'"},
              {"pie", "unknown name 'pie' (the nearest is 'pi')"},
              {"sqr(x)", "unknown function 'sqr' (the nearest is 'sqrt')"},
              {"sin(x, y)", "sin takes 1 argument, not 2"},
              {"max(x", "quote an expression that has a comma"}};

START_TEST(a_fault_is_named) {
  CbExpression expression;
  ck_assert(!cb_expression_parse(scope, faults[_i].text, &expression, &error));
  expect_refusal(&error, "", faults[_i].cause);
}
END_TEST

START_TEST(a_number_may_not_vary) {
  double value;
  ck_assert(!cb_expression_number(scope, "2*y", &value, &error));
  expect_refusal(&error, "", "depends on y");
}
END_TEST

START_TEST(definitions_come_in_any_order_and_can_be_replaced) {
  cb_scope_define(scope, "area", "pi*ball.radius^2", NULL);
  cb_scope_define(scope, "ball.radius", "2*x", NULL);
  ck_assert_double_eq_tol(value_at(parsed("area"), 1, 0), 4 * M_PI, 1e-14);
  cb_scope_set_number(scope, "ball.radius", 1);
  ck_assert_int_eq(parsed("area"), parsed("pi"));
}
END_TEST

START_TEST(a_cycle_is_spelt_out_at_its_line) {
  cb_scope_define(scope, "outside", "a", "file:1");
  cb_scope_define(scope, "a", "b + 1", "file:2");
  cb_scope_define(scope, "b", "2*a", "file:3");
  CbExpression expression;
  ck_assert(!cb_expression_parse(scope, "outside", &expression, &error));
  expect_refusal(&error, "file:3", "itself: a -> b -> a");
}
END_TEST

START_TEST(runaway_nesting_is_refused) {
  static const char *const wrappers[][2] = {
      {"(", ")"}, {"-", ""}, {"x^", ""}, {"sin(", ")"}, {"not ", ""}};
  for (int i = 0; i < CB_LENGTH(wrappers); i++) {
    char *text = repeated(wrappers[i][0], "x", wrappers[i][1], 10000);
    CbExpression expression;
    ck_assert(!cb_expression_parse(scope, text, &expression, &error));
    expect_refusal(&error, "", "nesting deeper than the limit");
    free(text);
  }
}
END_TEST

START_TEST(a_long_sum_is_fine_up_to_the_limit) {
  char *text = repeated("x+", "y", "", 40000), *longer = repeated("x+", "y", "", 60000);
  ck_assert_double_eq(value_at(cb_expression_derivative(scope, parsed(text), 0), 1, 1), 40000);
  CbExpression expression;
  ck_assert(!cb_expression_parse(scope, longer, &expression, &error));
  expect_refusal(&error, "", "characters");
  free(text);
  free(longer);
}
END_TEST

START_TEST(a_full_scope_refuses_to_compile) {
  CbExpression sum = parsed("x");
  for (int i = 0; i < CB_MAX_EXPRESSION_NODES; i++) sum = cb_expression_add(scope, sum, CB_ONE);
  ck_assert_ptr_null(cb_program_compile(scope, 1, &sum, &error));
  expect_refusal(&error, "", "operations");
}
END_TEST

static double weighted(void *weight, const double *arguments) {
  return *(double *)weight * arguments[0] + arguments[1];
}

START_TEST(batches_agree_with_c) {
  enum { POINTS = 101, OUTPUTS = 4 };
  double weight = 10, points[POINTS][2], results[POINTS][OUTPUTS], y = 0.7;
  cb_scope_add_function(scope, "p", 2, weighted, &weight);
  const CbExpression outputs[OUTPUTS] = {parsed("sin(x*y)^2 - x*x/(1 + y)"), parsed("-p(x*y, 1)"),
                                         parsed("x"), parsed("7")};
  ck_assert(cb_expression_uses_functions(scope, outputs[1]));
  ck_assert(!cb_expression_uses_functions(scope, outputs[0]));
  CbProgram *program = cb_program_compile(scope, OUTPUTS, outputs, &error);
  for (int i = 0; i < POINTS; i++) points[i][0] = 0.03 * i - 1;
  cb_program_evaluate(program, POINTS, (const CbInput[]){{points[0], 2}, {&y, 0}}, results[0]);
  for (int i = 0; i < POINTS; i++) {
    const double x = points[i][0];
    ck_assert_double_eq_tol(results[i][0], pow(sin(x * y), 2) - x * x / (1 + y), 1e-14);
    ck_assert_double_eq_tol(results[i][1], -10 * x * y - 1, 1e-14);
    ck_assert_double_eq(results[i][2], x);
    ck_assert_double_eq(results[i][3], 7);
  }
  cb_program_destroy(&program);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_checked_fixture(tests, plane_create, plane_destroy);
  tcase_add_loop_test(tests, operators_bind_as_in_mathematics, 0, CB_LENGTH(values));
  tcase_add_loop_test(tests, folding_gives_what_evaluation_gives, 0, CB_LENGTH(values));
  tcase_add_test(tests, nothing_hides_a_nan);
  tcase_add_loop_test(tests, a_fault_is_named, 0, CB_LENGTH(faults));
  tcase_add_test(tests, a_number_may_not_vary);
  tcase_add_test(tests, definitions_come_in_any_order_and_can_be_replaced);
  tcase_add_test(tests, a_cycle_is_spelt_out_at_its_line);
  tcase_add_test(tests, runaway_nesting_is_refused);
  tcase_add_test(tests, a_long_sum_is_fine_up_to_the_limit);
  tcase_add_test(tests, a_full_scope_refuses_to_compile);
  tcase_add_test(tests, batches_agree_with_c);
  return suite_of("expression", tests);
}
