/* Writing LaTeX so that text stays text. */
#ifndef CB_REPORTS_LATEX_H
#define CB_REPORTS_LATEX_H

#include "reports/table.h"
#include "support/text.h"

/* The result is ASCII, and needs no package. A character that it does not know becomes '?'. */
void cb_latex_escape(CbText *latex, const char *text);

/* A `table` environment, to be \input. */
void cb_latex_table(CbText *latex, const CbTable *table, const json_t *request,
                    const CbPartRecord *part, const CbLibrary *library);

#endif
