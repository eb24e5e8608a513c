/* The page: the overall verdict, what did not pass, an overview, and then the studies. */
#include "reports/html/html.h"
#include "reports/tally.h"
#include "reports/wording.h"

#include <stdlib.h>
#include <string.h>

void cb_html_take(CbText *html, const char *pattern, char *text) {
  cb_markup(html, pattern, text);
  free(text);
}

void cb_html_notice(CbText *html, char *text) {
  if (*text) cb_markup(html, "<p class=\"notice\">%s</p>\n", text);
  free(text);
}

void cb_html_badge(CbText *html, CbOutcome outcome) {
  cb_markup(html, "<span class=\"badge %s\">%s</span>",
            outcome == CB_NOT_JUDGED ? "unjudged" : cb_outcome_name(outcome),
            cb_outcome_name(outcome));
}

void cb_html_term(CbText *html, const char *term, const json_t *description) {
  enum { LONGEST_LINE = 100 };
  char *line = cb_word_tree(description);
  cb_markup(html, "<dt>%s</dt><dd>", term);
  if (strlen(line) <= LONGEST_LINE || !json_is_object(description)) {
    cb_markup(html, "%s", line);
  } else {
    const char *key;
    json_t *member;
    json_object_foreach((json_t *)description, key, member) {
      cb_markup(html, json_is_object(member) ? "%s: {" : "%s: ", key);
      cb_html_take(html, json_is_object(member) ? "%s}<br>" : "%s<br>", cb_word_tree(member));
    }
  }
  cb_markup(html, "</dd>\n");
  free(line);
}

static void add_headline(CbText *html, const CbReport *report) {
  static const char *const whole[CB_OUTCOMES] = {[CB_NOT_JUDGED] = "Nothing was judged",
                                                 [CB_PASS] = "Every check passed",
                                                 [CB_KNOWN] = "Passed",
                                                 [CB_INCONCLUSIVE] =
                                                     "Not every check was conclusive",
                                                 [CB_FAIL] = "Not every check passed",
                                                 [CB_BROKE] = "A run broke"};
  const int partial = report->partial_count, known = report->counts[CB_KNOWN];
  if (partial == 1) cb_markup(html, "Only part of a study was run. ");
  if (partial > 1) cb_markup(html, "Only part of %d studies was run. ", partial);
  cb_markup(html, "%s",
            partial && report->outcome == CB_PASS ? "What ran passed" : whole[report->outcome]);
  if (known) cb_markup(html, ", with %d known deviation%s", known, known == 1 ? "" : "s");
  if (report->missing_count)
    cb_markup(html, ", in part of a study: %d of its quantities %s missing", report->missing_count,
              report->missing_count == 1 ? "is" : "are");
}

static void add_header(CbText *html, const CbReport *report) {
  int unjudged = 0, doubted = 0;
  for (const CbChapter *chapter = report->chapters; chapter < report->chapters + report->count;
       chapter++) {
    CbTally tally = cb_tally(chapter->judgement.study->parts, chapter->judgement.study->part_count);
    unjudged += chapter->judgement.outcome == CB_NOT_JUDGED;
    doubted += tally.doubted_runs;
    cb_tally_free(&tally);
  }
  cb_markup(html, "<header><p class=\"product\">cutbench verification report</p>\n<h1>");
  add_headline(html, report);
  cb_markup(html, " ");
  cb_html_badge(html, report->outcome);
  cb_markup(html, "</h1>\n<p>%d %s. Verdicts: ", report->count,
            report->count == 1 ? "study" : "studies");
  cb_html_take(html, "%s", cb_word_counts(report->counts));
  if (unjudged && unjudged < report->count) cb_markup(html, ". Studies not judged: %d", unjudged);
  if (doubted) cb_markup(html, ". Runs with a doubt: %d", doubted);
  cb_markup(html, ". <span class=\"aside\">Also as <a href=\"summary.json\">summary.json</a> and "
                  "<a href=\"junit.xml\">junit.xml</a>.</span></p></header>\n");
}

static void add_overview_row(CbText *html, const CbJudgement *judgement) {
  const CbStudyRecord *study = judgement->study;
  CbTally tally = cb_tally(study->parts, study->part_count);
  cb_markup(html, "<tr><td>");
  cb_html_badge(html, judgement->outcome);
  cb_markup(html, "</td><td class=\"tight\"><a href=\"#%u\">%s</a></td><td>%s</td><td>%s</td>",
            study->name, study->name, cb_json_text(study->plan, "title", ""),
            cb_json_text(study->plan, "tier", ""));
  cb_html_take(html, "<td>%s", cb_word_counts(judgement->counts));
  cb_html_take(html, "<small>%s</small></td>", cb_word_not_run(study));
  cb_text_printf(html, "<td class=\"number\">%d</td><td class=\"number\">%.1f s</td>", tally.runs,
                 tally.seconds);
  cb_markup(html, "<td class=\"number\">%d</td></tr>\n", tally.fallback_count);
  cb_tally_free(&tally);
}

static void add_overview(CbText *html, const CbReport *report) {
  cb_markup(html, "<section id=\"_studies\"><h2>Studies</h2>\n<div class=\"scroll\"><table><thead>"
                  "<tr><th>Verdict</th><th>Study</th><th>Title</th><th>Tier</th><th>Checks</th>"
                  "<th class=\"number\">Runs</th><th class=\"number\">Run time</th>"
                  "<th class=\"number\">Fallbacks</th></tr></thead><tbody>\n");
  for (int i = 0; i < report->count; i++) add_overview_row(html, &report->chapters[i].judgement);
  cb_markup(html, "</tbody></table></div></section>\n");
}

static void add_league_of(CbText *html, const CbReport *report, const CbStudyRecord *study) {
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++) {
    size_t i;
    json_t *table;
    json_array_foreach(json_object_get(part->plan, "tables"), i, table) {
      if (!json_object_get(table, "league")) continue;
      cb_markup(html, "<h3><a href=\"#%u\">%s</a></h3>\n", study->name, study->name);
      cb_html_table(html, table, part, report->library);
    }
  }
}

/* Gathers the tables that rank methods. */
static void add_league(CbText *html, const CbReport *report) {
  CbText tables = {0};
  for (int i = 0; i < report->count; i++)
    add_league_of(&tables, report, report->chapters[i].judgement.study);
  if (tables.length)
    cb_text_printf(html, "<section id=\"_league\"><h2>League table</h2>\n%s</section>\n",
                   tables.data);
  cb_text_free(&tables);
}

void cb_html_open_page(CbText *html, const char *title) {
  cb_markup(html,
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>cutbench: %s</title>\n<style>\n",
            title);
  cb_text_append(html, cb_style_sheet);
  cb_markup(html, "</style></head><body>\n");
}

void cb_report_html(const CbReport *report, CbText *html) {
  cb_html_open_page(html, cb_outcome_name(report->outcome));
  add_header(html, report);
  cb_markup(html, "<main>\n");
  if (cb_outcome_is_red(report->outcome)) cb_html_failures(html, report);
  if (report->counts[CB_KNOWN]) cb_html_known(html, report);
  add_overview(html, report);
  add_league(html, report);
  for (int i = 0; i < report->count; i++) cb_html_study(html, report, i);
  cb_markup(html,
            "</main><footer>A margin is the distance to the nearer end of the bound, and is "
            "negative on the wrong side. A rate comes with its standard error, and the finest "
            "value of a refinement sequence with its uncertainty band. A control is a "
            "deliberately broken variant: it passes if its check rejects it.</footer>\n"
            "</body></html>\n");
}
