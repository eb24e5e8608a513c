#include "verdict/verdict.h"

#include "verdict/label.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *cb_outcome_name(CbOutcome outcome) {
  static const char *const names[CB_OUTCOMES] = {"not judged", "pass", "inconclusive", "fail",
                                                 "broken"};
  return names[outcome];
}

CbStatus cb_outcome_status(CbOutcome outcome) {
  if (outcome == CB_BROKE) return CB_BROKEN;
  return outcome > CB_PASS ? CB_FAILED : CB_PASSED;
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

static bool are_alike(const CbVerdict *a, const CbVerdict *b) {
  return a->control == b->control && strcmp(a->subject, b->subject) == 0 &&
         strcmp(a->group, b->group) == 0 && strcmp(a->part->name, b->part->name) == 0;
}

/* One quantity may have several checks, which are told apart by their order. */
const CbVerdict *cb_verdicts_find_twin(const CbVerdicts *verdicts, const CbVerdicts *others,
                                       int index) {
  int earlier = 0;
  for (int i = 0; i < index; i++) earlier += are_alike(&others->items[i], &others->items[index]);
  for (int i = 0; i < verdicts->count; i++)
    if (are_alike(&verdicts->items[i], &others->items[index]) && earlier-- == 0)
      return &verdicts->items[i];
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
  verdict->outcome = isfinite(value) && verdict->margin >= 0 ? CB_PASS : CB_FAIL;
}
