#include "reports/report.h"

#include "reports/contents.h"
#include "reports/sheets.h"
#include "reports/trends.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

static int worst_first(const void *a, const void *b) {
  const CbJudgement *first = &((const CbChapter *)a)->judgement;
  const CbJudgement *second = &((const CbChapter *)b)->judgement;
  if (first->outcome != second->outcome) return first->outcome > second->outcome ? -1 : 1;
  return strcmp(first->study->name, second->study->name);
}

static void count_chapter(CbReport *report, const CbJudgement *judgement) {
  if (judgement->outcome > report->outcome) report->outcome = judgement->outcome;
  for (int o = 0; o < CB_OUTCOMES; o++) report->counts[o] += judgement->counts[o];
  json_t *not_run = cb_study_parts_not_run(judgement->study);
  report->partial_count += json_array_size(not_run) > 0;
  json_decref(not_run);
  for (int i = 0; i < judgement->study->part_count; i++) {
    const json_t *comparison = json_object_get(judgement->study->parts[i].plan, "comparison");
    report->missing_count += (int)json_object_size(json_object_get(comparison, "missing"));
  }
  for (int i = 0; i < judgement->verdicts.count; i++) {
    const CbVerdict *verdict = &judgement->verdicts.items[i];
    const json_t *known = json_object_get(verdict->check, "known");
    if (verdict->outcome == CB_KNOWN)
      json_object_set_new(report->causes, cb_json_text(known, "cause", ""),
                          json_string(cb_json_text(known, "evidence", "")));
  }
}

static void compose(const CbRecords *records, const CbReportRequest *request, CbReport *report) {
  const char *const *requested = request->studies;
  CbArchive archive = cb_archive_read(request->directories);
  report->count = records->count;
  report->causes = json_object();
  report->chapters = cb_allocate(records->count, sizeof *report->chapters);
  for (int i = 0; i < records->count; i++) {
    const CbStudyRecord *study = &records->studies[i];
    CbChapter *chapter = &report->chapters[i];
    chapter->judgement = cb_judge(study, report->library);
    chapter->figures = cb_figures_draw(&chapter->judgement, report->library, report->directory,
                                       request->processes);
    json_t *trends = cb_trend_plots(&archive, study->name, report->library);
    cb_figures_draw_trends(&chapter->figures, trends, study->name, report->directory);
    json_decref(trends);
    chapter->requested = !requested || cb_word_index(study->name, requested) >= 0;
    count_chapter(report, &chapter->judgement);
  }
  cb_archive_free(&archive);
  qsort(report->chapters, report->count, sizeof *report->chapters, worst_first);
}

CbTally cb_report_tally(const CbReport *report, bool requested_only) {
  CbTally tally = cb_tally(NULL, 0);
  for (const CbChapter *chapter = report->chapters; chapter < report->chapters + report->count;
       chapter++)
    if (chapter->requested || !requested_only)
      cb_tally_add(&tally, chapter->judgement.study->parts, chapter->judgement.study->part_count);
  return tally;
}

/* Frees the path and the text. */
static bool save(char *path, CbText *text, CbError *error) {
  const bool ok = cb_file_write(path, text->data, text->length, error);
  free(path);
  cb_text_free(text);
  return ok;
}

static bool write_text(const CbReport *report, const char *name,
                       void (*render)(const CbReport *, CbText *), CbError *error) {
  CbText text = {0};
  render(report, &text);
  return save(cb_format("%s/%s", report->directory, name), &text, error);
}

static bool write_pages(const CbReport *report, CbError *error) {
  for (int i = 0; i < report->count; i++) {
    CbText text = {0};
    cb_report_study(report, i, &text);
    const char *name = report->chapters[i].judgement.study->name;
    if (!save(cb_format("%s/%s/index.html", report->directory, name), &text, error)) return false;
  }
  return (!cb_report_reproduces(report) ||
          write_text(report, cb_thesis_page, cb_report_thesis, error)) &&
         write_text(report, "index.html", cb_report_html, error);
}

static bool write_summary(const CbReport *report, CbError *error) {
  json_t *summary = cb_report_summary(report);
  char *path = cb_format("%s/summary.json", report->directory);
  const bool ok = cb_json_write(path, summary, error);
  free(path);
  json_decref(summary);
  return ok;
}

static CbStatus requested_status(const CbReport *report) {
  for (int i = 0; i < report->count; i++)
    if (report->chapters[i].requested)
      return cb_outcome_status(report->chapters[i].judgement.outcome);
  return CB_PASSED;
}

static bool has_studies(const CbRecords *records, const char *const *names, CbError *error) {
  for (int i = 0; names && names[i]; i++)
    if (!cb_records_find(records, names[i]))
      return cb_fail(error, CB_BAD_INPUT, "there are no records of '%s'", names[i]);
  return true;
}

static bool publish(const CbReportRequest *request, const CbRecords *records,
                    const CbLibrary *library, CbStatus *outcome, CbError *error) {
  CbReport report = {.directory = request->output ? request->output : request->directories[0],
                     .library = library,
                     .wanted = request->reproduced};
  if (!has_studies(records, request->studies, error) || !cb_directory_make(report.directory, error))
    return false;
  for (int i = 0; i < records->count; i++)
    if (!cb_sheets_write(&records->studies[i], library, report.directory, error)) return false;
  compose(records, request, &report);
  *outcome = requested_status(&report);
  const bool ok = write_summary(&report, error) &&
                  write_text(&report, "junit.xml", cb_report_junit, error) &&
                  write_pages(&report, error);
  if (ok && request->terminal) cb_report_print(&report, request->terminal);
  for (int i = 0; i < report.count; i++) {
    cb_judgement_free(&report.chapters[i].judgement);
    cb_figures_free(&report.chapters[i].figures);
  }
  free(report.chapters);
  json_decref(report.causes);
  return ok;
}

bool cb_report_write(const CbReportRequest *request, CbStatus *outcome, CbError *error) {
  CbRecords *records = cb_records_read(request->directories, error);
  CbLibrary *library = records ? cb_library_read(NULL, error) : NULL;
  const bool ok = library && publish(request, records, library, outcome, error);
  cb_library_destroy(&library);
  cb_records_destroy(&records);
  return ok;
}
