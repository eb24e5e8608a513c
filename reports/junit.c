/* junit.xml: a suite a study, a case a verdict. An inconclusive verdict is a failure, a broken run
 * an error, and a study without checks one skipped case. */
#include "reports/contents.h"
#include "reports/markup.h"
#include "reports/tally.h"
#include "reports/wording.h"

#include <stdlib.h>

static void add_counts(CbText *xml, const int *counts, int skipped) {
  const int failures = counts[CB_FAIL] + counts[CB_INCONCLUSIVE];
  cb_markup(xml, " tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\"",
            counts[CB_PASS] + failures + counts[CB_BROKE] + skipped, failures, counts[CB_BROKE],
            skipped);
}

static void add_case(CbText *xml, const char *study, const CbVerdict *verdict) {
  char *name = cb_word_name(verdict), *finding = cb_word_finding(verdict);
  cb_markup(xml, "    <testcase classname=\"%s\" name=\"%s\">\n", study, name);
  if (verdict->outcome == CB_PASS)
    cb_markup(xml, "      <system-out>%s</system-out>\n", finding);
  else
    cb_markup(xml, "      <%s type=\"%s\" message=\"%s\"/>\n",
              verdict->outcome == CB_BROKE ? "error" : "failure", cb_outcome_name(verdict->outcome),
              finding);
  cb_markup(xml, "    </testcase>\n");
  free(name);
  free(finding);
}

static void add_suite(CbText *xml, const CbJudgement *judgement) {
  const CbStudyRecord *study = judgement->study;
  CbTally tally = cb_tally(study->parts, study->part_count);
  cb_markup(xml, "  <testsuite name=\"%s\"", study->name);
  add_counts(xml, judgement->counts, judgement->outcome == CB_NOT_JUDGED);
  cb_text_printf(xml, " time=\"%.3f\">\n", tally.seconds);
  cb_tally_free(&tally);
  for (int i = 0; i < judgement->verdicts.count; i++)
    add_case(xml, study->name, &judgement->verdicts.items[i]);
  if (judgement->outcome == CB_NOT_JUDGED)
    cb_markup(xml,
              "    <testcase classname=\"%s\" name=\"not judged\">"
              "<skipped message=\"The study has no checks.\"/></testcase>\n",
              study->name);
  cb_markup(xml, "  </testsuite>\n");
}

void cb_report_junit(const CbReport *report, CbText *xml) {
  int skipped = 0;
  for (int i = 0; i < report->count; i++)
    skipped += report->chapters[i].judgement.outcome == CB_NOT_JUDGED;
  cb_markup(xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"cutbench\"");
  add_counts(xml, report->counts, skipped);
  cb_markup(xml, ">\n");
  for (int i = 0; i < report->count; i++) add_suite(xml, &report->chapters[i].judgement);
  cb_markup(xml, "</testsuites>\n");
}
