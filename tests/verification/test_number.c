#include "sheet/number.h"
#include "suite.h"
#include "support/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
  const char *text;
  char decimal;
  bool whole;
  double value; /* NaN if it is no number */
} cases[] = {
    {"1.0D-3", 0, false, 1e-3},
    {"-1,5e+2", 0, false, -150},
    {"−2.5", '.', false, -2.5},
    {"1/200", 0, false, 0.005},
    {"1.5-103", 0, false, 1.5e-103},
    {"+.5", 0, false, 0.5},
    {"5,580", 0, false, 5.58},
    {"5,580", ',', false, 5.58},
    {"5,580", '.', false, 5580},
    {"0,580", '.', false, 0.58},
    {"93.659", 0, true, 93659},
    {"1,234.5", 0, false, 1234.5},
    {"1.234,5", 0, false, 1234.5},
    {"1 234 567", 0, false, 1234567},
    {"1.2e3", 0, true, 1200},
    {"", 0, false, NAN},
    {"-", 0, false, NAN},
    {"1e", 0, false, NAN},
    {"0x10", 0, false, NAN},
    {"1.2.3", 0, false, NAN},
    {"2024-01-01", 0, false, NAN},
    {"1/", 0, false, NAN},
    {"5 m", 0, false, NAN},
    {"*****", 0, false, NAN},
};

START_TEST(numbers_are_read_as_written) {
  double value = NAN;
  const bool read = cb_number_read(cases[_i].text, cases[_i].decimal, cases[_i].whole, &value);
  ck_assert_int_eq(read, !isnan(cases[_i].value));
  if (read) ck_assert_double_eq(value, cases[_i].value);
}
END_TEST

START_TEST(every_length_and_power_agrees_with_strtod) {
  for (int digits = 0; digits < 19; digits++)
    for (int power = -40; power <= 40; power++) {
      char text[64];
      snprintf(text, sizeof text, "%.*E", digits, sin(7 * digits + power + 0.5) * pow(10, power));
      double value = NAN;
      ck_assert(cb_number_read(text, '.', false, &value));
      ck_assert_double_eq(value, strtod(text, NULL));
    }
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("number");
  TCase *tests = tcase_create("number");
  tcase_add_loop_test(tests, numbers_are_read_as_written, 0, CB_LENGTH(cases));
  tcase_add_test(tests, every_length_and_power_agrees_with_strtod);
  suite_add_tcase(suite, tests);
  return suite;
}
