#include "runner/pool.h"

#include "support/memory.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { IDLE = -1, TICK_MILLISECONDS = 250 };

/* The parent sends a job's number, and the worker answers with a CbError, CB_PASSED if all is well.
 * Each is one packet. */
typedef struct {
  pid_t pid; /* 0 if there is no process */
  int socket;
  int job;
} Worker;

typedef struct {
  const CbPool *pool;
  Worker *workers;
  int next_job;
} Crew;

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t stop_signal;

static void note_signal(int number) {
  stop_signal = number;
}

static bool receive(int socket, void *message, size_t size) {
  ssize_t count;
  while ((count = recv(socket, message, size, 0)) < 0 && errno == EINTR) continue;
  return count == (ssize_t)size;
}

static void prepare_worker(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  signal(SIGINT, SIG_IGN); /* a terminal sends these to all: the parent acts on them */
  signal(SIGHUP, SIG_IGN);
  signal(SIGTERM, SIG_DFL);
  FILE *score =
      fopen("/proc/self/oom_score_adj", "w"); /* if memory runs out, a worker goes first */
  if (!score) return;
  fputs("500", score);
  fclose(score);
}

static _Noreturn void serve(const CbPool *pool, int socket) {
  int job;
  for (bool trusted = true; trusted && receive(socket, &job, sizeof job);) {
    CbError outcome = {.status = CB_PASSED};
    trusted = pool->work(pool->context, job, &outcome);
    if (trusted) outcome.status = CB_PASSED;
    fflush(NULL);
    send(socket, &outcome, sizeof outcome, MSG_NOSIGNAL);
  }
  pool->retire(pool->context);
  fflush(NULL);
  _exit(EXIT_SUCCESS);
}

static bool hire(Crew *crew, Worker *worker) {
  int sockets[2];
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets) != 0) return false;
  fflush(NULL);
  const pid_t parent = getpid(), pid = fork();
  if (pid == 0) {
    prepare_worker(parent);
    close(sockets[0]);
    for (int i = 0; i < crew->pool->worker_count; i++)
      if (crew->workers[i].pid) close(crew->workers[i].socket);
    serve(crew->pool, sockets[1]);
  }
  close(sockets[1]);
  if (pid < 0) close(sockets[0]);
  if (pid > 0) *worker = (Worker){pid, sockets[0], IDLE};
  return pid > 0;
}

/* Waits for a worker's end, and returns its wait status. One that is not killed ends by itself. */
static int dismiss(Worker *worker, bool kill_it) {
  int status = 0;
  if (!worker->pid) return status;
  if (kill_it) kill(worker->pid, SIGKILL);
  close(worker->socket);
  while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR)
    if (stop_signal) kill(worker->pid, SIGKILL);
  *worker = (Worker){.job = IDLE};
  return status;
}

static void explain_death(int status, CbError *error) {
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL)
    cb_error_set(error, CB_BROKEN, "the run was killed, perhaps because memory ran out");
  else if (WIFSIGNALED(status))
    cb_error_set(error, CB_BROKEN, "the run crashed: %s", strsignal(WTERMSIG(status)));
  else if (WEXITSTATUS(status) == CB_BROKEN) /* the work of cb_allocate */
    cb_error_set(error, CB_BROKEN, "out of memory");
  else
    cb_error_set(error, CB_BROKEN, "the run's process ended with status %d", WEXITSTATUS(status));
}

static void collect(Crew *crew, Worker *worker) {
  const int job = worker->job;
  CbError outcome;
  if (!receive(worker->socket, &outcome, sizeof outcome))
    explain_death(dismiss(worker, false), &outcome);
  else if (outcome.status != CB_PASSED)
    dismiss(worker, false);
  worker->job = IDLE;
  const bool passed = outcome.status == CB_PASSED;
  if (job != IDLE && (passed || !stop_signal))
    crew->pool->finish(crew->pool->context, job, passed ? NULL : &outcome);
}

/* Gives out jobs, and returns the number of busy workers. */
static int assign(Crew *crew) {
  const CbPool *pool = crew->pool;
  int busy = 0;
  for (Worker *worker = crew->workers; worker < crew->workers + pool->worker_count; worker++) {
    while (worker->job == IDLE && crew->next_job < pool->job_count &&
           (worker->pid || hire(crew, worker))) {
      const int job = crew->next_job++;
      if (!pool->begin(pool->context, job)) continue;
      worker->job = job;
      send(worker->socket, &job, sizeof job, MSG_NOSIGNAL); /* a dead worker shows in poll */
    }
    busy += worker->job != IDLE;
  }
  return busy;
}

static void supervise(Crew *crew) {
  const int count = crew->pool->worker_count;
  struct pollfd *watched = cb_allocate(count, sizeof *watched);
  while (!stop_signal && assign(crew) > 0) {
    for (int i = 0; i < count; i++)
      watched[i] = (struct pollfd){crew->workers[i].pid ? crew->workers[i].socket : -1, POLLIN, 0};
    if (poll(watched, count, TICK_MILLISECONDS) < 0) continue;
    for (int i = 0; i < count; i++)
      if (watched[i].revents) collect(crew, &crew->workers[i]);
    crew->pool->tick(crew->pool->context);
  }
  free(watched);
}

bool cb_pool_run(const CbPool *pool, CbError *error) {
  struct sigaction before[CB_LENGTH(stop_signals)], action = {.sa_handler = note_signal};
  stop_signal = 0;
  for (int i = 0; i < CB_LENGTH(stop_signals); i++) {
    sigaction(stop_signals[i], NULL, &before[i]);
    if (before[i].sa_handler != SIG_IGN)
      sigaction(stop_signals[i], &action, NULL); /* as nohup asks */
  }
  Crew crew = {pool, cb_allocate(pool->worker_count, sizeof *crew.workers), 0};
  for (int i = 0; i < pool->worker_count; i++) crew.workers[i].job = IDLE;
  supervise(&crew);
  const int cause = errno;
  for (int i = 0; i < pool->worker_count; i++) dismiss(&crew.workers[i], stop_signal != 0);
  free(crew.workers);
  for (int i = 0; i < CB_LENGTH(stop_signals); i++) sigaction(stop_signals[i], &before[i], NULL);
  if (stop_signal) {
    raise(stop_signal);
    return cb_fail(error, CB_BROKEN, "interrupted");
  }
  return crew.next_job == pool->job_count ||
         cb_fail(error, CB_BROKEN, "cannot start a worker process: %s", strerror(cause));
}

bool cb_pool_run_here(const CbPool *pool) {
  for (int job = 0; job < pool->job_count; job++) {
    CbError error;
    if (pool->begin(pool->context, job))
      pool->finish(pool->context, job, pool->work(pool->context, job, &error) ? NULL : &error);
  }
  return true;
}

int cb_pool_default_size(void) {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}
