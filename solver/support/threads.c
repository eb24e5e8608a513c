#include "support/threads.h"

#include <cutfem/runtime.h>
#include <pthread.h>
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

typedef struct {
  pthread_t handle;
  void (*work)(void *context, int thread);
  void *context;
  int index;
} Thread;

static void *start(void *argument) {
  const Thread *thread = argument;
  thread->work(thread->context, thread->index);
  return NULL;
}

void cf_threads_run(int count, void (*work)(void *context, int thread), void *context) {
  Thread threads[CF_MAX_THREADS];
  int started = 1;
  for (; started < count; started++) {
    Thread *thread = &threads[started];
    *thread = (Thread){.work = work, .context = context, .index = started};
    if (pthread_create(&thread->handle, NULL, start, thread) != 0) break;
  }
  work(context, 0);
  for (int i = 1; i < started; i++) pthread_join(threads[i].handle, NULL);
}
