#include "support/lock.h"

#include "support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

int cb_lock(const char *directory, const char *name, bool shared, FILE *log) {
  char *path = cb_format("%s/.lock-%s", directory, name);
  const int handle = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  free(path);
  const int kind = shared ? LOCK_SH : LOCK_EX;
  if (handle < 0 || flock(handle, kind | LOCK_NB) == 0) return handle;
  if (errno == EWOULDBLOCK && log) {
    fprintf(log, "Waiting for another command that writes to %s\n", directory);
    fflush(log);
  }
  int result;
  while ((result = flock(handle, kind)) != 0 && errno == EINTR) continue;
  if (result != 0) close(handle);
  return result == 0 ? handle : -1;
}

void cb_unlock(int handle) {
  if (handle >= 0) close(handle);
}
