#include "audit/sensitivity.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char rates_title[] = "rates less one", control_title[] = "control";

json_t *cb_sensitivity_columns(void) {
  json_t *columns = json_array();
  for (CbSpoilKind kind = 0; kind < CB_SPOIL_KINDS; kind++)
    json_array_append_new(columns, json_string(cb_spoil_title(kind)));
  json_array_append_new(columns, json_string(rates_title));
  json_array_append_new(columns, json_string(control_title));
  return columns;
}

/* The trial of a kind and size that showed least. */
static const CbTrial *weakest(const CbTrial *trials, CbSpoilKind kind, int percent) {
  const CbTrial *least = NULL;
  for (const CbTrial *trial = trials; trial < trials + CB_SPOILINGS; trial++)
    if (trial->spoiling.kind == kind && abs(trial->spoiling.percent) == percent &&
        (!least || trial->finding < least->finding))
      least = trial;
  return least;
}

/* Of a parameter, that of its gross errors. */
static CbFinding finding_of(const CbTrial *trials, CbSpoilKind kind) {
  const CbTrial *gross = weakest(trials, kind, CB_GROSS_PERCENT);
  return (gross ? gross : weakest(trials, kind, 0))->finding;
}

static void add_cell(json_t *cells, const CbTrial *trials, CbSpoilKind kind) {
  const CbFinding finding = finding_of(trials, kind);
  const CbTrial *fine = weakest(trials, kind, CB_FINE_PERCENT);
  if (finding == CB_NOT_TRIED) return;
  json_object_set_new(
      cells, cb_spoil_title(kind),
      fine && finding == CB_CAUGHT
          ? json_sprintf("%d %%", cb_trial_is_caught(fine) ? CB_FINE_PERCENT : CB_GROSS_PERCENT)
          : json_string(cb_finding_name(finding)));
}

/* It has a judged flow, and no exact solution. */
static bool is_of_forces_or_motion(const CbStudy *study) {
  for (const CbPart *part = study->parts; part < study->parts + study->part_count; part++)
    if (!json_object_get(part->root, "exact") && cb_part_is_spoilable(part, CB_SPOIL_VISCOSITY))
      return true;
  return false;
}

/* What drives the flow, as far as the solver lets it be spoiled. */
static CbSpoilKind leading_parameter(const CbTrial *trials) {
  static const CbSpoilKind drivers[] = {CB_SPOIL_GRAVITY, CB_SPOIL_INFLOW, CB_SPOIL_MOTION,
                                        CB_SPOIL_TENSION};
  for (int i = 0; i < CB_LENGTH(drivers); i++)
    if (finding_of(trials, drivers[i]) > CB_NO_EFFECT) return drivers[i];
  return CB_SPOIL_VISCOSITY;
}

/* What a study's verdicts claim. */
typedef struct {
  bool has_control, order_in_time, order_in_space;
  int rates, sharp_rates; /* the second would be rejected if they were an order lower */
} Claims;

static Claims read_claims(const CbVerdicts *verdicts) {
  Claims claims = {0};
  for (const CbVerdict *verdict = verdicts->items; verdict < verdicts->items + verdicts->count;
       verdict++) {
    const CbBound *bound = &verdict->bound;
    claims.has_control |= verdict->control;
    if (verdict->control || strcmp(verdict->form, "rate") != 0 ||
        !(bound->lower > 0 || bound->upper < 0))
      continue;
    claims.rates++;
    claims.sharp_rates += cb_bound_margin(bound, verdict->value - copysign(1, verdict->value)) < 0;
    claims.order_in_time |= strcmp(cb_json_text(verdict->check, "against", ""), "time.step") == 0;
    claims.order_in_space |= !cb_run_setting(verdict->runs.runs[0], "time.step");
  }
  return claims;
}

static bool is_missed(const CbTrial *trials, CbSpoilKind kind) {
  return finding_of(trials, kind) == CB_MISSED || finding_of(trials, kind) == CB_NO_EFFECT;
}

static void fall_short(json_t *shortfalls, bool does, const char *sentence) {
  if (does) json_array_append_new(shortfalls, json_string(sentence));
}

static void hold_to_rules(const CbSubject *subject, const CbTrial *trials, json_t *entry) {
  json_t *cells = json_object_get(entry, "cells"),
         *shortfalls = json_object_get(entry, "shortfalls");
  const Claims claims = read_claims(&subject->sound.verdicts);
  for (CbSpoilKind kind = 0; kind < CB_SPOIL_KINDS; kind++) add_cell(cells, trials, kind);
  if (claims.rates)
    json_object_set_new(cells, rates_title,
                        json_string(cb_finding_name(claims.sharp_rates ? CB_CAUGHT : CB_MISSED)));
  json_object_set_new(cells, control_title, json_string(claims.has_control ? "yes" : "none"));
  if (is_of_forces_or_motion(subject->study)) {
    const CbSpoilKind leading = leading_parameter(trials);
    json_object_set_new(entry, "leading", json_string(cb_spoil_title(leading)));
    if (finding_of(trials, leading) < CB_RUN_FAILED)
      json_array_append_new(
          shortfalls, json_sprintf("It misses an error of %d %% in its leading parameter, the %s.",
                                   CB_GROSS_PERCENT, cb_spoil_title(leading)));
  }
  fall_short(shortfalls, claims.order_in_time && is_missed(trials, CB_SPOIL_TIME_ORDER),
             "It claims an order in time, and misses a scheme of the order below.");
  fall_short(shortfalls, claims.order_in_space && is_missed(trials, CB_SPOIL_ORDER),
             "It claims an order in space, and misses elements of the order below.");
  fall_short(shortfalls, claims.rates && !claims.sharp_rates,
             "Its rates would all pass if they were an order lower.");
  fall_short(shortfalls, !claims.has_control, "It has no control.");
}

static json_t *describe_trials(const CbTrial *trials) {
  json_t *described = json_object();
  for (const CbTrial *trial = trials; trial < trials + CB_SPOILINGS; trial++) {
    if (trial->finding == CB_NOT_TRIED) continue;
    char *name = cb_spoiling_name(trial->spoiling);
    json_object_set_new(described, name,
                        json_pack("{ss so so}", "finding", cb_finding_name(trial->finding),
                                  "detail", cb_json_from_text(trial->detail ? trial->detail : ""),
                                  "change", cb_json_from_number(trial->change)));
    free(name);
  }
  return described;
}

json_t *cb_sensitivity_describe(const CbSubject *subject, const CbTrial *trials) {
  const CbOutcome outcome = subject->sound.outcome;
  json_t *entry = json_pack("{ss ss s{} s[] so}", "name", subject->study->name, "status",
                            cb_outcome_name(CB_NOT_JUDGED), "cells", "shortfalls", "spoilings",
                            describe_trials(trials));
  if (outcome == CB_NOT_JUDGED) return entry;
  json_t *shortfalls = json_object_get(entry, "shortfalls");
  fall_short(shortfalls, cb_outcome_is_red(outcome),
             "It does not pass as it is, so it was not spoiled.");
  if (!cb_outcome_is_red(outcome)) hold_to_rules(subject, trials, entry);
  json_object_set_new(
      entry, "status",
      json_string(cb_outcome_name(json_array_size(shortfalls) ? CB_FAIL : CB_PASS)));
  return entry;
}
