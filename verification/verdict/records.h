/* The records of runs, read back from disk. docs/records.md describes the files. */
#ifndef CB_VERDICT_RECORDS_H
#define CB_VERDICT_RECORDS_H

#include "support/json.h"

/* A stopped run met a step that was too large, in a part that allows for it. */
typedef enum { CB_RUN_MISSING, CB_RUN_BROKEN, CB_RUN_STOPPED, CB_RUN_OK } CbRunState;

typedef struct {
  const char *id;
  CbRunState state;
  char *directory; /* holds record.json; NULL if the run is missing */
  json_t *record;  /* NULL if the run is missing */
} CbRunRecord;

typedef struct {
  json_t *plan;          /* its entry in study.json */
  const char *name;      /* empty for the main part */
  const char *directory; /* within the study's */
  bool control;
  CbRunRecord *runs;
  int run_count;
} CbPartRecord;

typedef struct {
  char *name;
  json_t *plan; /* study.json */
  CbPartRecord *parts;
  int part_count;
} CbStudyRecord;

typedef struct {
  CbStudyRecord *studies;
  int count;
} CbRecords;

/* Reads every study under `directories`, which ends in NULL. The runs of a study that several
 * directories hold are pooled if their plans agree; of two records of one run, that of the later
 * directory counts. If they do not agree, the newest counts alone; if that is of chosen
 * parts only, the other parts are kept. */
CbRecords *cb_records_read(const char *const *directories, CbError *error);
void cb_records_destroy(CbRecords **records);

/* Of a study.json: whether two list the same runs and checks at the same commit; and a member of
 * its provenance, or "". */
bool cb_plans_agree(const json_t *a, const json_t *b);
const char *cb_plan_provenance(const json_t *plan, const char *member);

/* NULL if there is no study of that name. */
CbStudyRecord *cb_records_find(const CbRecords *records, const char *name);

const CbPartRecord *cb_study_find_part(const CbStudyRecord *study, const char *name);

/* A new array of the names of the parts that the study's tier has, and its records lack. */
json_t *cb_study_parts_not_run(const CbStudyRecord *study);

/* A new copy of a part of a study.json, marked with that file's tier and provenance, to stand among
 * the parts of a later command. */
json_t *cb_plan_carry_over(const json_t *plan, json_t *part);

/* The version with which a run's record was shipped; NULL if it was solved here. */
const char *cb_run_shipped_with(const CbRunRecord *run);

/* How many runs a budget left out of a part's plan. */
int cb_part_count_omitted(const CbPartRecord *part);

int cb_part_count_runs(const CbPartRecord *part, CbRunState state);

/* A swept parameter or else a setting, as a number or a word; NULL if the run has neither. */
const json_t *cb_run_setting(const CbRunRecord *run, const char *key);

/* NaN unless the run finished and has the quantity. A stopped run has "stopped" alone. */
double cb_run_quantity(const CbRunRecord *run, const char *name);

/* The parameter or setting of that name, or else the quantity. */
double cb_run_number(const CbRunRecord *run, const char *name);

#endif
