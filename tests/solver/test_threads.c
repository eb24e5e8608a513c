/* Threads change no bit of a flow, and none of its errors. */
#include "fixtures.h"

#include "simulation/flow.h"
#include "support/threads.h"
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* The advection, which notes how it is called. */
typedef struct {
  Polynomial polynomial;
  pthread_t caller;
  atomic_int inside, overlaps, foreign_calls;
  double broken_from; /* it is not finite to the right of this */
} Witness;

static void advection(void *context, int count, const double *points, double time, double *values,
                      double *gradients) {
  Witness *witness = context;
  witness->overlaps += witness->inside++ > 0;
  witness->foreign_calls += !pthread_equal(pthread_self(), witness->caller);
  polynomial_velocity(&witness->polynomial, count, points, time, values, gradients);
  for (int i = 0; i < count; i++)
    if (points[3 * i] > witness->broken_from) values[3 * i] = NAN;
  witness->inside--;
}

static void slide(void *context, double time, CfBodyState *state) {
  (void)context;
  *state = (CfBodyState){.centre = {0.47 + 0.3 * time, 0.52}, .velocity = {0.3}};
}

static void circle(void *context, int count, const double *points, double time, double *values,
                   double *gradients) {
  (void)time;
  Witness *witness = context;
  witness->overlaps += witness->inside++ > 0;
  for (int i = 0; i < count; i++) {
    values[i] = cf_dot(&points[3 * i], &points[3 * i]) - 0.04;
    if (gradients) cf_scale(2, &points[3 * i], &gradients[3 * i]);
  }
  witness->inside--;
}

enum { STEADY, MOVING, LEVEL_SET, SPACE_TIME, NONLINEAR, KINDS };

static CfProblem *oseen_problem(int kind, Witness *witness) {
  seed(0);
  *witness = (Witness){random_polynomial(3), pthread_self(), .broken_from = INFINITY};
  witness->polynomial.model = kind == NONLINEAR ? CF_NAVIER_STOKES : CF_OSEEN;
  CfProblem *problem = square_problem(1, 0.05, 2, CURVED);
  CfBody *disc = add_circle(problem, 0.47, 0.52, 0.2);
  if (kind == LEVEL_SET) cf_body_set_level_set(disc, (CfFunction){circle, witness});
  impose(problem, &witness->polynomial);
  if (kind != NONLINEAR) cf_problem_set_advection(problem, (CfFunction){advection, witness});
  if (kind == STEADY) return problem;
  cf_body_set_motion(disc, slide, NULL);
  cf_problem_set_initial_velocity(problem, (CfFunction){polynomial_velocity, &witness->polynomial});
  OK(cf_problem_set_time(problem, CF_BDF2, 0.05, &error));
  if (kind == SPACE_TIME) OK(cf_problem_set_method_choice(problem, "integrator", "dg1", &error));
  return problem;
}

static double error_on(int threads, int kind, Witness *witness) {
  ck_assert_int_eq(cf_runtime_set_threads(threads), threads);
  CfProblem *problem = oseen_problem(kind, witness);
  CfFlow *flow = kind == STEADY ? solved(problem) : stepped(problem, kind == SPACE_TIME ? 1 : 3);
  const double worst = relative_error(flow, &witness->polynomial);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  cf_runtime_set_threads(1);
  return worst;
}

START_TEST(threads_change_no_bit) {
  Witness witness;
  const double alone = error_on(1, _i, &witness);
  ck_assert(alone > 0 && alone < 0.1);
  ck_assert_int_eq(witness.foreign_calls, 0);
  ck_assert_double_eq(error_on(2 + _i % 3, _i, &witness), alone);
  ck_assert_int_eq(witness.overlaps, 0);
}
END_TEST

/* A leaf that fails to be assembled stops all threads, and the flow can be solved afterwards. */
START_TEST(a_failure_reaches_the_caller) {
  Witness witness;
  const double alone = error_on(1, STEADY, &witness);
  cf_runtime_set_threads(3);
  CfProblem *problem = oseen_problem(STEADY, &witness);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  witness.broken_from = 0.7;
  ck_assert_int_eq(cf_jacobian_refresh(flow->steady->jacobian, &error), CF_BAD_INPUT);
  ck_assert_str_eq(error.subject, "fluid.advection");
  witness.broken_from = INFINITY;
  OK(cf_flow_solve(flow, &error));
  ck_assert_double_eq(relative_error(flow, &witness.polynomial), alone);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  cf_runtime_set_threads(1);
}
END_TEST

static void meet(void *context, int thread) {
  (void)thread;
  atomic_int *arrived = context;
  for (++*arrived; *arrived < 3;) sched_yield();
}

START_TEST(a_forked_process_gets_helpers_of_its_own) {
  atomic_int arrived = 0;
  cf_threads_run(3, meet, &arrived);
  const pid_t child = fork();
  if (child == 0) {
    alarm(20);
    arrived = 0;
    cf_threads_run(3, meet, &arrived);
    _exit(0);
  }
  int status;
  ck_assert_int_eq(waitpid(child, &status, 0), child);
  ck_assert_int_eq(status, 0);
}
END_TEST

START_TEST(the_count_is_bounded) {
  ck_assert_int_eq(cf_runtime_set_threads(100), 4);
  struct rlimit before;
  ck_assert_int_eq(getrlimit(RLIMIT_AS, &before), 0);
  ck_assert_int_eq(setrlimit(RLIMIT_AS, &(struct rlimit){RLIM_INFINITY - 1, before.rlim_max}), 0);
  ck_assert_int_eq(cf_runtime_set_threads(2), 1);
  ck_assert_int_eq(setrlimit(RLIMIT_AS, &before), 0);
  ck_assert_int_eq(cf_runtime_set_threads(0), 1);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("threads", &tests);
  tcase_add_loop_test(tests, threads_change_no_bit, 0, KINDS);
  tcase_add_test(tests, a_failure_reaches_the_caller);
  tcase_add_test(tests, a_forked_process_gets_helpers_of_its_own);
  tcase_add_test(tests, the_count_is_bounded);
  return suite;
}
