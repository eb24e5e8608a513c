/* Records as rows of CSV. */
#ifndef CB_VERDICT_LISTING_H
#define CB_VERDICT_LISTING_H

#include "support/json.h"
#include "support/text.h"

/* The file in which a report lists a part's runs with what they cost. */
extern const char cb_work_name[];

/* A record's quantity, or else its statistic, or else its own member such as "seconds"; or NaN. */
double cb_listing_number(const json_t *record, const char *name);

/* Appends the swept `keys` and the numbers of `names`; for a NULL record, the header. */
void cb_listing_row(CbText *table, const json_t *keys, const json_t *names, const json_t *record);

/* Appends a cell, after a comma unless it is in column 0. Text that a spreadsheet would run as a
 * formula gets an apostrophe in front. */
void cb_listing_cell(CbText *table, int column, const char *text);

#endif
