#include "suite.h"
#include "verdict/extrapolation.h"

#include <math.h>
#include <stdlib.h>

enum { COUNT = 4 };

static CbExtrapolation extrapolate(const double *values, int count, double ratio) {
  CbLevel levels[COUNT];
  for (int i = 0; i < count; i++)
    levels[i] = (CbLevel){.size = 0.01 * pow(ratio, i), .value = values[i]};
  return cb_extrapolate(&(CbLevels){levels, count}, 6);
}

START_TEST(a_power_law_gives_its_limit_and_order) {
  const double order = 0.7 + _i;
  double values[COUNT];
  for (int i = 0; i < COUNT; i++) values[i] = 5 - 1e-3 * pow(1.5, i * order);
  const CbExtrapolation result = extrapolate(values, 3 + _i % 2, 1.5);
  ck_assert_double_eq_tol(result.order, order, 1e-5);
  ck_assert_double_eq_tol(result.limit, 5, 1e-7);
  ck_assert_double_eq_tol(result.uncertainty, 1.25e-3, 1e-7);
}
END_TEST

START_TEST(the_band_holds_the_limit_of_noisy_sequences) {
  unsigned short seed[3] = {1, 2, 3};
  for (int trial = 0; trial < 200; trial++) {
    const double order = 1 + 4 * erand48(seed);
    double values[COUNT];
    for (int i = 0; i < COUNT; i++) values[i] = pow(2, i * order) * (0.99 + 0.02 * erand48(seed));
    ck_assert_double_ge(extrapolate(values, COUNT, 2).uncertainty, values[0]);
  }
}
END_TEST

START_TEST(oscillation_and_divergence_give_no_limit) {
  const CbExtrapolation oscillating = extrapolate((double[]){1, 1.1, 0.7}, 3, 2);
  ck_assert_double_nan(oscillating.limit);
  ck_assert_double_eq_tol(oscillating.uncertainty, 1.2, 1e-12);
  const CbExtrapolation diverging = extrapolate((double[]){8, 4, 2}, 3, 2);
  ck_assert_double_nan(diverging.limit);
  ck_assert_double_ge(diverging.uncertainty, 18);
}
END_TEST

START_TEST(close_levels_do_not_make_a_narrow_band) {
  double values[3];
  for (int i = 0; i < 3; i++) values[i] = pow(1.01, 0.4 * i); /* the limit is 0 */
  ck_assert_double_ge(extrapolate(values, 3, 1.01).uncertainty, 1);
}
END_TEST

START_TEST(a_lucky_agreement_is_not_taken_for_high_order) {
  const CbExtrapolation result = extrapolate((double[]){1, 1 + 1e-12, 2}, 3, 2);
  ck_assert_double_eq(result.order, 6);
  ck_assert_double_ge(result.uncertainty, 1e-3);
}
END_TEST

START_TEST(short_and_constant_sequences) {
  ck_assert_int_eq(extrapolate((double[]){1, 2}, 2, 2).used, 0);
  ck_assert_double_eq(extrapolate((double[]){3, 3, 3}, 3, 2).uncertainty, 0);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("extrapolation");
  TCase *tests = tcase_create("sequences");
  tcase_add_loop_test(tests, a_power_law_gives_its_limit_and_order, 0, 5);
  tcase_add_test(tests, the_band_holds_the_limit_of_noisy_sequences);
  tcase_add_test(tests, oscillation_and_divergence_give_no_limit);
  tcase_add_test(tests, close_levels_do_not_make_a_narrow_band);
  tcase_add_test(tests, a_lucky_agreement_is_not_taken_for_high_order);
  tcase_add_test(tests, short_and_constant_sequences);
  suite_add_tcase(suite, tests);
  return suite;
}
