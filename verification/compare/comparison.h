/* Someone else's files, stored as the records of a study, so that they are judged as ours are. */
#ifndef CB_COMPARE_COMPARISON_H
#define CB_COMPARE_COMPARISON_H

#include "compare/entry.h"

typedef struct {
  const CbBrief *brief;
  const CbEntry *entries;
  int count;
  const char *ours; /* a directory that may hold this solver's results */
  bool measured;    /* the files are experiments */
} CbComparison;

/* Writes `output`/`name`, with a part for each file, in place of an earlier comparison. The
 * `plots` hold every file, and stand under the last. */
bool cb_comparison_write(const CbComparison *comparison, json_t *plots, const char *output,
                         const char *name, json_t *provenance, CbError *error);

#endif
