#include "case/data_file.h"

#include "sheet/number.h"
#include "sheet/sheet.h"
#include "sheet/unit.h"
#include "support/file.h"
#include "support/hash.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

char *cb_shipped_input_path(const char *name, const char *ending) {
  char *relative = cb_format("reference_data/network/%s%s", name, ending),
       *path = cb_data_path(relative);
  free(relative);
  return path;
}

char *cb_input_path(const CbDocument *document, const json_t *node, const char *ending) {
  const char *word = json_string_value(node);
  return strpbrk(word, "./") ? cb_document_path(document, node, word)
                             : cb_shipped_input_path(word, ending);
}

/* From the comments above the first row. */
static void read_notes(CbDataFile *file, const CbSheet *sheet) {
  char *head = cb_format("%.*s", (int)(sheet->rest - sheet->text.data), sheet->text.data),
       *rest = head;
  for (char *line; (line = strsep(&rest, "\n"));) {
    char *colon = strchr(line, ':');
    if (!colon || !cb_line_comment(line)) continue;
    *colon++ = '\0';
    const char *key = cb_line_comment(line);
    json_object_set_new(file->notes, key + strspn(key, " "),
                        cb_json_from_text(colon + strspn(colon, " ")));
  }
  free(head);
}

/* A column that starts with a word holds words, which are NaN; so is an empty cell. */
static bool read_row(CbDataFile *file, const CbSheet *sheet, const CbCells *cells, CbError *error) {
  file->values = cb_grow(file->values, file->row_count, sheet->width * sizeof(double));
  double *row = &file->values[(size_t)sheet->width * file->row_count++];
  for (int i = 0; i < sheet->width; i++) {
    if (cb_number_read(cells->cell[i], sheet->decimal, false, &row[i])) continue;
    row[i] = NAN;
    if (*cells->cell[i] && file->row_count > 1 && !isnan(file->values[i]))
      return cb_sheet_fail(sheet, error, "'%.40s' is no number", cells->cell[i]);
  }
  file->hash = cb_hash_bytes(file->hash, row, sheet->width * sizeof *row);
  return true;
}

static bool parse(CbDataFile *file, CbSheet *sheet, CbError *error) {
  if (!sheet->header)
    return cb_fail(error, CB_BAD_INPUT, "%s has no header with a column 't'%s%s", file->path,
                   sheet->misfit ? ": " : "", sheet->misfit ? sheet->misfit : "");
  json_array_extend(file->names, sheet->header);
  for (int i = 0; i < sheet->width; i++)
    file->hash = cb_hash_text(file->hash, json_string_value(json_array_get(file->names, i)));
  read_notes(file, sheet);
  for (CbCells cells = {.count = 1}; cells.count;)
    if (!cb_sheet_next(sheet, &cells, error) ||
        (cells.count && !read_row(file, sheet, &cells, error)))
      return false;
  const char *format = cb_json_text(file->notes, "format", "1"),
             *rows = cb_json_text(file->notes, "rows", NULL);
  if (strtol(format, NULL, 10) > CB_DATA_FORMAT)
    return cb_fail(error, CB_BAD_INPUT, "%s has format %s; this version reads format %d",
                   file->path, format, CB_DATA_FORMAT);
  if (rows && strtol(rows, NULL, 10) != file->row_count)
    return cb_fail(error, CB_BAD_INPUT, "%s has %d rows, and says that it has %s", file->path,
                   file->row_count, rows);
  return true;
}

/* Letter case does not count, nor an SI unit in brackets. */
static bool is_named(const void *wanted, const char *name) {
  const size_t length = strlen(wanted);
  return strncasecmp(name, wanted, length) == 0 && !cb_name_scaled_unit(name) &&
         (!name[length] ||
          (cb_starts_with(name + length, " [") && !strpbrk(name + length, ",;\t")));
}

bool cb_data_file_read(const char *path, CbDataFile *file, CbError *error) {
  *file = (CbDataFile){
      .path = cb_copy(path), .hash = CB_HASH_START, .notes = json_object(), .names = json_array()};
  CbSheet sheet;
  const bool read = cb_sheet_open(path, is_named, "t", &sheet, error) && parse(file, &sheet, error);
  cb_sheet_release(&sheet);
  return read;
}

void cb_data_file_release(CbDataFile *file) {
  free(file->path);
  free(file->values);
  json_decref(file->notes);
  json_decref(file->names);
  *file = (CbDataFile){0};
}

bool cb_data_file_column(const CbDataFile *file, const char *name, int *column, CbError *error) {
  for (*column = 0; *column < (int)json_array_size(file->names); ++*column)
    if (is_named(name, json_string_value(json_array_get(file->names, *column)))) return true;
  return cb_fail(error, CB_BAD_INPUT, "%s has no column '%s'", file->path, name);
}
