/* {rate: Q, against: KEY}: the slope of log Q over log KEY. */
#include "verdict/check.h"
#include "verdict/label.h"
#include "verdict/rate.h"

#include <math.h>
#include <stdlib.h>

/* A fit can be steep although the error has stopped falling. The finest step must show this
 * fraction of the rate that is asked for. */
static const double least_last_rate = 1.0 / 3;

/* How far the fit's standard error, and the rate of the last halving, may reach beyond the bound.
 * With the usual bound of an order less 0.3, the halving must be nearer to that order than to the
 * one below. */
static const double band_allowance = 0.1, halving_allowance = 0.2;

/* The finest error may be this share of the exact solution's size, unless the check says more. */
static const double largest_share = 0.2;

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

/* Noise makes a single halving uncertain, so it may miss the bound by more than the fit's band. */
static const char *weigh_finest(const CbRate *fit, const CbBound *bound, double *rate) {
  *rate = fit->last_rate;
  if (bound->lower > 0 && fit->last_rate < least_last_rate * bound->lower)
    return "The error stalls: the finest step has";
  *rate = fit->halving_rate;
  return cb_bound_margin(bound, fit->halving_rate) < -halving_allowance
             ? "The finest levels do not show it: they have"
             : NULL;
}

static void decide(const CbRate *fit, CbFineEnd end, CbVerdict *verdict) {
  cb_verdict_decide(verdict, fit->rate);
  verdict->standard_error = fit->standard_error;
  if (fit->used < CB_FEWEST_LEVELS) {
    cb_verdict_withhold(verdict, "A rate needs %d levels, and has %d.", CB_FEWEST_LEVELS,
                        fit->used);
    return;
  }
  if (fit->used < fit->available)
    cb_verdict_remark(verdict, "Fitted to the %d finest of %d levels; all give %.2f.", fit->used,
                      fit->available, fit->overall_rate);
  double rate;
  const char *fault = end == CB_NO_END ? NULL : weigh_finest(fit, &verdict->bound, &rate);
  if (verdict->outcome == CB_PASS && fault)
    cb_verdict_withhold(verdict, "%s a rate of %.2f.", fault, rate);
  else if (fabs(verdict->margin) < fit->standard_error - band_allowance)
    cb_verdict_withhold(verdict,
                        "The levels scatter: the standard error reaches across the bound.");
}

/* A slope says nothing of the error's size. */
static void bound_size(const CbCheck *check, const CbLevel *finest, CbVerdict *verdict) {
  const char *stated = cb_json_text(check->node, "finest_at_most", NULL);
  const bool converges = verdict->bound.lower > 0 || verdict->bound.upper < 0;
  double most = converges && finest->exact_size > 0 ? largest_share * finest->exact_size : INFINITY;
  CbError error;
  if (stated && !cb_run_evaluate(finest->run, stated, &most, &error)) most = NAN;
  if (finest->value <= most) return;
  verdict->outcome = CB_FAIL;
  verdict->is_rejected = !isnan(most);
  verdict->margin = NAN;
  if (stated)
    cb_verdict_remark(verdict, "The finest error, %.3g, is not at most %.3g.", finest->value, most);
  else
    cb_verdict_remark(verdict, "The finest error, %.3g, is over %g %% of the exact size, %.3g.",
                      finest->value, 100 * largest_share, finest->exact_size);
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
    const CbFineEnd end = cb_fine_end(check->along, verdict->bound.lower, verdict->bound.upper);
    const CbRate fit = cb_levels_rate(&levels, end);
    note_floor(check, &levels, verdict);
    decide(&fit, end, verdict);
    if (end != CB_NO_END || json_object_get(check->node, "finest_at_most"))
      bound_size(check, &levels.levels[end == CB_LARGE_END ? levels.count - 1 : 0], verdict);
  }
  cb_levels_free(&levels);
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  cb_check_each_group(check, runs, check->along, judge_group, verdicts);
}

const CbCheckForm cb_rate_check = {
    .name = "rate",
    .along = "against",
    .needs_along = true,
    .keys = {"error_from", "floor", "finest_at_most", "worst_across"},
    .judge = judge};
