/* Every form of check and of bound: that it passes, and that it can fail. */
#include "fixture.h"
#include "suite.h"

#include <math.h>

#define RATIO "ratio: q, across: a.b, of: 3, to: 1, "
#define RATE "rate: e, against: mesh.h, "
#define CUBIC "mesh.h e; 0.4 0.064; 0.2 0.008; 0.1 0.001;"
#define SEQUENCE "mesh.h q; 0.4 1.16; 0.2 1.04; 0.1 1.01;" /* 1 + h^2: the band is 0.0125 */

static const struct {
  const char *check, *rows;
  CbOutcome outcome;
} cases[] = {
    {"value: q, near: 2, tolerance: 0.1", "q; 2.05;", CB_PASS},
    {"value: q, near: 2, tolerance: 0.1", "q; 2.15;", CB_FAIL},
    {"value: q, near: 2, tolerance: 0.1", "q; 1.85;", CB_FAIL},
    {"value: q, near: 2, tolerance: 0.1", "q; -2;", CB_FAIL},
    {"value: q, near: -200, tolerance: 3%", "q; -205;", CB_PASS},
    {"value: q, near: -200, tolerance: 3%", "q; -207;", CB_FAIL},
    {"value: q, between: [1, 2]", "q; 2;", CB_PASS},
    {"value: q, between: [1, 2]", "q; 2.001;", CB_FAIL},
    {"value: q, between: [1, 2]", "q; 0.999;", CB_FAIL},
    {"value: q, at_most: size/2", "q; 4;", CB_PASS},
    {"value: q, at_most: size/2", "q; 6;", CB_FAIL},
    {"value: q, at_least: 1, at_most: 2", "q; 3;", CB_FAIL},
    {"value: q, at_least: 1", "q; 0;", CB_FAIL},
    {"value: q, at_least: 1", "q; inf;", CB_FAIL},
    {"value: q, at_most: 1", "q; -inf;", CB_FAIL},
    {"value: q, at_most: 1", "q; nan;", CB_FAIL},
    {"value: absent, at_most: 1", "q; 0;", CB_FAIL},
    {"value: q, at_most: unknown", "q; 0;", CB_FAIL},
    {"value: q", "q; 0;", CB_FAIL},
    {"median: q, at_most: 1", "q; 0;", CB_FAIL},

    {"value: q, reference: dfg2d-1/drag-1996", "q; 5.58;", CB_PASS},
    {"value: q, reference: dfg2d-1/drag-1996", "q; 5.595;", CB_FAIL},
    {"value: q, reference: dfg2d-1/drag-1996, tolerance: 0.01", "q; 5.595;", CB_PASS},
    {"value: q, reference: rot2d-1/drag, tolerance: 2e-7", "q; 5.579559005;", CB_PASS},
    {"value: q, reference: rot2d-1/drag, tolerance: 2e-7", "q; 5.579559015;", CB_FAIL},
    {"value: q, reference: rot2d-1/drag, tolerance: 0", "q; 5.579558815;", CB_PASS},
    {"value: q, reference: no/such", "q; 1;", CB_FAIL},

    {"value: q, at_most: 1, where: {a.b: 1/5}", "a.b q; 0.1 5; 0.2 0;", CB_PASS},
    {"value: q, at_most: 1, where: {a.b: [0.1, 7]}", "a.b q; 0.1 5; 0.2 0;", CB_FAIL},
    {"value: q, at_most: 1, where: a.b >= 0.2", "a.b q; 0.1 5; 0.2 0;", CB_PASS},
    {"value: q, at_most: 1, where: {a.b: flux}", "a.b q; stress 5; flux 0;", CB_PASS},
    {"value: q, at_most: 1, where: {a.b: 3}", "a.b q; 0.1 0; 0.2 0;", CB_FAIL},

    {"value: q, against: mesh.h, near: 1, tolerance: 0.03", SEQUENCE, CB_PASS},
    {"value: q, against: mesh.h, near: 1, tolerance: 0.02", SEQUENCE, CB_INCONCLUSIVE},
    {"value: q, against: mesh.h, near: 1, tolerance: 0.005", SEQUENCE, CB_INCONCLUSIVE},
    {"value: q, against: mesh.h, near: 0.9, tolerance: 0.05", SEQUENCE, CB_FAIL},
    {"value: q, against: mesh.h, near: 1, tolerance: 9", "mesh.h q; 2 1; 1 1;", CB_INCONCLUSIVE},
    {"value: q, against: mesh.h, at_most: 9", "mesh.h q; 4 inf; 2 1; 1 1;", CB_FAIL},

    {RATE "at_least: method.order + 0.7", CUBIC, CB_PASS},
    {RATE "at_least: 3.1", CUBIC, CB_FAIL},
    {RATE "at_most: 2.9", CUBIC, CB_FAIL},
    {RATE "at_least: -2.3", "mesh.h e; 4 1; 2 4; 1 16;", CB_PASS},
    {RATE "at_least: -2.3", "mesh.h e; 4 1; 2 8; 1 64;", CB_FAIL},
    {RATE "at_least: 1", "mesh.h e; 4 -16; 2 -4; 1 -1;", CB_FAIL},
    {RATE "at_least: 1", "mesh.h e; 8 64; 4 16; 2 4; 1 nan;", CB_FAIL},
    {RATE "at_least: 1", "mesh.h e; 8 inf; 4 16; 2 4; 1 1;", CB_FAIL},
    {RATE "at_least: 1", "mesh.h e; 2 4; 1 1;", CB_INCONCLUSIVE},
    {RATE "at_least: 1", "mesh.h e; 2 4; 1 1; 1 1;", CB_INCONCLUSIVE},
    {RATE "at_least: 1.9, error_from: 1", "mesh.h e; 0.4 1.16; 0.2 0.96; 0.1 1.01;", CB_PASS},
    {RATE "at_least: 1.9, error_from: 1.1", "mesh.h e; 0.4 1.16; 0.2 0.96; 0.1 1.01;", CB_FAIL},
    {"rate: e, against: a.levels, near: 2, tolerance: 0.01", "a.levels e; 0 16; 1 4; 2 1;",
     CB_PASS},

    /* Stagnation far above round-off is never left out, however steep the start. */
    {RATE "at_least: 2.7", "mesh.h e scale; 16 1e-2 1; 8 1e-3 1; 4 1e-4 1; 2 1e-4 1; 1 1e-4 1;",
     CB_FAIL},
    {RATE "at_least: 2.7", "mesh.h e scale; 8 1 1; 4 1e-3 1; 2 1e-6 1; 1 1e-6 1;", CB_INCONCLUSIVE},
    {RATE "at_least: 2.7", "mesh.h e scale; 4 1e-12 1; 2 1e-13 1; 1 1e-14 1;", CB_INCONCLUSIVE},
    {RATE "at_least: 2.7", "mesh.h e; 4 0; 2 0; 1 0;", CB_INCONCLUSIVE},
    {RATE "at_least: 2.7, floor: 0.5", "mesh.h e; 16 64; 8 8; 4 1; 2 0.3; 1 0.3;", CB_PASS},

    {"rms: q, across: a.b, at_most: 5", "a.b q; 1 1; 2 -7;", CB_PASS},
    {"rms: q, at_most: 4.99", "a.b q; 1 1; 2 -7;", CB_FAIL},
    {"rms: q, at_most: 5", "a.b q; 1 1; 2 nan;", CB_FAIL},

    {"spread: q, at_most: 3", "a.b q; 1 2; 2 5; 3 4;", CB_PASS},
    {"spread: q, at_most: 3", "a.b q; 1 2; 2 7; 3 4;", CB_FAIL},
    {"spread: q, at_most: 3", "a.b q; 1 2; 2 nan; 3 4;", CB_FAIL},
    {"spread: q, at_least: 3", "a.b q; 1 2; 2 inf;", CB_FAIL},
    {"spread: q, at_most: 3", "a.b q; 1 -2; 2 4;", CB_FAIL},
    {"spread: q, at_most: 3", "a.b q; 1 2;", CB_INCONCLUSIVE},
    {RATIO "at_least: 2", "a.b q; 1 2; 2 99; 3 5;", CB_PASS},
    {RATIO "at_least: 2", "a.b q; 1 5; 2 99; 3 2;", CB_FAIL},
    {RATIO "at_least: 2", "a.b q; 1 -2; 3 5;", CB_FAIL},
    {RATIO "at_least: 2", "a.b q; 1 0; 3 5;", CB_FAIL},
    {RATIO "at_most: 2", "a.b q; 1 inf; 3 5;", CB_FAIL},
    {RATIO "at_most: 2", "a.b q; 1 2; 3 nan;", CB_FAIL},
    {RATIO "at_most: 2", "a.b q; 1 2; 2 1;", CB_FAIL},
};

START_TEST(checks_end_as_they_should) {
  const CbVerdict *verdict = fixture_verdict(cases[_i].check, cases[_i].rows);
  ck_assert_msg(verdict->outcome == cases[_i].outcome, "{%s} on '%s': %s. %s", cases[_i].check,
                cases[_i].rows, cb_outcome_name(verdict->outcome), verdict->note.data);
}
END_TEST

/* In units of log 2, x = 0, 1, 2 and y = 0, 3, 4: the slope is 2, and its variance (2/3)/2. */
START_TEST(a_rate_is_a_regression_with_its_standard_error) {
  const CbVerdict *verdict = fixture_verdict(RATE "at_least: 1.5", "mesh.h e; 4 16; 1 1; 2 8;");
  ck_assert_double_eq_tol(verdict->value, 2, 1e-12);
  ck_assert_double_eq_tol(verdict->standard_error, sqrt(1.0 / 3), 1e-12);
  ck_assert_double_eq_tol(verdict->margin, 0.5, 1e-12);
}
END_TEST

/* 7 + h^2, whose limit is not given. */
START_TEST(a_rate_may_come_from_the_differences_of_levels) {
  const char *check = RATE "error_from: finer, at_least: 1.5";
  ck_assert_double_eq_tol(fixture_verdict(check, "mesh.h e; 8 71; 1 8; 4 23; 2 11;")->value, 2,
                          1e-12);
  ck_assert_int_eq(fixture_verdict(check, "mesh.h e; 1 8; 4 23; 2 11;")->outcome, CB_INCONCLUSIVE);
  ck_assert_int_ne(fixture_verdict(check, "mesh.h e; 1 8;")->outcome, CB_PASS);
}
END_TEST

START_TEST(the_floor_does_not_depend_on_the_unit) {
  const double unit = pow(10, 12 * (_i - 1));
  const double errors[] = {64e-9, 8e-9, 1e-9, 3e-11, 4e-11};
  CbText rows = {0};
  cb_text_append(&rows, "mesh.h e scale;");
  for (int i = 0; i < CB_LENGTH(errors); i++)
    cb_text_printf(&rows, "%.17g %.17g %.17g;", unit * pow(2, -i), unit * errors[i], unit);
  const CbVerdict *verdict = fixture_verdict(RATE "at_least: 2.7", rows.data);
  ck_assert_int_eq(verdict->outcome, CB_PASS);
  ck_assert_double_eq_tol(verdict->value, 3, 1e-9);
  ck_assert_int_eq(verdict->left_out.count, 2);
  ck_assert_str_eq(verdict->left_out.runs[0]->id, "r3");
  assert_contains(verdict->note.data, "Left out as round-off");
  cb_text_free(&rows);
}
END_TEST

START_TEST(groups_are_judged_apart_with_their_own_bounds) {
  const CbJudgement *result = fixture_judge(
      "checks: [{" RATE "at_least: method.order + 0.7}, {spread: e, across: mesh.h, at_most: 99}]",
      "method.order mesh.h e; 2 4 64; 3 4 640; 2 2 8; 3 2 80; 2 1 1; 3 1 10;");
  const CbVerdict *verdicts = result->verdicts.items;
  ck_assert_int_eq(result->verdicts.count, 4);
  ck_assert_int_eq(verdicts[0].outcome, CB_PASS);
  ck_assert_int_eq(verdicts[1].outcome, CB_FAIL);
  ck_assert_str_eq(verdicts[1].group, "k = 3");
  ck_assert_double_eq(verdicts[2].value, 64);
  ck_assert_double_eq(verdicts[3].value, 64);
}
END_TEST

START_TEST(a_plain_value_holds_for_every_run_and_the_finest_has_a_band) {
  const CbJudgement *result = fixture_judge("checks: [{value: q, between: [1, 1.1]}]", SEQUENCE);
  const CbVerdict *verdicts = result->verdicts.items;
  ck_assert_int_eq(result->verdicts.count, 3);
  ck_assert_int_eq(verdicts[0].outcome, CB_FAIL);
  ck_assert_int_eq(verdicts[1].outcome, CB_PASS);
  ck_assert_int_eq(verdicts[2].outcome, CB_INCONCLUSIVE);
  ck_assert_double_eq_tol(verdicts[2].extrapolation.limit, 1, 1e-6);
}
END_TEST

START_TEST(a_stopped_run_has_no_number_but_that_it_stopped) {
  static const char rows[] = "q stopped; stopped 1;";
  ck_assert_int_eq(fixture_verdict("value: q, at_most: 1", rows)->outcome, CB_FAIL);
  ck_assert_int_eq(fixture_verdict("value: q, at_most: 1, control: true", rows)->outcome,
                   CB_INCONCLUSIVE);
  ck_assert_int_eq(fixture_verdict("value: stopped, at_least: 1", rows)->outcome, CB_PASS);
  ck_assert_int_eq(fixture_judge("checks: []", rows)->outcome, CB_NOT_JUDGED);
}
END_TEST

#define CELL                                                                                       \
  "value: velocity_l2, published: table-4.2, near: printed, tolerance: 5%, "                       \
  "match: {time_level: a.t, mesh_level: a.x}"

START_TEST(a_published_cell_sets_the_bound) {
  const CbVerdict *verdict = fixture_verdict(CELL, "a.t a.x velocity_l2; 2 3 0.17;");
  ck_assert_int_eq(verdict->outcome, CB_PASS);
  ck_assert_double_eq(verdict->bound.target, 0.168);
  ck_assert_int_eq(fixture_verdict(CELL, "a.t a.x velocity_l2; 3 3 0.17;")->outcome, CB_FAIL);
  verdict = fixture_verdict(CELL, "a.t a.x velocity_l2; 20 3 0.17;");
  ck_assert_int_eq(verdict->outcome, CB_FAIL);
  assert_contains(verdict->note.data, "0 rows of table-4.2");
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("checks");
  TCase *tests = fixture_case(suite);
  tcase_add_loop_test(tests, checks_end_as_they_should, 0, CB_LENGTH(cases));
  tcase_add_test(tests, a_rate_is_a_regression_with_its_standard_error);
  tcase_add_test(tests, a_rate_may_come_from_the_differences_of_levels);
  tcase_add_loop_test(tests, the_floor_does_not_depend_on_the_unit, 0, 3);
  tcase_add_test(tests, groups_are_judged_apart_with_their_own_bounds);
  tcase_add_test(tests, a_plain_value_holds_for_every_run_and_the_finest_has_a_band);
  tcase_add_test(tests, a_stopped_run_has_no_number_but_that_it_stopped);
  tcase_add_test(tests, a_published_cell_sets_the_bound);
  return suite;
}
