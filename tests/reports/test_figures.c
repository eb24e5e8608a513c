/* Figures, drawn by the real gnuplot. */
#include "fixture.h"
#include "reports/figures/figure.h"
#include "suite.h"
#include "support/file.h"
#include "verdict/trace.h"

#include <math.h>
#include <stdlib.h>

#define RATE "checks: [{rate: e, against: mesh.h, at_least: 2.7}]"

static CbFigures figures;

static void free_figures(void) {
  cb_figures_free(&figures);
}

static void draw(const CbJudgement *judgement, int expected) {
  CbError error;
  CbLibrary *library = cb_library_read(NULL, &error);
  free_figures();
  figures = cb_figures_draw(judgement, library, fixture_path("."), 3);
  cb_library_destroy(&library);
  ck_assert_int_eq(figures.count, expected);
}

static const char *image(int index) {
  ck_assert_msg(!figures.items[index].fault, "%s", figures.items[index].fault);
  return fixture_read_file(figures.items[index].image);
}

START_TEST(a_rate_check_gets_a_figure_that_shows_what_was_judged) {
  draw(fixture_judge(RATE, "mesh.h e scale; 8 64e-9 1; 4 8e-9 1; 2 1e-9 1; 1 1e-12 1;"), 1);
  assert_contains(image(0), "rate 3.00");
  assert_contains(figures.items[0].caption, "Open markers");
  assert_contains(fixture_read_file(figures.items[0].script), "set label '3'");
  assert_contains(fixture_read_file(figures.items[0].data), "# slope guide");
}
END_TEST

START_TEST(plots_are_split_by_quantity_and_panel) {
  draw(fixture_judge("plots: [{x: a.x, y: [p, q], each: a.k, scale: log-y}]",
                     "a.k a.x p q; 1 0 1 2; 1 1 inf 3; 2 0 1 -1; 2 1 5 7;"),
       4);
  for (int i = 0; i < figures.count; i++) assert_contains(image(i), "</svg>");
  assert_contains(figures.items[0].caption, "infinite");
  assert_contains(figures.items[3].caption, "no value to draw: 1");
}
END_TEST

START_TEST(an_error_is_drawn_from_a_reference) {
  draw(fixture_judge("plots: [{x: mesh.h, y: q, error_from: rot2d-1/drag, slope: 2}]",
                     "mesh.h q; 0.2 5.61955881; 0.1 5.58955881;"),
       1);
  assert_contains(image(0), "rate 2.00");
}
END_TEST

START_TEST(a_figure_without_values_has_a_fault) {
  draw(fixture_judge("plots: [{x: a.x, y: q}, {field: speed}, {y: q, x: a.x, where: a.x > 5}]",
                     "a.x q; 1 nan;"),
       3);
  for (int i = 0; i < figures.count; i++) ck_assert_ptr_nonnull(figures.items[i].fault);
}
END_TEST

START_TEST(words_from_a_case_are_drawn_and_not_run) {
  draw(fixture_judge("plots: [{x: a.x, y: q}]", "a.word a.x q; `>ran`@m\"1'2#3\\_{x}<b>& 1 1;"
                                                "plain 1 2;"),
       1);
  assert_contains(image(0), "`>ran`@m\"1'2#3\\_{x}&lt;b>&amp;");
  ck_assert_ptr_null(strstr(image(0), "<b>"));
  ck_assert(!cb_file_exists(fixture_path("study/figures/ran")));
}
END_TEST

START_TEST(fields_are_drawn_from_the_samples) {
  const CbJudgement *judgement = fixture_judge("checks: []", "q; 1;");
  const CbRunRecord *run = &judgement->study->parts[0].runs[0];
  const float samples[4][3] = {{3, 4, -1}, {0, 1, 2}, {NAN, NAN, NAN}, {1, 0, 0}};
  char *path = cb_format("%s/samples.bin", run->directory);
  CbError error;
  ck_assert(cb_file_write(path, samples, sizeof samples, &error));
  json_object_set_new(run->record, "fields",
                      json_pack("{ss si si s[[ii][ii]]}", "samples", "samples.bin", "nx", 2, "ny",
                                2, "box", 0, 0, 1, 1));
  draw(judgement, 2);
  ck_assert(cb_starts_with(image(0), "\x89PNG"));
  assert_contains(fixture_read_file(figures.items[0].script), "cbrange [0:5]");
  assert_contains(fixture_read_file(figures.items[1].script), "cbrange [-2:2]");

  ck_assert(cb_file_write(path, samples, sizeof samples[0], &error));
  draw(judgement, 2);
  assert_contains(figures.items[0].fault, "wrong size");
  ck_assert(!cb_file_exists(fixture_path(figures.items[0].image)));
  free(path);
}
END_TEST

START_TEST(a_missing_gnuplot_is_reported) {
  const char *search_path = getenv("PATH");
  char *saved = cb_copy(search_path ? search_path : "");
  setenv("PATH", fixture_path("."), 1);
  draw(fixture_judge(RATE, "mesh.h e; 4 64; 2 8; 1 1;"), 1);
  setenv("PATH", saved, 1);
  free(saved);
  assert_contains(figures.items[0].fault, "is it installed?");
}
END_TEST

START_TEST(a_series_has_its_window_peak_smoothing_and_reference) {
  const CbJudgement *judgement =
      fixture_judge("plots: [{series: q, from: 1, reference: rot2d-3/lift_max, reference_time: "
                    "rot2d-3/t_lift_max}]",
                    "a.k q; 1 5; 2 stopped;");
  fixture_write_file("run/series.csv", "t,q,q.smooth\n0,77,77\n1,2,3\n2,6,5\n3,nan,nan\n4,1,2\n");
  CbRunRecord *run = &judgement->study->parts[0].runs[0];
  free(run->directory);
  run->directory = cb_copy(fixture_path("run"));
  json_object_set_new(run->record, "series",
                      json_pack("{ss s{ss} s{s[ff]}}", "file", "series.csv", "signals", "q", "lift",
                                "events", "q", 2.25, 5.5));
  draw(judgement, 1);
  assert_contains(image(0), "von Wahl et al. (2019)");
  ck_assert_str_eq(fixture_read_file(figures.items[0].data),
                   "1 2\n2 6\n\n4 1\n\n\n1 3\n2 5\n\n4 2\n\n\n2.25 5.5\n\n\n5.6939 0.4656\n\n\n");
  assert_contains(figures.items[0].caption, "raw signal");
  assert_contains(figures.items[0].caption, "(stopped)");
}
END_TEST

START_TEST(a_thinned_trace_keeps_its_spikes) {
  enum { COUNT = 1000 };
  double points[COUNT][2];
  for (int i = 0; i < COUNT; i++) {
    points[i][0] = i;
    points[i][1] = i == 333 ? 7 : i == 332 ? -5 : 0;
  }
  CbTrace trace = {points, COUNT};
  cb_trace_thin(&trace, 50);
  ck_assert_int_le(trace.count, 50);
  double squares = 0;
  for (int i = 1; i < trace.count; i++) {
    ck_assert_double_gt(points[i][0], points[i - 1][0]);
    squares += points[i][1] * points[i][1];
  }
  ck_assert_double_eq(squares, 49 + 25);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("figures");
  TCase *tests = fixture_case(suite);
  tcase_add_checked_fixture(tests, NULL, free_figures);
  tcase_add_test(tests, a_rate_check_gets_a_figure_that_shows_what_was_judged);
  tcase_add_test(tests, plots_are_split_by_quantity_and_panel);
  tcase_add_test(tests, an_error_is_drawn_from_a_reference);
  tcase_add_test(tests, a_figure_without_values_has_a_fault);
  tcase_add_test(tests, words_from_a_case_are_drawn_and_not_run);
  tcase_add_test(tests, fields_are_drawn_from_the_samples);
  tcase_add_test(tests, a_missing_gnuplot_is_reported);
  tcase_add_test(tests, a_series_has_its_window_peak_smoothing_and_reference);
  tcase_add_test(tests, a_thinned_trace_keeps_its_spikes);
  return suite;
}
