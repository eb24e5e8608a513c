#include "verdict/drift.h"

#include "verdict/judge.h"
#include "verdict/label.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* A cost has drifted if it changed by both the factor and the amount. */
static const struct {
  const char *member, *unit, *more, *less;
  double factor, amount;
} costs[] = {{"seconds", "s", "slower", "faster", 1.5, 1},
             {"peak_memory_mb", "MiB", "larger", "smaller", 1.25, 20}};

/* A quantity that is zero but for round-off has no digits to keep. */
static const double negligible = 1e-12;

typedef struct {
  CbDrift drift;
  double tolerance;
  FILE *terminal;
} Audit;

static void say(Audit *audit, bool drifts, const char *kind, const char *where, const char *format,
                ...) CB_PRINTF(5);
static void say(Audit *audit, bool drifts, const char *kind, const char *where, const char *format,
                ...) {
  *(drifts ? &audit->drift.drifts : &audit->drift.remarks) += 1;
  fprintf(audit->terminal, "%-8s %s: ", kind, where);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(audit->terminal, format, arguments);
  va_end(arguments);
  fputc('\n', audit->terminal);
}

static bool is_wall_time(const CbPartRecord *part, const char *name) {
  const json_t *formulas = json_object_get(json_object_get(part->plan, "case"), "quantities");
  return strcmp(cb_json_text(formulas, name, ""), "seconds") == 0;
}

static void compare_value(Audit *audit, const char *where, const char *name,
                          const CbRunRecord *older, const CbRunRecord *newer) {
  const double before = cb_run_quantity(older, name), after = cb_run_quantity(newer, name);
  const double scale =
      json_number_value(json_object_get(json_object_get(older->record, "scales"), name));
  const double size = fmax(fabs(before), fabs(after));
  const double slack = fmax(fmax(audit->tolerance * size, CB_ROUND_OFF * scale),
                            audit->tolerance > 0 && size < negligible ? negligible : 0);
  if (before == after || (isnan(before) && isnan(after)) ||
      (isfinite(size) && fabs(after - before) <= slack))
    return;
  say(audit, true, "value", where, "%s from %s to %s (%+.1e of it)", name,
      cb_rounded(before, 10).text, cb_rounded(after, 10).text, (after - before) / size);
}

static void compare_costs(Audit *audit, const char *where, const json_t *older,
                          const json_t *newer) {
  for (int i = 0; i < CB_LENGTH(costs); i++) {
    const double before = cb_json_to_number(json_object_get(older, costs[i].member));
    const double after = cb_json_to_number(json_object_get(newer, costs[i].member));
    if (fabs(after - before) > costs[i].amount &&
        fmax(before, after) > costs[i].factor * fmin(before, after))
      say(audit, after > before, after > before ? costs[i].more : costs[i].less, where,
          "from %.4g %s to %.4g %s (×%.2f)", before, costs[i].unit, after, costs[i].unit,
          after / before);
  }
}

static void compare_runs(Audit *audit, const char *where, const CbPartRecord *part,
                         const CbRunRecord *older, const CbRunRecord *newer) {
  audit->drift.runs++;
  if (strcmp(older->id, newer->id) != 0) say(audit, false, "changed", where, "its case was edited");
  if (older->state != newer->state) {
    say(audit, newer->state < older->state, "status", where, "from %s to %s %s",
        cb_json_text(older->record, "status", ""), cb_json_text(newer->record, "status", ""),
        cb_json_text(newer->record, "message", ""));
    return;
  }
  const char *name;
  json_t *value;
  json_object_foreach(json_object_get(older->record, "quantities"), name, value) {
    if (!json_object_get(json_object_get(newer->record, "quantities"), name))
      say(audit, true, "gone", where, "the quantity %s", name);
    else if (!is_wall_time(part, name))
      compare_value(audit, where, name, older, newer);
  }
  if (older->state == CB_RUN_OK && !cb_run_shipped_with(older) && !cb_run_shipped_with(newer))
    compare_costs(audit, where, older->record, newer->record);
}

/* Runs are the same if their swept values are, so that an edited case shows as drift. */
static const CbRunRecord *find_run(const CbPartRecord *part, const CbRunRecord *run) {
  for (int i = 0; i < part->run_count; i++)
    if (part->runs[i].record && json_equal(json_object_get(part->runs[i].record, "parameters"),
                                           json_object_get(run->record, "parameters")))
      return &part->runs[i];
  return NULL;
}

static char *place_of(const CbStudyRecord *study, const CbPartRecord *part,
                      const CbRunRecord *run) {
  char *label = run ? cb_label_run(run, json_object_get(part->plan, "swept")) : cb_copy("");
  char *place = cb_format("%s%s%s%s%s", study->name, *part->name ? "/" : "", part->name,
                          *label ? " at " : "", label);
  free(label);
  return place;
}

static void compare_parts(Audit *audit, const CbStudyRecord *study, const CbPartRecord *older,
                          const CbPartRecord *newer) {
  for (int i = 0; i < older->run_count + newer->run_count; i++) {
    const bool is_old = i < older->run_count;
    const CbRunRecord *run = is_old ? &older->runs[i] : &newer->runs[i - older->run_count];
    if (!run->record) continue;
    const CbRunRecord *twin = find_run(is_old ? newer : older, run);
    char *where = place_of(study, is_old ? older : newer, run);
    if (!twin) say(audit, is_old, is_old ? "gone" : "new", where, "the run");
    if (twin && is_old) compare_runs(audit, where, newer, run, twin);
    free(where);
  }
}

static void compare_verdicts(Audit *audit, const CbJudgement *older, const CbJudgement *newer) {
  for (int i = 0; i < older->verdicts.count; i++) {
    const CbVerdict *before = &older->verdicts.items[i];
    if (!before->check || !cb_study_find_part(newer->study, before->part->name)) continue;
    const CbVerdict *after = cb_verdicts_find_twin(&newer->verdicts, before);
    char *where = place_of(older->study, before->part, NULL);
    const char *at = *before->group ? ", at " : "";
    if (!after)
      say(audit, true, "gone", where, "the check of %s%s%s", before->subject, at, before->group);
    else if (after->outcome != before->outcome)
      say(audit, after->outcome > before->outcome, "verdict", where, "%s%s%s: from %s to %s",
          before->subject, at, before->group, cb_outcome_name(before->outcome),
          cb_outcome_name(after->outcome));
    free(where);
  }
}

static void compare_studies(Audit *audit, const CbStudyRecord *older, const CbStudyRecord *newer,
                            const CbLibrary *library) {
  for (int i = 0; i < older->part_count; i++) {
    const CbPartRecord *twin = cb_study_find_part(newer, older->parts[i].name);
    if (twin)
      compare_parts(audit, older, &older->parts[i], twin);
    else
      say(audit, true, "gone", older->name, "the part '%s'", older->parts[i].name);
  }
  for (int i = 0; i < newer->part_count; i++)
    if (!cb_study_find_part(older, newer->parts[i].name))
      say(audit, false, "new", older->name, "the part '%s'", newer->parts[i].name);
  CbJudgement before = cb_judge(older, library), after = cb_judge(newer, library);
  compare_verdicts(audit, &before, &after);
  cb_judgement_free(&before);
  cb_judgement_free(&after);
}

CbDrift cb_drift_print(const CbRecords *older, const CbRecords *newer, const CbLibrary *library,
                       double tolerance, FILE *terminal) {
  Audit audit = {.tolerance = tolerance, .terminal = terminal};
  for (const CbStudyRecord *study = older->studies; study < older->studies + older->count;
       study++) {
    const CbStudyRecord *twin = cb_records_find(newer, study->name);
    if (cb_json_contains(json_object_get(study->plan, "tags"), "sample")) continue;
    if (twin)
      compare_studies(&audit, study, twin, library);
    else
      say(&audit, true, "gone", study->name, "the study");
  }
  for (int i = 0; i < newer->count; i++)
    if (!cb_records_find(older, newer->studies[i].name))
      say(&audit, false, "new", newer->studies[i].name, "the study");
  return audit.drift;
}
