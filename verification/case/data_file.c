#include "case/data_file.h"

#include "support/encoding.h"
#include "support/file.h"
#include "support/hash.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 256 << 20 };
static const char blanks[] = " \t\"";

char *cb_input_path(const CbDocument *document, const json_t *node, const char *ending) {
  const char *word = json_string_value(node), *case_path = cb_document_name(document);
  if (!strpbrk(word, "./")) {
    char *relative = cb_format("reference_data/network/%s%s", word, ending),
         *path = cb_data_path(relative);
    free(relative);
    return path;
  }
  const char *slash = strrchr(case_path, '/');
  if (*word == '/' || !slash || cb_starts_with(cb_document_origin(document, node), "--set"))
    return cb_copy(word);
  return cb_format("%.*s/%s", (int)(slash - case_path), case_path, word);
}

static char *trimmed(char *text) {
  text += strspn(text, blanks);
  for (char *end = text + strlen(text); end > text && strchr(blanks, end[-1]);) *--end = '\0';
  return text;
}

static void read_note(CbDataFile *file, char *line) {
  char *colon = strchr(line, ':');
  if (!colon) return;
  *colon = '\0';
  json_object_set_new(file->notes, trimmed(line), cb_json_from_text(trimmed(colon + 1)));
}

static void read_header(CbDataFile *file, char *line) {
  for (char *name; (name = strsep(&line, ","));) {
    name = trimmed(name);
    json_array_append_new(file->names, cb_json_from_text(name));
    file->hash = cb_hash_text(file->hash, name);
  }
}

static bool read_row(CbDataFile *file, char *line) {
  const size_t columns = json_array_size(file->names);
  file->values = cb_grow(file->values, file->row_count, columns * sizeof(double));
  double *row = &file->values[columns * file->row_count++];
  for (size_t i = 0; i < columns; i++) {
    char *cell = strsep(&line, ","), *end;
    if (!cell) return false;
    cell = trimmed(cell);
    row[i] = strtod(cell, &end);
    if (end == cell || *end) return false;
  }
  file->hash = cb_hash_bytes(file->hash, row, columns * sizeof *row);
  return !line;
}

static bool parse(CbDataFile *file, char *text, CbError *error) {
  char *line;
  for (int number = 1; (line = strsep(&text, "\n")); number++) {
    line = trimmed(line);
    if (!line[strspn(line, ", ")]) continue;
    if (*line == '#')
      read_note(file, line + 1);
    else if (json_array_size(file->names) == 0)
      read_header(file, line);
    else if (!read_row(file, line))
      return cb_fail(error, CB_BAD_INPUT,
                     "%s, line %d: expected %d numbers with commas between them, one for each name "
                     "in the header",
                     file->path, number, (int)json_array_size(file->names));
  }
  const char *format = cb_json_text(file->notes, "format", "1"),
             *rows = cb_json_text(file->notes, "rows", NULL);
  if (strtol(format, NULL, 10) > CB_DATA_FORMAT)
    return cb_fail(error, CB_BAD_INPUT, "%s has format %s; this version reads format %d",
                   file->path, format, CB_DATA_FORMAT);
  if (rows && strtol(rows, NULL, 10) != file->row_count)
    return cb_fail(error, CB_BAD_INPUT, "%s has %d rows, and says that it has %s", file->path,
                   file->row_count, rows);
  return file->row_count > 0 ||
         cb_fail(error, CB_BAD_INPUT, "%s has no rows of numbers", file->path);
}

bool cb_data_file_read(const char *path, CbDataFile *file, CbError *error) {
  *file = (CbDataFile){
      .path = cb_copy(path), .hash = CB_HASH_START, .notes = json_object(), .names = json_array()};
  CbText text = {0};
  const bool read = cb_file_read(path, LARGEST_FILE, &text, error) &&
                    cb_text_decode(&text, path, error) && parse(file, text.data, error);
  cb_text_free(&text);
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
    if (strcmp(json_string_value(json_array_get(file->names, *column)), name) == 0) return true;
  return cb_fail(error, CB_BAD_INPUT, "%s has no column '%s'", file->path, name);
}
