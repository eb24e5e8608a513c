/* A study's section: its description, errata, parts, references and provenance. */
#include "reports/html/html.h"
#include "reports/wording.h"

static void add_provenance(CbText *html, const CbStudyRecord *study) {
  cb_markup(html, "<details><summary>Provenance</summary><dl>\n");
  cb_html_term(html, "case file", json_object_get(study->plan, "file"));
  const char *key;
  json_t *value;
  json_object_foreach(json_object_get(study->plan, "provenance"), key, value)
      cb_html_term(html, key, value);
  cb_markup(html, "</dl></details>\n");
}

static void add_contents(CbText *html, const CbJudgement *judgement) {
  const CbStudyRecord *study = judgement->study;
  if (study->part_count < 3) return;
  cb_markup(html, "<p class=\"files\">");
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++) {
    const CbOutcome outcome = cb_judgement_of_part(judgement, part);
    if (outcome > CB_PASS) cb_html_badge(html, outcome);
    cb_markup(html, " <a href=\"%u/index.html#_part-%u\">%s</a> ", study->name, part->name,
              *part->name ? part->name : "main part");
  }
  cb_markup(html, "</p>\n");
}

void cb_html_study(CbText *html, const CbReport *report, int chapter) {
  const CbJudgement *judgement = &report->chapters[chapter].judgement;
  const CbStudyRecord *study = judgement->study;
  const json_t *provenance = json_object_get(study->plan, "provenance");
  const char *title = cb_json_text(study->plan, "title", "");
  const char *description = cb_json_text(study->plan, "description", "");
  cb_markup(html, "<section id=\"%u\"><h2>%s ", study->name, *title ? title : study->name);
  cb_html_badge(html, judgement->outcome);
  cb_markup(html, "</h2>\n<p class=\"aside\"><code>%s</code> · %s tier · %s</p>\n", study->name,
            cb_json_text(study->plan, "tier", "unknown"), cb_json_text(provenance, "date", ""));
  if (*description) cb_markup(html, "<p>%s</p>\n", description);
  if (json_object_get(provenance, "solver"))
    cb_markup(html, "<p class=\"notice\">Solved by <code>%s</code>, and not by cutbench.</p>\n",
              cb_json_text(provenance, "solver", ""));
  if (judgement->outcome == CB_NOT_JUDGED)
    cb_markup(html, "<p class=\"notice\">This study has no checks, so nothing below has been "
                    "judged.</p>\n");
  cb_html_notice(html, cb_word_not_run(study));
  add_contents(html, judgement);
  for (int i = 0; i < study->part_count; i++) cb_html_part(html, report, chapter, &study->parts[i]);
  const CbFigures *figures = &report->chapters[chapter].figures;
  if (figures->count && !figures->items[figures->count - 1].part) {
    cb_markup(html, "<h3>Trends over the nights</h3>\n");
    cb_html_figures(html, figures, NULL);
  }
  cb_markup(html, "<div class=\"closing\">\n");
  cb_html_errata(html, json_object_get(study->plan, "errata"), report->library);
  cb_html_references(html, judgement, report->library);
  add_provenance(html, study);
  cb_markup(html, "</div></section>\n");
}

void cb_report_study(const CbReport *report, int chapter, CbText *html) {
  cb_html_open_subpage(html, report->chapters[chapter].judgement.study->name, "../");
  cb_html_study(html, report, chapter);
  cb_html_close_page(html);
}
