#include "verdict/judge.h"

#include "verdict/check.h"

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
  } else if (verdict->outcome == CB_FAIL && verdict->margin < 0) {
    verdict->outcome = CB_PASS;
    cb_verdict_remark(verdict, "Rejected, as a control must be.");
  } else {
    verdict->outcome = CB_INCONCLUSIVE;
    cb_verdict_remark(verdict, "So this control proves nothing.");
  }
  verdict->margin = -verdict->margin;
}

/* A missing run has no parameters, so it may belong to any group. */
static void doubt_for_missing_runs(CbVerdict *verdict) {
  const bool stands_alone = verdict->runs.count == 1;
  if (verdict->outcome != CB_PASS || stands_alone) return;
  verdict->outcome = CB_INCONCLUSIVE;
  cb_verdict_remark(verdict, "Runs that may belong to it are missing.");
}

/* Someone else's file must not pass for holding nothing. */
static void require_check(const CbPartRecord *part, CbVerdicts *verdicts) {
  const json_t *comparison = json_object_get(part->plan, "comparison");
  if (!comparison || json_is_true(json_object_get(comparison, "measured"))) return;
  CbVerdict *verdict = cb_verdicts_add(verdicts, part, &(CbSelection){0});
  verdict->form = "run";
  verdict->subject = cb_copy("the file");
  cb_verdict_remark(verdict, "Nothing in it could be judged.");
}

static void judge_part(const CbPartRecord *part, const CbLibrary *library, CbVerdicts *verdicts) {
  for (int i = 0; i < part->run_count; i++)
    if (part->runs[i].state == CB_RUN_MISSING || part->runs[i].state == CB_RUN_BROKEN)
      add_run_verdict(part, &part->runs[i], verdicts);
  const int first = verdicts->count;
  const json_t *checks = json_object_get(part->plan, "checks");
  if (json_array_size(checks) == 0) require_check(part, verdicts);
  for (size_t i = 0; i < json_array_size(checks); i++)
    cb_check_judge(json_array_get(checks, i), part, library, verdicts);
  const bool incomplete = cb_part_count_runs(part, CB_RUN_MISSING) > 0;
  for (int i = first; i < verdicts->count; i++) {
    if (verdicts->items[i].control) invert_for_control(&verdicts->items[i]);
    if (incomplete) doubt_for_missing_runs(&verdicts->items[i]);
  }
}

CbJudgement cb_judge(const CbStudyRecord *study, const CbLibrary *library) {
  CbJudgement judgement = {.study = study, .outcome = CB_NOT_JUDGED};
  for (int i = 0; i < study->part_count; i++)
    judge_part(&study->parts[i], library, &judgement.verdicts);
  for (int i = 0; i < judgement.verdicts.count; i++) {
    const CbOutcome outcome = judgement.verdicts.items[i].outcome;
    judgement.counts[outcome]++;
    if (outcome > judgement.outcome) judgement.outcome = outcome;
  }
  return judgement;
}

void cb_judgement_free(CbJudgement *judgement) {
  cb_verdicts_free(&judgement->verdicts);
}
