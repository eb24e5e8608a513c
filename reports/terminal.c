/* The summary on the terminal. It ends with the failures, and then the report's path. */
#include "reports/contents.h"
#include "reports/wording.h"

#include <stdlib.h>

enum { MOST_LINES = 24 }; /* of verdicts, for each study */

static void print_verdict(const CbVerdict *verdict, FILE *terminal) {
  char *name = cb_word_name(verdict), *finding = cb_word_finding(verdict);
  fprintf(terminal, "  %-12s %s: %s\n", cb_outcome_name(verdict->outcome), name, finding);
  free(name);
  free(finding);
}

/* Passes are listed only if every verdict fits. */
static void print_verdicts(const CbVerdicts *verdicts, bool passes, FILE *terminal) {
  int lines = 0;
  for (int i = 0; i < verdicts->count; i++) {
    if (verdicts->items[i].outcome == CB_PASS && !(passes && verdicts->count <= MOST_LINES))
      continue;
    if (lines++ < MOST_LINES) print_verdict(&verdicts->items[i], terminal);
  }
  if (lines > MOST_LINES) fprintf(terminal, "  and %d more\n", lines - MOST_LINES);
}

static void print_chapter(const CbChapter *chapter, bool passes, FILE *terminal) {
  const CbJudgement *judgement = &chapter->judgement;
  char *counts = cb_word_counts(judgement->counts);
  fprintf(terminal, "%-14s %s (%s)\n", cb_outcome_name(judgement->outcome), judgement->study->name,
          counts);
  free(counts);
  print_verdicts(&judgement->verdicts, passes, terminal);
  for (int i = 0; i < chapter->figures.count; i++) {
    if (!chapter->figures.items[i].fault) continue;
    fprintf(terminal, "  warning: not every figure was drawn: %s\n",
            chapter->figures.items[i].fault);
    break;
  }
}

void cb_report_print(const CbReport *report, FILE *terminal) {
  int requested = 0;
  for (int i = 0; i < report->count; i++) requested += report->chapters[i].requested;
  for (int i = report->count - 1; i >= 0; i--)
    if (report->chapters[i].requested)
      print_chapter(&report->chapters[i], requested == 1, terminal);
  char *directory = realpath(report->directory, NULL);
  fprintf(terminal, "Report: %s/index.html\n", directory ? directory : report->directory);
  free(directory);
}
