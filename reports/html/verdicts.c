/* Tables of verdicts. */
#include "reports/html/html.h"
#include "reports/wording.h"

#include <math.h>
#include <string.h>

enum { MOST_FAILURES = 25 };    /* of one study, at the top of the page */
enum { MOST_OPEN_PASSES = 15 }; /* a longer table of nothing else starts folded */

/* A two-sided bound fills the middle half of a gauge that is 100 wide. */
static double gauge_position(const CbBound *bound, double value) {
  return fmin(fmax(25 + 50 * (value - bound->lower) / (bound->upper - bound->lower), 3), 97);
}

static void add_gauge(CbText *html, const CbVerdict *verdict) {
  const CbBound *bound = &verdict->bound;
  const double width = bound->upper - bound->lower;
  if (!isfinite(width) || width <= 0 || !isfinite(verdict->value)) return;
  const double band = verdict->extrapolation.used ? verdict->extrapolation.uncertainty : 0;
  cb_text_printf(html,
                 "<svg class=\"gauge\" viewBox=\"0 0 100 10\" aria-hidden=\"true\">"
                 "<path class=\"track\" d=\"M0 5H100\"/><rect x=\"25\" width=\"50\" height=\"10\"/>"
                 "<path class=\"band\" d=\"M%.1f 5H%.1f\"/><circle cx=\"%.1f\" cy=\"5\" r=\"3\"/>"
                 "</svg>",
                 gauge_position(bound, verdict->value - band),
                 gauge_position(bound, verdict->value + band),
                 gauge_position(bound, verdict->value));
}

static void add_subject(CbText *html, const CbVerdict *verdict) {
  const char *title = cb_json_text(verdict->check, "title", NULL);
  cb_markup(html, "%s%s", verdict->control ? "Control: " : "", verdict->subject);
  if (*verdict->group) cb_markup(html, " <span class=\"group\">%s</span>", verdict->group);
  if (title) cb_markup(html, "<small>%s</small>", title);
  if (verdict->note.length) cb_markup(html, "<small>%s</small>", verdict->note.data);
}

static void add_numbers(CbText *html, const CbVerdict *verdict, const CbLibrary *library) {
  cb_html_take(html, "<td class=\"number\">%s</td>", cb_word_value(verdict));
  cb_html_take(html, "<td class=\"number\">%s", cb_word_bound(verdict));
  if (verdict->bound.reference && !isnan(verdict->bound.tolerance)) {
    cb_markup(html, "<small>a tolerance of %s widens</small>",
              cb_json_text(verdict->check, "tolerance", ""));
    cb_html_take(html, "<small>%s</small>", cb_word_interval(verdict->bound.reference));
  }
  cb_html_take(html, "</td><td class=\"number\">%s", cb_word_margin(verdict));
  add_gauge(html, verdict);
  cb_html_take(html, "</td><td class=\"source\">%s</td></tr>\n", cb_word_source(verdict, library));
}

static void open_table(CbText *html) {
  cb_markup(html, "<div class=\"scroll\"><table class=\"verdicts\"><thead><tr><th>Verdict</th>"
                  "<th>Check</th><th class=\"number\">Value</th><th class=\"number\">Bound</th>"
                  "<th class=\"number\">Margin</th><th>Source</th></tr></thead><tbody>\n");
}

static void close_table(CbText *html) {
  cb_markup(html, "</tbody></table></div>\n");
}

void cb_html_verdicts(CbText *html, const CbReport *report, int chapter, const CbPartRecord *part) {
  const CbVerdicts *verdicts = &report->chapters[chapter].judgement.verdicts;
  int counts[CB_OUTCOMES] = {0}, rows = 0;
  for (int i = 0; i < verdicts->count; i++) {
    counts[verdicts->items[i].outcome] += verdicts->items[i].part == part;
    rows += verdicts->items[i].part == part;
  }
  if (rows == 0) return;
  const bool is_folded = rows > MOST_OPEN_PASSES && counts[CB_PASS] == rows;
  cb_markup(html, "<details%s><summary>", is_folded ? "" : " open");
  cb_html_take(html, "Verdicts: %s</summary>", cb_word_counts(counts));
  open_table(html);
  for (int i = 0; i < verdicts->count; i++) {
    const CbVerdict *verdict = &verdicts->items[i];
    if (verdict->part != part) continue;
    cb_markup(html, "<tr id=\"_verdict-%d-%d\"><td>", chapter, i);
    cb_html_badge(html, verdict->outcome);
    cb_markup(html, "</td><td>");
    add_subject(html, verdict);
    cb_markup(html, "</td>");
    add_numbers(html, verdict, report->library);
  }
  close_table(html);
  cb_markup(html, "</details>\n");
}

static void add_linked_row(CbText *html, const CbReport *report, int chapter, int index) {
  const CbJudgement *judgement = &report->chapters[chapter].judgement;
  const CbVerdict *verdict = &judgement->verdicts.items[index];
  cb_markup(html, "<tr><td>");
  cb_html_badge(html, verdict->outcome);
  cb_markup(html, "</td><td><a href=\"%u%s#_verdict-%d-%d\">%s%s%s</a>: ",
            report->count > 1 ? judgement->study->name : "", report->count > 1 ? "/index.html" : "",
            chapter, index, judgement->study->name, *verdict->part->name ? "/" : "",
            verdict->part->name);
  add_subject(html, verdict);
  cb_markup(html, "</td>");
  add_numbers(html, verdict, report->library);
}

static void add_failures(CbText *html, const CbReport *report, int chapter) {
  const CbJudgement *judgement = &report->chapters[chapter].judgement;
  int rows = 0;
  for (int i = 0; i < judgement->verdicts.count; i++)
    if (cb_outcome_is_red(judgement->verdicts.items[i].outcome) && rows++ < MOST_FAILURES)
      add_linked_row(html, report, chapter, i);
  if (rows > MOST_FAILURES)
    cb_markup(html, "<tr><td></td><td colspan=\"5\">and %d more in %s</td></tr>\n",
              rows - MOST_FAILURES, judgement->study->name);
}

void cb_html_failures(CbText *html, const CbReport *report) {
  cb_markup(html, "<section id=\"_failures\" class=\"failures\"><h2>What did not pass</h2>\n");
  open_table(html);
  for (int i = 0; i < report->count; i++) add_failures(html, report, i);
  close_table(html);
  cb_markup(html, "</section>\n");
}

static void add_known(CbText *html, const CbReport *report, int chapter, const char *cause) {
  const CbVerdicts *verdicts = &report->chapters[chapter].judgement.verdicts;
  for (int i = 0; i < verdicts->count; i++) {
    const json_t *known = json_object_get(verdicts->items[i].check, "known");
    if (verdicts->items[i].outcome == CB_KNOWN &&
        strcmp(cb_json_text(known, "cause", ""), cause) == 0)
      add_linked_row(html, report, chapter, i);
  }
}

void cb_html_known(CbText *html, const CbReport *report) {
  cb_markup(html,
            "<section id=\"_known\"><h2>Known deviations</h2>\n<p>These miss their bounds, for "
            "a cause that lies in the source or its model. Each fails if our value moves.</p>\n");
  const char *cause;
  json_t *evidence;
  json_object_foreach(report->causes, cause, evidence) {
    cb_markup(html, "<h3>Cause: %s</h3>\n<p>%s</p>\n", cause, json_string_value(evidence));
    cb_markup(html, "<details><summary>The checks</summary>");
    open_table(html);
    for (int i = 0; i < report->count; i++) add_known(html, report, i, cause);
    close_table(html);
    cb_markup(html, "</details>\n");
  }
  cb_markup(html, "</section>\n");
}
