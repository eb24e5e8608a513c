/* A CbTable in HTML. */
#include "reports/html/html.h"
#include "reports/table.h"
#include "verdict/label.h"

#include <math.h>

static bool is_paired(const CbTable *table, int column) {
  return table->columns[column].kind == CB_COLUMN_PUBLISHED ||
         (column + 1 < table->column_count &&
          table->columns[column + 1].kind == CB_COLUMN_PUBLISHED);
}

static void add_caption(CbText *html, const json_t *request, const CbTable *table,
                        const CbLibrary *library) {
  const char *title = cb_json_text(request, "title", cb_json_text(table->published, "title", ""));
  if (!*title) return;
  cb_markup(html, "<h4>%s", title);
  if (table->published) {
    cb_html_take(html, " <span class=\"aside\">%s", cb_library_cite(library, table->published));
    cb_markup(html, "; %s</span>", cb_reference_kind(table->published));
  }
  cb_markup(html, "</h4>\n");
}

static void add_head(CbText *html, const CbTable *table) {
  cb_markup(html, "<thead><tr>");
  for (int i = 0; i < table->column_count; i++) {
    const CbColumn *column = &table->columns[i];
    if (column->kind == CB_COLUMN_PUBLISHED) continue;
    cb_markup(html, "<th colspan=\"%d\">%s", is_paired(table, i) ? 2 : 1,
              column->printed ? column->printed : cb_label(column->name));
    if (!isnan(cb_reference_value(column->reference)))
      cb_markup(html, "<small>%s (%s)</small>", cb_json_text(column->reference, "value", ""),
                cb_reference_kind(column->reference));
    cb_markup(html, "</th>");
  }
  cb_markup(html, "</tr>\n<tr class=\"origin\">");
  for (int i = 0; table->published && i < table->column_count; i++) {
    const CbColumnKind kind = table->columns[i].kind;
    cb_markup(html, "<th>%s</th>",
              kind == CB_COLUMN_OURS        ? "cutbench"
              : kind == CB_COLUMN_PUBLISHED ? "printed"
                                            : "");
  }
  cb_markup(html, "</tr></thead>\n");
}

static void add_body(CbText *html, const CbTable *table) {
  static const char *const classes[] = {"key", "ours", "printed"};
  cb_markup(html, "<tbody>\n");
  for (int row = 0; row < table->row_count; row++) {
    cb_markup(html, "<tr>");
    for (int i = 0; i < table->column_count; i++) {
      const CbCell *cell = &table->cells[row * table->column_count + i];
      cb_markup(html, "<td class=\"%s\">%s", classes[table->columns[i].kind],
                *cell->text ? cell->text : "–");
      if (*cell->error) cb_markup(html, "<small>%s</small>", cell->error);
      cb_markup(html, "</td>");
    }
    cb_markup(html, "</tr>\n");
  }
  cb_markup(html, "</tbody>");
}

static void add_notes(CbText *html, const json_t *request, const CbTable *table) {
  cb_markup(html, "<p class=\"aside\">%s", cb_json_text(table->published, "note", ""));
  if (json_object_get(request, "references"))
    cb_markup(html, " Under each number is its distance from the value in the column's head.");
  if (table->published && !json_object_get(request, "columns"))
    cb_markup(html, " Shown as printed: cutbench has not computed these values.");
  else if (table->rows_not_run > 0)
    cb_markup(html, " Printed rows with no run of ours in this report: %d of %d.",
              table->rows_not_run, (int)json_array_size(table->printed_rows));
  cb_markup(html, "</p>\n");
}

void cb_html_table(CbText *html, const json_t *request, const CbPartRecord *part,
                   const CbLibrary *library) {
  CbTable table;
  CbError error;
  if (!cb_table_build(request, part, library, &table, &error)) {
    cb_markup(html, "<p class=\"notice\">A table is not shown: %s</p>\n", error.message);
    return;
  }
  add_caption(html, request, &table, library);
  cb_markup(html, "<div class=\"scroll\"><table class=\"results\">");
  add_head(html, &table);
  add_body(html, &table);
  cb_markup(html, "</table></div>\n");
  add_notes(html, request, &table);
  cb_html_errata(html, json_object_get(table.published, "errata"), library);
  cb_table_free(&table);
}
