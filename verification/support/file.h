/* Files and directories. A failure to read is CB_BAD_INPUT; a failure to write is CB_BROKEN. */
#ifndef CB_SUPPORT_FILE_H
#define CB_SUPPORT_FILE_H

#include "support/text.h"

/* Appends a file's bytes to `contents`. A file of more than `limit` bytes is refused. */
bool cb_file_read(const char *path, size_t limit, CbText *contents, CbError *error);

/* Replaces a file in one step: a reader sees the old contents or the new, never a part. */
bool cb_file_write(const char *path, const void *bytes, size_t count, CbError *error);

/* Deletes a file in a directory, if it is there. */
bool cb_file_remove(const char *directory, const char *name, CbError *error);

/* Deletes the files in a directory whose names have this ending. */
bool cb_directory_clear(const char *path, const char *ending, CbError *error);

bool cb_file_exists(const char *path);
bool cb_file_is_regular(const char *path); /* no device or pipe */
bool cb_directory_exists(const char *path);

/* Makes a directory and its parents, if they are missing. */
bool cb_directory_make(const char *path, CbError *error);

/* The names in a directory, sorted, without hidden ones, ending in NULL. A directory that cannot
 * be read has none. */
char **cb_directory_list(const char *path) CB_NEVER_NULL;
void cb_directory_list_destroy(char ***names);

/* The path of something that ships with the program, such as "reference_data" or "benchmarks".
 * It lies under $CUTBENCH_DATA if that is set; else beside an installed program; else in the source
 * tree. The caller frees it. */
char *cb_data_path(const char *relative) CB_NEVER_NULL;

#endif
