/* Tables of numbers that a case reads: training data, and signals in time. docs/network.md states
 * the format. */
#ifndef CB_CASE_DATA_FILE_H
#define CB_CASE_DATA_FILE_H

#include "case/document.h"

#include <stdint.h>

enum { CB_DATA_FORMAT = 1 };

typedef struct {
  char *path;
  uint64_t hash; /* of the names and the numbers */
  json_t *notes; /* from the lines "# KEY: VALUE" above the header */
  json_t *names; /* of the columns */
  int row_count;
  double *values; /* [row][column] */
} CbDataFile;

/* A new string: the path of a file in reference_data/network. */
char *cb_shipped_input_path(const char *name, const char *ending);

/* A new string, as cb_document_path gives. But a word without '.' or '/' names a shipped file. */
char *cb_input_path(const CbDocument *document, const json_t *node, const char *ending);

/* Release the file even if this fails. */
bool cb_data_file_read(const char *path, CbDataFile *file, CbError *error);
void cb_data_file_release(CbDataFile *file);

/* Fails if there is no such column. */
bool cb_data_file_column(const CbDataFile *file, const char *name, int *column, CbError *error);

static inline const double *cb_data_file_row(const CbDataFile *file, int row) {
  return &file->values[row * json_array_size(file->names)];
}

#endif
