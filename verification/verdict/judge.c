#include "verdict/judge.h"

#include "verdict/check.h"
#include "verdict/coverage.h"
#include "verdict/known.h"

#include <math.h>

static void add_run_verdict(const CbPartRecord *part, const CbRunRecord *run,
                            CbVerdicts *verdicts) {
  const CbSelection alone = {&run, 1};
  CbVerdict *verdict = cb_verdicts_add(verdicts, part, &alone);
  verdict->form = "run";
  verdict->subject = cb_format("run %s", run->id);
  if (run->state == CB_RUN_BROKEN) {
    verdict->outcome = CB_BROKE;
    cb_verdict_remark(verdict, "%s", cb_json_text(run->record, "message", "The run broke."));
  } else {
    cb_verdict_remark(verdict, "The run was planned, but has no record.");
  }
}

/* A control passes only if a number was measured and lies outside the bound. */
static void invert_for_control(CbVerdict *verdict) {
  if (verdict->outcome == CB_PASS) {
    verdict->outcome = CB_FAIL;
    cb_verdict_remark(verdict, "The check accepted a deliberately broken variant.");
  } else if (verdict->outcome == CB_FAIL && verdict->is_rejected) {
    verdict->outcome = CB_PASS;
    cb_verdict_remark(verdict, "Rejected, as a control must be.");
  } else {
    cb_verdict_withhold(verdict, "So this control proves nothing.");
  }
  verdict->margin = -verdict->margin;
}

/* A missing run has no parameters, so it may belong to any group. */
static void withhold_for_missing_runs(CbVerdict *verdict) {
  const bool stands_alone = verdict->runs.count == 1;
  if (cb_outcome_is_red(verdict->outcome) || stands_alone) return;
  cb_verdict_withhold(verdict, "Runs that may belong to it are missing.");
}

/* A number that was made of less than its quantity asks for decides nothing, either way. */
static void withhold_for_incomplete_runs(CbVerdict *verdict) {
  for (int i = 0; i < verdict->runs.count; i++) {
    const json_t *reasons = json_object_get(verdict->runs.runs[i]->record, "incomplete");
    const char *reason = cb_json_text(reasons, verdict->quantity, NULL);
    if (!reason) continue;
    if (!isnan(verdict->value)) verdict->outcome = CB_INCONCLUSIVE;
    cb_verdict_remark(verdict, "Not judged: %s.", reason);
    return;
  }
}

/* A doubt leaves the outcome as it is. One of each kind is told. */
static void remark_on_doubts(CbVerdict *verdict) {
  json_t *told = json_object(), *message;
  for (int i = 0; i < verdict->runs.count; i++) {
    const char *kind;
    json_object_foreach(json_object_get(verdict->runs.runs[i]->record, "doubts"), kind, message) {
      if (json_object_get(told, kind) || !json_is_string(message)) continue;
      json_object_set(told, kind, message);
      cb_verdict_remark(verdict, "Doubt%s: %s.",
                        verdict->runs.count > 1 ? " in one of its runs" : "",
                        json_string_value(message));
    }
  }
  json_decref(told);
}

/* A shipped result says nothing of the build that shows it. */
static void remark_on_origin(CbVerdict *verdict) {
  const char *version = NULL;
  int count = 0;
  for (int i = 0; i < verdict->runs.count; i++) {
    if (!cb_run_shipped_with(verdict->runs.runs[i])) continue;
    version = cb_run_shipped_with(verdict->runs.runs[i]);
    count++;
  }
  if (count == verdict->runs.count && count > 0)
    cb_verdict_remark(verdict, "Not solved here: shipped with version %s.", version);
  else if (count > 0)
    cb_verdict_remark(verdict, "Not solved here: %d of its %d runs, shipped with version %s.",
                      count, verdict->runs.count, version);
}

static void judge_part(const CbPartRecord *part, bool is_ours, const CbLibrary *library,
                       CbVerdicts *verdicts) {
  for (int i = 0; i < part->run_count; i++)
    if (part->runs[i].state == CB_RUN_MISSING || part->runs[i].state == CB_RUN_BROKEN)
      add_run_verdict(part, &part->runs[i], verdicts);
  const int first = verdicts->count;
  const json_t *checks = json_object_get(part->plan, "checks");
  for (size_t i = 0; i < json_array_size(checks); i++)
    if (is_ours || cb_check_binds_others(json_array_get(checks, i)))
      cb_check_judge(json_array_get(checks, i), part, library, verdicts);
  const bool lacks_runs = cb_part_count_runs(part, CB_RUN_MISSING) > 0;
  for (int i = first; i < verdicts->count; i++) {
    CbVerdict *verdict = &verdicts->items[i];
    withhold_for_incomplete_runs(verdict);
    if (verdict->control)
      invert_for_control(verdict);
    else if (is_ours && json_object_get(verdict->check, "known"))
      cb_known_apply(verdict);
    if (lacks_runs) withhold_for_missing_runs(verdict);
    const char *hint = cb_json_text(verdict->check, "hint", NULL); /* that compare gave it */
    if (hint && cb_outcome_is_red(verdict->outcome)) cb_verdict_remark(verdict, "%s.", hint);
    remark_on_doubts(verdict);
    remark_on_origin(verdict);
  }
  cb_coverage_judge(part, first, verdicts);
}

CbJudgement cb_judge(const CbStudyRecord *study, const CbLibrary *library) {
  CbJudgement judgement = {.study = study, .outcome = CB_NOT_JUDGED};
  const bool is_outside = *cb_plan_provenance(study->plan, "solver");
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++)
    judge_part(part, !is_outside && !json_object_get(part->plan, "comparison"), library,
               &judgement.verdicts);
  cb_verdicts_number(&judgement.verdicts);
  for (int i = 0; i < judgement.verdicts.count; i++) {
    const CbOutcome outcome = judgement.verdicts.items[i].outcome;
    judgement.counts[outcome]++;
    if (outcome > judgement.outcome) judgement.outcome = outcome;
  }
  return judgement;
}

CbOutcome cb_judgement_of_part(const CbJudgement *judgement, const CbPartRecord *part) {
  CbOutcome worst = CB_NOT_JUDGED;
  for (int i = 0; i < judgement->verdicts.count; i++)
    if (judgement->verdicts.items[i].part == part && judgement->verdicts.items[i].outcome > worst)
      worst = judgement->verdicts.items[i].outcome;
  return worst;
}

void cb_judgement_free(CbJudgement *judgement) {
  cb_verdicts_free(&judgement->verdicts);
}
