/* The page, summary.json, junit.xml and the exit status. */
#include "fixture.h"
#include "reports/markup.h"
#include "reports/report.h"
#include "suite.h"
#include "support/file.h"

#define SMALL "checks: [{value: q, at_most: 1}]"

static CbStatus report(const char *const *studies) {
  FILE *terminal = fopen(fixture_path("terminal"), "w");
  ck_assert_ptr_nonnull(terminal);
  const CbReportRequest request = {.directories = (const char *[]){fixture_path("out"), NULL},
                                   .studies = studies,
                                   .terminal = terminal};
  CbStatus outcome;
  CbError error;
  const bool ok = cb_report_write(&request, &outcome, &error);
  fclose(terminal);
  return ok ? outcome : error.status;
}

static void write_three_studies(void) {
  fixture_write_study("out/a-good", SMALL, "q; 0.25;");
  fixture_write_study("out/b-plain", "checks: []", "q; 7;");
  fixture_write_study("out/c-bad", SMALL, "q; 3;");
}

START_TEST(failures_come_first) {
  write_three_studies();
  ck_assert_int_eq(report(NULL), CB_FAILED);
  const char *html = fixture_read_file("out/index.html");
  const char *failures = strstr(html, "What did not pass"), *bad = strstr(html, "id=\"c-bad\"");
  ck_assert(failures && failures < bad && bad < strstr(html, "id=\"a-good\""));
  assert_contains(html, "href=\"c-bad/index.html#_verdict-0-0\"");
  const char *page = fixture_read_file("out/c-bad/index.html");
  assert_contains(page, "id=\"_verdict-0-0\"");
  assert_contains(page, "Fallbacks: clamped: 2</strong>");
  assert_contains(page, "abc123");
  assert_contains(fixture_read_file("out/b-plain/index.html"), "nothing below has been judged");
  ck_assert_ptr_null(strstr(html, "://"));
  assert_contains(fixture_read_file("terminal"), "q: 3, wanted ≤ 1, margin -2");
  assert_contains(fixture_read_file("terminal"),
                  "Checks: 1 passed, 1 failed.\n  c-bad: fail\nReport: ");
  assert_contains(fixture_read_file("terminal"), "/out/index.html\n");
}
END_TEST

START_TEST(the_status_is_that_of_the_requested_studies) {
  write_three_studies();
  ck_assert_int_eq(report((const char *[]){"a-good", "b-plain", NULL}), CB_PASSED);
  ck_assert_int_eq(report((const char *[]){"b-plain", NULL}), CB_PASSED);
  ck_assert_int_eq(report((const char *[]){"a-good", "c-bad", NULL}), CB_FAILED);
  ck_assert_int_eq(report((const char *[]){"absent", NULL}), CB_BAD_INPUT);
  fixture_write_study("out/d-broken", SMALL, "q; broken;");
  ck_assert_int_eq(report(NULL), CB_BROKEN);
}
END_TEST

START_TEST(a_directory_without_records_is_refused) {
  ck_assert_int_eq(report(NULL), CB_BAD_INPUT);
  fixture_write_file("out/notes.txt", "");
  ck_assert_int_eq(report(NULL), CB_BAD_INPUT);
  ck_assert(!cb_file_exists(fixture_path("out/index.html")));
}
END_TEST

START_TEST(junit_counts_every_outcome) {
  write_three_studies();
  fixture_write_study("out/d-broken", "checks: []", "q; broken;");
  fixture_write_study("out/e-unsure", "checks: [{spread: q, at_most: 2}]", "q; 1;");
  report(NULL);
  const char *xml = fixture_read_file("out/junit.xml");
  assert_contains(xml, "\"cutbench\" tests=\"5\" failures=\"2\" errors=\"1\" skipped=\"1\"");
  assert_contains(xml,
                  "<error type=\"broken\" message=\"Newton diverged\">Newton diverged</error>");
  assert_contains(xml, "<failure type=\"inconclusive\"");
}
END_TEST

START_TEST(a_widened_reference_shows_both_intervals) {
  fixture_write_study(
      "out/s", "checks: [{value: q, reference: dfg2d-1/drag-1996, tolerance: 0.01}]", "q; 5.595;");
  ck_assert_int_eq(report(NULL), CB_PASSED);
  const char *html = fixture_read_file("out/index.html");
  assert_contains(html, "5.56 to 5.6<");
  assert_contains(html, "5.57 to 5.59<");
  assert_contains(html, "Schäfer and Turek (1996); published");
  CbError error;
  json_t *summary = cb_json_read(fixture_path("out/summary.json"), &error);
  const char *status, *commit;
  double value, upper, margin, interval[2];
  ck_assert_int_eq(json_unpack(summary, "{ss s{ss} s[{s[{sF sF sF s{s[FF]}}]}]}", "status", &status,
                               "provenance", "commit", &commit, "studies", "verdicts", "value",
                               &value, "upper", &upper, "margin", &margin, "reference", "interval",
                               &interval[0], &interval[1]),
                   0);
  ck_assert_str_eq(status, "pass");
  ck_assert_str_eq(commit, "abc123");
  ck_assert_double_eq(value, 5.595);
  ck_assert_double_eq_tol(upper, 5.6, 1e-12);
  ck_assert_double_eq_tol(margin, 0.005, 1e-12);
  ck_assert_double_eq(interval[1], 5.59);
  json_decref(summary);
}
END_TEST

START_TEST(text_from_a_case_stays_text) {
  fixture_write_study("out/a<i>b",
                      "title: <i>title\ncase: {<i>key: <i>value}\n"
                      "checks: [{value: q, at_most: 1, title: <i>check, source: <i>source}]\n"
                      "tables: [{title: <i>table, columns: [q]}]",
                      "a.b q; <i>word 3;");
  report(NULL);
  ck_assert_ptr_null(strstr(fixture_read_file("out/index.html"), "<i>"));
  ck_assert_ptr_null(strstr(fixture_read_file("out/junit.xml"), "<i>"));
  assert_contains(fixture_read_file("out/index.html"), "&lt;i&gt;title");
}
END_TEST

START_TEST(markup_escapes_what_xml_forbids) {
  CbText text = {0};
  cb_markup(&text, "<a href=\"%u\">%s %d</a>", "a b/#c:d", "\"&'\x01 é \xc3", 7);
  ck_assert_str_eq(text.data, "<a href=\"a%20b/%23c%3Ad\">&quot;&amp;&#39;? é ? 7</a>");
  cb_text_free(&text);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("report");
  TCase *tests = fixture_case(suite);
  tcase_add_test(tests, failures_come_first);
  tcase_add_test(tests, the_status_is_that_of_the_requested_studies);
  tcase_add_test(tests, a_directory_without_records_is_refused);
  tcase_add_test(tests, junit_counts_every_outcome);
  tcase_add_test(tests, a_widened_reference_shows_both_intervals);
  tcase_add_test(tests, text_from_a_case_stays_text);
  tcase_add_test(tests, markup_escapes_what_xml_forbids);
  return suite;
}
