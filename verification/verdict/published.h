/* The cells of a published table, as printed. */
#ifndef CB_VERDICT_PUBLISHED_H
#define CB_VERDICT_PUBLISHED_H

#include "verdict/records.h"
#include "verdict/reference.h"

/* Reads one of our own CSV files: a new array of at least one row, each a map from the header's
 * names to strings. NULL on failure. */
json_t *cb_csv_rows(const char *path, CbError *error);

/* The same for an entry under "tables". */
json_t *cb_published_rows(const CbLibrary *library, const json_t *table, CbError *error);

/* Whether a run belongs in a row. `match` maps the table's columns to the run's keys. */
bool cb_published_matches(const CbRunRecord *run, const json_t *match, const json_t *row);

/* NaN if the cell is NULL or no number. */
double cb_published_number(const char *cell);

/* For a check with `published` and `match`: the number that the table prints for the run. */
bool cb_published_lookup(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                         double *printed, CbError *error);

#endif
