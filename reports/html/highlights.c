/* One figure and one number for each kind of check, from the studies' `highlight`. */
#include "reports/html/html.h"
#include "reports/wording.h"

#include <string.h>

static const char *const topics[] = {"Convergence",  "Conditioning",  "Rotating obstacle",
                                     "Falling ball", "Force network", NULL};

static const json_t *highlight_of(const CbChapter *chapter) {
  const json_t *root = json_object_get(chapter->judgement.study->parts[0].plan, "case");
  return json_object_get(root, "highlight");
}

/* The main one, unless the highlight names another that was run. */
static const CbPartRecord *part_of(const CbChapter *chapter) {
  const CbStudyRecord *study = chapter->judgement.study;
  for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++)
    if (strcmp(part->name, cb_json_text(highlight_of(chapter), "part", "")) == 0) return part;
  return study->parts;
}

/* Of that part's first check of the quantity: the worst verdict, and of equal ones the last. */
static const CbVerdict *find_verdict(const CbChapter *chapter, const char *quantity) {
  const CbJudgement *judgement = &chapter->judgement;
  const CbVerdict *found = NULL;
  for (int i = 0; i < judgement->verdicts.count; i++) {
    const CbVerdict *verdict = &judgement->verdicts.items[i];
    if (verdict->part != part_of(chapter) || !verdict->check || verdict->control ||
        strcmp(verdict->quantity, quantity) != 0)
      continue;
    if (!found || (verdict->check == found->check && verdict->outcome >= found->outcome))
      found = verdict;
  }
  return found;
}

static const CbFigure *find_figure(const CbChapter *chapter, const char *subject) {
  for (int i = 0; i < chapter->figures.count; i++) {
    const CbFigure *figure = &chapter->figures.items[i];
    if (figure->part == part_of(chapter) && !figure->fault && strcmp(figure->subject, subject) == 0)
      return figure;
  }
  return NULL;
}

static void add_card(CbText *html, const CbChapter *chapter, const CbLibrary *library) {
  const json_t *highlight = highlight_of(chapter);
  const CbStudyRecord *study = chapter->judgement.study;
  const CbVerdict *verdict = find_verdict(chapter, cb_json_text(highlight, "check", ""));
  const CbFigure *figure = find_figure(chapter, cb_json_text(highlight, "figure", ""));
  cb_markup(html, "<article><h3>%s ", cb_json_text(highlight, "topic", ""));
  cb_html_badge(html, chapter->judgement.outcome);
  cb_markup(html, "</h3><p><a href=\"%u/index.html\">%s</a></p>\n", study->name,
            cb_json_text(study->plan, "title", study->name));
  if (verdict) {
    cb_html_take(html, "<p class=\"headline\">%s</p>", cb_word_value(verdict));
    cb_html_take(html, "<p class=\"aside\">%s", cb_verdict_name(verdict));
    cb_html_take(html, "; wanted %s", cb_word_bound(verdict));
    cb_html_take(html, " (%s)</p>\n", cb_word_source(verdict, library));
  }
  if (figure)
    cb_markup(
        html,
        "<a class=\"picture\" href=\"%u/index.html\"><img src=\"%u\" alt=\"%s\" title=\"%s\"></a>",
        study->name, figure->image, figure->caption, figure->caption);
  cb_markup(html, "</article>\n");
}

/* Topics of the studies' own follow the usual ones. */
void cb_html_highlights(CbText *html, const CbReport *report) {
  CbText cards = {0};
  for (int topic = 0; topic < CB_LENGTH(topics); topic++)
    for (const CbChapter *chapter = report->chapters; chapter < report->chapters + report->count;
         chapter++) {
      const char *own = cb_json_text(highlight_of(chapter), "topic", NULL);
      if (own && cb_word_index(own, topics) == (topics[topic] ? topic : -1))
        add_card(&cards, chapter, report->library);
    }
  if (cards.length)
    cb_text_printf(html, "<div id=\"_highlights\" class=\"cards\">\n%s</div>\n", cards.data);
  cb_text_free(&cards);
}
