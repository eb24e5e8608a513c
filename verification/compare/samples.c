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
  const double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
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

static bool drop_repeats(CbSheet *sheet, CbSamples *samples, CbError *error) {
  const int line = samples->width - 1;
  int kept = 0;
  for (int i = 0; i < samples->count; i++) {
    const double *row = row_of(samples, i), *last = row_of(samples, kept ? kept - 1 : 0);
    if (kept == 0 || row[0] != last[0]) {
      memmove(row_of(samples, kept++), row, samples->width * sizeof *row);
      continue;
    }
    for (int j = 1; j < line; j++) {
      if (row[j] == last[j] || (isnan(row[j]) && isnan(last[j]))) continue;
      sheet->line = (int)fmax(row[line], last[line]);
      return cb_sheet_fail(sheet, error, "t = %.10g is in line %d too, with other values", row[0],
                           (int)fmin(row[line], last[line]));
    }
  }
  samples->count = kept;
  return true;
}

bool cb_samples_read(CbSheet *sheet, const CbColumns *columns, CbSamples *samples, CbError *error) {
  *samples = (CbSamples){.width = columns->count + 1};
  if (!read_rows(sheet, columns, samples, error)) return false;
  cb_text_free(&sheet->text);
  if (samples->were_unsorted) sort_rows(samples);
  return drop_repeats(sheet, samples, error) &&
         (samples->count >= FEWEST_SAMPLES ||
          cb_fail(error, CB_BAD_INPUT, "%s: a time series needs %d times, and has %d", sheet->path,
                  FEWEST_SAMPLES, samples->count));
}
