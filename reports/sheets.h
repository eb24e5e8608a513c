/* A study's tables as files of their own. */
#ifndef CB_REPORTS_SHEETS_H
#define CB_REPORTS_SHEETS_H

#include "verdict/records.h"
#include "verdict/reference.h"

/* Writes each part's work.csv, and each entry of its "tables" as HTML, CSV and LaTeX. */
bool cb_sheets_write(const CbStudyRecord *study, const CbLibrary *library, const char *directory,
                     CbError *error);

/* A new string: the path of a table's files from the report's directory, without an ending. */
char *cb_sheet_stem(const CbStudyRecord *study, const CbPartRecord *part, int table);

extern const char *const cb_sheet_endings[]; /* ends in NULL */

#endif
