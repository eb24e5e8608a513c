/* A row of quantities, or a table with a row for each level of refinement. */
#include "compare/entry.h"
#include "compare/formulas.h"
#include "compare/iterates.h"
#include "sheet/number.h"
#include "verdict/label.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 1000 };

static bool is_setting(const CbBrief *brief, const char *meaning) {
  static const char *const sizes[] = {"mesh.h", "time.step", "level", "method.order", NULL};
  return cb_word_index(meaning, sizes) >= 0 || cb_json_contains(brief->choices, meaning);
}

static bool differ_in_punctuation_only(const char *a, const char *b) {
  for (;; a++, b++) {
    a += strspn(a, " -_.()");
    b += strspn(b, " -_.()");
    if (*a != *b || !*a) return *a == *b;
  }
}

/* A word, such as the name of a scheme, as the study's runs spell it: BDF-2 is bdf2. */
static json_t *word_of(const CbPart *part, const char *key, char *cell) {
  for (char *c = cell; *c; c++) *c = (char)tolower((unsigned char)*c);
  for (int i = 0; i < part->run_count; i++) {
    const char *word = cb_json_text(part->runs[i].settings, key, "");
    if (differ_in_punctuation_only(word, cell)) return json_string(word);
  }
  return cb_json_from_text(cell);
}

/* Fills a map from the columns' meanings to the row's values. */
static bool read_row(const CbBrief *brief, const CbSheet *sheet, const CbColumns *columns,
                     const CbCells *cells, json_t *row, CbError *error) {
  for (const CbSheetColumn *column = columns->items; column < columns->items + columns->count;
       column++) {
    const bool takes_word =
        json_is_string(json_object_get(brief->part->runs->settings, column->meaning));
    double value = NAN;
    if (!takes_word && !cb_column_read(column, sheet, cells, &value, error)) return false;
    const bool is_size =
        strcmp(column->meaning, "mesh.h") == 0 || strcmp(column->meaning, "time.step") == 0;
    if (is_size && !(value > 0 && isfinite(value)))
      return cb_sheet_fail(sheet, error, "%s must be a positive number, not '%.40s'",
                           cb_label(column->meaning), cells->cell[column->terms[0].index]);
    json_object_set_new(
        row, column->meaning,
        takes_word ? word_of(brief->part, column->meaning, cells->cell[column->terms[0].index])
                   : cb_json_from_number(value));
    if (!*cells->cell[column->terms[0].index]) json_object_del(row, column->meaning);
  }
  return true;
}

/* `iterates` is NULL if the rows cannot be such. Else they are stored there too, without a limit.
 */
static bool read_all(const CbBrief *brief, CbSheet *sheet, const CbColumns *columns, json_t *rows,
                     CbIterates *iterates, CbError *error) {
  for (CbCells cells; cb_sheet_next(sheet, &cells, error);) {
    if (cells.count == 0) return true;
    if (iterates && !cb_iterates_add(iterates, sheet, &cells, error)) return false;
    if (json_array_size(rows) == MOST_ROWS) {
      if (iterates && cb_iterates_form_history(iterates)) continue;
      return cb_sheet_fail(sheet, error,
                           "a table of results has at most %d rows; a time series needs a column t "
                           "and a study in time",
                           MOST_ROWS);
    }
    json_t *row = json_object();
    json_array_append_new(rows, row);
    if (!read_row(brief, sheet, columns, &cells, row, error)) return false;
  }
  return false;
}

static double number_in(const json_t *rows, size_t row, const char *name) {
  return cb_json_to_number(json_object_get(json_array_get(rows, row), name));
}

/* A column "order" whose cells are not all whole numbers holds observed orders. */
static void drop_observed_order(json_t *rows) {
  bool whole = true;
  for (size_t i = 0; i < json_array_size(rows); i++)
    whole =
        whole && number_in(rows, i, "method.order") == round(number_in(rows, i, "method.order"));
  for (size_t i = 0; !whole && i < json_array_size(rows); i++)
    json_object_del(json_array_get(rows, i), "method.order");
}

static bool varies(const json_t *rows, const char *name) {
  bool differs = false;
  for (size_t i = 0; i < json_array_size(rows); i++) {
    if (!isfinite(number_in(rows, i, name))) return false;
    differs = differs || number_in(rows, i, name) != number_in(rows, 0, name);
  }
  return differs;
}

/* Levels and counts stand for a size, up to a factor that changes no order and no limit. */
static void choose_size(int dimension, json_t *rows, CbEntry *entry) {
  static const char *const sources[] = {"mesh.h", "level", "cells", "unknowns", "time.step", NULL};
  int source = 0;
  while (sources[source] && !varies(rows, sources[source])) source++;
  const char *name = sources[source];
  entry->size = name && !strchr(name, '.') ? "size" : name;
  if (entry->size == name) return;
  const bool halves = strcmp(name, "level") == 0;
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const double number = number_in(rows, i, name);
    json_object_set_new(
        json_array_get(rows, i), "size",
        cb_json_from_number(halves ? exp2(-number) : pow(number, -1.0 / dimension)));
  }
  cb_entry_remark(entry, halves ? cb_copy("Each level is taken to halve the size of the cells.")
                                : cb_format("The size of the cells is taken as 1/%s%s.",
                                            dimension == 3 ? "∛" : "√", name));
}

/* Whether two rows agree in all the keys. */
static bool has_twins(const json_t *rows, const json_t *keys, size_t twins[2]) {
  for (twins[1] = 1; twins[1] < json_array_size(rows); twins[1]++)
    for (twins[0] = 0; twins[0] < twins[1]; twins[0]++) {
      bool same = true;
      for (size_t k = 0; same && k < json_array_size(keys); k++) {
        const char *key = json_string_value(json_array_get(keys, k));
        same = json_equal(json_object_get(json_array_get(rows, twins[0]), key),
                          json_object_get(json_array_get(rows, twins[1]), key));
      }
      if (same) return true;
    }
  return false;
}

/* A step that shrinks along with the mesh is part of one sequence. */
static bool choose_swept(const CbBrief *brief, json_t *rows, CbEntry *entry, CbError *error) {
  const char *name;
  json_t *value;
  json_object_foreach(json_array_get(rows, 0), name, value) {
    if (cb_json_contains(brief->choices, name) || strcmp(name, "method.order") == 0)
      json_array_append_new(entry->swept, json_string(name));
  }
  size_t twins[2];
  if (entry->size) json_array_append_new(entry->swept, json_string(entry->size));
  if (!has_twins(rows, entry->swept, twins)) return true;
  if (entry->size && strcmp(entry->size, "time.step") != 0 && varies(rows, "time.step"))
    json_array_append_new(entry->swept, json_string("time.step"));
  if (entry->size)
    return !has_twins(rows, entry->swept, twins) ||
           cb_fail(error, CB_BAD_INPUT,
                   "%s: rows %zu and %zu are the same level of refinement; give each sequence a "
                   "file of its own",
                   entry->path, twins[0] + 1, twins[1] + 1);
  json_array_append_new(entry->swept, json_string("row"));
  for (size_t i = 0; i < json_array_size(rows); i++)
    json_object_set_new(json_array_get(rows, i), "row", json_real((double)i + 1));
  return true;
}

/* A quantity that the row lacks may follow from others: the drag from the force. */
static void derive(const CbBrief *brief, json_t *settings, json_t *row, json_t *quantities) {
  for (size_t i = 0; i < json_array_size(brief->quantities); i++) {
    const char *name = json_string_value(json_array_get(brief->quantities, i));
    CbScope *scope = cb_formulas_scope(brief, settings, row);
    CbError lacking;
    double value;
    if (cb_expression_number(scope, name, &value, &lacking))
      json_object_set_new(quantities, name, cb_json_from_number(value));
    cb_scope_destroy(&scope);
  }
}

static void add_record(const CbBrief *brief, json_t *row, CbEntry *entry) {
  json_t *record = cb_entry_add_record(brief, entry), *value;
  const char *name;
  json_object_foreach(row, name, value) {
    if (cb_json_contains(entry->swept, name))
      json_object_set(json_object_get(record, "parameters"), name, value);
    if (is_setting(brief, name)) json_object_set(json_object_get(record, "settings"), name, value);
    if (strcmp(name, "seconds") == 0) json_object_set(record, name, value);
    if (strcmp(name, "unknowns") == 0 || strcmp(name, "cells") == 0)
      json_object_set(json_object_get(record, "statistics"), name, value);
  }
  derive(brief, json_object_get(record, "settings"), row, json_object_get(record, "quantities"));
}

/* Leaves the last iterate as the only row, and notes how far each quantity still moves. */
static void keep_last_iterate(const CbBrief *brief, const CbIterates *iterates, json_t *rows,
                              CbEntry *entry) {
  json_array_clear(rows);
  json_array_append_new(rows, cb_iterates_row(iterates, 0));
  json_t *ends[2] = {json_object(), json_object()}, *least;
  for (int i = 0; i < 2; i++) {
    json_t *row = cb_iterates_row(iterates, 2 * i - 1);
    derive(brief, brief->settings, row, ends[i]);
    json_decref(row);
  }
  const char *name;
  json_object_foreach(ends[0], name, least) {
    const double greatest = cb_json_to_number(json_object_get(ends[1], name));
    json_object_set_new(entry->drifts, name,
                        cb_json_from_number(fabs(greatest - cb_json_to_number(least))));
  }
  json_decref(ends[0]);
  json_decref(ends[1]);
  cb_entry_remark(entry, cb_format("A history of %d iterates. The last is judged, if the last %d "
                                   "have settled.",
                                   iterates->count, cb_iterates_tail(iterates)));
}

bool cb_entry_read_rows(const CbBrief *brief, CbSheet *sheet, const CbColumns *columns,
                        CbEntry *entry, CbError *error) {
  json_t *rows = json_array();
  CbIterates iterates = {.columns = columns};
  bool valid = read_all(brief, sheet, columns, rows,
                        cb_columns_may_hold_iterates(brief, columns) ? &iterates : NULL, error);
  if (valid && cb_iterates_form_history(&iterates))
    keep_last_iterate(brief, &iterates, rows, entry);
  free(iterates.values);
  if (valid) {
    drop_observed_order(rows);
    choose_size(brief->dimension, rows, entry);
    valid = choose_swept(brief, rows, entry, error);
  }
  for (size_t i = 0; valid && i < json_array_size(rows); i++)
    add_record(brief, json_array_get(rows, i), entry);
  json_decref(rows);
  return valid;
}
