#include "sheet/sheet.h"

#include "sheet/dialect.h"
#include "sheet/layout.h"
#include "support/encoding.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

bool cb_sheet_open(const char *path, CbNameTest *knows, const void *context, CbSheet *sheet,
                   CbError *error) {
  *sheet = (CbSheet){.path = path};
  if (!cb_file_read(path, CB_LARGEST_SHEET, &sheet->text, error)) return false;
  if (sheet->text.length > 4 && (memcmp(sheet->text.data, "PK\3\4", 4) == 0 ||
                                 memcmp(sheet->text.data, "\xd0\xcf\x11\xe0", 4) == 0))
    return cb_fail(error, CB_BAD_INPUT, "%s is a workbook or an archive; save the table as CSV",
                   path);
  if (!cb_text_decode(&sheet->text, path, error) || !cb_dialect_translate(sheet, error))
    return false;
  bool found = cb_layout_find(sheet, knows, context);
  if (!sheet->header && cb_layout_transpose(sheet, knows, context))
    found = cb_layout_find(sheet, knows, context);
  return found || cb_fail(error, CB_BAD_INPUT, "%s has no row of numbers", path);
}

void cb_sheet_release(CbSheet *sheet) {
  cb_text_free(&sheet->text);
  json_decref(sheet->header);
  free(sheet->header_line);
  free(sheet->misfit);
  *sheet = (CbSheet){0};
}

/* NULL at the end. Comments and repeated headers are passed over. */
static char *next_line(CbSheet *sheet) {
  for (char *line; (line = cb_take_line(&sheet->rest));) {
    sheet->line++;
    if (!cb_line_comment(line) && !(sheet->header_line && strcmp(line, sheet->header_line) == 0))
      return line;
  }
  return NULL;
}

/* A line without a number may be a note or a rule; but not if it has a row's cells. */
static bool fills_row(const CbSheet *sheet, const CbCells *cells) {
  bool alike = true, ruled = true;
  for (int i = 0; i < cells->count; i++) {
    const char *cell = cells->cell[i];
    alike = alike && strcmp(cell, cells->cell[0]) == 0;
    ruled = ruled && (!*cell || (strlen(cell) > 2 && !cell[strspn(cell, "-=_:+")]));
  }
  return cells->count == sheet->width && sheet->width > 1 && !ruled &&
         (alike || sheet->delimiter != CB_BLANKS);
}

/* A word for the loss of a whole row stands in each of its cells. */
static bool take_as_row(const CbSheet *sheet, CbCells *cells) {
  char *loss = cb_cells_find_loss(cells);
  if (fills_row(sheet, cells)) return true;
  if (!loss) return false;
  cells->count = cells->width = sheet->width;
  for (int i = 0; i < cells->count; i++) cells->cell[i] = loss;
  return true;
}

bool cb_sheet_next(CbSheet *sheet, CbCells *cells, CbError *error) {
  for (char *line; (line = next_line(sheet));) {
    const bool has_digits = strpbrk(line, "0123456789");
    cb_cells_split(line, sheet->delimiter, cells);
    if (!has_digits && !cb_cells_count_numbers(cells) && !take_as_row(sheet, cells)) {
      if (cells->count && !sheet->footer) sheet->footer = sheet->line;
      continue;
    }
    if (sheet->footer) {
      sheet->line = sheet->footer;
      return cb_sheet_fail(sheet, error, "this line has no number; start it with # to skip it");
    }
    return (cells->count <= sheet->width && cells->width >= sheet->width) ||
           cb_sheet_fail(sheet, error, "this row has %d cells, and the %s has %d", cells->count,
                         sheet->header ? "header" : "fullest row", sheet->width);
  }
  cells->count = 0;
  return true;
}
