#include "runner/export.h"

#include "case/training.h"
#include "runner/attempt.h"
#include "support/file.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS = CF_NETWORK_INPUTS + CF_NETWORK_OUTPUTS, LARGEST_WEIGHTS = 256 << 20 };

typedef struct {
  const char *const *names;
  int count, digits;
} Columns;

const char *cb_export_name(const json_t *part) {
  return cb_json_text(json_object_get(part, "output"), "export", NULL);
}

/* A part with no `drag` of its own is coarse, and its noise is not worth many digits. */
static Columns columns_of(const CbPart *part) {
  const bool is_coarse = !json_object_get(json_object_get(part->root, "quantities"), "drag");
  const char *const *names = is_coarse ? cb_reading_columns : cb_sample_columns;
  return (Columns){names, cb_word_count(names), is_coarse ? 4 : 6};
}

static double constant(const CbRun *run, const char *name) {
  char *key = cb_format("constants.%s", name);
  const double value = cb_json_to_number(json_object_get(run->settings, key));
  free(key);
  return value;
}

static bool check_constants(const CbRun *run, CbError *error) {
  const char *const *lists[] = {cb_run_columns, cb_scale_notes,
                                (const char *const[]){"samples_a_second", NULL}};
  for (int i = 0; i < CB_LENGTH(lists); i++)
    for (const char *const *name = lists[i]; *name; name++)
      if (!isfinite(constant(run, *name)))
        return cb_fail(error, CB_BAD_INPUT, "a part that exports samples needs the constant '%s'",
                       *name);
  return true;
}

/* Even in time, so that a slow run counts for more than a quick one. The row of time 0 has no
 * values. */
static int resample(const CbRun *run, const CbDataFile *series, const Columns *columns,
                    const int *places, CbText *rows) {
  const int count = series->row_count - 1;
  double *numbers = cb_allocate((size_t)count * (columns->count + 1), sizeof *numbers),
         *times = &numbers[columns->count * count];
  CbSpline *splines[MOST_COLUMNS];
  for (int row = 0; row < count; row++) {
    times[row] = cb_data_file_row(series, row + 1)[0];
    for (int i = 0; i < columns->count; i++)
      numbers[i * count + row] = cb_data_file_row(series, row + 1)[places[i]];
  }
  const CbWindow window = {times[0], times[count - 1]};
  for (int i = 0; i < columns->count; i++)
    splines[i] = cb_spline_create(&(CbSignal){count, times, &numbers[i * count]}, window);
  const double rate = constant(run, "samples_a_second");
  int written = 0;
  for (int j = (int)ceil(window.from * rate * (1 - 1e-12)); j <= window.to * rate * (1 + 1e-12);
       j++, written++) {
    const double time = fmin(fmax(j / rate, window.from), window.to);
    cb_text_printf(rows, "%g,%g,%.7g", constant(run, cb_run_columns[0]),
                   constant(run, cb_run_columns[1]), time);
    for (int i = 0; i < columns->count; i++)
      cb_text_printf(rows, ",%.*g", columns->digits, cb_spline_value(splines[i], time));
    cb_text_append(rows, "\n");
  }
  for (int i = 0; i < columns->count; i++) cb_spline_destroy(&splines[i]);
  free(numbers);
  return written;
}

static bool add_run(const char *folder, const CbRun *run, const Columns *columns, CbText *rows,
                    int *count, CbError *error) {
  char *path = cb_format("%s/runs/%s/series.csv", folder, run->id);
  CbDataFile series;
  int places[MOST_COLUMNS];
  bool valid = cb_data_file_read(path, &series, error) && check_constants(run, error);
  for (int i = 0; valid && i < columns->count; i++)
    valid = cb_data_file_column(&series, columns->names[i], &places[i], error);
  if (valid) *count += resample(run, &series, columns, places, rows);
  cb_data_file_release(&series);
  free(path);
  return valid;
}

static bool add_head(const char *folder, const CbRun *run, const Columns *columns, int count,
                     CbText *text, CbError *error) {
  char *path = cb_format("%s/runs/%s/record.json", folder, run->id);
  json_t *record = cb_json_read(path, error), *provenance = json_object_get(record, "provenance");
  free(path);
  if (!record) return false;
  cb_text_printf(text, "# format: %d\n# command: %s\n# commit: %s\n# rows: %d\n", CB_DATA_FORMAT,
                 cb_json_text(provenance, "command", ""), cb_json_text(provenance, "commit", ""),
                 count);
  for (const char *const *name = cb_scale_notes; *name; name++)
    cb_text_printf(text, "# %s: %.12g\n", *name, constant(run, *name));
  cb_text_printf(text, "%s,%s,t", cb_run_columns[0], cb_run_columns[1]);
  for (int i = 0; i < columns->count; i++) cb_text_printf(text, ",%s", columns->names[i]);
  cb_text_append(text, "\n");
  json_decref(record);
  return true;
}

static bool gather_samples(const char *folder, const CbPart *part, CbText *text, CbError *error) {
  const Columns columns = columns_of(part);
  CbText rows = {0};
  int count = 0;
  bool valid = true;
  for (int i = 0; valid && i < part->run_count; i++)
    valid = add_run(folder, &part->runs[i], &columns, &rows, &count, error);
  valid = valid && add_head(folder, part->runs, &columns, count, text, error);
  if (valid && rows.data) cb_text_append(text, rows.data);
  cb_text_free(&rows);
  return valid;
}

static bool gather_weights(const char *folder, const CbPart *part, CbText *text, CbError *error) {
  if (part->run_count != 1)
    return cb_fail(error, CB_BAD_INPUT,
                   "the part %s has %d runs, and can export the weights of one", part->name,
                   part->run_count);
  char *path = cb_format("%s/runs/%s/%s", folder, part->runs->id, cb_weights_name);
  const bool read = cb_file_read(path, LARGEST_WEIGHTS, text, error);
  free(path);
  return read;
}

bool cb_export_write(const char *output, const CbStudy *study, const CbPart *part,
                     const char *directory, CbError *error) {
  const bool trains = json_object_get(part->root, "training") != NULL;
  char *folder = cb_part_directory(output, study, part);
  char *path =
      cb_format("%s/%s.%s", directory, cb_export_name(part->source), trains ? "weights" : "csv");
  CbText text = {0};
  const bool written = (trains ? gather_weights : gather_samples)(folder, part, &text, error) &&
                       cb_directory_make(directory, error) &&
                       cb_file_write(path, text.data, text.length, error);
  cb_text_free(&text);
  free(path);
  free(folder);
  return written;
}
