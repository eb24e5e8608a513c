/* {rate: Q, against: KEY}: the slope of log Q over log KEY. */
#include "verdict/check.h"
#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>

/* A fit can be steep although the error has stopped falling. The finest step must show this
 * fraction of the rate that is asked for. */
static const double least_last_rate = 1.0 / 3;

static bool has_logarithms(const CbLevels *levels, CbVerdict *verdict) {
  for (int i = 0; i < levels->count; i++) {
    const CbLevel *level = &levels->levels[i];
    if (level->at_floor || isfinite(log(level->size) + log(level->value))) continue;
    cb_verdict_remark(verdict, "A rate needs positive, finite numbers; run %s has %g at size %g.",
                      level->run->id, level->value, level->size);
    return false;
  }
  return true;
}

static void note_floor(const CbCheck *check, const CbLevels *levels, CbVerdict *verdict) {
  CbText list = {0};
  for (int i = levels->count - 1; i >= 0; i--) {
    if (!levels->levels[i].at_floor) continue;
    cb_selection_add(&verdict->left_out, levels->levels[i].run);
    if (list.length) cb_text_append(&list, ", ");
    cb_label_setting(&list, cb_run_setting(levels->levels[i].run, check->along));
  }
  const char *stated = cb_json_text(check->node, "floor", NULL);
  if (list.length && stated)
    cb_verdict_remark(verdict, "Left out as below the stated floor of %s: %s = %s.", stated,
                      cb_label(check->along), list.data);
  else if (list.length)
    cb_verdict_remark(verdict, "Left out as round-off: %s = %s.", cb_label(check->along),
                      list.data);
  cb_text_free(&list);
}

static void decide(const CbRate *fit, CbVerdict *verdict) {
  cb_verdict_decide(verdict, fit->rate);
  verdict->standard_error = fit->standard_error;
  if (fit->used < CB_FEWEST_LEVELS) {
    verdict->outcome = CB_INCONCLUSIVE;
    cb_verdict_remark(verdict, "A rate needs %d levels, and has %d.", CB_FEWEST_LEVELS, fit->used);
  } else if (verdict->outcome == CB_PASS && verdict->bound.lower > 0 &&
             fit->last_rate < least_last_rate * verdict->bound.lower) {
    verdict->outcome = CB_INCONCLUSIVE;
    cb_verdict_remark(verdict, "The error stalls: the finest step has a rate of %.2f.",
                      fit->last_rate);
  }
}

static void judge_group(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  CbVerdict *verdict = cb_check_open(check, runs, runs->runs[0], verdicts);
  if (!verdict) return;
  CbLevels levels;
  CbError error;
  if (!cb_levels_read(runs, check->along, check->quantity, check->node, check->library, &levels,
                      &error)) {
    cb_verdict_remark(verdict, "The levels cannot be read: %s.", error.message);
    return;
  }
  if (has_logarithms(&levels, verdict)) {
    const CbRate fit = cb_levels_rate(&levels);
    note_floor(check, &levels, verdict);
    decide(&fit, verdict);
  }
  cb_levels_free(&levels);
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  cb_check_each_group(check, runs, check->along, judge_group, verdicts);
}

const CbCheckForm cb_rate_check = {.name = "rate",
                                   .along = "against",
                                   .needs_along = true,
                                   .keys = {"error_from", "floor"},
                                   .judge = judge};
