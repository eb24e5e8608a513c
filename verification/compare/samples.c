#include "compare/samples.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FEWEST_SAMPLES = 4 };

static double *row_of(const CbSamples *samples, int row) {
  return samples->values + (size_t)row * samples->width;
}

static bool read_rows(CbSheet *sheet, const CbColumns *columns, CbSamples *samples,
                      CbError *error) {
  for (CbCells cells; cb_sheet_next(sheet, &cells, error);) {
    if (cells.count == 0) return true;
    samples->values = cb_grow(samples->values, samples->count, samples->width * sizeof(double));
    double *row = row_of(samples, samples->count++);
    for (int i = 0; i < columns->count; i++)
      if (!cb_column_read(&columns->items[i], sheet, &cells, &row[i], error)) return false;
    if (!isfinite(row[0])) return cb_sheet_fail(sheet, error, "this row has no time");
    row[columns->count] = sheet->line;
    if (samples->count > 1 && row[0] < row[-samples->width]) samples->were_unsorted = true;
  }
  return false;
}

static int earliest_first(const void *a, const void *b) {
  const double *first = a, *second = b;
  const int key = first[0] == second[0]; /* then the file's order stays */
  return (first[key] > second[key]) - (first[key] < second[key]);
}

/* Short keys sort much faster than whole rows. */
static void sort_rows(CbSamples *samples) {
  double(*keys)[2] = cb_allocate(samples->count, sizeof *keys);
  for (int i = 0; i < samples->count; i++) {
    keys[i][0] = row_of(samples, i)[0];
    keys[i][1] = i;
  }
  qsort(keys, samples->count, sizeof *keys, earliest_first);
  const size_t row_bytes = samples->width * sizeof(double);
  double *sorted = cb_allocate(samples->count, row_bytes);
  for (int i = 0; i < samples->count; i++)
    memcpy(sorted + (size_t)i * samples->width, row_of(samples, (int)keys[i][1]), row_bytes);
  free(samples->values);
  samples->values = sorted;
  free(keys);
}

/* The end of the stretch of rows from `first` on, whose times never fall. */
static int stretch_end(const CbSamples *samples, int first) {
  int end = first + 1;
  while (end < samples->count && row_of(samples, end)[0] >= row_of(samples, end - 1)[0]) end++;
  return end;
}

/* A restart goes back in time, and its rows replace those of the times that it covers. A file in
 * which time falls often has no order at all, and two rows that changed places are no restart. */
static void drop_restarted_rows(CbSamples *samples) {
  enum { MOST_RESTARTS = 200, ROWS_A_RESTART = 10 };
  int falls = -1;
  for (int first = 0; first < samples->count; first = stretch_end(samples, first)) falls++;
  if (falls > MOST_RESTARTS || falls * ROWS_A_RESTART > samples->count) return;
  const size_t row_bytes = samples->width * sizeof(double);
  int kept = 0;
  for (int first = 0, end; first < samples->count; first = end) {
    end = stretch_end(samples, first);
    const double from = row_of(samples, first)[0], to = row_of(samples, end - 1)[0];
    const int before = kept;
    const bool is_swap = kept > 1 && row_of(samples, kept - 2)[0] < from;
    if (!is_swap) kept = 0;
    for (int i = 0; i < before && !is_swap; i++)
      if (row_of(samples, i)[0] < from || row_of(samples, i)[0] > to)
        memmove(row_of(samples, kept++), row_of(samples, i), row_bytes);
    samples->replaced += before - kept;
    memmove(row_of(samples, kept), row_of(samples, first), (end - first) * row_bytes);
    kept += end - first;
  }
  samples->count = kept;
}

static bool differ(const double *a, const double *b, int count) {
  for (int j = 0; j < count; j++)
    if (a[j] != b[j] && !(isnan(a[j]) && isnan(b[j]))) return true;
  return false;
}

/* Rows of one time become their mean, or the last of them if they are a step's iterates. If a third
 * of the rows are such, they are more likely two series in one. */
static bool merge_repeats(CbSheet *sheet, bool are_iterates, CbSamples *samples, CbError *error) {
  const int line = samples->width - 1;
  int kept = 0, lines[2] = {0};
  double time = NAN;
  for (int i = 0, held = 0; i < samples->count; i++) {
    const double *row = row_of(samples, i);
    double *last = row_of(samples, kept ? kept - 1 : 0);
    if (kept == 0 || row[0] != last[0]) {
      memmove(row_of(samples, kept++), row, samples->width * sizeof *row);
      held = 1;
    } else if (differ(row, last, line)) {
      if (samples->merged++ == 0) {
        time = row[0];
        lines[0] = (int)fmin(row[line], last[line]);
        lines[1] = (int)fmax(row[line], last[line]);
      }
      held++;
      for (int j = 1; j < line; j++)
        last[j] = are_iterates ? row[j] : last[j] + (row[j] - last[j]) / held;
    }
  }
  const bool is_sound = are_iterates || 3 * samples->merged < samples->count;
  samples->count = kept;
  if (is_sound) return true;
  sheet->line = lines[1];
  return cb_sheet_fail(sheet, error,
                       "t = %.10g is in line %d too, with other values, and so are many times; "
                       "print more digits of t, or give each series a file of its own",
                       time, lines[0]);
}

bool cb_samples_read(CbSheet *sheet, const CbColumns *columns, CbSamples *samples, CbError *error) {
  *samples = (CbSamples){.width = columns->count + 1};
  if (!read_rows(sheet, columns, samples, error)) return false;
  cb_text_free(&sheet->text);
  if (samples->were_unsorted) {
    drop_restarted_rows(samples);
    sort_rows(samples);
  }
  return merge_repeats(sheet, columns->counter_count > 0, samples, error) &&
         (samples->count >= FEWEST_SAMPLES ||
          cb_fail(error, CB_BAD_INPUT, "%s: a time series needs %d times, and has %d", sheet->path,
                  FEWEST_SAMPLES, samples->count));
}
