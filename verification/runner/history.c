#include "runner/history.h"

#include "support/file.h"
#include "support/hash.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

const char cb_readings_name[] = "readings.bin";
static const char series_name[] = "series.csv";

struct CbHistory {
  const char *directory;
  CbQuantities *quantities;
  const json_t *names;
  size_t reading_bytes;
  double *signals; /* of one row */
  FILE *readings, *series;
  CbHistoryMark mark;
  bool says_stop;
};

static FILE *open_in(const char *directory, const char *name, const char *mode) {
  char *path = cb_format("%s/%s", directory, name);
  FILE *file = fopen(path, mode);
  free(path);
  return file;
}

static bool fail(const CbHistory *history, CbError *error) {
  return cb_fail(error, CB_BROKEN, "cannot keep the time series in %s: %s", history->directory,
                 strerror(errno));
}

bool cb_history_holds(const char *directory, const CbQuantities *quantities, CbHistoryMark mark) {
  FILE *file = open_in(directory, cb_readings_name, "rb");
  if (!file) return false;
  uint64_t hash = CB_HASH_START;
  long left = (long)mark.count * cb_quantities_reading_size(quantities);
  for (double number; left > 0 && fread(&number, sizeof number, 1, file) == 1; left--)
    hash = cb_hash_bytes(hash, &number, sizeof number);
  fclose(file);
  return left == 0 && hash == mark.hash;
}

/* There are none before the quantities are resolved. */
static const double *smooth_column(const CbHistory *history, size_t quantity) {
  return cb_quantities_result(history->quantities, (int)quantity)->smooth;
}

static bool start_series(CbHistory *history) {
  if (history->series) fclose(history->series);
  history->series = open_in(history->directory, series_name, "w");
  if (!history->series) return false;
  fputs("t", history->series);
  for (size_t i = 0; i < json_array_size(history->names); i++) {
    const char *name = json_string_value(json_array_get(history->names, i));
    fprintf(history->series, ",%s", name);
    if (smooth_column(history, i)) fprintf(history->series, ",%s.smooth", name);
  }
  return fputc('\n', history->series) != EOF;
}

static void write_row(CbHistory *history, int row, const double *reading) {
  history->says_stop = cb_quantities_signals(history->quantities, reading, history->signals);
  fputs(cb_digits(reading[0]).text, history->series);
  for (size_t i = 0; i < json_array_size(history->names); i++) {
    const double *smooth = smooth_column(history, i);
    fprintf(history->series, ",%s", cb_digits(history->signals[i]).text);
    if (smooth) fprintf(history->series, ",%s", cb_digits(smooth[row]).text);
  }
  fputc('\n', history->series);
}

static void note(CbHistory *history, const double *reading) {
  write_row(history, history->mark.count++, reading);
  history->mark.hash = cb_hash_bytes(history->mark.hash, reading, history->reading_bytes);
}

static bool flush(FILE *file) {
  return fflush(file) == 0 && !ferror(file);
}

static bool keep_readings(CbHistory *history, int count) {
  if (ftruncate(fileno(history->readings), (off_t)(count * history->reading_bytes)) != 0)
    return false;
  rewind(history->readings);
  double *reading = cb_allocate(1, history->reading_bytes);
  while (history->mark.count < count &&
         fread(reading, history->reading_bytes, 1, history->readings) == 1)
    note(history, reading);
  free(reading);
  return history->mark.count == count && fseek(history->readings, 0, SEEK_END) == 0;
}

CbHistory *cb_history_open(const char *directory, CbQuantities *quantities, int count,
                           CbError *error) {
  CbHistory *history = cb_allocate(1, sizeof *history);
  const json_t *names = cb_quantities_names(quantities);
  *history = (CbHistory){.directory = directory,
                         .quantities = quantities,
                         .names = names,
                         .reading_bytes = cb_quantities_reading_size(quantities) * sizeof(double),
                         .signals = cb_allocate(json_array_size(names), sizeof(double)),
                         .readings = open_in(directory, cb_readings_name, "a+b"),
                         .mark = {0, CB_HASH_START}};
  if (history->readings && start_series(history) && keep_readings(history, count)) return history;
  fail(history, error);
  cb_history_destroy(&history);
  return NULL;
}

void cb_history_destroy(CbHistory **history) {
  if (!*history) return;
  if ((*history)->readings) fclose((*history)->readings);
  if ((*history)->series) fclose((*history)->series);
  free((*history)->signals);
  free(*history);
  *history = NULL;
}

bool cb_history_add(CbHistory *history, const double *reading, CbError *error) {
  note(history, reading);
  return (fwrite(reading, history->reading_bytes, 1, history->readings) == 1 &&
          flush(history->series)) ||
         fail(history, error);
}

bool cb_history_says_stop(const CbHistory *history) {
  return history->says_stop;
}

bool cb_history_secure(CbHistory *history, CbHistoryMark *mark, CbError *error) {
  *mark = history->mark;
  return (flush(history->readings) && fsync(fileno(history->readings)) == 0) ||
         fail(history, error);
}

static json_t *describe_series(const CbHistory *history) {
  json_t *signals = json_object(), *events = json_object();
  for (int i = 0; i < (int)json_array_size(history->names); i++) {
    const char *name = json_string_value(json_array_get(history->names, i));
    const char *text = cb_quantities_signal_text(history->quantities, i);
    const CbEvent event = cb_quantities_result(history->quantities, i)->event;
    if (text) json_object_set_new(signals, name, cb_json_from_text(text));
    if (isfinite(event.time) && isfinite(event.value))
      json_object_set_new(events, name, json_pack("[ff]", event.time, event.value));
  }
  return json_pack("{ss si so so}", "file", series_name, "steps", history->mark.count - 1,
                   "signals", signals, "events", events);
}

static bool complete_series(CbHistory *history, const double *readings) {
  cb_quantities_resolve(history->quantities, history->mark.count, readings);
  if (!start_series(history)) return false;
  for (int row = 0; row < history->mark.count; row++)
    write_row(history, row, readings + row * history->reading_bytes / sizeof *readings);
  return flush(history->series) && fsync(fileno(history->series)) == 0;
}

bool cb_history_conclude(CbHistory *history, json_t *record, CbError *error) {
  const size_t count = history->mark.count;
  double *readings = cb_allocate(count, history->reading_bytes);
  const bool complete =
      flush(history->readings) && fseek(history->readings, 0, SEEK_SET) == 0 &&
      fread(readings, history->reading_bytes, count, history->readings) == count &&
      complete_series(history, readings);
  if (!complete) fail(history, error);
  free(readings);
  if (!complete) return false;
  cb_quantities_record(history->quantities, json_object_get(record, "quantities"));
  json_object_set_new(record, "incomplete", cb_quantities_shortfalls(history->quantities));
  json_object_set_new(record, "series", describe_series(history));
  return true;
}
