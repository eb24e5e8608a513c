#include "verdict/verdict.h"

#include "verdict/label.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *cb_outcome_name(CbOutcome outcome) {
  static const char *const names[CB_OUTCOMES] = {"not judged",   "pass", "known",
                                                 "inconclusive", "fail", "broken"};
  return names[outcome];
}

CbStatus cb_outcome_status(CbOutcome outcome) {
  if (outcome == CB_BROKE) return CB_BROKEN;
  return cb_outcome_is_red(outcome) ? CB_FAILED : CB_PASSED;
}

CbVerdict *cb_verdicts_add(CbVerdicts *verdicts, const CbPartRecord *part,
                           const CbSelection *runs) {
  verdicts->items = cb_grow(verdicts->items, verdicts->count, sizeof *verdicts->items);
  CbVerdict *verdict = &verdicts->items[verdicts->count++];
  *verdict = (CbVerdict){.outcome = CB_FAIL,
                         .part = part,
                         .group = cb_label_group(part, runs),
                         .value = NAN,
                         .bound = cb_bound_unknown(),
                         .margin = NAN,
                         .standard_error = NAN};
  for (int i = 0; i < runs->count; i++) cb_selection_add(&verdict->runs, runs->runs[i]);
  cb_text_append(&verdict->note, "");
  return verdict;
}

void cb_verdicts_free(CbVerdicts *verdicts) {
  for (int i = 0; i < verdicts->count; i++) {
    CbVerdict *verdict = &verdicts->items[i];
    free(verdict->subject);
    free(verdict->group);
    cb_selection_free(&verdict->runs);
    cb_selection_free(&verdict->left_out);
    cb_text_free(&verdict->note);
  }
  free(verdicts->items);
  *verdicts = (CbVerdicts){0};
}

char *cb_verdict_name(const CbVerdict *verdict) {
  const char *part = verdict->part->name;
  CbText name = {0};
  cb_text_printf(&name, "%s%s%s%s%s%s", verdict->control ? "control " : "", part, *part ? ": " : "",
                 verdict->subject, *verdict->group ? ", at " : "", verdict->group);
  if (verdict->namesakes) cb_text_printf(&name, " (%d)", verdict->namesakes + 1);
  return cb_text_take(&name);
}

void cb_verdicts_number(CbVerdicts *verdicts) {
  json_t *counts = json_object();
  for (CbVerdict *verdict = verdicts->items; verdict < verdicts->items + verdicts->count;
       verdict++) {
    verdict->namesakes = 0;
    char *name = cb_verdict_name(verdict);
    verdict->namesakes = (int)json_integer_value(json_object_get(counts, name));
    json_object_set_new_nocheck(counts, name, json_integer(verdict->namesakes + 1));
    free(name);
  }
  json_decref(counts);
}

const CbVerdict *cb_verdicts_find_twin(const CbVerdicts *verdicts, const CbVerdict *other) {
  for (const CbVerdict *own = verdicts->items; own < verdicts->items + verdicts->count; own++)
    if (own->control == other->control && own->namesakes == other->namesakes &&
        strcmp(own->subject, other->subject) == 0 && strcmp(own->group, other->group) == 0 &&
        strcmp(own->part->name, other->part->name) == 0)
      return own;
  return NULL;
}

void cb_verdict_remark(CbVerdict *verdict, const char *format, ...) {
  char sentence[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(sentence, sizeof sentence, format, arguments);
  va_end(arguments);
  cb_text_printf(&verdict->note, "%s%s", verdict->note.length ? " " : "", sentence);
}

void cb_verdict_decide(CbVerdict *verdict, double value) {
  verdict->value = value;
  verdict->margin = cb_bound_margin(&verdict->bound, value);
  verdict->is_rejected = verdict->margin < 0;
  verdict->outcome = isfinite(value) && verdict->margin >= 0 ? CB_PASS : CB_FAIL;
}
