#include "support/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool cb_file_read(const char *path, size_t limit, CbText *contents, CbError *error) {
  FILE *file = fopen(path, "rb");
  if (!file) return cb_fail(error, CB_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
  char block[16384];
  struct stat status;
  const bool too_large = fstat(fileno(file), &status) == 0 && (size_t)status.st_size > limit;
  size_t total = too_large ? (size_t)status.st_size : 0, count = sizeof block;
  while (count == sizeof block && total <= limit) {
    count = fread(block, 1, sizeof block, file);
    cb_text_append_bytes(contents, block, count);
    total += count;
  }
  const int cause = ferror(file) ? errno : 0;
  fclose(file);
  if (cause) return cb_fail(error, CB_BAD_INPUT, "cannot read %s: %s", path, strerror(cause));
  if (total > limit)
    return cb_fail(error, CB_BAD_INPUT, "%s is larger than the limit of %zu bytes", path, limit);
  return true;
}

static bool write_and_sync(const char *path, const void *bytes, size_t count) {
  FILE *file = fopen(path, "wb");
  if (!file) return false;
  const bool written = (count == 0 || fwrite(bytes, 1, count, file) == count) &&
                       fflush(file) == 0 && fsync(fileno(file)) == 0;
  return fclose(file) == 0 && written;
}

bool cb_file_write(const char *path, const void *bytes, size_t count, CbError *error) {
  char *draft = cb_format("%s.%ld.partial", path, (long)getpid());
  const bool written = write_and_sync(draft, bytes, count) && rename(draft, path) == 0;
  if (!written) {
    cb_error_set(error, CB_BROKEN, "cannot write %s: %s", path, strerror(errno));
    unlink(draft);
  }
  free(draft);
  return written;
}

bool cb_file_remove(const char *directory, const char *name, CbError *error) {
  char *path = cb_format("%s/%s", directory, name);
  const bool removed = !cb_file_exists(path) || unlink(path) == 0 || errno == ENOENT ||
                       cb_fail(error, CB_BROKEN, "cannot delete %s: %s", path, strerror(errno));
  free(path);
  return removed;
}

bool cb_file_exists(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool cb_file_is_regular(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool cb_directory_exists(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool cb_directory_make(const char *path, CbError *error) {
  char *prefix = cb_copy(path);
  bool made = true;
  for (size_t end = 1, length = strlen(path); made && end <= length; end++) {
    if (path[end] != '/' && path[end] != '\0') continue;
    prefix[end] = '\0';
    if (mkdir(prefix, 0777) != 0) {
      const int cause = errno == EEXIST ? ENOTDIR : errno;
      made = cb_directory_exists(prefix) ||
             cb_fail(error, CB_BROKEN, "cannot make the directory %s: %s", prefix, strerror(cause));
    }
    prefix[end] = path[end];
  }
  free(prefix);
  return made;
}

static int is_visible(const struct dirent *entry) {
  return entry->d_name[0] != '.';
}

char **cb_directory_list(const char *path) {
  struct dirent **entries = NULL;
  const int count = scandir(path, &entries, is_visible, alphasort);
  char **names = cb_allocate(count > 0 ? (size_t)count + 1 : 1, sizeof *names);
  for (int i = 0; i < count; i++) {
    names[i] = cb_copy(entries[i]->d_name);
    free(entries[i]);
  }
  free(entries);
  return names;
}

void cb_directory_list_destroy(char ***names) {
  for (int i = 0; *names && (*names)[i]; i++) free((*names)[i]);
  free(*names);
  *names = NULL;
}

bool cb_directory_clear(const char *path, const char *ending, CbError *error) {
  char **names = cb_directory_list(path);
  bool removed = true;
  for (int i = 0; removed && names[i]; i++)
    removed = !cb_ends_with(names[i], ending) || cb_file_remove(path, names[i], error);
  cb_directory_list_destroy(&names);
  return removed;
}

/* NULL unless the program is installed. It may have been moved since, with its data. */
static char *installed_data(void) {
  char *program = realpath("/proc/self/exe", NULL);
  if (!program) return NULL;
  char *guess = cb_format("%.*s%s/reference_data/..", (int)(cb_base_name(program) - program),
                          program, CB_DATA_FROM_PROGRAM);
  char *root = realpath(guess, NULL);
  free(guess);
  free(program);
  return root;
}

char *cb_data_path(const char *relative) {
  const char *stated = getenv("CUTBENCH_DATA");
  if (stated && *stated) return cb_format("%s/%s", stated, relative);
  char *installed = installed_data();
  char *path = cb_format("%s/%s", installed ? installed : CB_SOURCE_DIRECTORY, relative);
  free(installed);
  return path;
}
