/* The list of studies: those that did not pass, and then the others by kind. */
#include "reports/html/html.h"
#include "reports/tally.h"
#include "reports/wording.h"

/* A study is of the first kind whose tag it has. They are shown in the order of their ranks. */
static const struct {
  const char *tag, *title;
  int rank;
} kinds[] = {{NULL, "Not passed", 0},
             {"network", "Force networks", 6},
             {"conditioning", "Conditioning", 2},
             {"exact", "Known solutions", 1},
             {"free", "Free bodies", 5},
             {"moving", "Prescribed motion", 4},
             {"published", "Benchmarks on a fixed domain", 3},
             {NULL, "Further studies", 7}};

static int kind_of(const CbJudgement *judgement) {
  if (cb_outcome_is_red(judgement->outcome)) return 0;
  int kind = 1;
  while (kinds[kind].tag &&
         !cb_json_contains(json_object_get(judgement->study->plan, "tags"), kinds[kind].tag))
    kind++;
  return kind;
}

static void add_row(CbText *html, const CbJudgement *judgement, int chapter) {
  const CbStudyRecord *study = judgement->study;
  CbTally tally = cb_tally(study->parts, study->part_count);
  cb_markup(html, "<tr id=\"%u\" data-chapter=\"%d\"><td>", study->name, chapter);
  cb_html_badge(html, judgement->outcome);
  cb_markup(
      html,
      "</td><td><a href=\"%u/index.html\">%s</a><small>%s</small></td><td class=\"minor\">%s</td>",
      study->name, study->name, cb_json_text(study->plan, "title", ""),
      cb_json_text(study->plan, "tier", ""));
  cb_html_take(html, "<td>%s", cb_word_counts(judgement->counts));
  json_t *not_run = cb_study_parts_not_run(study);
  if (json_array_size(not_run))
    cb_markup(html, "<small>parts not run: %d</small>", (int)json_array_size(not_run));
  json_decref(not_run);
  if (tally.shipped_runs) cb_markup(html, "<small>shipped runs: %d</small>", tally.shipped_runs);
  if (tally.omitted_runs) cb_markup(html, "<small>runs left out: %d</small>", tally.omitted_runs);
  cb_markup(html, "</td>");
  cb_markup(html,
            "<td class=\"number minor\">%d</td><td class=\"number minor\">%s</td>"
            "<td class=\"number minor\">%d</td></tr>\n",
            tally.runs, cb_duration(tally.seconds).text, tally.fallback_count);
  cb_tally_free(&tally);
}

void cb_html_overview(CbText *html, const CbReport *report) {
  cb_markup(html, "<section id=\"_studies\"><h2>Studies</h2>\n<div class=\"scroll\"><table><thead>"
                  "<tr><th>Verdict</th><th>Study</th><th class=\"minor\">Tier</th><th>Checks</th>"
                  "<th class=\"number minor\">Runs</th><th class=\"number minor\">Run time</th>"
                  "<th class=\"number minor\">Fallbacks</th></tr></thead><tbody>\n");
  for (int rank = 0; rank < CB_LENGTH(kinds); rank++)
    for (int i = 0, rows = 0; i < report->count; i++) {
      const int kind = kind_of(&report->chapters[i].judgement);
      if (kinds[kind].rank != rank) continue;
      if (rows++ == 0)
        cb_markup(html, "<tr class=\"kind\"><th colspan=\"7\">%s</th></tr>\n", kinds[kind].title);
      add_row(html, &report->chapters[i].judgement, i);
    }
  cb_markup(html, "</tbody></table></div></section>\n");
}
