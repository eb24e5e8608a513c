#include "runner/process.h"

#include "support/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_STARTED = 127, POLL_NANOSECONDS = 2000000 };

static bool redirect(const char *path, int flags, int stream) {
  const int file = open(path, flags | O_CLOEXEC, 0666);
  return file >= 0 && dup2(file, stream) >= 0;
}

static _Noreturn void become_command(const CbProcess *process, pid_t group) {
  signal(SIGINT, SIG_DFL);
  signal(SIGHUP, SIG_DFL);
  const int writing = O_WRONLY | O_CREAT | O_TRUNC;
  if (setpgid(0, group) == 0 && redirect(process->input, O_RDONLY, STDIN_FILENO) &&
      redirect(process->output, writing, STDOUT_FILENO) &&
      redirect(process->log, writing, STDERR_FILENO))
    execl("/bin/sh", "sh", "-c", process->command, (char *)NULL);
  _exit(NOT_STARTED);
}

/* It leads the command's group, and kills that when the pipe closes: so also if we are killed. */
static pid_t start_guard(const int ends[2]) {
  const pid_t guard = fork();
  if (guard != 0) {
    if (guard > 0) setpgid(guard, guard);
    return guard;
  }
  char byte;
  close(ends[1]);
  if (setpgid(0, 0) != 0) _exit(NOT_STARTED);
  while (read(ends[0], &byte, 1) < 0 && errno == EINTR) continue;
  kill(0, SIGKILL);
  _exit(0);
}

static bool await(CbProcess *process, pid_t child, CbError *error) {
  const double started = cb_clock();
  struct rusage usage;
  int status = 0;
  pid_t ended;
  while ((ended = wait4(child, &status, WNOHANG, &usage)) == 0 &&
         cb_clock() - started < process->time_limit)
    nanosleep(&(struct timespec){0, POLL_NANOSECONDS}, NULL);
  process->seconds = cb_clock() - started;
  if (ended != child) {
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    return cb_fail(error, CB_BROKEN, "the solver was stopped at the time limit of %g s",
                   process->time_limit);
  }
  process->peak_memory_mb = (double)usage.ru_maxrss / 1024;
  if (WIFSIGNALED(status))
    return cb_fail(error, CB_BROKEN, "the solver crashed: %s; see %s", strsignal(WTERMSIG(status)),
                   process->log);
  return WEXITSTATUS(status) == 0 ||
         cb_fail(error, CB_BROKEN, "the solver %s status %d; see %s",
                 WEXITSTATUS(status) == NOT_STARTED ? "was not found:" : "ended with",
                 WEXITSTATUS(status), process->log);
}

bool cb_process_run(CbProcess *process, CbError *error) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    return cb_fail(error, CB_BROKEN, "cannot start the solver: %s", strerror(errno));
  const pid_t guard = start_guard(ends), child = guard > 0 ? fork() : -1;
  if (child == 0) become_command(process, guard);
  const bool done = child > 0
                        ? await(process, child, error)
                        : cb_fail(error, CB_BROKEN, "cannot start the solver: %s", strerror(errno));
  close(ends[0]);
  close(ends[1]);
  if (guard > 0) waitpid(guard, NULL, 0);
  return done;
}
