#include "verdict/coverage.h"

#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>

static CbVerdict *add_verdict(const CbPartRecord *part, const char *subject,
                              const CbSelection *runs, CbVerdicts *verdicts) {
  CbVerdict *verdict = cb_verdicts_add(verdicts, part, runs);
  verdict->form = "run";
  verdict->subject = cb_copy(subject);
  return verdict;
}

/* A check of sanity, such as that a gap stays open, says nothing of accuracy. A study that names no
 * reference states its values in its bounds. */
static bool rests_on_reference(const CbVerdict *verdict) {
  const json_t *comparison = json_object_get(verdict->part->plan, "comparison");
  if (json_object_get(verdict->check, "reference") || json_object_get(verdict->check, "rate"))
    return true;
  if (json_is_true(json_object_get(comparison, "has_references"))) return false;
  if (json_object_get(verdict->check, "source")) return true;
  const json_t *record = verdict->runs.count ? verdict->runs.runs[0]->record : NULL;
  if (json_object_get(json_object_get(record, "exact_norms"), verdict->quantity)) return true;
  return isfinite(verdict->bound.upper - verdict->bound.lower);
}

static void require_reference(const CbPartRecord *part, int first, CbVerdicts *verdicts) {
  for (int i = first; i < verdicts->count; i++)
    if (!verdicts->items[i].control && rests_on_reference(&verdicts->items[i])) return;
  const bool is_empty = first == verdicts->count;
  cb_verdict_remark(add_verdict(part, "the file", &(CbSelection){0}, verdicts),
                    is_empty ? "Nothing in it could be judged."
                             : "Nothing in it was judged against a reference.");
}

static void require_rows(const CbPartRecord *part, int first, CbVerdicts *verdicts) {
  enum { MOST_NAMED = 5 };
  bool *judged = cb_allocate(part->run_count, sizeof *judged);
  for (const CbVerdict *verdict = verdicts->items + first;
       verdict < verdicts->items + verdicts->count; verdict++)
    for (int i = 0; i < verdict->runs.count; i++) judged[verdict->runs.runs[i] - part->runs] = true;
  CbSelection left = {0};
  for (int i = 0; i < part->run_count; i++)
    if (!judged[i] && part->runs[i].record) cb_selection_add(&left, &part->runs[i]);
  CbVerdict *verdict = left.count ? add_verdict(part, "the rows", &left, verdicts) : NULL;
  if (verdict) cb_verdict_withhold(verdict, "No check applies to %d of them.", left.count);
  for (int i = 0; i < left.count && i < MOST_NAMED; i++) {
    char *label = cb_label_run(left.runs[i], json_object_get(part->plan, "swept"));
    cb_verdict_remark(verdict, "%s has %s.", left.runs[i]->id, label);
    free(label);
  }
  cb_selection_free(&left);
  free(judged);
}

static void require_windows(const CbPartRecord *part, const json_t *comparison,
                            CbVerdicts *verdicts) {
  const json_t *missing = json_object_get(comparison, "missing");
  size_t i;
  json_t *name;
  json_array_foreach(json_object_get(comparison, "unreached"), i, name) {
    const char *quantity = json_is_string(name) ? json_string_value(name) : "";
    CbVerdict *verdict = add_verdict(part, quantity, &(CbSelection){0}, verdicts);
    cb_verdict_withhold(verdict, "Not judged: %s.", cb_json_text(missing, quantity, ""));
  }
}

void cb_coverage_judge(const CbPartRecord *part, int first, CbVerdicts *verdicts) {
  const json_t *comparison = json_object_get(part->plan, "comparison");
  const bool has_verdicts = first < verdicts->count;
  if (!comparison || json_is_true(json_object_get(comparison, "measured"))) return;
  require_reference(part, first, verdicts);
  if (has_verdicts) require_rows(part, first, verdicts);
  require_windows(part, comparison, verdicts);
}
