#include "audit/audit.h"

#include "audit/sensitivity.h"
#include "runner/provenance.h"
#include "support/file.h"

#include <stdlib.h>

/* No study can have this name. */
static const char spoiled_folder[] = "_spoiled";

typedef struct {
  CbSubject *subjects;
  int count;
  CbTrial *trials; /* [count][CB_SPOILINGS] */
  CbLibrary *library;
  CbRunnerOptions options; /* for the spoiled runs */
} Audit;

/* A small error is tried only when those before it are caught: it costs most, since it is often
 * missed. */
static bool is_due(const CbTrial *trial) {
  if (cb_outcome_is_red(trial->subject->sound.outcome)) return false;
  if (abs(trial->spoiling.percent) != CB_FINE_PERCENT) return true;
  return cb_trial_is_caught(&trial[-1]) && cb_trial_is_caught(&trial[-2]);
}

/* Runs one part for each trial that is open. Sets `*count` to their number. */
static bool run_round(Audit *audit, int *count, CbError *error) {
  const int total = audit->count * CB_SPOILINGS;
  CbStudy **studies = cb_allocate(total, sizeof(CbStudy *));
  CbTrial **owners = cb_allocate(total, sizeof(CbTrial *));
  *count = 0;
  for (CbTrial *trial = audit->trials; trial < audit->trials + total; trial++) {
    studies[*count] = is_due(trial) ? cb_trial_next(trial) : NULL;
    if (studies[*count]) owners[(*count)++] = trial;
  }
  CbRunnerOutcome outcome; /* a spoiled run may break, and its record says so */
  CbRecords *records = NULL;
  if (*count && cb_runner_run(studies, *count, &audit->options, &outcome, error))
    records = cb_records_read((const char *[]){audit->options.output, NULL}, error);
  const bool done = records || *count == 0;
  for (int i = 0; i < *count; i++) {
    if (records) cb_trial_judge(owners[i], studies[i], records, audit->library);
    cb_study_destroy(&studies[i]);
  }
  cb_records_destroy(&records);
  free(studies);
  free(owners);
  return done;
}

static json_t *describe(const Audit *audit) {
  json_t *studies = json_array();
  CbOutcome worst = CB_NOT_JUDGED;
  for (int i = 0; i < audit->count; i++) {
    json_t *entry = cb_sensitivity_describe(&audit->subjects[i], audit->trials + i * CB_SPOILINGS);
    if (json_array_size(json_object_get(entry, "shortfalls"))) worst = CB_FAIL;
    if (worst != CB_FAIL && audit->subjects[i].sound.outcome != CB_NOT_JUDGED) worst = CB_PASS;
    json_array_append_new(studies, entry);
  }
  return json_pack("{si ss ss so so so}", "format", CB_FORMAT, "status", cb_outcome_name(worst),
                   "tier", cb_tier_names[audit->subjects->study->tier], "provenance",
                   cb_provenance_create(audit->options.command), "columns",
                   cb_sensitivity_columns(), "studies", studies);
}

static bool add_subject(Audit *audit, const CbStudy *study, const char *const *assignments,
                        const CbRecords *records, CbError *error) {
  const CbStudyRecord *record = cb_records_find(records, study->name);
  if (!record) return cb_fail(error, CB_BROKEN, "the records of %s are gone", study->name);
  CbSubject *subject = &audit->subjects[audit->count];
  *subject = (CbSubject){study, cb_judge(record, audit->library), assignments};
  for (int i = 0; i < CB_SPOILINGS; i++)
    audit->trials[audit->count * CB_SPOILINGS + i] = cb_trial_start(subject, cb_spoilings[i]);
  audit->count++;
  return true;
}

json_t *cb_audit(CbStudy *const *studies, int count, const char *const *assignments,
                 const CbRunnerOptions *options, CbError *error) {
  char *folder = cb_format("%s/%s", options->output, spoiled_folder);
  Audit audit = {.subjects = cb_allocate(count, sizeof(CbSubject)),
                 .trials = cb_allocate(count, CB_SPOILINGS * sizeof(CbTrial)),
                 .library = cb_library_read(NULL, error),
                 .options = *options};
  audit.options.output = folder;
  CbRecords *records =
      audit.library ? cb_records_read((const char *[]){options->output, NULL}, error) : NULL;
  bool going = records && cb_directory_make(folder, error);
  for (int i = 0; going && i < count; i++)
    going = add_subject(&audit, studies[i], assignments, records, error);
  for (int ran = 1; going && ran > 0;) going = run_round(&audit, &ran, error);
  json_t *result = going ? describe(&audit) : NULL;
  for (int i = 0; i < audit.count * CB_SPOILINGS; i++) cb_trial_release(&audit.trials[i]);
  for (int i = 0; i < audit.count; i++) cb_judgement_free(&audit.subjects[i].sound);
  cb_records_destroy(&records);
  cb_library_destroy(&audit.library);
  free(audit.trials);
  free(audit.subjects);
  free(folder);
  return result;
}
