/* A CbTable in HTML. */
#include "reports/html/html.h"
#include "reports/table.h"
#include "reports/wording.h"
#include "verdict/cell_error.h"
#include "verdict/label.h"

#include <math.h>

static bool is_paired(const CbTable *table, int column) {
  return table->columns[column].kind == CB_COLUMN_PUBLISHED ||
         (column + 1 < table->column_count &&
          table->columns[column + 1].kind == CB_COLUMN_PUBLISHED);
}

static void add_caption(CbText *html, const json_t *request, const CbTable *table,
                        const CbLibrary *library) {
  const char *title = cb_table_title(table, request, "");
  if (!*title) return;
  cb_markup(html, "<h4>%s", title);
  if (table->published) {
    cb_html_take(html, " <span class=\"aside\">%s", cb_library_cite(library, table->published));
    cb_markup(html, "; %s</span>", cb_reference_kind(table->published));
  }
  cb_markup(html, "</h4>\n");
}

static void add_head(CbText *html, const CbTable *table, const char *solver) {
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
              kind == CB_COLUMN_OURS        ? solver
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
      cb_markup(html, "<td class=\"%s%s%s\">", classes[table->columns[i].kind],
                cell->is_closer ? " closer" : "", cell->is_shipped ? " shipped" : "");
      cb_html_take(html, "%s", cb_cell_shown(cell));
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
  if (table->published && cb_table_has_errors(request))
    cb_markup(html, " Of two numbers, the bold one has the smaller error.");
  if (table->shipped_rows) cb_markup(html, " Numbers in italics are shipped results.");
  if (json_object_get(request, "league"))
    cb_markup(html, " Ranked by %s, or its distance from the reference: the least first.",
              cb_json_text(request, "league", ""));
  const json_t *distance = json_object_get(request, "distance");
  if (distance)
    cb_markup(
        html,
        " %s is the integral over time of the distance of %s from the run in whose row it is 0.",
        cb_json_text(distance, "column", ""), cb_json_text(distance, "series", ""));
  if (table->published && !json_object_get(request, "columns"))
    cb_markup(html, " Shown as printed: cutbench has not computed these values.");
  else if (table->rows_not_run > 0)
    cb_markup(html, " Printed rows with no run of ours in this report: %d of %d.",
              table->rows_not_run, (int)json_array_size(table->printed_rows));
  cb_markup(html, "</p>\n");
}

static void add_validation_notes(CbText *html, const json_t *request, const CbPartRecord *part,
                                 const CbLibrary *library) {
  cb_markup(
      html,
      "<p class=\"aside\">The numerical uncertainty is the finest run's band under refinement of "
      "%s. The model discrepancy is its distance from the measurement. What exceeds the "
      "uncertainty is the model's or the experiment's, and no refinement removes it.</p>\n",
      cb_json_text(request, "against", ""));
  const json_t *calibrated = json_object_get(request, "calibrated");
  for (int i = 0; i < cb_item_count(calibrated) && part->run_count > 0; i++) {
    const char *key = json_string_value(cb_item(calibrated, i));
    CbText value = {0};
    cb_label_setting(&value, cb_run_setting(&part->runs[0], key));
    cb_markup(html, i ? ", " : "<p class=\"notice\"><strong>Calibrated</strong>, not predicted: ");
    cb_markup(html, "<code>%s</code> = ", key);
    cb_html_take(html, i + 1 < cb_item_count(calibrated) ? "%s" : "%s.</p>\n",
                 cb_text_take(&value));
  }
  json_t *errata = json_array();
  const json_t *rows = json_object_get(request, "validation");
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const json_t *measured = json_object_get(library->sections[CB_REFERENCES],
                                             cb_json_text(json_array_get(rows, i), "measured", ""));
    size_t j;
    json_t *id;
    json_array_foreach(json_object_get(measured, "errata"), j, id) {
      if (!cb_json_contains(errata, json_string_value(id))) json_array_append(errata, id);
    }
  }
  cb_html_errata(html, errata, library);
  json_decref(errata);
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
  if (table.published && json_object_get(request, "columns") && cb_part_is_coarser(part) &&
      !cb_part_count_omitted(part))
    cb_markup(html, "<p class=\"aside\">%s</p>\n", cb_coarser_notice);
  cb_markup(html, "<div class=\"scroll\"><table class=\"results\">");
  add_head(html, &table, cb_word_solver(part));
  add_body(html, &table);
  cb_markup(html, "</table></div>\n");
  if (json_object_get(request, "validation"))
    add_validation_notes(html, request, part, library);
  else
    add_notes(html, request, &table);
  cb_html_errata(html, json_object_get(table.published, "errata"), library);
  cb_table_free(&table);
}
