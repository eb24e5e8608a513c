/* A few threads that help with one piece of work at a time. Between pieces the process may fork. */
#ifndef CUTFEM_SUPPORT_THREADS_H
#define CUTFEM_SUPPORT_THREADS_H

/* Leaves are assembled by one thread at a time, which leaves no work for more. */
enum { CF_MAX_THREADS = 4 };

/* From 1 to CF_MAX_THREADS; see cf_runtime_set_threads. */
int cf_thread_count(void);

typedef void CfWork(void *context, int thread);

/* Calls `work` for threads 0 .. count - 1 at once, and waits for them. Any but the first may be
 * left out, so they must draw from a common stock. `work` must not call this again. */
void cf_threads_run(int count, CfWork *work, void *context);

#endif
