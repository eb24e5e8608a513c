/* The figures of a comparison, as plots that carry their own points. */
#ifndef CB_REPORTS_COMPARISON_CHARTS_H
#define CB_REPORTS_COMPARISON_CHARTS_H

#include "compare/comparison.h"

/* Appends all of them to `plots`. Where a run of ours is missing, the last file gets a finding that
 * says so; for measurements that is an error. */
bool cb_comparison_chart(const CbComparison *comparison, json_t *plots, CbError *error);

/* Each quantity's error against unknowns and time: the files', ours and the published ones. */
void cb_chart_work(const CbComparison *comparison, json_t *plots);

/* The files' signals over ours. False if there are some, and no run of ours to draw under them. */
bool cb_chart_signals(const CbComparison *comparison, json_t *plots);

#endif
