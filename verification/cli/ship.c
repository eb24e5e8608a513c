/* cutbench ship */
#include "case/shipped.h"
#include "cli/command.h"
#include "runner/job.h"
#include "shipped/excerpt.h"
#include "shipped/results.h"
#include "support/file.h"

#include <stdlib.h>

enum { TIERS = CB_FULL + 1 };

/* The last of the directories that holds a run of our solver, and no shipped one. A broken run
 * ships too, so that it stays in sight. */
static CbRunRecord find_run(const char *const *directories, const CbStudy *study,
                            const CbPart *part, const CbRun *run) {
  for (int i = cb_word_count(directories); i-- > 0;) {
    CbJob job = cb_job_make(directories[i], 0, study, part, run);
    char *path = cb_format("%s/record.json", job.directory);
    CbError absent;
    json_t *record = cb_json_read(path, &absent);
    free(path);
    if (record && !json_object_get(record, "shipped") && !*cb_plan_provenance(record, "solver"))
      return (CbRunRecord){.id = run->id, .directory = job.directory, .record = record};
    json_decref(record);
    cb_job_release(&job);
  }
  return (CbRunRecord){.id = run->id};
}

static int count_runs(const char *const *directories, const CbStudy *study, const CbPart *part,
                      const CbShipped *shipped) {
  int count = 0;
  for (int i = 0; i < part->run_count; i++) {
    CbRunRecord run = find_run(directories, study, part, &part->runs[i]);
    count += run.record || json_object_get(shipped->records, run.id);
    json_decref(run.record);
    free(run.directory);
  }
  return count;
}

/* A run that the directories lack keeps the record that ships already. */
static bool renew(const char *const *directories, const CbStudy *study, const CbPart *part,
                  CbShipped *shipped, CbError *error) {
  json_t *records = json_object();
  int renewed = 0;
  bool valid = true;
  for (int i = 0; valid && i < part->run_count; i++) {
    CbRunRecord run = find_run(directories, study, part, &part->runs[i]);
    char *target = cb_format("%s/runs/%s", shipped->directory, run.id);
    json_t *record =
        run.record ? cb_excerpt_write(&run, part->root, i == part->run_count - 1, target, error)
                   : json_incref(json_object_get(shipped->records, run.id));
    valid = record || !run.record;
    renewed += run.record != NULL;
    json_object_del(record, "parameters"); /* the plan has these */
    json_object_del(record, "settings");
    if (record) json_object_set_new(records, run.id, record);
    free(target);
    json_decref(run.record);
    free(run.directory);
  }
  json_decref(shipped->records);
  shipped->records = records;
  shipped->tier = part->tier;
  printf("%s%s%s: %zu of the %d runs of the %s tier, %d of them new\n", study->name,
         *part->name ? "/" : "", part->name, json_object_size(records), part->run_count,
         cb_tier_names[part->tier], renewed);
  return valid && cb_shipped_write(shipped, error);
}

/* Of the tier that has the most runs to show; of two, the higher. */
static bool ship_part(const char *const *directories, CbStudy *const *plans, int index,
                      CbError *error) {
  CbShipped shipped;
  bool valid = cb_shipped_read(plans[0], &plans[0]->parts[index], &shipped, error);
  const CbStudy *best = plans[0];
  for (int tier = 0, most = 0; valid && tier < TIERS; tier++) {
    const int count = count_runs(directories, plans[tier], &plans[tier]->parts[index], &shipped);
    if (count < most) continue;
    most = count;
    best = plans[tier];
  }
  valid = valid && renew(directories, best, &best->parts[index], &shipped, error);
  cb_shipped_release(&shipped);
  return valid;
}

static bool ship_study(const char *const *directories, const char *path, CbError *error) {
  CbStudy *plans[TIERS] = {0};
  bool valid = true;
  for (CbTier tier = CB_QUICK; valid && tier <= CB_FULL; tier++) {
    CbStudy *study = plans[tier] = cb_study_read(path, error);
    for (int i = 0; study && i < study->part_count; i++)
      study->parts[i].selected = json_array_size(study->parts[i].reproduces) > 0;
    valid = study && cb_study_plan(study, tier, NULL, error);
  }
  for (int i = 0; valid && i < plans[CB_FULL]->part_count; i++)
    if (plans[CB_FULL]->parts[i].selected) valid = ship_part(directories, plans, i, error);
  for (int tier = 0; tier < TIERS; tier++) cb_study_destroy(&plans[tier]);
  return valid;
}

CbStatus cb_command_ship(const CbArguments *arguments) {
  const char *const *directories = arguments->operands;
  CbError error;
  bool valid = cb_check_directories(arguments, &error);
  json_t *paths = cb_shipped_studies(), *path;
  const char *name;
  json_object_foreach(paths, name, path) {
    valid = valid && ship_study(directories, json_string_value(path), &error);
  }
  json_decref(paths);
  return valid ? CB_PASSED : cb_error_print(&error);
}
