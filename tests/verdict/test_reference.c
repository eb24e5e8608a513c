#include "fixture.h"
#include "suite.h"
#include "verdict/published.h"

#include <math.h>
#include <stdlib.h>

static json_t *rows_of(const CbLibrary *library, const char *id) {
  CbError error;
  json_t *rows =
      cb_published_rows(library, cb_library_find(library, CB_TABLES, id, &error), &error);
  ck_assert_msg(rows, "%s", error.message);
  return rows;
}

START_TEST(every_shipped_table_can_be_read) {
  CbError error;
  CbLibrary *library = cb_library_read(NULL, &error);
  ck_assert_uint_ge(json_object_size(library->sections[CB_TABLES]), 8);
  const char *id;
  json_t *entry;
  json_object_foreach(library->sections[CB_TABLES], id, entry) json_decref(rows_of(library, id));
  cb_library_destroy(&library);
}
END_TEST

/* Derives the interval anew from the two tables, as its entry says that it was. */
START_TEST(the_intervals_of_rot2d_1_follow_from_the_tables) {
  static const char *const names[] = {"drag", "lift", "pressure_difference", "omega_star"};
  CbError error;
  CbLibrary *library = cb_library_read(NULL, &error);
  json_t *benchmark = rows_of(library, "table-3.1"), *thesis = rows_of(library, "table-3.6");
  const char *printed = cb_json_text(json_array_get(benchmark, 0), names[_i], "");
  const double value = strtod(printed, NULL);
  const double unit = pow(10, -(double)strlen(strchr(printed, '.') + 1));
  double least = value, greatest = value;
  for (size_t i = 0; i < json_array_size(thesis); i++) {
    const json_t *row = json_array_get(thesis, i);
    if (strcmp(cb_json_text(row, "h_max", ""), "0.02") != 0 ||
        strcmp(cb_json_text(row, "order", ""), "3") == 0)
      continue;
    least = fmin(least, strtod(cb_json_text(row, names[_i], ""), NULL));
    greatest = fmax(greatest, strtod(cb_json_text(row, names[_i], ""), NULL));
  }
  char *id = cb_format("rot2d-1/%s", names[_i]);
  const json_t *reference = cb_library_find(library, CB_REFERENCES, id, &error);
  double interval[2];
  cb_reference_interval(reference, interval);
  ck_assert_double_eq(cb_reference_value(reference), value);
  ck_assert_double_eq_tol(interval[0], least - unit, unit / 100);
  ck_assert_double_eq_tol(interval[1], greatest + unit, unit / 100);
  free(id);
  json_decref(benchmark);
  json_decref(thesis);
  cb_library_destroy(&library);
}
END_TEST

#define ENTRY "references: {a/b: {derivation: d, "

static const char *const faults[][2] = {
    {"format: 2", "format"},
    {ENTRY "kind: exact, source: s}}", "needs 'interval'"},
    {ENTRY "kind: exact, interval: [1, 2]}}", "needs 'source'"},
    {ENTRY "kind: exact, source: t, interval: [1, 2]}}", "unknown source 't'"},
    {ENTRY "kind: guessed, source: s, interval: [1, 2]}}", "kind"},
    {ENTRY "kind: exact, source: s, interval: [2, 1]}}", "[lower, upper]"},
    {ENTRY "kind: exact, source: s, interval: [1, 2], value: 3}}", "in the interval"},
    {ENTRY "kind: exact, source: s, interval: [1, 2], errata: [e]}}", "unknown erratum"},
    {"sources: {s: {short: s, citation: c}}", "defined twice"},
};

START_TEST(faulty_data_are_refused) {
  fixture_write_file("data/a.yaml", "sources: {s: {short: s, citation: c}}");
  fixture_write_file("data/b.yaml", faults[_i][0]);
  CbError error;
  ck_assert_ptr_null(cb_library_read(fixture_path("data"), &error));
  assert_contains(error.message, faults[_i][1]);
}
END_TEST

START_TEST(a_ragged_table_is_refused) {
  fixture_write_file("data/t.csv", "a,b\n1,2\n3\n");
  CbError error;
  CbLibrary *library = cb_library_read(fixture_path("data"), &error);
  json_t *table = json_pack("{ss}", "file", "t.csv");
  ck_assert_ptr_null(cb_published_rows(library, table, &error));
  assert_contains(error.message, "equal length");
  json_decref(table);
  cb_library_destroy(&library);
}
END_TEST

START_TEST(our_own_result_is_not_called_a_reference) {
  json_t *entry = json_pack("{ss}", "kind", "regression");
  assert_contains(cb_reference_kind(entry), "our own earlier result");
  json_decref(entry);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("reference");
  TCase *tests = fixture_case(suite);
  tcase_add_test(tests, every_shipped_table_can_be_read);
  tcase_add_loop_test(tests, the_intervals_of_rot2d_1_follow_from_the_tables, 0, 4);
  tcase_add_loop_test(tests, faulty_data_are_refused, 0, CB_LENGTH(faults));
  tcase_add_test(tests, a_ragged_table_is_refused);
  tcase_add_test(tests, our_own_result_is_not_called_a_reference);
  return suite;
}
