#include "plane.h"

#include <math.h>

static const char *const functions[] = {"x*y - x/y + y/x",
                                        "-x^5 + x^-2",
                                        "x^2.5 + y^x + x^(x*y)",
                                        "sqrt(x + y)*exp(-x*y)*log(x)",
                                        "sin(x*y) + cos(x^2) + tan(x - y)",
                                        "asin(x*y) + 2*acos(x*y) + atan(3*x)",
                                        "sinh(x*y) + cosh(2*x) + tanh(x/y) + erf(x*y)",
                                        "atan2(x*y, x - y) + hypot(x, y) + log10(x)",
                                        "abs(x - y)^3 + floor(x)*x + sign(x)*mod(7*x*x, y)",
                                        "min(x^2, y) + max(x^3, x*y)",
                                        "if(x < y, x^3, sqrt(-x)) + (x > 0)*x*y"};

/* Each of the first three derivatives, along x and y in turn, against a central difference of the
 * one before. */
START_TEST(derivatives_match_differences) {
  const double x = 0.37, y = 0.81, step = 1e-6;
  for (int first = 0; first < 2; first++) {
    CbExpression f = parsed(functions[_i]);
    for (int order = 0; order < 3; order++) {
      const int axis = order == 0 ? first : order - 1;
      const double dx = axis == 0 ? step : 0, dy = step - dx;
      const double difference =
          (value_at(f, x + dx, y + dy) - value_at(f, x - dx, y - dy)) / (2 * step);
      f = cb_expression_derivative(scope, f, axis);
      ck_assert_double_eq_tol(value_at(f, x, y), difference, 1e-7 * (1 + fabs(difference)));
    }
  }
}
END_TEST

START_TEST(powers_are_smooth_at_zero_and_below) {
  const CbExpression slope = cb_expression_derivative(scope, parsed("x^2 + x^101"), 0);
  ck_assert_double_eq(value_at(slope, 0, 0), 0);
  ck_assert_double_eq(value_at(slope, -1, 0), 99);
}
END_TEST

START_TEST(a_root_of_a_clamp_is_flat_where_the_clamp_holds) {
  const CbExpression slope = cb_expression_derivative(
      scope, parsed("hypot(max(x, 0), max(y, 0)) + max(x, 0)^0.25 + 3*x"), 0);
  ck_assert_double_eq(value_at(slope, -1, -2), 3);
  ck_assert_double_eq(value_at(slope, 1, -2), 4.25);
}
END_TEST

START_TEST(what_does_not_vary_has_no_derivative) {
  ck_assert_int_eq(cb_expression_derivative(scope, parsed("sqrt(y)/y"), 0), CB_ZERO);
  ck_assert(!cb_expression_uses_variable(scope, parsed("sqrt(y)/y"), 0));
  ck_assert(cb_expression_uses_variable(scope, parsed("sqrt(y)/y"), 1));
}
END_TEST

/* Written out, c90 would have 2^90 terms. */
START_TEST(definitions_that_double_stay_small) {
  cb_scope_define(scope, "c0", "x^3", NULL);
  for (int i = 1; i <= 90; i++) {
    char *name = cb_format("c%d", i), *text = cb_format("c%d + c%d", i - 1, i - 1);
    cb_scope_define(scope, name, text, NULL);
    free(name);
    free(text);
  }
  const CbExpression slope = cb_expression_derivative(scope, parsed("c90"), 0);
  ck_assert_double_eq(value_at(cb_expression_derivative(scope, slope, 0), 1, 0), ldexp(6, 90));
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_checked_fixture(tests, plane_create, plane_destroy);
  tcase_add_loop_test(tests, derivatives_match_differences, 0, CB_LENGTH(functions));
  tcase_add_test(tests, powers_are_smooth_at_zero_and_below);
  tcase_add_test(tests, a_root_of_a_clamp_is_flat_where_the_clamp_holds);
  tcase_add_test(tests, what_does_not_vary_has_no_derivative);
  tcase_add_test(tests, definitions_that_double_stay_small);
  return suite_of("derivative", tests);
}
