/* Locks between commands that write to one directory. They end with the process. */
#ifndef CB_SUPPORT_LOCK_H
#define CB_SUPPORT_LOCK_H

#include <stdbool.h>
#include <stdio.h>

/* Waits for the lock of that name in a directory, and says so on `log` unless that is NULL. Any
 * number of commands may hold a `shared` one. Returns a handle; -1 if the file system has no locks
 * or the directory takes no file, and the caller then goes on without. */
int cb_lock(const char *directory, const char *name, bool shared, FILE *log);
void cb_unlock(int handle);

#endif
