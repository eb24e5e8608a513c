/* {value: Q}: Q in every run. With `against: KEY`, in the finest run of each sequence only. The
 * finest value of a refinement sequence is judged together with its uncertainty band. */
#include "verdict/check.h"
#include "verdict/label.h"

#include <math.h>

static void weigh_band(CbVerdict *verdict, CbExtrapolation band) {
  verdict->extrapolation = band;
  if (isnan(band.limit))
    cb_verdict_remark(verdict, "The %d finest levels show no order of convergence.", band.used);
  else
    cb_verdict_remark(verdict, "Extrapolated from %d levels, with order %.1f: %s.", band.used,
                      band.order, cb_rounded(band.limit, 10).text);
  if (verdict->margin >= band.uncertainty || -verdict->margin > band.uncertainty) return;
  cb_verdict_withhold(verdict, "The uncertainty band straddles the edge of the interval.");
}

static bool all_finite(const CbLevels *levels) {
  for (int i = 0; i < levels->count; i++)
    if (!isfinite(levels->levels[i].value)) return false;
  return true;
}

static void judge_finest(const CbCheck *check, const CbSelection *runs, const CbLevels *levels,
                         const char *key, CbVerdicts *verdicts) {
  const CbLevel *finest = &levels->levels[0];
  CbVerdict *verdict = cb_check_open(check, runs, finest->run, verdicts);
  if (!verdict) return;
  if (!all_finite(levels)) {
    cb_verdict_remark(verdict, "A level's value is infinite.");
    return;
  }
  cb_verdict_decide(verdict, finest->value);
  if (json_is_false(json_object_get(check->node, "band"))) { /* set by a comparison alone */
    cb_verdict_remark(verdict, "The finest level is judged; a band needs %d.", CB_FEWEST_LEVELS);
    return;
  }
  const CbExtrapolation band = cb_extrapolate(levels, cb_highest_order(finest->run, key));
  if (band.used > 0)
    weigh_band(verdict, band);
  else
    cb_verdict_withhold(verdict, "An uncertainty band needs %d levels.", CB_FEWEST_LEVELS);
}

static void judge_run(const CbCheck *check, const CbRunRecord *run, CbVerdicts *verdicts) {
  const CbSelection alone = {&run, 1};
  CbVerdict *verdict = cb_check_open(check, &alone, run, verdicts);
  if (verdict) cb_verdict_decide(verdict, cb_run_quantity(run, check->quantity));
}

/* The key along which a check without `against` has a refinement sequence, or NULL. A one-sided
 * bound, or one on an error norm or on stopping, limits each run and makes no claim about the
 * converged value. */
static const char *implied_key(const CbCheck *check) {
  static const char *const norms[] = {"velocity_l2",   "velocity_h1", "pressure_l2",
                                      "divergence_l2", "stopped",     NULL};
  const json_t *swept = json_object_get(check->part->plan, "swept");
  const bool has_lower = json_object_get(check->node, "at_least");
  const bool has_upper = json_object_get(check->node, "at_most");
  if (has_lower != has_upper || cb_word_index(check->quantity, norms) >= 0) return NULL;
  if (cb_json_contains(swept, "mesh.h")) return "mesh.h";
  return cb_json_contains(swept, "time.step") ? "time.step" : NULL;
}

static void judge_sequence(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  const char *key = check->along ? check->along : implied_key(check);
  CbLevels levels;
  CbError unused; /* without options, reading cannot fail */
  cb_levels_read(runs, key, check->quantity, NULL, check->library, &levels, &unused);
  const bool banded = check->along || levels.count >= CB_FEWEST_LEVELS;
  if (!check->along)
    for (int i = levels.count - 1; i >= (banded ? 1 : 0); i--)
      judge_run(check, levels.levels[i].run, verdicts);
  if (banded) judge_finest(check, runs, &levels, key, verdicts);
  cb_levels_free(&levels);
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  const char *key = check->along ? check->along : implied_key(check);
  if (key)
    cb_check_each_group(check, runs, key, judge_sequence, verdicts);
  else
    for (int i = 0; i < runs->count; i++) judge_run(check, runs->runs[i], verdicts);
}

const CbCheckForm cb_value_check = {
    .name = "value", .along = "against", .keys = {"published", "match"}, .judge = judge};
