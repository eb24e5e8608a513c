/* summary.json. docs/checks.md describes its members. */
#include "reports/contents.h"
#include "reports/tally.h"
#include "reports/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static json_t *take_text(char *text) {
  json_t *string = cb_json_from_text(text);
  free(text);
  return string;
}

static json_t *finite_or_null(double value) {
  return isfinite(value) ? json_real(value) : json_null();
}

static json_t *run_ids(const CbSelection *runs) {
  json_t *ids = json_array();
  for (int i = 0; i < runs->count; i++) json_array_append_new(ids, json_string(runs->runs[i]->id));
  return ids;
}

static json_t *describe_reference(const CbVerdict *verdict) {
  const json_t *reference = verdict->bound.reference;
  double interval[2];
  cb_reference_interval(reference, interval);
  return json_pack(
      "{sO sO sO so s[ff]}", "id", json_object_get(verdict->check, "reference"), "kind",
      json_object_get(reference, "kind"), "source", json_object_get(reference, "source"), "value",
      finite_or_null(cb_reference_value(reference)), "interval", interval[0], interval[1]);
}

static json_t *describe_extrapolation(const CbExtrapolation *band) {
  return json_pack("{si so so so}", "levels", band->used, "value", finite_or_null(band->limit),
                   "order", finite_or_null(band->order), "uncertainty",
                   finite_or_null(band->uncertainty));
}

static json_t *describe_verdict(const CbVerdict *verdict, const CbLibrary *library) {
  json_t *entry = json_object();
  const struct {
    const char *key;
    json_t *value; /* NULL to leave the key out */
  } members[] = {
      {"name", take_text(cb_verdict_name(verdict))},
      {"status", json_string(cb_outcome_name(verdict->outcome))},
      {"part", json_string(verdict->part->name)},
      {"form", json_string(verdict->form)},
      {"quantity", verdict->quantity ? json_string(verdict->quantity) : json_null()},
      {"control", json_boolean(verdict->control)},
      {"value", cb_json_from_number(verdict->value)},
      {"lower", finite_or_null(verdict->bound.lower)},
      {"upper", finite_or_null(verdict->bound.upper)},
      {"tolerance", finite_or_null(verdict->bound.tolerance)},
      {"margin", cb_json_from_number(verdict->margin)},
      {"source", take_text(cb_word_source(verdict, library))},
      {"note", cb_json_from_text(verdict->note.data)},
      {"runs", run_ids(&verdict->runs)},
      {"standard_error", finite_or_null(verdict->standard_error)},
      {"left_out", run_ids(&verdict->left_out)},
      {"reference", verdict->bound.reference ? describe_reference(verdict) : NULL},
      {"known", json_incref(json_object_get(verdict->check, "known"))},
      {"extrapolation",
       verdict->extrapolation.used ? describe_extrapolation(&verdict->extrapolation) : NULL},
  };
  for (int i = 0; i < CB_LENGTH(members); i++)
    if (members[i].value) json_object_set_new(entry, members[i].key, members[i].value);
  return entry;
}

static json_t *describe_counts(const int *counts) {
  json_t *object = json_object();
  for (int outcome = CB_PASS; outcome < CB_OUTCOMES; outcome++)
    json_object_set_new(object, cb_outcome_name(outcome), json_integer(counts[outcome]));
  return object;
}

static json_t *describe_study(const CbChapter *chapter, const CbLibrary *library) {
  const CbJudgement *judgement = &chapter->judgement;
  const CbStudyRecord *study = judgement->study;
  json_t *verdicts = json_array(), *figures = json_array();
  for (int i = 0; i < judgement->verdicts.count; i++)
    json_array_append_new(verdicts, describe_verdict(&judgement->verdicts.items[i], library));
  for (int i = 0; i < chapter->figures.count; i++)
    if (!chapter->figures.items[i].fault)
      json_array_append_new(figures, cb_json_from_text(chapter->figures.items[i].image));
  CbTally tally = cb_tally(study->parts, study->part_count);
  json_t *entry = json_pack(
      "{so ss ss ss so sO? si sf sO so so}", "name", cb_json_from_text(study->name), "title",
      cb_json_text(study->plan, "title", ""), "tier", cb_json_text(study->plan, "tier", ""),
      "status", cb_outcome_name(judgement->outcome), "counts", describe_counts(judgement->counts),
      "provenance", json_object_get(study->plan, "provenance"), "runs", tally.runs, "seconds",
      tally.seconds, "fallbacks", tally.fallbacks, "figures", figures, "verdicts", verdicts);
  json_object_set_new(entry, "doubted_runs", json_integer(tally.doubted_runs));
  json_object_set_new(entry, "shipped_runs", json_integer(tally.shipped_runs));
  json_object_set_new(entry, "omitted_runs", json_integer(tally.omitted_runs));
  cb_tally_free(&tally);
  json_object_set_new(entry, "not_run", cb_study_parts_not_run(study));
  for (int i = 0; i < study->part_count; i++) {
    json_t *comparison = json_object_get(study->parts[i].plan, "comparison");
    if (comparison && !json_object_get(entry, "files"))
      json_object_set_new(entry, "files", json_array());
    if (comparison) json_array_append(json_object_get(entry, "files"), comparison);
  }
  return entry;
}

static const char *date_of(const json_t *provenance) {
  return cb_json_text(provenance, "date", "");
}

json_t *cb_report_summary(const CbReport *report) {
  json_t *studies = json_array(), *latest = NULL;
  for (int i = 0; i < report->count; i++) {
    json_t *study = describe_study(&report->chapters[i], report->library);
    json_t *provenance = json_object_get(study, "provenance");
    if (!latest || strcmp(date_of(provenance), date_of(latest)) > 0) latest = provenance;
    json_array_append_new(studies, study);
  }
  return json_pack("{si ss sb so sO sO? so}", "format", CB_FORMAT, "status",
                   cb_outcome_name(report->outcome), "partial", report->partial_count > 0, "counts",
                   describe_counts(report->counts), "known_causes", report->causes, "provenance",
                   latest, "studies", studies);
}
