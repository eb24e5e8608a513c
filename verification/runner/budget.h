/* The runs of budgeted parts: which are solved, which come from the shipped results, and which are
 * left out. */
#ifndef CB_RUNNER_BUDGET_H
#define CB_RUNNER_BUDGET_H

#include "runner/job.h"
#include "runner/runner.h"

/* Sets the seconds of the budgeted ones among jobs[count], which lie part by part. Each that has no
 * record of this build gets the shipped one, or is marked as left out. Those to be solved are added
 * to `pending`, the cheapest first: as many as the workers can do in the budget. */
bool cb_budget_plan(CbJob *jobs, int count, const CbRunnerOptions *options, const CbJob **pending,
                    int *pending_count, CbError *error);

/* After the runs: those that have a record now are no longer left out. */
void cb_budget_settle(const CbJob *const *pending, int count);

#endif
