#include "reports/plain.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static const char *heading(const CbColumn *column) {
  return column->printed ? column->printed : column->name;
}

static bool has_counterpart(const CbTable *table, int column) {
  return column + 1 < table->column_count && table->columns[column + 1].kind == CB_COLUMN_PUBLISHED;
}

static int width_of(const CbTable *table, int column) {
  size_t width = strlen(heading(&table->columns[column]));
  for (int row = 0; row < table->row_count; row++)
    for (int i = column; i <= column + has_counterpart(table, column); i++) {
      const size_t own = strlen(table->cells[row * table->column_count + i].text);
      if (own > width) width = own;
    }
  return (int)width;
}

static void end_line(CbText *text) {
  while (text->length && text->data[text->length - 1] == ' ') text->length--;
  cb_text_append(text, "\n");
}

/* Adds nothing if the row has no such numbers. The keys stand in a row's first line. */
static bool add_line(CbText *text, const CbTable *table, const CbCell *cells, CbColumnKind kind,
                     bool with_keys) {
  bool is_filled = false, is_shipped = false;
  for (int i = 0; i < table->column_count; i++) {
    is_filled |= table->columns[i].kind == kind && *cells[i].text;
    is_shipped |= cells[i].is_shipped;
  }
  if (!is_filled) return false;
  cb_text_printf(text, "%-14s",
                 kind == CB_COLUMN_PUBLISHED ? "printed"
                 : is_shipped                ? "ours, shipped"
                                             : "ours");
  for (int i = 0; i < table->column_count; i++) {
    const CbColumnKind own = table->columns[i].kind;
    if (own == CB_COLUMN_PUBLISHED) continue;
    const char *cell = own == CB_COLUMN_KEY        ? (with_keys ? cells[i].text : "")
                       : kind == CB_COLUMN_OURS    ? cells[i].text
                       : has_counterpart(table, i) ? cells[i + 1].text
                                                   : "";
    cb_text_printf(text, " %-*s", width_of(table, i) + 1, cell);
  }
  end_line(text);
  return true;
}

char *cb_plain_table(const CbTable *table) {
  CbText text = {0};
  cb_text_printf(&text, "%14s", "");
  for (int i = 0; i < table->column_count; i++)
    if (table->columns[i].kind != CB_COLUMN_PUBLISHED)
      cb_text_printf(&text, " %-*s", width_of(table, i) + 1, heading(&table->columns[i]));
  end_line(&text);
  for (int row = 0; row < table->row_count; row++) {
    const CbCell *cells = &table->cells[row * table->column_count];
    add_line(&text, table, cells, CB_COLUMN_OURS,
             !add_line(&text, table, cells, CB_COLUMN_PUBLISHED, true));
  }
  return cb_text_take(&text);
}
