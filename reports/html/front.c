/* index.html: the overall verdict, what did not pass, the highlights and the list of studies. A
 * report of one study holds that too. */
#include "reports/html/html.h"
#include "reports/tally.h"
#include "reports/wording.h"

/* Up to version 0.4.0 all studies were on this page, and links to them must still arrive. */
static const char forwarding[] =
    "<script>\n"
    "const verdict = /^#_verdict-(\\d+)-/.exec(location.hash);\n"
    "const row = verdict ? document.querySelector(`[data-chapter='${verdict[1]}']`)\n"
    "                    : document.getElementById(location.hash.slice(1));\n"
    "if (row && row.dataset.chapter)\n"
    "  location.replace(row.querySelector('a').getAttribute('href') + location.hash);\n"
    "</script>\n";

static void add_headline(CbText *html, const CbReport *report, const CbTally *tally) {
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
            (partial || tally->omitted_runs) && report->outcome == CB_PASS
                ? "What ran passed"
                : whole[report->outcome]);
  if (known) cb_markup(html, ", with %d known deviation%s", known, known == 1 ? "" : "s");
  if (tally->shipped_runs)
    cb_markup(html, tally->shipped_runs < tally->runs ? ", partly on shipped results"
                                                      : ", on shipped results alone");
  if (report->missing_count)
    cb_markup(html, ", in part of a study: %d of its quantities %s missing", report->missing_count,
              report->missing_count == 1 ? "is" : "are");
}

static void add_header(CbText *html, const CbReport *report) {
  int unjudged = 0;
  for (int i = 0; i < report->count; i++)
    unjudged += report->chapters[i].judgement.outcome == CB_NOT_JUDGED;
  CbTally tally = cb_report_tally(report, false);
  cb_markup(html, "<header><p class=\"product\">cutbench verification report</p>\n<h1>");
  add_headline(html, report, &tally);
  cb_markup(html, " ");
  cb_html_badge(html, report->outcome);
  cb_markup(html, "</h1>\n<p>%d %s. Verdicts: ", report->count,
            report->count == 1 ? "study" : "studies");
  cb_html_take(html, "%s", cb_word_counts(report->counts));
  if (unjudged && unjudged < report->count) cb_markup(html, ". Studies not judged: %d", unjudged);
  if (tally.doubted_runs) cb_markup(html, ". Runs with a doubt: %d", tally.doubted_runs);
  cb_markup(html, ". <span class=\"aside\">Also as <a href=\"summary.json\">summary.json</a> and "
                  "<a href=\"junit.xml\">junit.xml</a>.</span></p>\n");
  cb_html_notice(html, cb_word_unsolved(&tally));
  if (cb_report_reproduces(report))
    cb_markup(html, "<p><a href=\"%u\">The thesis's figures and tables</a></p>\n", cb_thesis_page);
  cb_markup(html, "</header>\n");
  cb_tally_free(&tally);
}

static void add_league_of(CbText *html, const CbReport *report, const CbStudyRecord *study) {
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++) {
    size_t i;
    json_t *table;
    json_array_foreach(json_object_get(part->plan, "tables"), i, table) {
      if (!json_object_get(table, "league")) continue;
      cb_markup(html, "<h3><a href=\"%u/index.html\">%s</a></h3>\n", study->name, study->name);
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

void cb_report_html(const CbReport *report, CbText *html) {
  cb_html_open_page(html, cb_outcome_name(report->outcome), NULL);
  add_header(html, report);
  cb_markup(html, "<main>\n");
  if (cb_outcome_is_red(report->outcome)) cb_html_failures(html, report);
  if (report->count > 1) cb_html_highlights(html, report);
  if (report->counts[CB_KNOWN]) cb_html_known(html, report);
  if (report->count > 1) {
    cb_html_overview(html, report);
    add_league(html, report);
    cb_text_append(html, forwarding);
  } else {
    add_league(html, report);
    cb_html_study(html, report, 0);
  }
  cb_html_close_page(html);
}
