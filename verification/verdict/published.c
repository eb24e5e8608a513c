#include "verdict/published.h"

#include "support/file.h"
#include "verdict/selection.h"

#include <csv.h>
#include <math.h>
#include <stdlib.h>

enum { LARGEST_TABLE = 16 << 20 };

typedef struct {
  json_t *header; /* NULL until the first line ends */
  json_t *cells;  /* of the line being read */
  json_t *rows;
  bool ragged;
} Reader;

static void end_cell(void *bytes, size_t count, void *context) {
  Reader *reader = context;
  json_array_append_new(reader->cells, cb_json_from_text(count ? bytes : ""));
}

static void end_line(int terminator, void *context) {
  (void)terminator;
  Reader *reader = context;
  if (!reader->header) {
    reader->header = json_copy(reader->cells);
  } else if (json_array_size(reader->cells) != json_array_size(reader->header)) {
    reader->ragged = true;
  } else {
    json_t *row = json_object();
    for (size_t i = 0; i < json_array_size(reader->header); i++)
      json_object_set(row, json_string_value(json_array_get(reader->header, i)),
                      json_array_get(reader->cells, i));
    json_array_append_new(reader->rows, row);
  }
  json_array_clear(reader->cells);
}

static json_t *parse(const CbText *text) {
  struct csv_parser parser;
  if (csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_APPEND_NULL) != 0) return NULL;
  Reader reader = {.cells = json_array(), .rows = json_array()};
  const bool parsed =
      csv_parse(&parser, text->data, text->length, end_cell, end_line, &reader) == text->length &&
      csv_fini(&parser, end_cell, end_line, &reader) == 0;
  csv_free(&parser);
  json_decref(reader.header);
  json_decref(reader.cells);
  if (parsed && !reader.ragged && json_array_size(reader.rows) > 0) return reader.rows;
  json_decref(reader.rows);
  return NULL;
}

json_t *cb_csv_rows(const char *path, CbError *error) {
  CbText text = {0};
  json_t *rows = NULL;
  if (cb_file_read(path, LARGEST_TABLE, &text, error)) {
    rows = parse(&text);
    if (!rows)
      cb_error_set(error, CB_BAD_INPUT, "%s is not a header and rows of equal length", path);
  }
  cb_text_free(&text);
  return rows;
}

json_t *cb_published_rows(const CbLibrary *library, const json_t *table, CbError *error) {
  char *path = cb_format("%s/%s", library->directory, cb_json_text(table, "file", ""));
  json_t *rows = cb_csv_rows(path, error);
  free(path);
  return rows;
}

bool cb_published_matches(const CbRunRecord *run, const json_t *match, const json_t *row) {
  const char *column;
  json_t *key;
  json_object_foreach((json_t *)match, column, key) {
    if (!json_is_string(key) ||
        !cb_run_matches(run, json_string_value(key), cb_json_text(row, column, NULL)))
      return false;
  }
  return true;
}

double cb_published_number(const char *cell) {
  if (!cell) return NAN;
  char *end;
  const double value = strtod(cell, &end);
  return end == cell || *end ? NAN : value;
}

bool cb_published_lookup(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                         double *printed, CbError *error) {
  const char *id = cb_json_text(check, "published", ""), *column = cb_json_text(check, "value", "");
  const json_t *table = cb_library_find(library, CB_TABLES, id, error);
  json_t *rows = table ? cb_published_rows(library, table, error) : NULL;
  if (!rows) return false;
  int count = 0;
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const json_t *row = json_array_get(rows, i);
    if (!cb_published_matches(run, json_object_get(check, "match"), row)) continue;
    *printed = cb_published_number(cb_json_text(row, column, NULL));
    count++;
  }
  json_decref(rows);
  if (count != 1)
    return cb_fail(error, CB_BAD_INPUT, "%d rows of %s match the run, and not one", count, id);
  return isfinite(*printed) || cb_fail(error, CB_BAD_INPUT, "%s prints no number for it", id);
}
