/* From records on disk to verdicts, figures and the report. */
#ifndef CB_REPORTS_REPORT_H
#define CB_REPORTS_REPORT_H

#include "support/error.h"

#include <stdio.h>

typedef struct {
  const char *const *directories; /* that hold records; ends in NULL */
  const char *output;             /* where the report goes; NULL for the first directory */
  const char *const *studies;     /* the names that decide the exit status, ending in NULL; NULL
                                     for all. The report shows every study that it finds */
  const char *const *reproduced;  /* the figures and tables whose files the summary lists, ending
  in NULL; or "all"; or NULL */
  FILE *terminal;                 /* takes the summary; NULL for none */
  int processes;                  /* that may draw figures at once; 0 counts as 1 */
} CbReportRequest;

/* Judges the records, and writes the pages, summary.json, junit.xml and the figures. `*outcome` is
 * the exit status that the verdicts call for. False if records could not be read or the report not
 * written. */
bool cb_report_write(const CbReportRequest *request, CbStatus *outcome, CbError *error);

#endif
