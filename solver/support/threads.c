#include "support/threads.h"

#include "support/statistics.h"
#include <cutfem/runtime.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/resource.h>

static int thread_count = 1;

static bool is_limited(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

/* OpenBLAS maps a buffer for each thread that calls it, and under a limit retries for ever. */
int cf_runtime_set_threads(int count) {
  if (count < 1 || is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)) count = 1;
  thread_count = count < CF_MAX_THREADS ? count : CF_MAX_THREADS;
  return thread_count;
}

int cf_thread_count(void) {
  return thread_count;
}

/* A time step is many short pieces of work, and waking a helper takes about as long as one. So it
 * stays awake for this long, in seconds; after a second more without work it ends. */
static const double wakeful_time = 2e-3;

typedef enum { ABSENT, IDLE, CALLED, WORKING } State;

typedef struct {
  _Alignas(64) _Atomic State state;
  CfWork *work;
  void *context;
} Helper;

static Helper helpers[CF_MAX_THREADS]; /* but for the first */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t bell = PTHREAD_COND_INITIALIZER;

static bool change(Helper *helper, State from, State to) {
  return atomic_compare_exchange_strong(&helper->state, &from, to);
}

/* False if the helper has given up. */
static bool await_call(Helper *helper) {
  for (const double end = cf_clock() + wakeful_time; cf_clock() < end; sched_yield())
    if (helper->state == CALLED) return true;
  struct timespec end;
  clock_gettime(CLOCK_REALTIME, &end);
  end.tv_sec++;
  pthread_mutex_lock(&lock);
  const bool is_called = helper->state == CALLED || pthread_cond_timedwait(&bell, &lock, &end) == 0;
  pthread_mutex_unlock(&lock);
  return is_called || !change(helper, IDLE, ABSENT);
}

static void *help(void *argument) {
  Helper *helper = argument;
  while (await_call(helper)) {
    if (!change(helper, CALLED, WORKING)) continue;
    helper->work(helper->context, (int)(helper - helpers));
    helper->state = IDLE;
  }
  return NULL;
}

static void forget_helpers(void) {
  for (int i = 0; i < CF_MAX_THREADS; i++) helpers[i].state = ABSENT;
  pthread_mutex_init(&lock, NULL);
  pthread_cond_init(&bell, NULL);
}

static void prepare_for_forks(void) {
  pthread_atfork(NULL, NULL, forget_helpers);
}

/* Signals stay with the program's own threads. */
static void start(Helper *helper) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, prepare_for_forks);
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pthread_t handle;
  helper->state = CALLED;
  if (pthread_create(&handle, NULL, help, helper) == 0)
    pthread_detach(handle);
  else
    helper->state = ABSENT;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void await_end(const Helper *helper) {
  for (const double end = cf_clock() + wakeful_time; helper->state == WORKING;)
    if (cf_clock() < end)
      sched_yield();
    else
      nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
}

void cf_threads_run(int count, CfWork *work, void *context) {
  for (Helper *helper = helpers + 1; helper < helpers + count; helper++) {
    helper->work = work;
    helper->context = context;
    if (!change(helper, IDLE, CALLED)) start(helper);
  }
  if (count > 1) {
    pthread_mutex_lock(&lock);
    pthread_cond_broadcast(&bell);
    pthread_mutex_unlock(&lock);
  }
  work(context, 0);
  for (Helper *helper = helpers + 1; helper < helpers + count; helper++)
    if (!change(helper, CALLED, IDLE)) await_end(helper);
}
