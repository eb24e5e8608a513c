/* The cells of a published table, as printed. */
#ifndef CB_VERDICT_PUBLISHED_H
#define CB_VERDICT_PUBLISHED_H

#include "verdict/reference.h"

/* Reads the CSV file of an entry under "tables": a new array of at least one row, each a map from
 * the header's names to strings. NULL on failure. */
json_t *cb_published_rows(const CbLibrary *library, const json_t *table, CbError *error);

#endif
