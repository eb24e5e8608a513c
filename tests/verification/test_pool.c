#include "expect.h"
#include "runner/pool.h"

#include <signal.h>
#include <unistd.h>

enum { MOST_JOBS = 16 };

/* A script has a letter for each job, which says what the job does. */
typedef struct {
  const char *script;
  int jobs_done; /* by this worker */
  char outcomes[MOST_JOBS + 1];
  CbError errors[MOST_JOBS];
} Play;

static bool work(void *context, int job, CbError *error) {
  Play *play = context;
  const char action = play->script[job];
  if (action == 'k') raise(SIGKILL);
  if (action == 'c') raise(SIGUSR1); /* as deadly as a crash, with no core file */
  if (action == 'x') _exit(EXIT_SUCCESS);
  if (action == 'm') _exit(CB_BROKEN);
  if (action == 'f') return cb_fail(error, CB_BAD_INPUT, "after %d jobs", play->jobs_done);
  play->jobs_done++;
  return true;
}

static bool begin(void *context, int job) {
  return ((Play *)context)->script[job] != 's';
}

static void finish(void *context, int job, const CbError *error) {
  Play *play = context;
  ck_assert_int_eq(play->outcomes[job], '-');
  play->outcomes[job] = (char)('0' + (error ? error->status : CB_PASSED));
  if (error) play->errors[job] = *error;
}

static void ignore(void *context) {
  (void)context;
}

static void perform(Play *play, int workers) {
  const int count = (int)strlen(play->script);
  memset(play->outcomes, '-', count);
  const CbPool pool = {count, workers, play, work, ignore, begin, finish, ignore};
  CbError error;
  ck_assert(cb_pool_run(&pool, &error));
}

START_TEST(a_mishap_costs_one_job) {
  Play play = {.script = ".k.cx.sfm.."};
  perform(&play, _i);
  ck_assert_str_eq(play.outcomes, "030330-2300");
  expect_contains(play.errors[1].message, "killed");
  expect_contains(play.errors[3].message, "crashed");
  expect_contains(play.errors[4].message, "ended with status 0");
  expect_contains(play.errors[8].message, "out of memory");
}
END_TEST

START_TEST(a_worker_lasts_until_a_job_fails) {
  Play play = {.script = "...f.f"};
  perform(&play, 1);
  ck_assert_str_eq(play.errors[3].message, "after 3 jobs");
  ck_assert_str_eq(play.errors[5].message, "after 1 jobs");
  ck_assert_int_eq(play.jobs_done, 0);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_loop_test(tests, a_mishap_costs_one_job, 1, 4);
  tcase_add_test(tests, a_worker_lasts_until_a_job_fails);
  return suite_of("pool", tests);
}
