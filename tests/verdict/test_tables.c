/* The checks of whole tables. */
#include "fixture.h"

#include "verdict/cell_error.h"

#include <math.h>

/* Table 4.2 prints velocity errors of 1.29 and 7.41e-1 for the first two meshes at level 0. */
#define TABLE                                                                                      \
  "tables: [{published: table-4.2, match: {time_level: constants.time, mesh_level: "               \
  "constants.mesh}, columns: [velocity_l2], errors: [velocity_l2]}]\n"                             \
  "checks: [{table: table-4.2, at_most: 2}]"
#define HEADER "constants.time constants.mesh velocity_l2;"

static const CbVerdict *last_verdict(const char *part, const char *rows) {
  const CbVerdicts *verdicts = &fixture_judge(part, rows)->verdicts;
  return &verdicts->items[verdicts->count - 1];
}

START_TEST(a_table_is_judged_by_the_geometric_mean) {
  const CbVerdict *verdict = last_verdict(TABLE, HEADER "0 0 11.61; 0 1 0.18525;");
  ck_assert_double_eq_tol(verdict->value, sqrt(9 * 0.25), 1e-12);
  ck_assert_int_eq(verdict->outcome, CB_PASS);
  assert_contains(verdict->note.data, "Ours is closer in 1 and the print in 1");
  assert_contains(verdict->note.data, "largest ratio is 9,");
}
END_TEST

START_TEST(a_table_that_is_worse_fails) {
  ck_assert_int_eq(last_verdict(TABLE, HEADER "0 0 11.61; 0 1 0.741;")->outcome, CB_FAIL);
}
END_TEST

START_TEST(a_printed_cell_that_we_lack_fails) {
  ck_assert_int_eq(last_verdict(TABLE, HEADER "0 0 1; 0 1 stopped;")->outcome, CB_FAIL);
}
END_TEST

START_TEST(runs_that_are_not_printed_fail) {
  ck_assert_int_eq(last_verdict(TABLE, HEADER "0 7 1e-9;")->outcome, CB_FAIL);
}
END_TEST

START_TEST(no_error_is_below_the_rounding_or_the_reference) {
  CbError error;
  CbLibrary *library = cb_library_read(NULL, &error);
  json_t *request = json_pack("{s{ss} s[s]}", "references", "t", "ptfe6/t_star", "errors", "e");
  ck_assert_double_eq_tol(cb_cell_error_ratio(request, library, "e", 0, "2.0e-3"), 0.025, 1e-12);
  /* The reference is 0.53901 ± 0.00001. */
  ck_assert_double_eq_tol(cb_cell_error_ratio(request, library, "t", 0.53904, "0.5390100"), 3,
                          1e-6);
  ck_assert_double_eq_tol(cb_cell_error_ratio(request, library, "t", 0.539, "0.54"), 1, 1e-12);
  ck_assert(isnan(cb_cell_error_ratio(request, library, "other", 1, "1")));
  ck_assert(isnan(cb_cell_error_ratio(request, library, "e", 1, "unstable")));
  json_decref(request);
  cb_library_destroy(&library);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("tables");
  TCase *tests = fixture_case(suite);
  tcase_add_test(tests, a_table_is_judged_by_the_geometric_mean);
  tcase_add_test(tests, a_table_that_is_worse_fails);
  tcase_add_test(tests, a_printed_cell_that_we_lack_fails);
  tcase_add_test(tests, runs_that_are_not_printed_fail);
  tcase_add_test(tests, no_error_is_below_the_rounding_or_the_reference);
  return suite;
}
