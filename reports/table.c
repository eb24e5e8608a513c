#include "reports/table.h"

#include "reports/validation.h"
#include "verdict/cell_error.h"
#include "verdict/label.h"
#include "verdict/published.h"
#include "verdict/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void add_column(CbTable *table, CbColumn column) {
  table->columns = cb_grow(table->columns, table->column_count, sizeof *table->columns);
  table->columns[table->column_count++] = column;
}

static bool has_column(const CbTable *table, const char *name) {
  for (int i = 0; i < table->column_count; i++)
    if (table->columns[i].name && strcmp(table->columns[i].name, name) == 0) return true;
  return false;
}

/* The published columns that are not compared, then the swept keys that are not among them. */
static void add_key_columns(CbTable *table, const json_t *request, const CbPartRecord *part) {
  const char *printed;
  json_t *cell;
  json_object_foreach(json_array_get(table->printed_rows, 0), printed, cell) {
    if (cb_json_contains(json_object_get(request, "columns"), printed) ||
        strcmp(printed, cb_distance_column(request)) == 0)
      continue;
    const char *key = cb_json_text(json_object_get(request, "match"), printed, NULL);
    add_column(table, (CbColumn){CB_COLUMN_KEY, key, printed, NULL, NULL});
  }
  const json_t *swept = json_object_get(part->plan, "swept");
  for (size_t i = 0; json_object_get(request, "columns") && i < json_array_size(swept); i++) {
    const char *key = json_string_value(json_array_get(swept, i));
    if (key && !has_column(table, key))
      add_column(table, (CbColumn){CB_COLUMN_KEY, key, NULL, NULL, NULL});
  }
}

static bool add_quantity_columns(CbTable *table, const json_t *request, const CbLibrary *library,
                                 CbError *error) {
  const json_t *names = json_object_get(request, "columns");
  for (size_t i = 0; i < json_array_size(names); i++) {
    const char *name = json_string_value(json_array_get(names, i));
    if (!name) continue;
    const char *id = cb_json_text(json_object_get(request, "references"), name, NULL);
    const json_t *reference = id ? cb_library_find(library, CB_REFERENCES, id, error) : NULL;
    if (id && !reference) return false;
    add_column(table, (CbColumn){CB_COLUMN_OURS, name, NULL, reference, NULL});
    if (json_object_get(json_array_get(table->printed_rows, 0), name))
      add_column(table, (CbColumn){CB_COLUMN_PUBLISHED, name, name, reference, NULL});
  }
  return true;
}

static bool add_distance_columns(CbTable *table, const json_t *request, const CbPartRecord *part,
                                 CbError *error) {
  const json_t *distance = json_object_get(request, "distance");
  if (!distance) return true;
  CbSelection bases = cb_select(part, json_object_get(distance, "where"));
  const int count = bases.count;
  const char *column = cb_distance_column(request);
  if (count == 1)
    add_column(table, (CbColumn){CB_COLUMN_OURS, cb_json_text(distance, "series", ""), column, NULL,
                                 bases.runs[0]});
  if (json_object_get(json_array_get(table->printed_rows, 0), column))
    add_column(table, (CbColumn){CB_COLUMN_PUBLISHED, column, column, NULL, NULL});
  cb_selection_free(&bases);
  return count == 1 || (count == 0 && cb_part_count_omitted(part) > 0) ||
         cb_fail(error, CB_BAD_INPUT, "a distance is from one run, not from %d", count);
}

static double our_value(const CbColumn *column, const CbRunRecord *run) {
  return column->base ? cb_trace_distance(run, column->base, column->name)
                      : cb_run_quantity(run, column->name);
}

static char *our_text(const CbColumn *column, const CbRunRecord *run) {
  CbText text = {0};
  if (column->kind == CB_COLUMN_KEY) {
    cb_label_setting(&text, cb_run_setting(run, column->name));
  } else if (run->state == CB_RUN_OK) {
    const double value = our_value(column, run);
    const int digits = column->reference ? 10 : value == round(value) ? 9 : 5;
    cb_text_append(&text, cb_rounded(value, digits).text);
  } else {
    cb_text_append(&text, run->state == CB_RUN_STOPPED ? "stopped" : "broken");
  }
  return cb_text_take(&text);
}

/* Either `run` or `printed_row` may be NULL. */
static CbCell make_cell(const CbColumn *column, const CbRunRecord *run, const json_t *printed_row) {
  const char *printed =
      column->printed && !column->base ? cb_json_text(printed_row, column->printed, NULL) : NULL;
  const bool is_ours = !printed && run && column->name && column->kind != CB_COLUMN_PUBLISHED;
  const double value = is_ours ? cb_run_quantity(run, column->name) : cb_published_number(printed);
  const double error = value - cb_reference_value(column->reference);
  return (CbCell){
      .text = is_ours ? our_text(column, run) : cb_copy(printed ? printed : ""),
      .digits = is_ours && isfinite(error) ? cb_digits_for(value, fabs(error), 4) : 0,
      .is_shipped = is_ours && column->kind == CB_COLUMN_OURS && cb_run_shipped_with(run),
      .error = isfinite(error) ? cb_format("%s%s", error > 0 ? "+" : "", cb_rounded(error, 2).text)
                               : cb_copy("")};
}

static void add_row(CbTable *table, const CbRunRecord *run, int number) {
  const json_t *printed_row = number ? json_array_get(table->printed_rows, number - 1) : NULL;
  table->shipped_rows += run && cb_run_shipped_with(run);
  const int first = table->row_count++ * table->column_count;
  for (int i = 0; i < table->column_count; i++) {
    table->cells = cb_grow(table->cells, first + i, sizeof *table->cells);
    table->cells[first + i] = make_cell(&table->columns[i], run, printed_row);
    table->cells[first + i].printed_row = number;
  }
}

static void add_rows(CbTable *table, const json_t *match, const CbSelection *runs) {
  bool *shown = cb_allocate(runs->count, sizeof *shown);
  for (size_t r = 0; r < json_array_size(table->printed_rows); r++) {
    const json_t *printed_row = json_array_get(table->printed_rows, r);
    const int before = table->row_count;
    for (int i = 0; i < runs->count; i++) {
      if (!cb_published_matches(runs->runs[i], match, printed_row)) continue;
      add_row(table, runs->runs[i], (int)r + 1);
      shown[i] = true;
    }
    if (table->row_count > before) continue;
    add_row(table, NULL, (int)r + 1);
    table->rows_not_run++;
  }
  for (int i = 0; i < runs->count; i++)
    if (!shown[i]) add_row(table, runs->runs[i], 0);
  free(shown);
}

static void mark_closer(CbTable *table, const json_t *request, const CbLibrary *library) {
  for (int i = 1; i < table->row_count * table->column_count; i++) {
    const CbColumn *column = &table->columns[i % table->column_count];
    if (column->kind != CB_COLUMN_PUBLISHED || column[-1].kind != CB_COLUMN_OURS) continue;
    CbCell *ours = &table->cells[i - 1], *printed = &table->cells[i];
    const double ratio = cb_cell_error_ratio(request, library, column->name,
                                             cb_published_number(ours->text), printed->text);
    ours->is_closer = ratio < 1;
    printed->is_closer = ratio > 1;
  }
}

static double score(const CbColumn *column, const CbRunRecord *run) {
  const double value = cb_run_quantity(run, column->name),
               target = cb_reference_value(column->reference);
  return isnan(target) ? value : fabs(value - target);
}

/* The least first, and runs without a number last. */
static void rank(const CbColumn *column, CbSelection *runs) {
  for (int i = 1; i < runs->count; i++) {
    const CbRunRecord *run = runs->runs[i];
    const double own = score(column, run);
    int place = i;
    for (; place > 0 && !isnan(own) && !(score(column, runs->runs[place - 1]) <= own); place--)
      runs->runs[place] = runs->runs[place - 1];
    runs->runs[place] = run;
  }
}

static bool read_published(CbTable *table, const char *id, const CbLibrary *library,
                           CbError *error) {
  if (!id) return true;
  table->published = cb_library_find(library, CB_TABLES, id, error);
  if (table->published) table->printed_rows = cb_published_rows(library, table->published, error);
  return table->printed_rows != NULL;
}

bool cb_table_build(const json_t *request, const CbPartRecord *part, const CbLibrary *library,
                    CbTable *table, CbError *error) {
  if (json_object_get(request, "validation"))
    return cb_validation_build(request, part, library, table, error);
  *table = (CbTable){0};
  if (!read_published(table, cb_json_text(request, "published", NULL), library, error))
    return false;
  add_key_columns(table, request, part);
  if (!add_quantity_columns(table, request, library, error) ||
      !add_distance_columns(table, request, part, error)) {
    cb_table_free(table);
    return false;
  }
  CbSelection runs = {0};
  if (json_object_get(request, "columns"))
    runs = cb_select(part, json_object_get(request, "where"));
  for (const CbColumn *column = table->columns; column < table->columns + table->column_count;
       column++)
    if (column->kind == CB_COLUMN_OURS &&
        strcmp(column->name, cb_json_text(request, "league", "")) == 0)
      rank(column, &runs);
  add_rows(table, json_object_get(request, "match"), &runs);
  mark_closer(table, request, library);
  cb_selection_free(&runs);
  return true;
}

json_t *cb_table_coverage(const CbTable *table) {
  json_t *coverage = json_object();
  for (int i = 1; i < table->row_count * table->column_count; i++) {
    const CbColumn *column = &table->columns[i % table->column_count];
    if (column->kind != CB_COLUMN_PUBLISHED || isnan(cb_published_number(table->cells[i].text)))
      continue;
    char *key = cb_format("%d %s", table->cells[i].printed_row, column->printed);
    const bool is_computed = table->columns[i % table->column_count - 1].kind == CB_COLUMN_OURS &&
                             !isnan(cb_published_number(table->cells[i - 1].text));
    if (!json_is_true(json_object_get(coverage, key)))
      json_object_set(coverage, key, json_boolean(is_computed));
    free(key);
  }
  return coverage;
}

char *cb_cell_shown(const CbCell *cell) {
  if (cell->digits) return cb_copy(cb_rounded(cb_published_number(cell->text), cell->digits).text);
  return cb_copy(*cell->text ? cell->text : "–");
}

const char *cb_table_title(const CbTable *table, const json_t *request, const char *fallback) {
  if (json_object_get(request, "validation")) fallback = "Validation";
  return cb_json_text(request, "title", cb_json_text(table->published, "title", fallback));
}

void cb_table_free(CbTable *table) {
  for (int i = 0; i < table->row_count * table->column_count; i++) {
    free(table->cells[i].text);
    free(table->cells[i].error);
  }
  free(table->cells);
  free(table->columns);
  json_decref(table->printed_rows);
  *table = (CbTable){0};
}
