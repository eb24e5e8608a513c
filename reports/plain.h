/* A CbTable as plain text, for the terminal. */
#ifndef CB_REPORTS_PLAIN_H
#define CB_REPORTS_PLAIN_H

#include "reports/table.h"

/* A new string. Each row has a line of printed numbers, and under it one of ours if we have any. */
char *cb_plain_table(const CbTable *table);

#endif
