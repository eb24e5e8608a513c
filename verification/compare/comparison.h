/* Someone else's files, stored as the records of a study, so that they are judged as ours are. */
#ifndef CB_COMPARE_COMPARISON_H
#define CB_COMPARE_COMPARISON_H

#include "compare/charts.h"

/* Writes `output`/`name`, with a part for each file, in place of an earlier comparison. */
bool cb_comparison_write(const CbContest *contest, const char *output, const char *name,
                         json_t *provenance, CbError *error);

#endif
