#include "audit/trial.h"

#include "runner/where.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A smaller relative change is that of round-off, or of the solver's tolerances. */
static const double least_effect = 1e-7;

const char *cb_finding_name(CbFinding finding) {
  static const char *const names[] = {"not tried", "refused",   "no effect",
                                      "missed",    "run fails", "caught"};
  return names[finding];
}

static bool is_judged(const CbPart *part, const CbRun *run) {
  json_t *check;
  size_t i;
  json_array_foreach(json_object_get(part->root, "checks"), i, check) {
    if (!cb_is_true(json_object_get(check, "control")) && cb_where_selects(check, run)) return true;
  }
  return false;
}

bool cb_part_is_spoilable(const CbPart *part, CbSpoilKind kind) {
  for (int i = 0; !part->control && i < part->run_count; i++)
    if ((part->runs[i].spoilable >> kind & 1) && is_judged(part, &part->runs[i])) return true;
  return false;
}

CbTrial cb_trial_start(const CbSubject *subject, CbSpoiling spoiling) {
  const CbStudy *study = subject->study;
  CbTrial trial = {.subject = subject,
                   .spoiling = spoiling,
                   .waiting = cb_allocate(study->part_count, sizeof(bool))};
  for (int i = 0; i < study->part_count; i++)
    trial.waiting[i] = cb_part_is_spoilable(&study->parts[i], spoiling.kind);
  return trial;
}

void cb_trial_release(CbTrial *trial) {
  free(trial->waiting);
  free(trial->detail);
  *trial = (CbTrial){0};
}

static double seconds_of(const CbSubject *subject, const CbPart *part) {
  const CbPartRecord *record = cb_study_find_part(subject->sound.study, part->name);
  double seconds = 0;
  for (int i = 0; record && i < record->run_count; i++)
    seconds += json_number_value(json_object_get(record->runs[i].record, "seconds"));
  return seconds;
}

/* -1 if none waits. */
static int cheapest_part(const CbTrial *trial) {
  const CbStudy *study = trial->subject->study;
  int cheapest = -1;
  for (int i = 0; i < study->part_count; i++)
    if (trial->waiting[i] &&
        (cheapest < 0 || seconds_of(trial->subject, &study->parts[i]) <
                             seconds_of(trial->subject, &study->parts[cheapest])))
      cheapest = i;
  return cheapest;
}

/* A run that fails does not end the search, so the finding does not depend on the parts' times. */
static bool is_open(const CbTrial *trial) {
  return trial->finding != CB_CAUGHT && cheapest_part(trial) >= 0;
}

/* Takes the detail, which may be NULL. */
static void find(CbTrial *trial, CbFinding finding, char *detail) {
  if (finding <= trial->finding) {
    free(detail);
    return;
  }
  free(trial->detail);
  trial->finding = finding;
  trial->detail = detail;
}

static void keep_judged_runs(CbPart *part) {
  int kept = 0;
  for (int i = 0; i < part->run_count; i++)
    if (is_judged(part, &part->runs[i]))
      part->runs[kept++] = part->runs[i];
    else
      cb_run_release(&part->runs[i]);
  part->run_count = kept;
}

static bool plan_spoiled(const CbTrial *trial, CbStudy *study, CbError *error) {
  const char *const *given = trial->subject->assignments;
  const int count = cb_word_count(given);
  const char **assignments = cb_allocate(count + 4, sizeof *assignments);
  memcpy(assignments, given, count * sizeof *assignments);
  char *spoil = cb_spoiling_assignment(trial->spoiling);
  assignments[count] = spoil;
  assignments[count + 1] = "output=null";
  assignments[count + 2] = "output.fields=false";
  const bool planned = cb_study_plan(study, trial->subject->study->tier, assignments, error);
  free(spoil);
  free(assignments);
  return planned;
}

static CbStudy *spoil_part(const CbTrial *trial, int index, CbError *error) {
  const CbStudy *sound = trial->subject->study;
  CbStudy *study = cb_study_read(cb_document_name(sound->document), error);
  if (!study) return NULL;
  for (int i = 0; i < study->part_count; i++) study->parts[i].selected = i == index;
  if (study->part_count != sound->part_count
          ? cb_fail(error, CB_BAD_INPUT, "the case was edited during the audit")
          : plan_spoiled(trial, study, error)) {
    keep_judged_runs(&study->parts[index]);
    char *name = cb_spoiling_name(trial->spoiling);
    free(study->name);
    study->name = cb_format("%s.%s", sound->name, name);
    free(name);
  } else {
    cb_study_destroy(&study);
  }
  return study;
}

CbStudy *cb_trial_next(CbTrial *trial) {
  while (is_open(trial)) {
    const int index = cheapest_part(trial);
    trial->waiting[index] = false;
    CbError error;
    CbStudy *study = spoil_part(trial, index, &error);
    if (study) return study;
    find(trial, CB_REFUSED, cb_copy(error.message));
  }
  return NULL;
}

static bool has_failed_run(const CbVerdict *verdict) {
  for (int i = 0; i < verdict->runs.count; i++)
    if (verdict->runs.runs[i]->state != CB_RUN_OK) return true;
  return false;
}

static void weigh(CbTrial *trial, const CbVerdict *verdict) {
  const CbVerdict *sound = cb_verdicts_find_twin(&trial->subject->sound.verdicts, verdict);
  if (sound && verdict->value != sound->value)
    trial->change = fmax(trial->change, fabs(verdict->value - sound->value) /
                                            fmax(fabs(verdict->value), fabs(sound->value)));
  if (cb_outcome_is_red(verdict->outcome))
    find(trial, has_failed_run(verdict) ? CB_RUN_FAILED : CB_CAUGHT, cb_verdict_name(verdict));
  else
    find(trial, trial->change < least_effect ? CB_NO_EFFECT : CB_MISSED, NULL);
}

void cb_trial_judge(CbTrial *trial, const CbStudy *spoiled, const CbRecords *records,
                    const CbLibrary *library) {
  const CbStudyRecord *record = cb_records_find(records, spoiled->name);
  if (!record) return;
  const CbPart *part = spoiled->parts;
  while (!part->selected) part++;
  CbJudgement judgement = cb_judge(record, library);
  for (int i = 0; i < judgement.verdicts.count; i++) {
    const CbVerdict *verdict = &judgement.verdicts.items[i];
    if (!verdict->control && strcmp(verdict->part->name, part->name) == 0) weigh(trial, verdict);
  }
  cb_judgement_free(&judgement);
}
