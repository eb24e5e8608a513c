/* What a report holds, and the formats in which it is written. */
#ifndef CB_REPORTS_CONTENTS_H
#define CB_REPORTS_CONTENTS_H

#include "reports/figures/figure.h"
#include "reports/tally.h"
#include "verdict/judge.h"

#include <stdio.h>

typedef struct {
  CbJudgement judgement;
  CbFigures figures;
  bool requested; /* counts towards the exit status */
} CbChapter;

typedef struct {
  const char *directory; /* where it is written */
  const CbLibrary *library;
  CbChapter *chapters; /* one a study, the worst first */
  int count;
  const char *const *wanted; /* as `reproduced` in the request */
  CbOutcome outcome;         /* the worst of all chapters */
  int counts[CB_OUTCOMES];   /* of all verdicts */
  int partial_count;         /* of the studies that lack parts of their tier */
  int missing_count;         /* of the quantities that compared files lack */
  json_t *causes;            /* of the known deviations: from each to its evidence */
} CbReport;

/* Of all chapters, or of the requested ones. */
CbTally cb_report_tally(const CbReport *report, bool requested_only);

/* The front page; a study's page; and the index of the thesis, if the report reproduces any of it.
 */
void cb_report_html(const CbReport *report, CbText *html);
void cb_report_study(const CbReport *report, int chapter, CbText *html);
void cb_report_thesis(const CbReport *report, CbText *html);
bool cb_report_reproduces(const CbReport *report);
extern const char cb_thesis_page[];

void cb_report_junit(const CbReport *report, CbText *xml);
json_t *cb_report_summary(const CbReport *report);
void cb_report_print(const CbReport *report, FILE *terminal);

#endif
