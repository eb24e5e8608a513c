#include "shipped/sample.h"

#include "case/shipped.h"
#include "shipped/results.h"
#include "support/hash.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

const char cb_sample_name[] = "shipped-results";

/* The processor time of a sample. Its first run is taken however long it is. */
static const double allowance = 300;

/* A steady run repeats to round-off on any machine. One in time makes choices on the way, and a
 * condition number is an estimate. Outside the range of sizes, a value is itself round-off. */
static const double tight = 1e-5, loose = 1e-2, smallest = 1e-9, largest = 1e12;

typedef struct {
  uint64_t lot; /* parts are taken in the order of these */
  double seconds;
  char *name;
  json_t *part; /* as a case file would have it */
} Candidate;

typedef struct {
  uint64_t seed;
  Candidate *items;
  int count;
} Candidates;

static uint64_t seed_of_day(void) {
  const char *stated = getenv("CUTBENCH_NIGHT");
  char today[16];
  const time_t now = time(NULL);
  strftime(today, sizeof today, "%F", gmtime(&now));
  return cb_hash_text(CB_HASH_START, stated && *stated ? stated : today);
}

static json_t *write_checks(const CbPart *part, const CbRun *run, const json_t *record) {
  const json_t *formulas = json_object_get(run->root, "quantities");
  json_t *checks = json_array(), *number;
  const char *name;
  json_object_foreach(json_object_get(record, "quantities"), name, number) {
    const char *formula = cb_json_text(formulas, name, "");
    const double value = cb_json_to_number(number);
    if (strcmp(formula, "seconds") == 0 || !(fabs(value) < largest) ||
        json_object_get(json_object_get(record, "incomplete"), name) ||
        cb_json_contains(json_object_get(part->root, "erratic"), name))
      continue;
    const bool is_loose = json_object_get(run->root, "time") || strstr(formula, "condition_number");
    json_array_append_new(
        checks,
        json_pack(
            "{ss ss ss sb so}", "value", name, "near", cb_digits(value).text, "tolerance",
            cb_digits(fmax((is_loose ? loose : tight) * fabs(value), smallest)).text, "regression",
            true, "source",
            json_sprintf("shipped with version %s",
                         cb_json_text(json_object_get(record, "provenance"), "version", ""))));
  }
  return checks;
}

/* A network that is trained again on another processor has other weights. */
static bool repeats(const CbRun *run) {
  const json_t *training = json_object_get(run->root, "training");
  return !training || json_object_get(training, "weights");
}

static void draw_run(Candidates *candidates, const CbStudy *study, const CbPart *part,
                     const CbShipped *shipped) {
  const CbRun *drawn = NULL;
  for (const CbRun *run = part->runs; run < part->runs + part->run_count; run++)
    if (json_object_get(shipped->records, run->id) && repeats(run) &&
        (!drawn ||
         cb_hash_text(candidates->seed, run->id) < cb_hash_text(candidates->seed, drawn->id)))
      drawn = run;
  if (!drawn) return;
  json_t *entry = json_copy((json_t *)drawn->root);
  char *label = cb_run_label(drawn);
  json_object_update_new(
      entry,
      json_pack("{so s{sb} so}", "title",
                json_sprintf("%s%s%s %s", study->name, *part->name ? "/" : "", part->name, label),
                "output", "fields", false, "checks",
                write_checks(part, drawn, json_object_get(shipped->records, drawn->id))));
  free(label);
  char *name = cb_format("%s%s%s", study->name, *part->name ? "." : "", part->name);
  candidates->items = cb_grow(candidates->items, candidates->count, sizeof *candidates->items);
  candidates->items[candidates->count++] = (Candidate){
      cb_hash_text(candidates->seed, name), cb_shipped_seconds(shipped, part, drawn), name, entry};
}

static bool draw_from_study(Candidates *candidates, const char *path, CbError *error) {
  CbStudy *study = cb_study_read(path, error);
  if (!study) return false;
  CbShipped *shipped = cb_allocate(study->part_count, sizeof *shipped);
  bool valid = true;
  for (int i = 0; valid && i < study->part_count; i++) {
    CbPart *part = &study->parts[i];
    valid = cb_shipped_read(study, part, &shipped[i], error);
    part->selected = json_object_size(shipped[i].records) > 0;
    cb_part_budget(part, shipped[i].tier);
  }
  valid = valid && cb_study_plan(study, CB_FULL, NULL, error);
  for (int i = 0; i < study->part_count; i++) {
    if (valid) draw_run(candidates, study, &study->parts[i], &shipped[i]);
    cb_shipped_release(&shipped[i]);
  }
  free(shipped);
  cb_study_destroy(&study);
  return valid;
}

static int by_lot(const void *a, const void *b) {
  const uint64_t first = ((const Candidate *)a)->lot, second = ((const Candidate *)b)->lot;
  return (first > second) - (first < second);
}

static CbStudy *write_study(Candidates *candidates, CbError *error) {
  if (candidates->count)
    qsort(candidates->items, candidates->count, sizeof *candidates->items, by_lot);
  json_t *parts = json_object();
  double seconds = 0;
  for (int i = 0; i < candidates->count; i++) {
    const Candidate *candidate = &candidates->items[i];
    if (i > 0 && seconds + candidate->seconds > allowance) continue;
    seconds += i > 0 ? candidate->seconds : fmin(candidate->seconds, allowance / 2);
    json_object_set(parts, candidate->name, candidate->part);
  }
  json_t *root = json_pack(
      "{ss ss ss s[s] ss so}", "name", cb_sample_name, "title",
      "A sample of the shipped results, solved again", "description",
      "Each day draws other runs. One that fails means that this build no longer gives the "
      "results that reproduce shows: find out which is right, and ship them again.",
      "tags", "sample", "from_tier", "nightly", "parts", parts);
  char *text = json_dumps(root, JSON_INDENT(1));
  CbStudy *study = cb_study_create(cb_document_parse(cb_sample_name, text, error), error);
  if (study) study->parts[0].is_empty = true;
  free(text);
  json_decref(root);
  return study;
}

CbStudy *cb_sample_create(CbError *error) {
  Candidates candidates = {.seed = seed_of_day()};
  json_t *paths = cb_shipped_studies(), *path;
  const char *name;
  bool valid = true;
  json_object_foreach(paths, name, path) {
    valid = valid && draw_from_study(&candidates, json_string_value(path), error);
  }
  CbStudy *study = valid ? write_study(&candidates, error) : NULL;
  for (int i = 0; i < candidates.count; i++) {
    free(candidates.items[i].name);
    json_decref(candidates.items[i].part);
  }
  free(candidates.items);
  json_decref(paths);
  return study;
}
