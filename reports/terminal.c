/* The summary on the terminal. It ends with the totals, the studies that did not pass, and the
 * report's path. */
#include "reports/contents.h"
#include "reports/plain.h"
#include "reports/sheets.h"
#include "reports/wording.h"

#include <stdlib.h>

enum { MOST_LINES = 24 }; /* of verdicts, for each study */

static void print_verdict(const CbVerdict *verdict, FILE *terminal) {
  char *name = cb_verdict_name(verdict), *finding = cb_word_finding(verdict);
  fprintf(terminal, "  %-12s %s: %s\n", cb_outcome_name(verdict->outcome), name, finding);
  free(name);
  free(finding);
}

/* Passes are listed only if every verdict fits, and known deviations only if nothing is red. */
static void print_verdicts(const CbJudgement *judgement, bool passes, FILE *terminal) {
  const CbVerdicts *verdicts = &judgement->verdicts;
  const CbOutcome least = passes && verdicts->count <= MOST_LINES ? CB_PASS
                          : cb_outcome_is_red(judgement->outcome) ? CB_INCONCLUSIVE
                                                                  : CB_KNOWN;
  int lines = 0;
  for (int i = 0; i < verdicts->count; i++)
    if (verdicts->items[i].outcome >= least && lines++ < MOST_LINES)
      print_verdict(&verdicts->items[i], terminal);
  if (lines > MOST_LINES) fprintf(terminal, "  and %d more\n", lines - MOST_LINES);
}

static void print_findings(const CbStudyRecord *study, FILE *terminal) {
  for (int p = 0; p < study->part_count; p++) {
    json_t *sentences = cb_word_comparison(&study->parts[p]), *sentence;
    size_t i;
    json_array_foreach(sentences, i, sentence) {
      if (i == 0 && study->part_count > 1) fprintf(terminal, "  %s:\n", study->parts[p].name);
      if (json_is_string(sentence)) fprintf(terminal, "    %s\n", json_string_value(sentence));
    }
    json_decref(sentences);
  }
}

static void print_caveats(const CbStudyRecord *study, FILE *terminal) {
  char *not_run = cb_word_not_run(study);
  if (*not_run) fprintf(terminal, "  %s\n", not_run);
  free(not_run);
  int lines = 0, earlier = 0;
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++) {
    earlier += json_object_get(part->plan, "earlier") != NULL;
    json_t *sentences = json_object_get(part->plan, "comparison") ? NULL : cb_word_warnings(part);
    for (size_t i = 0; i < json_array_size(sentences); i++)
      if (lines++ < MOST_LINES)
        fprintf(terminal, "warning: %s%s%s: %s\n", study->name, *part->name ? "/" : "", part->name,
                json_string_value(json_array_get(sentences, i)));
    json_decref(sentences);
  }
  if (lines > MOST_LINES)
    fprintf(terminal, "warning: %s: %d more are in the report\n", study->name, lines - MOST_LINES);
  if (earlier)
    fprintf(terminal, "  This counts %d part%s that an earlier command ran.\n", earlier,
            earlier == 1 ? "" : "s");
}

static bool is_wanted(const CbReport *report, const char *name) {
  return name &&
         (cb_word_index(name, report->wanted) >= 0 || cb_word_index("all", report->wanted) >= 0);
}

static void print_table(const json_t *request, const CbPartRecord *part, const CbLibrary *library,
                        FILE *terminal) {
  CbTable table;
  CbError unbuilt; /* the report says why */
  if (!cb_table_build(request, part, library, &table, &unbuilt)) return;
  char *text = cb_plain_table(&table);
  fprintf(terminal, "\n%s\n%s\n", cb_table_title(&table, request, ""), text);
  free(text);
  cb_table_free(&table);
}

static void print_files(const CbReport *report, const CbChapter *chapter, FILE *terminal) {
  const CbStudyRecord *study = chapter->judgement.study;
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++) {
    const char *note = part->run_count == 0          ? "   (not computed)"
                       : cb_part_count_omitted(part) ? "   (with runs left out)"
                       : cb_part_is_coarser(part)    ? "   (coarser than the thesis's)"
                                                     : "";
    const json_t *tables = json_object_get(part->plan, "tables");
    for (int i = 0; i < (int)json_array_size(tables); i++) {
      const char *name = cb_json_text(json_array_get(tables, i), "published", NULL);
      char *stem = cb_sheet_stem(study, part, i);
      if (name && cb_word_index(name, report->wanted) >= 0)
        print_table(json_array_get(tables, i), part, report->library, terminal);
      if (is_wanted(report, name))
        fprintf(terminal, "%-12s %s/%s.{html,csv,tex}%s\n", name, report->directory, stem, note);
      free(stem);
    }
    for (int f = 0; f < chapter->figures.count; f++) {
      const CbFigure *figure = &chapter->figures.items[f];
      for (int i = 0; figure->part == part && i < cb_item_count(figure->reproduces); i++) {
        const char *name = json_string_value(cb_item(figure->reproduces, i));
        if (!figure->fault && is_wanted(report, name) && !cb_starts_with(name, "table"))
          fprintf(terminal, "%-12s %s/%s.{svg,pdf,gp}%s\n", name, report->directory, figure->stem,
                  note);
      }
    }
  }
}

static void print_chapter(const CbChapter *chapter, bool passes, FILE *terminal) {
  const CbJudgement *judgement = &chapter->judgement;
  char *counts = cb_word_counts(judgement->counts);
  fprintf(terminal, "%-14s %s (%s)\n", cb_outcome_name(judgement->outcome), judgement->study->name,
          counts);
  free(counts);
  print_verdicts(judgement, passes, terminal);
  print_findings(judgement->study, terminal);
  print_caveats(judgement->study, terminal);
  for (int i = 0; i < chapter->figures.count; i++) {
    if (!chapter->figures.items[i].fault) continue;
    fprintf(terminal, "  warning: not every figure was drawn: %s\n",
            chapter->figures.items[i].fault);
    break;
  }
}

static void print_totals(const CbReport *report, int requested, FILE *terminal) {
  CbTally tally = cb_report_tally(report, true);
  char *unsolved = cb_word_unsolved(&tally);
  int counts[CB_OUTCOMES] = {0};
  for (int i = 0; i < report->count; i++)
    for (int o = 0; report->chapters[i].requested && o < CB_OUTCOMES; o++)
      counts[o] += report->chapters[i].judgement.counts[o];
  char *verdicts = cb_word_counts(counts);
  if (requested > 1)
    fprintf(terminal, "\n%d studies, %d runs, %d with a doubt. Checks: %s.\n", requested,
            tally.runs, tally.doubted_runs, verdicts);
  if (*unsolved) fprintf(terminal, "%s\n", unsolved);
  for (int i = report->count - 1; requested > 1 && i >= 0; i--) {
    const CbJudgement *judgement = &report->chapters[i].judgement;
    if (report->chapters[i].requested && judgement->outcome > CB_PASS)
      fprintf(terminal, "  %s: %s\n", judgement->study->name, cb_outcome_name(judgement->outcome));
  }
  free(verdicts);
  free(unsolved);
  cb_tally_free(&tally);
}

void cb_report_print(const CbReport *report, FILE *terminal) {
  int requested = 0;
  for (int i = 0; i < report->count; i++) requested += report->chapters[i].requested;
  for (int i = report->count - 1; i >= 0; i--)
    if (report->chapters[i].requested)
      print_chapter(&report->chapters[i], requested == 1, terminal);
  for (const CbChapter *chapter = report->chapters; chapter < report->chapters + report->count;
       chapter++)
    if (!chapter->requested && cb_outcome_is_red(chapter->judgement.outcome))
      fprintf(terminal, "The report also holds %s, of an earlier command, which did not pass.\n",
              chapter->judgement.study->name);
  for (int i = 0; report->wanted && i < report->count; i++)
    if (report->chapters[i].requested) print_files(report, &report->chapters[i], terminal);
  print_totals(report, requested, terminal);
  char *directory = realpath(report->directory, NULL);
  fprintf(terminal, "Report: %s/index.html\n", directory ? directory : report->directory);
  free(directory);
}
