#include "fixture.h"
#include "reports/table.h"
#include "suite.h"

static const CbCell *cell(const CbTable *table, int row, CbColumnKind kind, const char *name) {
  for (int i = 0; i < table->column_count; i++) {
    const CbColumn *column = &table->columns[i];
    if (column->kind == kind && column->name && strcmp(column->name, name) == 0)
      return &table->cells[row * table->column_count + i];
  }
  ck_abort_msg("no column %s", name);
}

START_TEST(our_runs_stand_beside_the_printed_rows) {
  const CbJudgement *result =
      fixture_judge("tables: [{published: table-3.3, match: {order: method.order, h_max: mesh.h},\n"
                    "          columns: [drag], references: {drag: rot2d-1/drag}}]",
                    "mesh.h drag; 0.16 5.6; 0.04 5.57855881; 0.02 broken;");
  const CbPartRecord *part = &result->study->parts[0];
  CbError error;
  CbLibrary *library = cb_library_read(NULL, &error);
  CbTable table;
  ck_assert(cb_table_build(json_array_get(json_object_get(part->plan, "tables"), 0), part, library,
                           &table, &error));
  ck_assert_int_eq(table.row_count, 5);
  ck_assert_int_eq(table.rows_not_run, 2);
  ck_assert_str_eq(cell(&table, 0, CB_COLUMN_OURS, "drag")->text, "");
  ck_assert_str_eq(cell(&table, 1, CB_COLUMN_OURS, "drag")->text, "5.57855881");
  ck_assert_str_eq(cell(&table, 1, CB_COLUMN_OURS, "drag")->error, "-0.001");
  ck_assert_str_eq(cell(&table, 1, CB_COLUMN_PUBLISHED, "drag")->text, "5.57685210");
  ck_assert_str_eq(cell(&table, 1, CB_COLUMN_PUBLISHED, "drag")->error, "-0.0027");
  ck_assert_str_eq(cell(&table, 2, CB_COLUMN_OURS, "drag")->text, "broken");
  ck_assert_str_eq(cell(&table, 4, CB_COLUMN_KEY, "mesh.h")->text, "0.16");
  ck_assert_str_eq(cell(&table, 4, CB_COLUMN_PUBLISHED, "drag")->text, "");
  cb_table_free(&table);
  cb_library_destroy(&library);
}
END_TEST

/* 0.0612 + 0.1 h^2: the limit is 7 % from the measurement, and the finest level 4e-5 from it. */
START_TEST(a_validation_tells_uncertainty_from_discrepancy) {
  const char *rows[] = {"mesh.h speed; 0.08 0.06184; 0.02 0.06124; 0.04 0.06136;",
                        "mesh.h speed; 0.04 0.06136; 0.02 0.06124;",
                        "mesh.h speed; 0.08 0.06184; 0.04 0.06136; 0.02 missing;"};
  const char *expected[][3] = {
      {"0.06124", "± 5e-5", "+7.06 %"}, {"0.06124", "unknown", "+7.06 %"}, {"nan", "unknown", ""}};
  const CbPartRecord *part =
      fixture_judge(
          "tables: [{against: mesh.h, validation: [{quantity: speed, measured: ten-cate/e2}]}]",
          rows[_i])
          ->study->parts;
  CbError error;
  CbLibrary *library = cb_library_read(NULL, &error);
  CbTable table;
  ck_assert(cb_table_build(json_array_get(json_object_get(part->plan, "tables"), 0), part, library,
                           &table, &error));
  ck_assert_str_eq(table.cells[1].text, "0.0572");
  assert_contains(table.cells[1].error, "measured");
  ck_assert_str_eq(table.cells[3].text, expected[_i][0]);
  ck_assert_str_eq(table.cells[4].text, expected[_i][1]);
  ck_assert_str_eq(table.cells[6].error, expected[_i][2]);
  cb_table_free(&table);
  cb_library_destroy(&library);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("table");
  TCase *tests = fixture_case(suite);
  tcase_add_test(tests, our_runs_stand_beside_the_printed_rows);
  tcase_add_loop_test(tests, a_validation_tells_uncertainty_from_discrepancy, 0, 3);
  return suite;
}
