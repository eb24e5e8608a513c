/* A run with its place on disk, and its record. docs/records.md describes the files. */
#ifndef CB_RUNNER_JOB_H
#define CB_RUNNER_JOB_H

#include "case/study.h"

typedef struct {
  const CbStudy *study;
  const CbPart *part;
  const CbRun *run;
  char *directory;
  char hash[17];  /* of the run and the build */
  double seconds; /* that a budgeted one is expected to take */
} CbJob;

/* The directory of a part's files under `output`. The caller frees it. */
char *cb_part_directory(const char *output, const CbStudy *study, const CbPart *part);

CbJob cb_job_make(const char *output, uint64_t build_hash, const CbStudy *study, const CbPart *part,
                  const CbRun *run);
void cb_job_release(CbJob *job);

/* "study/part method.order=2 mesh.h=0.1". The caller frees it. */
char *cb_job_label(const CbJob *job);

/* A new record with no results: "ok", or "broken" if there is a `failure`. */
json_t *cb_job_start_record(const CbJob *job, json_t *provenance, const char *failure);
bool cb_job_write_record(const CbJob *job, const json_t *record, CbError *error);

/* NULL unless there is a sound record of this very run by this very build. */
json_t *cb_job_read_record(const CbJob *job);

/* A stale record is that of another build, a shipped one, or a damaged one. */
typedef enum { CB_RECORD_ABSENT, CB_RECORD_STALE, CB_RECORD_BROKEN, CB_RECORD_GOOD } CbRecordState;
CbRecordState cb_job_record_state(const CbJob *job);

/* Deletes its record; and its other files, unless a checkpoint goes on with them. */
bool cb_job_discard(const CbJob *job, CbError *error);

bool cb_job_remove_record(const CbJob *job, CbError *error);

#endif
