#include "expect.h"
#include "runner/progress.h"
#include "support/clock.h"

START_TEST(the_time_left_follows_the_pace_so_far) {
  CbStep steps[] = {{.cost = 10}, {.cost = 8}, {.cost = 4}, {.cost = 4}, {.cost = 99}};
  CbProgress progress = cb_progress_start(stdout, 2, CB_LENGTH(steps), steps);
  ck_assert_double_nan(cb_progress_remaining(&progress, 0));
  steps[0] = (CbStep){.cost = 10, .state = CB_FINISHED, .seconds = 20};
  steps[1] = (CbStep){.cost = 8, .state = CB_RUNNING, .started = 100};
  cb_progress_skip(&progress, 4);
  ck_assert_double_eq(cb_progress_remaining(&progress, 106), (10 + 8 + 8) / 2.0);
  progress.worker_count = 8; /* more workers do not shorten the longest run */
  ck_assert_double_eq(cb_progress_remaining(&progress, 106), 10);
}
END_TEST

START_TEST(a_run_in_time_sets_its_own_pace) {
  CbStep steps[] = {{.cost = 10, .state = CB_RUNNING, .advance = {0.5, 0.75, 100}}, {.cost = 5}};
  CbProgress progress = cb_progress_start(stdout, 1, CB_LENGTH(steps), steps);
  ck_assert_double_eq(cb_progress_remaining(&progress, 110), 10 + 20);
}
END_TEST

START_TEST(a_log_hears_of_a_long_run_once_a_minute) {
  const double before = cb_clock() - 100;
  CbStep step = {"a", 1, CB_RUNNING, .advance = {0, 0.25, before}, .logged = before};
  char *text = NULL;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  CbProgress progress = cb_progress_start(stream, 1, 1, &step);
  cb_progress_draw(&progress);
  cb_progress_draw(&progress);
  fclose(stream);
  ck_assert_str_eq(text, "a: 25%, about 5 min left\n");
  free(text);
}
END_TEST

static char *transcript(bool terminal) {
  CbStep steps[] = {{.label = "a", .cost = 1}, {.label = "b", .cost = 1}};
  char *text = NULL;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  CbProgress progress = cb_progress_start(stream, 1, CB_LENGTH(steps), steps);
  ck_assert(!progress.terminal);
  progress.terminal = terminal;
  cb_progress_begin(&progress, 0);
  cb_progress_finish(&progress, 0, NULL);
  cb_progress_begin(&progress, 1);
  cb_progress_draw(&progress);
  cb_progress_finish(&progress, 1, "broken: why");
  fclose(stream);
  return text;
}

START_TEST(a_log_gets_plain_lines) {
  char *text = transcript(false);
  expect_contains(text, "[1/2] a: done (");
  expect_contains(text, "s)\n[2/2] b: broken: why (");
  ck_assert_ptr_null(strpbrk(text, "\r\033"));
  free(text);
}
END_TEST

START_TEST(a_terminal_gets_a_status_line_and_keeps_failures) {
  char *text = transcript(true);
  expect_contains(text, "\r[1/2] ");
  expect_contains(text, " left | b");
  expect_contains(text, "b: broken: why");
  ck_assert_ptr_null(strstr(text, "done"));
  free(text);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_test(tests, the_time_left_follows_the_pace_so_far);
  tcase_add_test(tests, a_run_in_time_sets_its_own_pace);
  tcase_add_test(tests, a_log_hears_of_a_long_run_once_a_minute);
  tcase_add_test(tests, a_log_gets_plain_lines);
  tcase_add_test(tests, a_terminal_gets_a_status_line_and_keeps_failures);
  return suite_of("progress", tests);
}
