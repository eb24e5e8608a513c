#include "compare/iterates.h"

#include "sheet/number.h"

#include <math.h>
#include <string.h>

enum { FEWEST_TIMES = 5 }; /* fewer may be what several runs took */

bool cb_columns_may_hold_iterates(const CbBrief *brief, const CbColumns *columns) {
  static const char *const sizes[] = {"mesh.h", "level", "cells", "unknowns", "method.order", NULL};
  for (int i = 0; i < columns->count; i++)
    if (cb_word_index(columns->items[i].meaning, sizes) >= 0 ||
        cb_json_contains(brief->choices, columns->items[i].meaning))
      return false;
  return !json_object_get(brief->settings, "time.end") &&
         (columns->has_time || columns->counter_count > 0);
}

static void count_rise(CbIterates *iterates, int counter, double value) {
  iterates->rises[counter] += iterates->count > 1 && value > iterates->latest[counter];
  iterates->latest[counter] = value;
}

bool cb_iterates_add(CbIterates *iterates, const CbSheet *sheet, const CbCells *cells,
                     CbError *error) {
  const CbColumns *columns = iterates->columns;
  iterates->values = cb_grow(iterates->values, iterates->count, columns->count * sizeof(double));
  double *row = iterates->values + (size_t)iterates->count++ * columns->count;
  for (int i = 0; i < columns->count; i++) {
    if (!cb_column_read(&columns->items[i], sheet, cells, &row[i], error)) return false;
    if (columns->has_time && strcmp(columns->items[i].meaning, "seconds") == 0)
      count_rise(iterates, CB_MOST_COUNTERS, row[i]);
  }
  for (int i = 0; i < columns->counter_count; i++) {
    double value;
    if (cb_number_read(cells->cell[columns->counters[i]], sheet->decimal, true, &value))
      count_rise(iterates, i, value);
  }
  return true;
}

bool cb_iterates_form_history(const CbIterates *iterates) {
  for (int i = 0; i <= CB_MOST_COUNTERS; i++)
    if (iterates->count >= (i < CB_MOST_COUNTERS ? 2 : FEWEST_TIMES) &&
        iterates->rises[i] >= 0.9 * (iterates->count - 1))
      return true;
  return false;
}

int cb_iterates_tail(const CbIterates *iterates) {
  return (int)fmin(iterates->count, fmax(3, ceil(iterates->count / 10.0)));
}

json_t *cb_iterates_row(const CbIterates *iterates, int side) {
  const CbColumns *columns = iterates->columns;
  const int first = iterates->count - (side ? cb_iterates_tail(iterates) : 1);
  json_t *row = json_object();
  for (int i = 0; i < columns->count; i++) {
    if (strcmp(columns->items[i].meaning, "seconds") == 0 && columns->has_time) continue;
    double extreme = NAN;
    for (int j = first; j < iterates->count && (j == first || !isnan(extreme)); j++) {
      const double value = iterates->values[(size_t)j * columns->count + i];
      if (!(side * value <= side * extreme)) extreme = value;
    }
    json_object_set_new(row, columns->items[i].meaning, cb_json_from_number(extreme));
  }
  return row;
}
