/* {rms: Q, across: KEY}: the root mean square of Q over the runs. Without a key, over all of them.
 */
#include "verdict/check.h"

#include <math.h>

static void judge_group(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  CbVerdict *verdict = cb_check_open(check, runs, runs->runs[0], verdicts);
  if (!verdict) return;
  double sum = 0;
  for (int i = 0; i < runs->count; i++)
    sum += pow(cb_run_quantity(runs->runs[i], check->quantity), 2);
  cb_verdict_remark(verdict, "Over %d run%s.", runs->count, runs->count == 1 ? "" : "s");
  cb_verdict_decide(verdict, sqrt(sum / runs->count));
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  cb_check_each_group(check, runs, check->along, judge_group, verdicts);
}

const CbCheckForm cb_rms_check = {.name = "rms", .along = "across", .judge = judge};
