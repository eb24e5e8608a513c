/* The rows of a steady solver's iteration history, of which only the end counts. */
#ifndef CB_COMPARE_ITERATES_H
#define CB_COMPARE_ITERATES_H

#include "compare/columns.h"

typedef struct {
  const CbColumns *columns;
  double *values; /* [count][columns] */
  int count;
  /* Of the counters, and last of the time: */
  double latest[CB_MOST_COUNTERS + 1];
  int rises[CB_MOST_COUNTERS + 1];
} CbIterates;

/* Whether the study is steady, and the columns tell the rows apart by a counter or a time alone. */
bool cb_columns_may_hold_iterates(const CbBrief *brief, const CbColumns *columns);

bool cb_iterates_add(CbIterates *iterates, const CbSheet *sheet, const CbCells *cells,
                     CbError *error);

/* Whether a counter or the time rises from row to row, but for restarts. */
bool cb_iterates_form_history(const CbIterates *iterates);

/* The rows at the end by which the drift is measured: a tenth, and at least three. */
int cb_iterates_tail(const CbIterates *iterates);

/* A new map from the columns' meanings to their last values for `side` 0, and to their least or
 * greatest over the tail for -1 or 1. */
json_t *cb_iterates_row(const CbIterates *iterates, int side);

#endif
