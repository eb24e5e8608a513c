/* {spread: Q, across: KEY}: the largest Q over the smallest. Without a key, across all runs. */
#include "verdict/check.h"
#include "verdict/label.h"

#include <math.h>

static void judge_group(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  CbVerdict *verdict = cb_check_open(check, runs, runs->runs[0], verdicts);
  if (!verdict) return;
  double smallest = INFINITY, largest = -INFINITY;
  for (int i = 0; i < runs->count; i++) {
    const double value = cb_run_quantity(runs->runs[i], check->quantity);
    smallest = fmin(smallest, value);
    largest = fmax(largest, value);
  }
  cb_verdict_remark(verdict, "From %s to %s over %d run%s.", cb_rounded(smallest, 3).text,
                    cb_rounded(largest, 3).text, runs->count, runs->count == 1 ? "" : "s");
  if (smallest <= 0) {
    cb_verdict_remark(verdict, "A spread needs positive numbers.");
    return;
  }
  cb_verdict_decide(verdict, largest / smallest);
  if (runs->count < 2 && isfinite(largest))
    cb_verdict_withhold(verdict, "A spread needs two runs.");
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  cb_check_each_group(check, runs, check->along, judge_group, verdicts);
}

const CbCheckForm cb_spread_check = {.name = "spread", .along = "across", .judge = judge};
