/* junit.xml: a suite a study, a case a verdict. An inconclusive verdict is a failure, and a broken
 * run an error. A known deviation, a part that was not run and a study without checks are skipped.
 */
#include "reports/contents.h"
#include "reports/markup.h"
#include "reports/tally.h"
#include "reports/wording.h"

#include <stdlib.h>

static void add_counts(CbText *xml, const int *counts, int unjudged) {
  const int failures = counts[CB_FAIL] + counts[CB_INCONCLUSIVE];
  const int skipped = counts[CB_KNOWN] + unjudged;
  cb_markup(xml, " tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\"",
            counts[CB_PASS] + failures + counts[CB_BROKE] + skipped, failures, counts[CB_BROKE],
            skipped);
}

/* Some services show a failure's message, and others its body. */
static void add_case(CbText *xml, const char *study, const CbVerdict *verdict) {
  char *name = cb_verdict_name(verdict), *finding = cb_word_finding(verdict);
  const char *tag = verdict->outcome == CB_BROKE ? "error" : "failure";
  cb_markup(xml, "    <testcase classname=\"%s\" name=\"%s\">\n", study, name);
  if (verdict->outcome == CB_KNOWN) cb_markup(xml, "      <skipped message=\"%s\"/>\n", finding);
  if (cb_outcome_is_red(verdict->outcome))
    cb_markup(xml, "      <%s type=\"%s\" message=\"%s\">%s</%s>\n", tag,
              cb_outcome_name(verdict->outcome), finding, finding, tag);
  else
    cb_markup(xml, "      <system-out>%s</system-out>\n", finding);
  cb_markup(xml, "    </testcase>\n");
  free(name);
  free(finding);
}

/* Returns whether there is a reason. */
static bool add_skipped(CbText *xml, const char *study, const char *name, const char *reason) {
  if (*reason)
    cb_markup(xml,
              "    <testcase classname=\"%s\" name=\"%s\"><skipped message=\"%s\"/></testcase>\n",
              study, name, reason);
  return *reason;
}

/* Returns the number of its cases that stand for no verdict. */
static int add_suite(CbText *xml, const CbJudgement *judgement) {
  const CbStudyRecord *study = judgement->study;
  CbText cases = {0};
  for (int i = 0; i < judgement->verdicts.count; i++)
    add_case(&cases, study->name, &judgement->verdicts.items[i]);
  char *not_run = cb_word_not_run(study);
  int unjudged = add_skipped(&cases, study->name, "not judged",
                             judgement->outcome == CB_NOT_JUDGED ? "The study has no checks." : "");
  unjudged += add_skipped(&cases, study->name, "not run", not_run);
  CbTally tally = cb_tally(study->parts, study->part_count);
  cb_markup(xml, "  <testsuite name=\"%s\"", study->name);
  add_counts(xml, judgement->counts, unjudged);
  cb_text_printf(xml, " time=\"%.3f\">\n%s  </testsuite>\n", tally.seconds, cases.data);
  cb_tally_free(&tally);
  cb_text_free(&cases);
  free(not_run);
  return unjudged;
}

void cb_report_junit(const CbReport *report, CbText *xml) {
  CbText suites = {0};
  cb_text_append(&suites, "");
  int unjudged = 0;
  for (int i = 0; i < report->count; i++)
    unjudged += add_suite(&suites, &report->chapters[i].judgement);
  cb_markup(xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"cutbench\"");
  add_counts(xml, report->counts, unjudged);
  cb_text_printf(xml, ">\n%s</testsuites>\n", suites.data);
  cb_text_free(&suites);
}
