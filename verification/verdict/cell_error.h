/* Which is closer to the truth: a number of ours, or the one that a table prints. */
#ifndef CB_VERDICT_CELL_ERROR_H
#define CB_VERDICT_CELL_ERROR_H

#include "verdict/records.h"
#include "verdict/reference.h"

/* Whether an entry of "tables" has any column with errors. */
bool cb_table_has_errors(const json_t *request);

/* The name of the column that an entry of "tables" fills by its `distance`; else empty. */
const char *cb_distance_column(const json_t *request);

/* Whether a column of an entry of "tables" has errors: it is among its `errors`, or has one of its
 * `references`, or is its distance. */
bool cb_column_has_errors(const json_t *request, const char *column);

/* Our error over the printed one. Neither counts as smaller than the print's rounding, or than the
 * reference's interval. NaN if the column has no errors, or either number is missing. */
double cb_cell_error_ratio(const json_t *request, const CbLibrary *library, const char *column,
                           double ours, const char *printed);

/* The first entry of a part's "tables" that shows this published table, or NULL. */
const json_t *cb_table_request(const json_t *requests, const char *id);

#endif
