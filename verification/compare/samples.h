/* The rows of a time series, as numbers in the order of time. */
#ifndef CB_COMPARE_SAMPLES_H
#define CB_COMPARE_SAMPLES_H

#include "compare/columns.h"

typedef struct {
  double *values; /* [count][width]: the columns, and then the row's line in the file */
  int count, width;
  bool were_unsorted;
  int replaced; /* the rows that a restart wrote again */
  int merged;   /* those that differed from another of their time */
} CbSamples;

/* docs/compare.md has the rules for repeated times. The caller frees the values even if this fails.
 */
bool cb_samples_read(CbSheet *sheet, const CbColumns *columns, CbSamples *samples, CbError *error);

#endif
