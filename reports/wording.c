#include "reports/wording.h"

#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char cb_coarser_notice[] = "Coarser, or fewer runs, than in the thesis.";

bool cb_part_is_coarser(const CbPartRecord *part) {
  return json_is_true(json_object_get(part->plan, "coarser"));
}

const char *cb_word_solver(const CbPartRecord *part) {
  for (int i = 0; i < part->run_count; i++)
    if (*cb_plan_provenance(part->runs[i].record, "solver")) return "outside";
  return "cutbench";
}

json_t *cb_word_comparison(const CbPartRecord *part) {
  const json_t *comparison = json_object_get(part->plan, "comparison");
  json_t *sentences = json_array(), *reason;
  json_array_extend(sentences, json_object_get(comparison, "findings"));
  const char *quantity;
  json_object_foreach(json_object_get(comparison, "missing"), quantity, reason) {
    json_array_append_new(sentences,
                          json_sprintf("Missing, and not judged: %s; %s.", quantity,
                                       json_is_string(reason) ? json_string_value(reason) : ""));
  }
  return sentences;
}

char *cb_word_not_run(const CbStudyRecord *study) {
  json_t *names = cb_study_parts_not_run(study), *name;
  CbText text = {0};
  size_t i;
  json_array_foreach(names, i, name) {
    cb_text_printf(&text, "%s%s", i ? ", " : "Only part of this study was run. Not run: ",
                   *json_string_value(name) ? json_string_value(name) : "the main part");
  }
  cb_text_append(&text, text.length ? "." : "");
  json_decref(names);
  return cb_text_take(&text);
}

char *cb_word_earlier(const CbPartRecord *part) {
  const json_t *earlier = json_object_get(part->plan, "earlier");
  if (!earlier) return cb_copy("");
  return cb_format("From an earlier command, at the %s tier on %s: %s",
                   cb_json_text(earlier, "tier", "unknown"), cb_plan_provenance(earlier, "date"),
                   cb_plan_provenance(earlier, "command"));
}

char *cb_word_unsolved(const CbTally *tally) {
  CbText text = {0};
  cb_text_append(&text, "");
  if (tally->shipped_runs)
    cb_text_printf(&text,
                   "Shipped with version %s, and not solved here: %d of %d run%s, which take%s %s "
                   "on one core.",
                   tally->shipped_with, tally->shipped_runs, tally->runs,
                   tally->runs == 1 ? "" : "s", tally->shipped_runs == 1 ? "s" : "",
                   cb_duration(tally->shipped_seconds).text);
  if (tally->omitted_runs)
    cb_text_printf(&text, "%sLeft out, and not judged: %d run%s of about %s on one core.",
                   text.length ? " " : "", tally->omitted_runs, tally->omitted_runs == 1 ? "" : "s",
                   cb_duration(tally->omitted_seconds).text);
  return cb_text_take(&text);
}

char *cb_word_unsolved_part(const CbPartRecord *part) {
  CbTally tally = cb_tally(part, 1);
  char *text = cb_word_unsolved(&tally);
  cb_tally_free(&tally);
  return text;
}

json_t *cb_word_warnings(const CbPartRecord *part) {
  const bool tells_doubts = !json_is_true(json_object_get(part->plan, "control"));
  json_t *sentences = json_array(), *reason;
  for (const CbRunRecord *run = part->runs; run < part->runs + part->run_count; run++) {
    char *label = cb_label_run(run, json_object_get(part->plan, "swept"));
    const char *quantity;
    json_object_foreach(json_object_get(run->record, "incomplete"), quantity, reason) {
      if (json_is_string(reason))
        json_array_append_new(sentences,
                              json_sprintf("%s%s%s is incomplete: %s.", quantity,
                                           *label ? " at " : "", label, json_string_value(reason)));
    }
    const char *kind;
    json_object_foreach(json_object_get(run->record, "doubts"), kind, reason) {
      if (json_is_string(reason) && tells_doubts)
        json_array_append_new(sentences,
                              json_sprintf("%s%s%s%s.", *label ? "at " : "", label,
                                           *label ? ": " : "", json_string_value(reason)));
    }
    free(label);
  }
  return sentences;
}

char *cb_word_value(const CbVerdict *verdict) {
  if (!verdict->check) return cb_copy("");
  if (isnan(verdict->value)) return cb_copy("no value");
  if (isfinite(verdict->standard_error))
    return cb_format("%.2f ± %.2f", verdict->value, verdict->standard_error);
  const double width = verdict->bound.upper - verdict->bound.lower;
  const bool is_value = strcmp(verdict->form, "value") == 0;
  /* Enough to place it in its bound, to tell it from the nearer end, and to reach its band. */
  const int in_bound = cb_digits_for(verdict->value, is_value ? width : INFINITY, is_value ? 4 : 3);
  const int from_end = cb_digits_for(verdict->value, 100 * fabs(verdict->margin), 3);
  const double band = verdict->extrapolation.used ? verdict->extrapolation.uncertainty : INFINITY;
  const int digits =
      cb_digits_for(verdict->value, 100 * band,
                    verdict->margin != 0 && from_end > in_bound ? from_end : in_bound);
  const CbDigits value = cb_rounded(verdict->value, digits);
  if (verdict->extrapolation.used == 0) return cb_copy(value.text);
  return cb_format("%s ± %s", value.text, cb_rounded(verdict->extrapolation.uncertainty, 2).text);
}

char *cb_word_bound(const CbVerdict *verdict) {
  char *bound = cb_bound_text(&verdict->bound);
  char *phrase = cb_format("%s%s", verdict->control && *bound ? "not " : "", bound);
  free(bound);
  return phrase;
}

char *cb_word_margin(const CbVerdict *verdict) {
  if (isnan(verdict->margin)) return cb_copy("");
  return cb_format("%s%s", verdict->margin > 0 ? "+" : "", cb_rounded(verdict->margin, 2).text);
}

static const char *table_of(const json_t *check) {
  return cb_json_text(check, "published",
                      cb_json_text(check, "table", cb_json_text(check, "measured", "")));
}

char *cb_word_source(const CbVerdict *verdict, const CbLibrary *library) {
  const json_t *reference = verdict->bound.reference;
  if (!verdict->check) return cb_copy("");
  const char *stated = cb_json_text(verdict->check, "source", "the case file");
  if (!reference)
    reference = json_object_get(library->sections[CB_TABLES], table_of(verdict->check));
  if (!reference && cb_is_true(json_object_get(verdict->check, "regression")))
    return cb_format("%s; %s", stated, cb_regression_kind);
  if (!reference) return cb_copy(cb_json_text(verdict->check, "reference", stated));
  char *citation = cb_library_cite(library, reference);
  char *phrase = cb_format("%s; %s", citation, cb_reference_kind(reference));
  free(citation);
  return phrase;
}

char *cb_word_finding(const CbVerdict *verdict) {
  char *value = cb_word_value(verdict), *bound = cb_word_bound(verdict);
  char *margin = cb_word_margin(verdict);
  CbText text = {0};
  cb_text_append(&text, value);
  if (*bound) cb_text_printf(&text, ", wanted %s", bound);
  if (*margin) cb_text_printf(&text, ", margin %s", margin);
  if (verdict->note.length)
    cb_text_printf(&text, "%s%s", text.length ? ". " : "", verdict->note.data);
  free(value);
  free(bound);
  free(margin);
  return cb_text_take(&text);
}

char *cb_word_interval(const json_t *reference) {
  const json_t *ends = json_object_get(reference, "interval");
  return cb_format("%s to %s", json_string_value(json_array_get(ends, 0)),
                   json_string_value(json_array_get(ends, 1)));
}

char *cb_word_counts(const int *counts) {
  static const char *const words[CB_OUTCOMES] = {"",       "passed", "known", "inconclusive",
                                                 "failed", "broken"};
  CbText text = {0};
  for (int outcome = CB_PASS; outcome < CB_OUTCOMES; outcome++)
    if (counts[outcome])
      cb_text_printf(&text, "%s%d %s", text.length ? ", " : "", counts[outcome], words[outcome]);
  if (!text.length) cb_text_append(&text, "no checks");
  return cb_text_take(&text);
}

static void append_tree(CbText *text, const json_t *node, bool braces) {
  if (json_is_object(node)) {
    const char *key, *separator = "";
    json_t *member;
    cb_text_append(text, braces ? "{" : "");
    json_object_foreach((json_t *)node, key, member) {
      cb_text_printf(text, "%s%s: ", separator, key);
      append_tree(text, member, true);
      separator = ", ";
    }
    cb_text_append(text, braces ? "}" : "");
  } else if (json_is_array(node)) {
    cb_text_append(text, "[");
    for (size_t i = 0; i < json_array_size(node); i++) {
      cb_text_append(text, i ? ", " : "");
      append_tree(text, json_array_get(node, i), true);
    }
    cb_text_append(text, "]");
  } else if (json_is_boolean(node)) {
    cb_text_append(text, json_is_true(node) ? "true" : "false");
  } else {
    cb_label_setting(text, node);
  }
}

char *cb_word_tree(const json_t *node) {
  CbText text = {0};
  append_tree(&text, node, false);
  return cb_text_take(&text);
}
