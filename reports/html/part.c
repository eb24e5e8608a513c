/* One part of a study: its set-up, verdicts, figures, tables and runs. */
#include "reports/html/html.h"
#include "reports/sheets.h"
#include "reports/tally.h"
#include "reports/wording.h"
#include "support/file.h"
#include "verdict/label.h"

#include <stdlib.h>

enum { MOST_LISTED_RUNS = 200 };

/* Keys of a case that the page shows in other ways. */
static const char *const shown_elsewhere[] = {
    "format",    "name",    "title",   "description", "tags",      "reproduces", "errata",
    "checks",    "plots",   "tables",  "tiers",       "parts",     "output",     "control",
    "from_tier", "compare", "coarser", "labels",      "highlight", NULL};

/* For a part other than the main one, only what differs from that. */
static void add_set_up(CbText *html, const CbPartRecord *part, const CbPartRecord *main_part) {
  json_t *own = json_object_get(part->plan, "case");
  const bool differs = part != main_part && !*main_part->name; /* the main part may not have run */
  json_t *base = differs ? json_object_get(main_part->plan, "case") : NULL;
  cb_markup(html, "<details><summary>%s</summary><dl>\n",
            base ? "Set-up, where it differs from the main part" : "Set-up");
  const char *key;
  json_t *value;
  json_object_foreach(own, key, value) {
    if (cb_word_index(key, shown_elsewhere) < 0 && !json_equal(value, json_object_get(base, key)))
      cb_html_term(html, key, value);
  }
  json_object_foreach(base, key, value) {
    if (cb_word_index(key, shown_elsewhere) < 0 && !json_object_get(own, key))
      cb_markup(html, "<dt>%s</dt><dd>none</dd>\n", key);
  }
  cb_markup(html, "</dl></details>\n");
}

static void add_figure(CbText *html, const CbFigure *figure) {
  cb_markup(html, "<figure class=\"%s\">", figure->wide ? "wide" : "narrow");
  if (figure->fault) {
    cb_markup(html, "<p class=\"notice\">Not drawn: %s</p><figcaption>%s", figure->fault,
              figure->caption);
  } else {
    cb_markup(html, "<a href=\"%u\"><img src=\"%u\" alt=\"%s\"></a>\n", figure->image,
              figure->image, figure->caption);
    cb_markup(html, "<figcaption>%s <a href=\"%u\">script</a> · <a href=\"%u\">data</a>",
              figure->caption, figure->script, figure->data);
    if (figure->reproduces)
      cb_markup(html, " · <a href=\"%u.svg\">SVG</a> · <a href=\"%u.pdf\">PDF</a>", figure->stem,
                figure->stem);
    for (int i = 0; i < cb_item_count(figure->reproduces); i++) {
      const char *name = json_string_value(cb_item(figure->reproduces, i));
      if (name && !cb_starts_with(name, "table")) cb_markup(html, " · <code>%s</code>", name);
    }
  }
  cb_markup(html, "</figcaption></figure>\n");
}

void cb_html_figures(CbText *html, const CbFigures *figures, const CbPartRecord *part) {
  cb_markup(html, "<div class=\"figures\">");
  for (int i = 0; i < figures->count; i++)
    if (figures->items[i].part == part) add_figure(html, &figures->items[i]);
  cb_markup(html, "</div>\n");
}

/* Links a file only if it lies in the report's directory. Frees the path. */
static void add_link(CbText *html, const CbReport *report, char *path, const char *text) {
  char *whole = cb_format("%s/%s", report->directory, path);
  if (cb_file_exists(whole)) cb_markup(html, " <a href=\"%u\">%s</a>", path, text);
  free(whole);
  free(path);
}

static void add_files(CbText *html, const CbReport *report, const char *study,
                      const CbPartRecord *part) {
  cb_markup(html, "<p class=\"files\">");
  add_link(html, report, cb_format("%s/%s/results.csv", study, part->directory), "results.csv");
  for (int i = 0; i < part->run_count; i++) {
    const CbRunRecord *run = &part->runs[i];
    const char *names[] = {cb_json_text(json_object_get(run->record, "series"), "file", NULL),
                           cb_json_text(run->record, "collection", NULL),
                           cb_json_text(json_object_get(run->record, "fields"), "vtu", NULL)};
    for (int j = 0; j < CB_LENGTH(names); j++) {
      if (!names[j]) continue;
      char *text = cb_format("%s/%s", run->id, names[j]);
      add_link(html, report, cb_format("%s/%s/runs/%s", study, part->directory, text), text);
      free(text);
    }
  }
  cb_markup(html, "</p>\n");
}

static void add_stops(CbText *html, const CbPartRecord *part) {
  for (int i = 0; i < part->run_count; i++) {
    const CbRunRecord *run = &part->runs[i];
    if (run->state != CB_RUN_STOPPED) continue;
    cb_html_take(html, "<p class=\"aside\"><strong>Stopped</strong> %s: ",
                 cb_label_run(run, json_object_get(part->plan, "swept")));
    cb_markup(html, "%s</p>\n", cb_json_text(run->record, "message", ""));
  }
}

static void add_tally(CbText *html, const CbPartRecord *part) {
  CbTally tally = cb_tally(part, 1);
  cb_text_printf(html, "%d run%s in %.1f s, with up to %.0f unknowns and %.0f MB. ", tally.runs,
                 tally.runs == 1 ? "" : "s", tally.seconds, tally.most_unknowns,
                 tally.peak_memory_mb);
  if (json_object_size(tally.fallbacks))
    cb_html_take(html, "<strong>Fallbacks: %s</strong>", cb_word_tree(tally.fallbacks));
  else
    cb_markup(html, "No fallbacks");
  cb_tally_free(&tally);
}

static void add_runs(CbText *html, const CbReport *report, const CbJudgement *judgement,
                     const CbPartRecord *part) {
  cb_markup(html, "<details%s><summary>", judgement->outcome == CB_NOT_JUDGED ? " open" : "");
  if (json_object_get(part->plan, "comparison"))
    cb_markup(html, "The numbers as they were read");
  else
    add_tally(html, part);
  cb_markup(html, "</summary>\n");
  if (part->run_count <= MOST_LISTED_RUNS) {
    json_t *request = json_pack("{sO*}", "columns", json_object_get(part->plan, "quantities"));
    cb_html_table(html, request, part, report->library);
    json_decref(request);
  }
  add_files(html, report, judgement->study->name, part);
  cb_markup(html, "</details>\n");
}

static void add_heading(CbText *html, const CbPartRecord *part) {
  const char *title = cb_json_text(part->plan, "title", "");
  const char *description = cb_json_text(part->plan, "description", "");
  cb_markup(html, "<h3>%s%s <code>%s</code></h3>\n", part->control ? "Control: " : "", title,
            part->name);
  if (*description) cb_markup(html, "<p>%s</p>\n", description);
}

static void add_tables(CbText *html, const CbReport *report, const CbStudyRecord *study,
                       const CbPartRecord *part) {
  const json_t *tables = json_object_get(part->plan, "tables");
  for (int i = 0; i < (int)json_array_size(tables); i++) {
    cb_html_table(html, json_array_get(tables, i), part, report->library);
    char *stem = cb_sheet_stem(study, part, i);
    cb_markup(html, "<p class=\"files\">");
    for (const char *const *ending = cb_sheet_endings; *ending; ending++)
      add_link(html, report, cb_format("%s.%s", stem, *ending), *ending);
    cb_markup(html, "</p>\n");
    free(stem);
  }
}

/* Frees the sentences. */
static void add_list(CbText *html, json_t *sentences, const char *prefix) {
  json_t *sentence;
  size_t i;
  json_array_foreach(sentences, i, sentence) {
    cb_markup(html, i ? "<li>%s%s</li>\n" : "<ul><li>%s%s</li>\n", prefix,
              json_string_value(sentence));
  }
  if (json_array_size(sentences)) cb_markup(html, "</ul>\n");
  json_decref(sentences);
}

void cb_html_part(CbText *html, const CbReport *report, int chapter, const CbPartRecord *part) {
  const CbChapter *contents = &report->chapters[chapter];
  cb_markup(html, "<div id=\"_part-%u\">", part->name);
  if (*part->name) add_heading(html, part);
  cb_html_notice(html, cb_word_earlier(part));
  cb_html_notice(html, cb_word_unsolved_part(part));
  const json_t *reproduces = json_object_get(part->plan, "reproduces");
  if (json_array_size(reproduces)) {
    cb_markup(html, "<p class=\"aside\">Reproduces");
    for (size_t i = 0; i < json_array_size(reproduces); i++)
      cb_markup(html, " <code>%s</code>", json_string_value(json_array_get(reproduces, i)));
    cb_markup(html, "</p>\n");
  }
  if (json_object_get(part->plan, "tier"))
    cb_markup(html, "<p class=\"aside\">These are the runs of the %s tier.</p>\n",
              cb_json_text(part->plan, "tier", ""));
  add_set_up(html, part, &contents->judgement.study->parts[0]);
  cb_html_figures(html, &contents->figures, part);
  cb_html_verdicts(html, report, chapter, part);
  add_list(html, cb_word_comparison(part), "");
  add_list(html, cb_word_warnings(part), "Warning: ");
  add_tables(html, report, contents->judgement.study, part);
  add_stops(html, part);
  add_runs(html, report, &contents->judgement, part);
  cb_markup(html, "</div>\n");
}
