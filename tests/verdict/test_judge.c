/* Whole studies: controls, broken and missing runs, and the reading of records. */
#include "fixture.h"
#include "suite.h"

#define SMALL "checks: [{value: q, at_most: 1}]"
#define CONTROL "control: true\n"
#define SPREAD "checks: [{spread: q, at_most: 10}]"
#define RATE "checks: [{rate: q, against: mesh.h, at_least: 2.7}]"
#define KNOWN                                                                                      \
  "checks: [{value: q, at_most: 1, known: {cause: c, evidence: e, value: 5, tolerance: 2%}}]"

static const struct {
  const char *part, *rows;
  CbOutcome outcome;
  CbStatus status;
  int passes;
} cases[] = {
    {"checks: []", "q; 5;", CB_NOT_JUDGED, CB_PASSED, 0},
    {"checks: []", "q; broken;", CB_BROKE, CB_BROKEN, 0},
    {"checks: []", "q; missing;", CB_FAIL, CB_FAILED, 0},
    {SMALL, "a.b q; 1 0; 2 0;", CB_PASS, CB_PASSED, 2},
    {SMALL, "a.b q; 1 0; 2 5;", CB_FAIL, CB_FAILED, 1},
    {SMALL, "a.b q; 1 0; 2 broken;", CB_BROKE, CB_BROKEN, 1},
    {SMALL, "a.b q; 1 0; 2 missing;", CB_FAIL, CB_FAILED, 1},
    {RATE, "mesh.h q; 8 512; 4 64; 2 8; 1 missing;", CB_FAIL, CB_FAILED, 0},
    {RATE, "mesh.h q; 8 512; 4 64; 2 8; 1 broken;", CB_BROKE, CB_BROKEN, 0},

    {CONTROL SMALL, "q; 5;", CB_PASS, CB_PASSED, 1},
    {CONTROL SMALL, "q; 0;", CB_FAIL, CB_FAILED, 0},
    {CONTROL SMALL, "a.b q; 1 5; 2 0;", CB_FAIL, CB_FAILED, 1},
    {CONTROL SMALL, "q; nan;", CB_INCONCLUSIVE, CB_FAILED, 0},
    {CONTROL SMALL, "q; -inf;", CB_INCONCLUSIVE, CB_FAILED, 0},
    {CONTROL SMALL, "q; broken;", CB_BROKE, CB_BROKEN, 0},
    {CONTROL SMALL, "q; missing;", CB_FAIL, CB_FAILED, 0},
    {CONTROL RATE, "mesh.h q; 4 16; 2 4; 1 1;", CB_PASS, CB_PASSED, 1},
    {CONTROL RATE, "mesh.h q; 2 4; 1 1;", CB_INCONCLUSIVE, CB_FAILED, 0},
    {CONTROL SPREAD, "a.b q; 1 5; 2 inf;", CB_PASS, CB_PASSED, 1},
    {CONTROL SPREAD, "a.b q; 1 inf; 2 inf;", CB_INCONCLUSIVE, CB_FAILED, 0},
    {CONTROL "checks: [{value: q, at_most: 1, where: {a.b: 9}}]", "a.b q; 1 5;", CB_INCONCLUSIVE,
     CB_FAILED, 0},
    {"checks: [{value: q, at_most: 1, control: true}]", "q; 5;", CB_PASS, CB_PASSED, 1},
    {"checks: [{value: q, at_most: 1, control: true}]", "q; 0;", CB_FAIL, CB_FAILED, 0},
    {"checks: [{value: q, at_most: 1, control: false}]", "q; 5;", CB_FAIL, CB_FAILED, 0},

    {KNOWN, "q; 5.05;", CB_KNOWN, CB_PASSED, 0},
    {KNOWN, "q; 5.2;", CB_FAIL, CB_FAILED, 0},
    {KNOWN, "q; 4.8;", CB_FAIL, CB_FAILED, 0},
    {KNOWN, "q; 0.5;", CB_FAIL, CB_FAILED, 0},
    {KNOWN, "q; nan;", CB_FAIL, CB_FAILED, 0},
    {KNOWN, "a.b q; 1 5; 2 7;", CB_FAIL, CB_FAILED, 0},
    {"comparison: {}\n" KNOWN, "q; 5;", CB_FAIL, CB_FAILED, 0},
    {"checks: [{value: q, at_most: 1, known: {cause: c, evidence: e, value: 5, tolerance: 3}}]",
     "q; 5;", CB_FAIL, CB_FAILED, 0},
};

START_TEST(studies_end_as_they_should) {
  const CbJudgement *result = fixture_judge(cases[_i].part, cases[_i].rows);
  ck_assert_str_eq(cb_outcome_name(result->outcome), cb_outcome_name(cases[_i].outcome));
  ck_assert_int_eq(cb_outcome_status(result->outcome), cases[_i].status);
  ck_assert_int_eq(result->counts[CB_PASS], cases[_i].passes);
}
END_TEST

static CbRecords *read_both(CbError *error) {
  return cb_records_read((const char *[]){fixture_path("a"), fixture_path("b"), NULL}, error);
}

START_TEST(shards_are_pooled) {
  fixture_write_study("a/study", SMALL, "a.b q; 1 0; 2 missing;");
  fixture_write_study("b/study", SMALL, "a.b q; 1 missing; 2 0;");
  CbError error;
  CbRecords *records = read_both(&error);
  ck_assert_int_eq(records->count, 1);
  ck_assert_int_eq(cb_part_count_runs(&records->studies[0].parts[0], CB_RUN_OK), 2);
  cb_records_destroy(&records);
}
END_TEST

static const struct {
  const char *file, *contents, *message;
} damage[] = {
    {"b/study/runs/r0/record.json", "{\"format\": 2}", "format 2"},
    {"b/study/runs/r0/record.json", "{\"format\"", "damaged"},
    {"b/study/study.json", "{\"format\": 1, \"parts\": []}", "cannot be pooled"},
    {"b/other/study.json", "{\"format\": 1}", "damaged list of parts"},
    {"b/other/study.json", "{\"format\": 1, \"parts\": [{\"directory\": \"..\", \"runs\": []}]}",
     "damaged list of parts"},
};

START_TEST(damaged_records_are_refused) {
  fixture_write_study("a/study", SMALL, "q; 0;");
  fixture_write_study("b/study", SMALL, "q; 0;");
  fixture_write_file(damage[_i].file, damage[_i].contents);
  CbError error;
  ck_assert_ptr_null(read_both(&error));
  ck_assert_int_eq(error.status, CB_BAD_INPUT);
  assert_contains(error.message, damage[_i].message);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("judge");
  TCase *tests = fixture_case(suite);
  tcase_add_loop_test(tests, studies_end_as_they_should, 0, CB_LENGTH(cases));
  tcase_add_test(tests, shards_are_pooled);
  tcase_add_loop_test(tests, damaged_records_are_refused, 0, CB_LENGTH(damage));
  return suite;
}
