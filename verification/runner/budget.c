#include "runner/budget.h"

#include "runner/checkpoint.h"
#include "shipped/results.h"
#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

/* What the start of a run and its record add to the time that it measures. */
static const double overhead = 0.02;

static void set_omitted(const CbJob *job, double seconds) {
  job->part->runs[job->run - job->part->runs].omitted_seconds = seconds;
}

static bool restore(const CbJob *job, const CbShipped *shipped, CbError *error) {
  json_t *record = json_copy(json_object_get(shipped->records, job->run->id));
  json_object_update_new(record, json_pack("{ss ss sb sO sO}", "id", job->run->id, "hash",
                                           job->hash, "shipped", true, "parameters",
                                           job->run->parameters, "settings", job->run->settings));
  const bool restored = cb_job_discard(job, error) &&
                        cb_shipped_unpack(shipped, job->run->id, job->directory, error) &&
                        cb_job_write_record(job, record, error);
  json_decref(record);
  return restored;
}

/* A broken record stays until its run is solved again, so that no shipped one hides it; and so does
 * a checkpoint. */
static bool fill_part(CbJob *jobs, bool missing_only, const CbJob **wanted, int *wanted_count,
                      CbError *error) {
  CbShipped shipped;
  bool filled = cb_shipped_read(jobs->study, jobs->part, &shipped, error);
  for (CbJob *job = jobs; filled && job < jobs + jobs->part->run_count; job++) {
    const CbRecordState state = cb_job_record_state(job);
    if (state == CB_RECORD_GOOD) continue;
    const bool is_shipped = json_object_get(shipped.records, job->run->id);
    job->seconds = overhead + cb_shipped_seconds(&shipped, job->part, job->run);
    if (!is_shipped || !missing_only) wanted[(*wanted_count)++] = job;
    if (state == CB_RECORD_BROKEN) continue;
    if (is_shipped && !cb_checkpoint_exists(job))
      filled = restore(job, &shipped, error);
    else
      set_omitted(job, job->seconds);
  }
  cb_shipped_release(&shipped);
  return filled;
}

static int cheapest_first(const void *a, const void *b) {
  const CbJob *first = *(const CbJob *const *)a, *second = *(const CbJob *const *)b;
  if (first->seconds != second->seconds) return first->seconds < second->seconds ? -1 : 1;
  return (first > second) - (first < second);
}

/* Jobs of rising length go to the workers in turn. */
static int count_affordable(const CbJob *const *jobs, int count, const CbRunnerOptions *options) {
  double *busy = cb_allocate(options->worker_count, sizeof *busy);
  int taken = 0;
  while (taken < count &&
         (busy[taken % options->worker_count] += jobs[taken]->seconds) <= options->budget)
    taken++;
  free(busy);
  return taken;
}

bool cb_budget_plan(CbJob *jobs, int count, const CbRunnerOptions *options, const CbJob **pending,
                    int *pending_count, CbError *error) {
  const CbJob **wanted = pending + *pending_count;
  int wanted_count = 0;
  for (int i = 0; i < count; i += jobs[i].part->run_count)
    if (jobs[i].part->is_budgeted &&
        !fill_part(&jobs[i], options->missing_only, wanted, &wanted_count, error))
      return false;
  qsort(wanted, wanted_count, sizeof(CbJob *), cheapest_first);
  *pending_count += count_affordable(wanted, wanted_count, options);
  return true;
}

void cb_budget_settle(const CbJob *const *pending, int count) {
  for (int i = 0; i < count; i++)
    if (pending[i]->run->omitted_seconds > 0 && cb_job_record_state(pending[i]) >= CB_RECORD_BROKEN)
      set_omitted(pending[i], 0);
}
