/* {ratio: Q, across: KEY, of: A, to: B}: Q where KEY is A, over Q where it is B. */
#include "verdict/check.h"
#include "verdict/label.h"

#include <math.h>

static const CbRunRecord *find_run(const CbCheck *check, const CbSelection *runs, const char *end) {
  const char *value = cb_json_text(check->node, end, "");
  for (int i = 0; i < runs->count; i++)
    if (cb_run_matches(runs->runs[i], check->along, value)) return runs->runs[i];
  return NULL;
}

static void judge_group(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  const CbRunRecord *pair[] = {find_run(check, runs, "of"), find_run(check, runs, "to")};
  const bool is_whole = pair[0] && pair[1];
  if (!is_whole && cb_part_count_omitted(check->part) > 0) return;
  CbVerdict *verdict =
      cb_check_open(check, is_whole ? &(CbSelection){pair, 2} : runs, runs->runs[0], verdicts);
  if (!verdict) return;
  const char *of = cb_json_text(check->node, "of", ""), *to = cb_json_text(check->node, "to", "");
  if (!is_whole) {
    cb_verdict_remark(verdict, "No run here has %s = %s.", check->along, pair[0] ? to : of);
    return;
  }
  const double above = cb_run_quantity(pair[0], check->quantity),
               below = cb_run_quantity(pair[1], check->quantity);
  cb_verdict_remark(verdict, "It is %s at %s, and %s at %s.", cb_rounded(above, 3).text, of,
                    cb_rounded(below, 3).text, to);
  if (isfinite(below)) cb_verdict_decide(verdict, above / below);
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  cb_check_each_group(check, runs, check->along, judge_group, verdicts);
}

const CbCheckForm cb_ratio_check = {.name = "ratio",
                                    .along = "across",
                                    .needs_along = true,
                                    .is_ours_only = true,
                                    .keys = {"of", "to"},
                                    .judge = judge};
