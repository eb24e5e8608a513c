#include "runner/job.h"

#include "runner/checkpoint.h"
#include "support/file.h"
#include "support/hash.h"

#include <inttypes.h>
#include <stdlib.h>

static const char record_name[] = "record.json";

static char *record_path(const CbJob *job) {
  return cb_format("%s/%s", job->directory, record_name);
}

char *cb_part_directory(const char *output, const CbStudy *study, const CbPart *part) {
  return cb_format("%s/%s%s%s", output, study->name, *part->name ? "/" : "", part->name);
}

CbJob cb_job_make(const char *output, uint64_t build_hash, const CbStudy *study, const CbPart *part,
                  const CbRun *run) {
  char *directory = cb_part_directory(output, study, part);
  CbJob job = {study, part, run, cb_format("%s/runs/%s", directory, run->id), "", 0};
  free(directory);
  snprintf(job.hash, sizeof job.hash, "%016" PRIx64, cb_hash_text(build_hash, run->id));
  return job;
}

void cb_job_release(CbJob *job) {
  free(job->directory);
  job->directory = NULL;
}

char *cb_job_label(const CbJob *job) {
  char *parameters = cb_run_label(job->run);
  char *label = cb_format("%s%s%s%s%s", job->study->name, *job->part->name ? "/" : "",
                          job->part->name, *parameters ? " " : "", parameters);
  free(parameters);
  return label;
}

json_t *cb_job_start_record(const CbJob *job, json_t *provenance, const char *failure) {
  return json_pack("{si ss ss ss so sO sO s{} s{} s{} ss ss sO}", "format", CB_FORMAT, "id",
                   job->run->id, "hash", job->hash, "status", failure ? "broken" : "ok", "message",
                   cb_json_from_text(failure ? failure : ""), "parameters", job->run->parameters,
                   "settings", job->run->settings, "quantities", "statistics", "fallbacks",
                   "seconds", "nan", "peak_memory_mb", "nan", "provenance", provenance);
}

bool cb_job_write_record(const CbJob *job, const json_t *record, CbError *error) {
  char *path = record_path(job);
  const bool written =
      cb_directory_make(job->directory, error) && cb_json_write(path, record, error);
  free(path);
  return written;
}

json_t *cb_job_read_record(const CbJob *job) {
  char *path = record_path(job);
  CbError ignored;
  json_t *record = cb_json_read(path, &ignored);
  free(path);
  if (strcmp(cb_json_text(record, "hash", ""), job->hash) == 0) return record;
  json_decref(record);
  return NULL;
}

CbRecordState cb_job_record_state(const CbJob *job) {
  char *path = record_path(job);
  const bool exists = cb_file_exists(path);
  free(path);
  if (!exists) return CB_RECORD_ABSENT;
  json_t *record = cb_job_read_record(job);
  if (!record) return CB_RECORD_STALE;
  const char *status = cb_json_text(record, "status", "");
  const bool good = strcmp(status, "ok") == 0 || strcmp(status, "stopped") == 0;
  const bool is_shipped = json_is_true(json_object_get(record, "shipped"));
  json_decref(record);
  if (is_shipped) return CB_RECORD_STALE;
  return good ? CB_RECORD_GOOD : CB_RECORD_BROKEN;
}

bool cb_job_remove_record(const CbJob *job, CbError *error) {
  return cb_file_remove(job->directory, record_name, error);
}

bool cb_job_discard(const CbJob *job, CbError *error) {
  return cb_job_remove_record(job, error) &&
         (cb_checkpoint_exists(job) || cb_directory_clear(job->directory, "", error));
}
