#include "reports/audit.h"

#include "reports/html/html.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

enum { DATA, PAGE, TABLE };
static const char *const file_names[] = {"audit.json", "audit.html", "audit.md"};

static const char *cell_of(const json_t *study, const json_t *column) {
  return cb_json_text(json_object_get(study, "cells"), json_string_value(column), "");
}

static bool is_leading(const json_t *study, const json_t *column) {
  return json_equal(json_object_get(study, "leading"), column);
}

static bool is_judged(const json_t *study) {
  return strcmp(cb_json_text(study, "status", ""), cb_outcome_name(CB_NOT_JUDGED)) != 0;
}

static CbOutcome outcome_of(const json_t *entry) {
  if (!is_judged(entry)) return CB_NOT_JUDGED;
  return strcmp(cb_json_text(entry, "status", ""), cb_outcome_name(CB_PASS)) == 0 ? CB_PASS
                                                                                  : CB_FAIL;
}

/* A new array of the columns in which any study has a cell. */
static json_t *used_columns(const json_t *audit) {
  json_t *used = json_array(), *column, *study;
  size_t c, s;
  json_array_foreach(json_object_get(audit, "columns"), c, column) {
    bool is_used = false;
    json_array_foreach(json_object_get(audit, "studies"), s, study) is_used |=
        *cell_of(study, column) != '\0';
    if (is_used) json_array_append(used, column);
  }
  return used;
}

static void add_markdown(const json_t *audit, const json_t *columns, CbText *text) {
  json_t *column, *study;
  size_t c, s;
  cb_text_append(text, "| Study |");
  json_array_foreach(columns, c, column) cb_text_printf(text, " %s |", json_string_value(column));
  cb_text_append(text, "\n|---|");
  json_array_foreach(columns, c, column) cb_text_append(text, "---|");
  json_array_foreach(json_object_get(audit, "studies"), s, study) {
    if (!is_judged(study)) continue;
    cb_text_printf(text, "\n| `%s` |", cb_json_text(study, "name", ""));
    json_array_foreach(columns, c, column) {
      const char *mark = is_leading(study, column) ? "**" : "";
      cb_text_printf(text, " %s%s%s |", mark, cell_of(study, column), mark);
    }
  }
  cb_text_append(text, "\n");
}

static void add_cell(CbText *html, const json_t *study, const json_t *column) {
  static const char *const blunt[] = {"missed", "none", NULL}, *const idle[] = {"", "no effect",
                                                                                "refused", NULL};
  const char *cell = cell_of(study, column);
  const char *style = cb_word_index(cell, blunt) >= 0  ? "inconclusive"
                      : cb_word_index(cell, idle) >= 0 ? "aside"
                                                       : "pass";
  cb_markup(html,
            is_leading(study, column) ? "<td class=\"%s\"><strong>%s</strong></td>"
                                      : "<td class=\"%s\">%s</td>",
            style, cell);
}

static void add_matrix(CbText *html, const json_t *audit, const json_t *columns) {
  json_t *column, *study;
  size_t c, s;
  cb_markup(html, "<section><div class=\"scroll\"><table "
                  "class=\"audit\"><thead><tr><th>Audit</th><th>Study</th>");
  json_array_foreach(columns, c, column) cb_markup(html, "<th>%s</th>", json_string_value(column));
  cb_markup(html, "</tr></thead><tbody>\n");
  json_array_foreach(json_object_get(audit, "studies"), s, study) {
    if (!is_judged(study)) continue;
    const char *name = cb_json_text(study, "name", "");
    cb_markup(html, "<tr><td>");
    cb_html_badge(html, outcome_of(study));
    cb_markup(html, "</td><td><a href=\"#%u\">%s</a></td>", name, name);
    json_array_foreach(columns, c, column) add_cell(html, study, column);
    cb_markup(html, "</tr>\n");
  }
  cb_markup(html,
            "</tbody></table></div>\n<p class=\"aside\">A percentage is the smaller of the errors "
            "tried, 10 and 1, that is caught in both directions. The leading parameter is in bold. "
            "An empty "
            "cell does not apply.</p></section>\n");
}

static void add_study(CbText *html, const json_t *study) {
  const char *name = cb_json_text(study, "name", "");
  json_t *item;
  size_t i;
  cb_markup(html, "<section id=\"%u\"><h2>%s ", name, name);
  cb_html_badge(html, outcome_of(study));
  cb_markup(html, "</h2>\n");
  json_array_foreach(json_object_get(study, "shortfalls"), i, item)
      cb_html_notice(html, cb_copy(json_string_value(item)));
  cb_markup(html, "<details><summary>Each spoiling</summary><div "
                  "class=\"scroll\"><table><thead><tr><th>Spoiling</th><th>Finding</th>"
                  "<th class=\"number\">Largest change of a judged "
                  "number</th><th>By</th></tr></thead><tbody>\n");
  json_object_foreach(json_object_get(study, "spoilings"), name, item) {
    cb_markup(html, "<tr><td class=\"tight\">%s</td><td class=\"tight\">%s</td>", name,
              cb_json_text(item, "finding", ""));
    cb_text_printf(html, "<td class=\"number\">%.3g %%</td>",
                   100 * cb_json_to_number(json_object_get(item, "change")));
    cb_markup(html, "<td>%s</td></tr>\n", cb_json_text(item, "detail", ""));
  }
  cb_markup(html, "</tbody></table></div></details></section>\n");
}

static void add_page(const json_t *audit, const json_t *columns, CbText *html) {
  const CbOutcome outcome = outcome_of(audit);
  cb_html_open_page(html, "audit", NULL);
  cb_markup(html, "<header><p class=\"product\">cutbench audit of the %s tier</p>\n<h1>%s ",
            cb_json_text(audit, "tier", ""),
            outcome == CB_PASS   ? "Every study catches what it must"
            : outcome == CB_FAIL ? "Not every study catches what it must"
                                 : "Nothing was judged");
  cb_html_badge(html, outcome);
  cb_markup(
      html,
      "</h1>\n<p>Each study was run again with one fault at a time. <span class=\"aside\">Also as "
      "<a href=\"audit.json\">audit.json</a> and <a href=\"audit.md\">audit.md</a>. The runs "
      "without a fault "
      "have <a href=\"index.html\">their own report</a>.</span></p></header><main>\n");
  add_matrix(html, audit, columns);
  json_t *study;
  size_t i;
  json_array_foreach(json_object_get(audit, "studies"), i, study) {
    if (is_judged(study)) add_study(html, study);
  }
  cb_markup(html, "</main></body></html>\n");
}

static void print_study(const json_t *study, FILE *terminal) {
  const char *title;
  json_t *item;
  size_t i;
  fprintf(terminal, "%-14s %s\n", cb_json_text(study, "status", ""),
          cb_json_text(study, "name", ""));
  json_object_foreach(json_object_get(study, "cells"), title, item) {
    const char *cell = json_string_value(item);
    fprintf(terminal, "  %-21s %s%s\n", title, cb_ends_with(cell, "%") ? "caught at " : "", cell);
  }
  json_array_foreach(json_object_get(study, "shortfalls"), i, item)
      fprintf(terminal, "  %s\n", json_string_value(item));
}

/* Those that fall short come last. */
static void print(const json_t *audit, const char *directory, FILE *terminal) {
  json_t *study;
  size_t i;
  fprintf(terminal, "\nWhat each study detects:\n");
  for (CbOutcome outcome = 0; outcome < CB_OUTCOMES; outcome++)
    json_array_foreach(json_object_get(audit, "studies"), i, study) {
      if (outcome_of(study) == outcome) print_study(study, terminal);
    }
  char *real = realpath(directory, NULL);
  fprintf(terminal, "Audit: %s/%s\n", real ? real : directory, file_names[PAGE]);
  free(real);
}

bool cb_audit_report_write(const json_t *audit, const char *directory, FILE *terminal,
                           CbError *error) {
  json_t *columns = used_columns(audit);
  bool written = true;
  for (int file = 0; written && file < CB_LENGTH(file_names); file++) {
    char *path = cb_format("%s/%s", directory, file_names[file]);
    CbText text = {0};
    if (file != DATA) (file == PAGE ? add_page : add_markdown)(audit, columns, &text);
    written = file == DATA ? cb_json_write(path, audit, error)
                           : cb_file_write(path, text.data, text.length, error);
    cb_text_free(&text);
    free(path);
  }
  json_decref(columns);
  if (written) print(audit, directory, terminal);
  return written;
}

bool cb_audit_report_remove(const char *directory, CbError *error) {
  for (int file = 0; file < CB_LENGTH(file_names); file++)
    if (!cb_file_remove(directory, file_names[file], error)) return false;
  return true;
}
