/* The index of the thesis's figures and tables. */
#include "reports/html/html.h"
#include "reports/sheets.h"
#include "reports/table.h"
#include "reports/wording.h"

#include <stdlib.h>
#include <string.h>

const char cb_thesis_page[] = "_thesis.html";

enum { MOST_THUMBNAILS = 2, MOST_CLAIMS = 4 }; /* of one part */

typedef struct {
  const CbReport *report;
  CbText *html;
  int printed, computed; /* cells, over all tables */
} Index;

static bool names(const json_t *list, const char *name) {
  for (int i = 0; i < cb_item_count(list); i++)
    if (json_is_string(cb_item(list, i)) && strcmp(json_string_value(cb_item(list, i)), name) == 0)
      return true;
  return false;
}

static int by_number(const void *a, const void *b) {
  return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

/* A new list that borrows its names, and ends in NULL. */
static const char **list_reproduced(const CbReport *report) {
  const char **list = cb_grow(NULL, 0, sizeof *list);
  int count = 0;
  for (int c = 0; c < report->count; c++) {
    const CbStudyRecord *study = report->chapters[c].judgement.study;
    for (int p = 0; p < study->part_count; p++) {
      const json_t *own = json_object_get(study->parts[p].plan, "reproduces");
      for (size_t i = 0; i < json_array_size(own); i++) {
        const char *name = json_string_value(json_array_get(own, i));
        if (!name || cb_word_index(name, list) >= 0) continue;
        list[count++] = name;
        list = cb_grow(list, count, sizeof *list);
      }
    }
  }
  qsort(list, count, sizeof *list, by_number);
  return list;
}

bool cb_report_reproduces(const CbReport *report) {
  const char **list = list_reproduced(report);
  const bool any = list[0];
  free(list);
  return any;
}

static void add_origin(CbText *html, const CbJudgement *judgement, const CbPartRecord *part) {
  CbTally tally = cb_tally(part, 1);
  cb_markup(html, "<p>");
  cb_html_badge(html, cb_judgement_of_part(judgement, part));
  cb_markup(html, " <a href=\"%u/index.html#_part-%u\">%s%s%s</a><small>%s%s%s</small></p>\n",
            judgement->study->name, part->name, judgement->study->name, *part->name ? "/" : "",
            part->name, cb_json_text(part->plan, "title", ""),
            tally.runs == 0      ? ". Not computed"
            : tally.shipped_runs ? ". With shipped results"
                                 : "",
            tally.runs && cb_part_is_coarser(part) ? ". Coarser, or fewer runs" : "");
  cb_tally_free(&tally);
}

static void add_thumbnails(CbText *html, const CbChapter *chapter, const CbPartRecord *part,
                           const char *name) {
  int count = 0;
  cb_markup(html, "<div class=\"thumbnails\">");
  for (int i = 0; i < chapter->figures.count; i++) {
    const CbFigure *figure = &chapter->figures.items[i];
    if (figure->part == part && !figure->fault && names(figure->reproduces, name) &&
        count++ < MOST_THUMBNAILS)
      cb_markup(html, "<a%s href=\"%u\"><img src=\"%u\" alt=\"%s\" title=\"%s\"></a>",
                figure->wide ? " class=wide" : "", figure->image, figure->image, figure->caption,
                figure->caption);
  }
  cb_markup(html, "</div>");
  if (count > MOST_THUMBNAILS)
    cb_markup(html, "<small>and %d more</small>", count - MOST_THUMBNAILS);
}

static bool judges(const CbVerdict *verdict, const CbPartRecord *part, const char *name) {
  if (verdict->part != part || !verdict->check) return false;
  if (cb_starts_with(name, "table"))
    return strcmp(cb_json_text(verdict->check, "table", ""), name) == 0;
  return !cb_is_true(json_object_get(verdict->check, "regression")) &&
         names(cb_figures_of(part, "checks", verdict->check), name);
}

static const char *claim_of(const CbVerdict *verdict) {
  return cb_json_text(verdict->check, "title", verdict->subject);
}

/* A line for each claim, which leads to its worst verdict. */
static void add_claims(const Index *index, const CbChapter *chapter, const CbPartRecord *part,
                       const char *name) {
  const CbVerdicts *verdicts = &chapter->judgement.verdicts;
  json_t *worst = json_object(), *place;
  for (int i = 0; i < verdicts->count; i++) {
    const CbVerdict *verdict = &verdicts->items[i];
    if (!judges(verdict, part, name)) continue;
    place = json_object_get(worst, claim_of(verdict));
    if (!place || verdict->outcome > verdicts->items[json_integer_value(place)].outcome)
      json_object_set_new(worst, claim_of(verdict), json_integer(i));
  }
  int count = 0;
  const char *claim;
  json_object_foreach(worst, claim, place) {
    const CbVerdict *verdict = &verdicts->items[json_integer_value(place)];
    if (count++ >= MOST_CLAIMS && verdict->outcome == CB_PASS) continue;
    cb_markup(index->html, "<p class=\"claim\">");
    cb_html_badge(index->html, verdict->outcome);
    cb_markup(index->html, " <a href=\"%u/index.html#_verdict-%d-%d\">%s%s</a>",
              chapter->judgement.study->name, (int)(chapter - index->report->chapters),
              (int)json_integer_value(place), verdict->control ? "Control: " : "", claim);
    if (cb_starts_with(name, "table")) cb_html_take(index->html, ": %s", cb_word_value(verdict));
    cb_markup(index->html, "</p>\n");
  }
  if (count == 0 && !cb_starts_with(name, "table"))
    cb_markup(index->html, "<p class=\"claim\">No check of it was judged.</p>\n");
  json_decref(worst);
}

/* `cells` maps each printed cell that several parts may compute to whether one has. */
static void add_table(const Index *index, const CbStudyRecord *study, const CbPartRecord *part,
                      const char *name, json_t *cells) {
  size_t i;
  json_t *request;
  json_array_foreach(json_object_get(part->plan, "tables"), i, request) {
    CbTable table;
    CbError unbuilt; /* the study's page says why */
    if (strcmp(cb_json_text(request, "published", ""), name) != 0 ||
        !cb_table_build(request, part, index->report->library, &table, &unbuilt))
      continue;
    json_t *own = cb_table_coverage(&table), *computed;
    const char *cell;
    json_object_foreach(own, cell, computed) {
      if (!json_is_true(json_object_get(cells, cell))) json_object_set(cells, cell, computed);
    }
    json_decref(own);
    cb_table_free(&table);
    char *stem = cb_sheet_stem(study, part, (int)i);
    cb_markup(index->html, "<p class=\"files\">");
    for (const char *const *ending = cb_sheet_endings; *ending; ending++)
      cb_markup(index->html, "<a href=\"%u.%u\">%s</a>", stem, *ending, *ending);
    cb_markup(index->html, "</p>\n");
    free(stem);
  }
}

static void add_card(Index *index, const char *name) {
  const CbReport *report = index->report;
  json_t *cells = json_object(), *value;
  cb_markup(index->html, "<article id=\"%u\"><h3>%s</h3>\n", name, name);
  for (const CbChapter *chapter = report->chapters; chapter < report->chapters + report->count;
       chapter++) {
    const CbStudyRecord *study = chapter->judgement.study;
    for (const CbPartRecord *part = study->parts; part < study->parts + study->part_count; part++) {
      if (!names(json_object_get(part->plan, "reproduces"), name)) continue;
      add_origin(index->html, &chapter->judgement, part);
      if (cb_starts_with(name, "table"))
        add_table(index, study, part, name, cells);
      else
        add_thumbnails(index->html, chapter, part, name);
      add_claims(index, chapter, part, name);
    }
  }
  int computed = 0;
  const char *cell;
  json_object_foreach(cells, cell, value) computed += json_is_true(value);
  const int printed = (int)json_object_size(cells);
  if (printed)
    cb_markup(index->html,
              "<p><meter value=\"%d\" max=\"%d\"></meter> %d of %d printed cells</p>\n", computed,
              printed, computed, printed);
  index->printed += printed;
  index->computed += computed;
  cb_markup(index->html, "</article>\n");
  json_decref(cells);
}

void cb_report_thesis(const CbReport *report, CbText *html) {
  CbText figures = {0}, tables = {0};
  Index index = {.report = report};
  const char **list = list_reproduced(report);
  for (const char **name = list; *name; name++) {
    index.html = cb_starts_with(*name, "table") ? &tables : &figures;
    add_card(&index, *name);
  }
  free(list);
  cb_html_open_subpage(html, "the thesis", NULL);
  cb_markup(
      html,
      "<h1>The thesis's figures and tables</h1>\n<p>Numbered as in H. von Wahl, <em>Unfitted "
      "Finite Elements for Fluid-Rigid Body Interaction Problems</em> (2021). Each starts with the "
      "worst verdict of the part that makes it, and ends with the checks of what the thesis claims "
      "for it.</p>\n");
  if (figures.length)
    cb_text_printf(html, "<h2>Figures</h2><div class=\"cards small\">\n%s</div>\n", figures.data);
  if (tables.length)
    cb_text_printf(
        html,
        "<h2>Tables</h2><p>Cells that have a number of ours beside the printed one: %d of %d.</p>"
        "<div class=\"cards small\">\n%s</div>\n",
        index.computed, index.printed, tables.data);
  cb_html_close_page(html);
  cb_text_free(&figures);
  cb_text_free(&tables);
}
