#include "runner/runner.h"

#include "runner/budget.h"
#include "runner/checkpoint.h"
#include "runner/manifest.h"
#include "runner/provenance.h"
#include "runner/queue.h"
#include "runner/results.h"
#include "support/file.h"
#include "support/lock.h"

#include <stdlib.h>

typedef struct {
  CbJob *jobs; /* in the order of studies, parts and sweeps */
  int job_count;
  const CbJob **pending; /* in the order in which they start */
  int pending_count;
  int kept_count; /* of this shard's jobs, those with a good record */
} Schedule;

static void list_jobs(Schedule *schedule, const CbStudy *study, const char *output,
                      uint64_t build) {
  for (const CbPart *part = study->parts; part < study->parts + study->part_count; part++)
    for (int i = 0; i < part->run_count; i++) {
      schedule->jobs = cb_grow(schedule->jobs, schedule->job_count, sizeof *schedule->jobs);
      schedule->jobs[schedule->job_count++] =
          cb_job_make(output, build, study, part, &part->runs[i]);
    }
}

static int longest_first(const void *a, const void *b) {
  const CbJob *first = *(const CbJob *const *)a, *second = *(const CbJob *const *)b;
  if (first->run->cost != second->run->cost) return first->run->cost > second->run->cost ? -1 : 1;
  return (first > second) - (first < second);
}

/* Shards take the jobs in turn, from the longest down. Every shard deletes every stale record,
 * since the manifest that it writes vouches for them all. */
static bool choose_pending(Schedule *schedule, const CbRunnerOptions *options, CbError *error) {
  schedule->pending = cb_allocate(schedule->job_count, sizeof(CbJob *));
  for (int i = 0; i < schedule->job_count; i++) schedule->pending[i] = &schedule->jobs[i];
  qsort(schedule->pending, schedule->job_count, sizeof(CbJob *), longest_first);
  for (int i = 0; i < schedule->job_count; i++) {
    const CbJob *job = schedule->pending[i];
    const bool mine = i % options->shard_count == options->shard - 1;
    const CbRecordState state = cb_job_record_state(job);
    if (job->part->is_budgeted && state != CB_RECORD_GOOD) continue;
    if (mine && state == CB_RECORD_GOOD) {
      schedule->kept_count++;
      if (cb_checkpoint_exists(job) && !cb_checkpoint_remove(job, error)) return false;
    } else if (mine) {
      schedule->pending[schedule->pending_count++] = job;
      if (!cb_job_discard(job, error)) return false;
    } else if (state == CB_RECORD_STALE && !cb_job_remove_record(job, error)) {
      return false;
    }
  }
  return cb_budget_plan(schedule->jobs, schedule->job_count, options, schedule->pending,
                        &schedule->pending_count, error);
}

/* An interrupted command must not leave the verdicts or the tables of an earlier one. */
static bool announce(CbStudy *const *studies, int study_count, const char *output,
                     json_t *provenance, CbError *error) {
  static const char *const report[] = {"summary.json", "junit.xml", "index.html", "_thesis.html"};
  for (int i = 0; i < CB_LENGTH(report); i++)
    if (!cb_file_remove(output, report[i], error)) return false;
  for (int i = 0; i < study_count; i++) {
    const CbStudy *study = studies[i];
    for (const CbPart *part = study->parts; part < study->parts + study->part_count; part++)
      if ((part->selected || !study->is_partial) && !cb_results_remove(output, study, part, error))
        return false;
    char *folder = cb_format("%s/%s", output, study->name);
    const bool removed = cb_file_remove(folder, "index.html", error);
    free(folder);
    if (!removed || !cb_manifest_write(output, study, provenance, error)) return false;
  }
  return true;
}

static void log_schedule(const Schedule *schedule, const CbRunnerOptions *options) {
  const int pending = schedule->pending_count;
  if (options->shard_count > 1)
    fprintf(options->log, "Shard %d of %d: ", options->shard, options->shard_count);
  fprintf(options->log, "%d run%s to do", pending, pending == 1 ? "" : "s");
  if (schedule->kept_count) fprintf(options->log, ", %d up to date", schedule->kept_count);
  fprintf(options->log, "\n");
}

/* The manifests gain the runs that were not sure to fit in the budget. */
static bool settle(const Schedule *schedule, const char *output, json_t *provenance,
                   CbError *error) {
  cb_budget_settle(schedule->pending, schedule->pending_count);
  json_t *settled = json_object();
  bool written = true;
  for (int i = 0; written && i < schedule->pending_count; i++) {
    const CbJob *job = schedule->pending[i];
    if (!job->part->is_budgeted || json_object_get(settled, job->study->name)) continue;
    json_object_set(settled, job->study->name, json_true());
    written = cb_manifest_write(output, job->study, provenance, error);
  }
  json_decref(settled);
  return written;
}

static bool write_tables(const Schedule *schedule, const char *output, CbError *error) {
  const int lock = cb_lock(output, "start", false, NULL); /* the last shard to end writes last */
  bool written = true;
  for (int i = 0; written && i < schedule->job_count; i += schedule->jobs[i].part->run_count)
    written = cb_results_write(output, &schedule->jobs[i], error);
  cb_unlock(lock);
  return written;
}

bool cb_runner_run(CbStudy *const *studies, int study_count, const CbRunnerOptions *options,
                   CbRunnerOutcome *outcome, CbError *error) {
  *outcome = (CbRunnerOutcome){0};
  Schedule schedule = {0};
  const CbOutside *outside = &options->outside;
  const uint64_t build = outside->command ? cb_outside_hash(outside)
                                          : cb_provenance_build_hash(options->solver_options);
  for (int i = 0; i < study_count; i++) list_jobs(&schedule, studies[i], options->output, build);
  json_t *provenance = cb_provenance_create(options->command);
  if (outside->command)
    json_object_set_new(provenance, "solver", cb_json_from_text(outside->command));
  /* Shards work side by side, but none may take another's new record for the stale one it saw. */
  const int lock = cb_lock(options->output, "start", false, NULL);
  bool stored = choose_pending(&schedule, options, error) &&
                announce(studies, study_count, options->output, provenance, error);
  cb_unlock(lock);
  if (stored) log_schedule(&schedule, options);
  stored =
      stored &&
      cb_queue_run(schedule.pending, schedule.pending_count, options, provenance, outcome, error) &&
      settle(&schedule, options->output, provenance, error) &&
      write_tables(&schedule, options->output, error);
  json_decref(provenance);
  for (int i = 0; i < schedule.job_count; i++) cb_job_release(&schedule.jobs[i]);
  free(schedule.jobs);
  free(schedule.pending);
  return stored;
}
