/* What changed between two directories of results. docs/nightly.md states the rules. */
#ifndef CB_VERDICT_DRIFT_H
#define CB_VERDICT_DRIFT_H

#include "verdict/records.h"
#include "verdict/reference.h"

#include <stdio.h>

typedef struct {
  int runs;    /* that both have */
  int drifts;  /* changes that call for a look */
  int remarks; /* others: what is new, faster or smaller */
} CbDrift;

/* Prints a line for each change. A value may move by the relative `tolerance`. */
CbDrift cb_drift_print(const CbRecords *older, const CbRecords *newer, const CbLibrary *library,
                       double tolerance, FILE *terminal);

#endif
