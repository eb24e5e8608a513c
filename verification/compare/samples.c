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
  if (samples->were_unsorted)
    qsort(samples->values, samples->count, samples->width * sizeof(double), earliest_first);
  return drop_repeats(sheet, samples, error) &&
         (samples->count >= FEWEST_SAMPLES ||
          cb_fail(error, CB_BAD_INPUT, "%s: a time series needs %d times, and has %d", sheet->path,
                  FEWEST_SAMPLES, samples->count));
}
