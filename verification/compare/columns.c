#include "compare/columns.h"

#include "compare/vocabulary.h"
#include "sheet/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const CbBrief *brief;
  const json_t *vocabulary;
  const CbSheet *sheet;
  CbColumns *columns;
  int stated; /* the first so many come from --columns */
  CbError *error;
} Chooser;

static const char *name_of(const CbSheet *sheet, int index) {
  const json_t *name = json_array_get(sheet->header, index);
  return name ? json_string_value(name) : "";
}

static void add(CbColumns *columns, CbSheetColumn column) {
  column.is_count = strcmp(column.meaning, "unknowns") == 0 || strcmp(column.meaning, "cells") == 0;
  columns->items = cb_grow(columns->items, columns->count, sizeof *columns->items);
  columns->items[columns->count++] = column;
}

/* A column's number from 1, or its name in the header. -1 if it is neither. */
static int find_place(const CbSheet *sheet, const char *text) {
  char *end;
  const long number = strtol(text, &end, 10);
  if (end != text && !*end) return number >= 1 && number <= sheet->width ? (int)number - 1 : -1;
  for (int i = 0; *text && i < sheet->width; i++)
    if (strcasecmp(name_of(sheet, i), text) == 0) return i;
  return -1;
}

static bool add_stated(Chooser *chooser, char *pair) {
  char *place = strchr(pair, '=');
  if (!place)
    return cb_fail(chooser->error, CB_BAD_INPUT, "--columns takes NAME=COLUMN, not '%.80s'", pair);
  *place++ = '\0';
  CbSheetColumn column = {cb_vocabulary_find(chooser->vocabulary, pair),
                          find_place(chooser->sheet, place), -1, false};
  if (!column.meaning)
    return cb_fail(chooser->error, CB_BAD_INPUT,
                   "--columns: %s has nothing named '%.80s' (see cutbench describe %s)",
                   chooser->brief->study->name, pair, chooser->brief->study->name);
  char *minus = strchr(place, '-');
  if (column.index < 0 && minus) {
    *minus = '\0';
    column.subtracted = find_place(chooser->sheet, minus + 1);
    column.index = column.subtracted < 0 ? -1 : find_place(chooser->sheet, place);
    *minus = '-';
  }
  add(chooser->columns, column);
  return column.index >= 0 ||
         cb_fail(chooser->error, CB_BAD_INPUT,
                 "--columns: %s has no column '%.80s'; it has %d, counted from 1",
                 chooser->sheet->path, place, chooser->sheet->width);
}

static bool read_option(Chooser *chooser, const char *option) {
  char *copy = cb_copy(option ? option : ""), *rest = NULL;
  bool valid = true;
  for (char *pair = strtok_r(copy, ",", &rest); valid && pair; pair = strtok_r(NULL, ",", &rest))
    valid = add_stated(chooser, pair);
  free(copy);
  chooser->stated = chooser->columns->count;
  return valid;
}

static void read_header(Chooser *chooser) {
  CbColumns *columns = chooser->columns;
  for (int index = 0; index < (int)json_array_size(chooser->sheet->header); index++) {
    const char *meaning = cb_vocabulary_find(chooser->vocabulary, name_of(chooser->sheet, index));
    for (int i = 0; meaning && i < chooser->stated; i++)
      if (columns->items[i].index == index || strcmp(columns->items[i].meaning, meaning) == 0)
        meaning = NULL;
    if (meaning) add(columns, (CbSheetColumn){meaning, index, -1, false});
  }
}

static bool is_time(const CbSheetColumn *column) {
  return strcmp(column->meaning, "t") == 0;
}

/* A series has times and readings, and no quantity that is made of a whole run. In any other table
 * a time is the time that the run took. */
static void tell_kind(const CbBrief *brief, CbColumns *columns) {
  bool timed = false, read = false, reduced = false;
  for (int i = 0; i < columns->count; i++) {
    const char *meaning = columns->items[i].meaning;
    const bool is_reading = cb_json_contains(brief->readings, meaning);
    timed = timed || is_time(&columns->items[i]);
    read = read || is_reading;
    reduced = reduced || (!is_reading && cb_json_contains(brief->quantities, meaning));
  }
  columns->is_series = timed && read && !reduced && json_object_get(brief->settings, "time.end");
  int kept = 0;
  for (int i = 0; i < columns->count; i++) {
    CbSheetColumn column = columns->items[i];
    if (columns->is_series && !is_time(&column) &&
        !cb_json_contains(brief->readings, column.meaning))
      continue;
    if (!columns->is_series && is_time(&column)) column.meaning = "seconds";
    columns->items[kept++] = column;
    if (!is_time(&column)) continue;
    columns->items[kept - 1] = columns->items[0];
    columns->items[0] = column;
  }
  columns->count = kept;
}

/* Several columns named "order" hold observed orders, and no polynomial degree. */
static void drop_observed_orders(Chooser *chooser) {
  CbColumns *columns = chooser->columns;
  int orders = 0, degrees = 0, kept = chooser->stated;
  for (int i = kept; i < columns->count; i++) {
    orders += strcasecmp(name_of(chooser->sheet, columns->items[i].index), "order") == 0;
    degrees += strcmp(columns->items[i].meaning, "method.order") == 0;
  }
  if (!orders || degrees < 2) return;
  for (int i = kept; i < columns->count; i++)
    if (strcasecmp(name_of(chooser->sheet, columns->items[i].index), "order") != 0)
      columns->items[kept++] = columns->items[i];
  columns->count = kept;
}

static bool check_column(const Chooser *chooser, const CbSheetColumn *column) {
  const CbSheet *sheet = chooser->sheet;
  const char *unit = cb_name_scaled_unit(name_of(sheet, column->index));
  if (unit && strcmp(column->meaning, "mesh.h") != 0)
    return cb_fail(chooser->error, CB_BAD_INPUT,
                   "%s: the column '%.80s' is in %s, and the study is in SI units; convert it",
                   sheet->path, name_of(sheet, column->index), unit);
  for (const CbSheetColumn *other = chooser->columns->items; other < column; other++)
    if (strcmp(other->meaning, column->meaning) == 0)
      return cb_fail(chooser->error, CB_BAD_INPUT,
                     "%s: columns %d and %d both hold %s; choose one, as in --columns %s=%d",
                     sheet->path, other->index + 1, column->index + 1, column->meaning,
                     column->meaning, other->index + 1);
  return true;
}

static void list_unused(const CbSheet *sheet, CbColumns *columns) {
  for (int index = 0; index < (int)json_array_size(sheet->header); index++) {
    bool used = !*name_of(sheet, index);
    for (int i = 0; i < columns->count; i++)
      used = used || columns->items[i].index == index || columns->items[i].subtracted == index;
    if (!used)
      cb_text_printf(&columns->unused, "%s%.40s", columns->unused.length ? ", " : "",
                     name_of(sheet, index));
  }
}

static bool refuse_nameless(const Chooser *chooser) {
  const CbSheet *sheet = chooser->sheet;
  const char *study = chooser->brief->study->name;
  cb_error_set(chooser->error, CB_BAD_INPUT, "%s has no header that names a column of %s",
               sheet->path, study);
  if (sheet->misfit) cb_error_append(chooser->error, " (%s)", sheet->misfit);
  cb_error_append(chooser->error,
                  "; name them with --columns NAME=NUMBER,... (see cutbench "
                  "describe %s)",
                  study);
  return false;
}

bool cb_columns_choose(const CbBrief *brief, const json_t *vocabulary, const CbSheet *sheet,
                       const char *option, CbColumns *columns, CbError *error) {
  *columns = (CbColumns){0};
  Chooser chooser = {brief, vocabulary, sheet, columns, 0, error};
  if (!read_option(&chooser, option)) return false;
  read_header(&chooser);
  drop_observed_orders(&chooser);
  if (columns->count == 0) return refuse_nameless(&chooser);
  tell_kind(brief, columns);
  list_unused(sheet, columns);
  for (int i = 0; i < columns->count; i++)
    if (!check_column(&chooser, &columns->items[i])) return false;
  return true;
}

void cb_columns_release(CbColumns *columns) {
  free(columns->items);
  cb_text_free(&columns->unused);
  *columns = (CbColumns){0};
}

static bool read_cell(const CbSheetColumn *column, const CbSheet *sheet, const char *cell,
                      double *value, CbError *error) {
  if (cb_number_read(cell, sheet->decimal, column->is_count, value)) return true;
  *value = NAN;
  return cb_cell_kind(cell) != CB_CELL_OTHER ||
         cb_sheet_fail(sheet, error, "'%.40s' is no number, in the column of %s", cell,
                       column->meaning);
}

bool cb_column_read(const CbSheetColumn *column, const CbSheet *sheet, const CbCells *cells,
                    double *value, CbError *error) {
  double less = 0;
  if (!read_cell(column, sheet, cells->cell[column->index], value, error) ||
      (column->subtracted >= 0 &&
       !read_cell(column, sheet, cells->cell[column->subtracted], &less, error)))
    return false;
  *value -= less;
  return true;
}
