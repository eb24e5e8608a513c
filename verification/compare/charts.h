/* The figures of a comparison, as plots that carry their own points: see reports/figures/given.c.
 */
#ifndef CB_COMPARE_CHARTS_H
#define CB_COMPARE_CHARTS_H

#include "compare/entry.h"

typedef struct {
  const CbBrief *brief;
  const CbEntry *entries;
  int count;
  const char *ours; /* a directory that may hold this solver's results */
  bool measured;    /* the files are experiments */
} CbContest;

/* Each quantity's error against unknowns and time: the files', ours and the published ones. */
void cb_chart_work(const CbContest *contest, json_t *plots);

/* The files' signals over ours. False if there are some, and no run of ours to draw under them. */
bool cb_chart_signals(const CbContest *contest, json_t *plots);

#endif
