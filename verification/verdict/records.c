#include "verdict/records.h"

#include "support/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Names in study.json become paths, which must stay inside the study's folder. */
static bool is_folder_name(const char *name) {
  return name && *name && !strchr(name, '/') && strcmp(name, "..") != 0;
}

static bool lay_out_part(json_t *plan, CbPartRecord *part) {
  const json_t *ids = json_object_get(plan, "runs");
  part->plan = json_incref(plan);
  part->name = cb_json_text(plan, "name", "");
  part->directory = cb_json_text(plan, "directory", NULL);
  part->control = json_is_true(json_object_get(plan, "control"));
  part->run_count = (int)json_array_size(ids);
  part->runs = cb_allocate(part->run_count, sizeof *part->runs);
  for (int i = 0; i < part->run_count; i++) {
    part->runs[i].id = json_string_value(json_array_get(ids, i));
    if (!is_folder_name(part->runs[i].id)) return false;
  }
  return json_is_array(ids) && is_folder_name(part->directory);
}

static bool lay_out_study(CbStudyRecord *study) {
  const json_t *parts = json_object_get(study->plan, "parts");
  study->part_count = (int)json_array_size(parts);
  study->parts = cb_allocate(study->part_count, sizeof *study->parts);
  for (int i = 0; i < study->part_count; i++)
    if (!lay_out_part(json_array_get(parts, i), &study->parts[i])) return false;
  return study->part_count > 0;
}

static bool read_run(const char *folder, const CbPartRecord *part, CbRunRecord *run,
                     CbError *error) {
  char *path = cb_format("%s/%s/runs/%s/record.json", folder, part->directory, run->id);
  const bool present = cb_file_exists(path);
  json_t *record = present ? cb_json_read(path, error) : NULL;
  if (!record) {
    free(path);
    return !present;
  }
  path[strlen(path) - strlen("/record.json")] = '\0';
  free(run->directory);
  json_decref(run->record);
  run->directory = path;
  run->record = record;
  const char *status = cb_json_text(record, "status", "");
  run->state = strcmp(status, "ok") == 0        ? CB_RUN_OK
               : strcmp(status, "stopped") == 0 ? CB_RUN_STOPPED
                                                : CB_RUN_BROKEN;
  return true;
}

static bool read_runs(const char *folder, CbStudyRecord *study, CbError *error) {
  const int listed = (int)json_array_size(json_object_get(study->plan, "parts"));
  for (int p = 0; p < listed; p++) {
    CbPartRecord *part = &study->parts[p];
    for (int i = 0; i < part->run_count; i++)
      if (!read_run(folder, part, &part->runs[i], error)) return false;
  }
  return true;
}

CbStudyRecord *cb_records_find(const CbRecords *records, const char *name) {
  for (int i = 0; i < records->count; i++)
    if (strcmp(records->studies[i].name, name) == 0) return &records->studies[i];
  return NULL;
}

static void free_study(CbStudyRecord *study) {
  for (int p = 0; p < study->part_count; p++) {
    CbPartRecord *part = &study->parts[p];
    for (int i = 0; i < part->run_count; i++) {
      free(part->runs[i].directory);
      json_decref(part->runs[i].record);
    }
    free(part->runs);
    json_decref(part->plan);
  }
  free(study->parts);
  free(study->name);
  json_decref(study->plan);
}

const char *cb_plan_provenance(const json_t *plan, const char *member) {
  return cb_json_text(json_object_get(plan, "provenance"), member, "");
}

bool cb_plans_agree(const json_t *a, const json_t *b) {
  return json_equal(json_object_get(a, "parts"), json_object_get(b, "parts")) &&
         strcmp(cb_plan_provenance(a, "commit"), cb_plan_provenance(b, "commit")) == 0;
}

const CbPartRecord *cb_study_find_part(const CbStudyRecord *study, const char *name) {
  for (int i = 0; i < study->part_count; i++)
    if (strcmp(study->parts[i].name, name) == 0) return &study->parts[i];
  return NULL;
}

/* Up to version 0.4.0, only the lack of the main part shows that parts were chosen. */
static bool lacks_main_part(const json_t *plan) {
  const json_t *first = json_array_get(json_object_get(plan, "parts"), 0);
  return *cb_json_text(first, "name", "") && !json_object_get(first, "comparison") &&
         !*cb_plan_provenance(plan, "solver");
}

json_t *cb_study_parts_not_run(const CbStudyRecord *study) {
  json_t *listed = json_incref(json_object_get(study->plan, "not_run")), *names = json_array(),
         *name;
  if (!listed && lacks_main_part(study->plan)) listed = json_pack("[s]", "");
  size_t i;
  json_array_foreach(listed, i, name) {
    if (json_is_string(name) && !cb_study_find_part(study, json_string_value(name)))
      json_array_append(names, name);
  }
  json_decref(listed);
  return names;
}

json_t *cb_plan_carry_over(const json_t *plan, json_t *part) {
  json_t *copy = json_copy(part);
  if (!json_object_get(copy, "earlier"))
    json_object_set_new(copy, "earlier",
                        json_pack("{sO? sO?}", "tier", json_object_get(plan, "tier"), "provenance",
                                  json_object_get(plan, "provenance")));
  return copy;
}

/* A command on chosen parts says nothing of the others, so it must not hide their verdicts. */
static void keep_other_parts(CbStudyRecord *newer, CbStudyRecord *older) {
  if (!json_object_get(newer->plan, "not_run") && !lacks_main_part(newer->plan)) return;
  for (CbPartRecord *part = older->parts; part < older->parts + older->part_count; part++) {
    if (cb_study_find_part(newer, part->name)) continue;
    newer->parts = cb_reallocate(newer->parts, newer->part_count + 1, sizeof *newer->parts);
    CbPartRecord *kept = &newer->parts[newer->part_count++];
    *kept = *part;
    kept->plan = cb_plan_carry_over(older->plan, part->plan);
    part->runs = NULL;
    part->run_count = 0;
  }
}

/* Runs of one version of a study and the program are pooled. Of two versions the newer counts, and
 * none of its gaps is filled from the older. */
static bool add_study(CbRecords *records, const char *folder, const char *name, json_t *plan,
                      CbError *error) {
  CbStudyRecord *known = cb_records_find(records, name);
  if (known && cb_plans_agree(plan, known->plan)) return read_runs(folder, known, error);
  if (known && strcmp(cb_json_text(plan, "tier", ""), cb_json_text(known->plan, "tier", "")) != 0)
    return cb_fail(error, CB_BAD_INPUT,
                   "%s holds another tier of '%s' than an earlier directory, so their runs cannot "
                   "be pooled",
                   folder, name);
  CbStudyRecord study = {.name = cb_copy(name), .plan = json_incref(plan)};
  const bool read =
      lay_out_study(&study)
          ? read_runs(folder, &study, error)
          : cb_fail(error, CB_BAD_INPUT, "%s/study.json has a damaged list of parts", folder);
  if (read && !known) {
    records->studies = cb_grow(records->studies, records->count, sizeof *records->studies);
    records->studies[records->count++] = study;
    return true;
  }
  if (read &&
      strcmp(cb_plan_provenance(plan, "date"), cb_plan_provenance(known->plan, "date")) >= 0) {
    const CbStudyRecord older = *known;
    *known = study;
    study = older;
  }
  if (read) keep_other_parts(known, &study);
  free_study(&study);
  return read;
}

static bool read_folder(CbRecords *records, const char *directory, const char *name,
                        CbError *error) {
  char *folder = cb_format("%s/%s", directory, name);
  char *path = cb_format("%s/study.json", folder);
  bool ok = true;
  if (cb_file_exists(path)) {
    json_t *plan = cb_json_read(path, error);
    ok = plan && add_study(records, folder, name, plan, error);
    json_decref(plan);
  }
  free(path);
  free(folder);
  return ok;
}

static bool read_directory(CbRecords *records, const char *directory, CbError *error) {
  if (!cb_directory_exists(directory))
    return cb_fail(error, CB_BAD_INPUT, "%s is not a directory", directory);
  char **names = cb_directory_list(directory);
  bool ok = true;
  for (int i = 0; ok && names[i]; i++) ok = read_folder(records, directory, names[i], error);
  cb_directory_list_destroy(&names);
  return ok;
}

CbRecords *cb_records_read(const char *const *directories, CbError *error) {
  CbRecords *records = cb_allocate(1, sizeof *records);
  bool ok = true;
  for (int i = 0; ok && directories[i]; i++) ok = read_directory(records, directories[i], error);
  if (ok && records->count == 0)
    ok = cb_fail(error, CB_BAD_INPUT, "no records in %s: give the --out directory of a run",
                 directories[0] ? directories[0] : "any directory");
  if (!ok) cb_records_destroy(&records);
  return records;
}

void cb_records_destroy(CbRecords **records) {
  if (!*records) return;
  for (int i = 0; i < (*records)->count; i++) free_study(&(*records)->studies[i]);
  free((*records)->studies);
  free(*records);
  *records = NULL;
}

int cb_part_count_runs(const CbPartRecord *part, CbRunState state) {
  int count = 0;
  for (int i = 0; i < part->run_count; i++) count += part->runs[i].state == state;
  return count;
}

const json_t *cb_run_setting(const CbRunRecord *run, const char *key) {
  const json_t *value = json_object_get(json_object_get(run->record, "parameters"), key);
  return value ? value : json_object_get(json_object_get(run->record, "settings"), key);
}

double cb_run_quantity(const CbRunRecord *run, const char *name) {
  if (run->state == CB_RUN_STOPPED && strcmp(name, "stopped") == 0) return 1;
  if (run->state != CB_RUN_OK) return NAN;
  return cb_json_to_number(json_object_get(json_object_get(run->record, "quantities"), name));
}

double cb_run_number(const CbRunRecord *run, const char *name) {
  const json_t *setting = cb_run_setting(run, name);
  return setting ? cb_json_to_number(setting) : cb_run_quantity(run, name);
}

const char *cb_run_shipped_with(const CbRunRecord *run) {
  return json_is_true(json_object_get(run->record, "shipped"))
             ? cb_plan_provenance(run->record, "version")
             : NULL;
}

int cb_part_count_omitted(const CbPartRecord *part) {
  return (int)json_integer_value(json_object_get(json_object_get(part->plan, "omitted"), "runs"));
}
