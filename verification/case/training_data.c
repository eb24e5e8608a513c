#include "case/training_data.h"

#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLE_COLUMNS = CF_NETWORK_INPUTS + CF_NETWORK_OUTPUTS, READING_COLUMNS = 6 };

const char *const cb_run_columns[] = {"period", "attack", NULL};
const char *const cb_sample_columns[] = {"velocity_x",     "velocity_y", "acceleration_x",
                                         "acceleration_y", "spin",       "drag",
                                         "lift",           "torque",     NULL};
const char *const cb_reading_columns[] = {"velocity_x", "velocity_y",  "spin", "flux_drag",
                                          "flux_lift",  "flux_torque", NULL};
const char *const cb_scale_notes[] = {"side", "speed", "density", "viscosity", "radius", NULL};

typedef struct {
  double period, attack, time, numbers[SAMPLE_COLUMNS];
} Row;

typedef struct {
  Row *items;
  int count;
} Rows;

/* A resolved run's loads in time. */
typedef struct {
  CbWindow window;
  double *numbers;
  CbSpline *splines[CF_NETWORK_OUTPUTS];
} Loads;

bool cb_training_scales(const CbDataFile *file, CfNetworkScales *scales, CbError *error) {
  double *const places[] = {&scales->side, &scales->speed, &scales->density, &scales->viscosity,
                            &scales->radius};
  for (int i = 0; i < CB_LENGTH(places); i++) {
    const double value = strtod(cb_json_text(file->notes, cb_scale_notes[i], ""), NULL);
    if (!(value > 0 && isfinite(value)))
      return cb_fail(error, CB_BAD_INPUT, "%s needs a line '# %s: NUMBER'", file->path,
                     cb_scale_notes[i]);
    if (*places[i] != 0 && *places[i] != value)
      return cb_fail(error, CB_BAD_INPUT, "%s is for the %s %g, and not %g", file->path,
                     cb_scale_notes[i], value, *places[i]);
    *places[i] = value;
  }
  return true;
}

static bool is_coarse(const CbDataFile *file) {
  int column;
  CbError absent;
  return cb_data_file_column(file, "flux_drag", &column, &absent);
}

/* Adds to the rows. An ordinary network needs no times. */
static bool read_rows(const CbDataFile *file, const char *const *names, bool needs_times,
                      Rows *rows, CbError *error) {
  const int count = cb_word_count(names);
  int columns[SAMPLE_COLUMNS], period, attack, time;
  for (int i = 0; i < count; i++)
    if (!cb_data_file_column(file, names[i], &columns[i], error)) return false;
  if (!cb_data_file_column(file, cb_run_columns[0], &period, error) ||
      !cb_data_file_column(file, cb_run_columns[1], &attack, error) ||
      !cb_data_file_column(file, "t", &time, error))
    return false;
  rows->items = cb_reallocate(rows->items, (size_t)rows->count + file->row_count + 1, sizeof(Row));
  for (int r = 0; r < file->row_count; r++) {
    const double *cells = cb_data_file_row(file, r);
    Row *row = &rows->items[rows->count++];
    *row = (Row){.period = cells[period], .attack = cells[attack], .time = cells[time]};
    if (needs_times && !(row->time >= 0 && isfinite(row->time + row->period + row->attack)))
      return cb_fail(error, CB_BAD_INPUT, "%s: row %d lacks its period, angle or time", file->path,
                     r + 1);
    for (int i = 0; i < count; i++)
      if (!isfinite(row->numbers[i] = cells[columns[i]]))
        return cb_fail(error, CB_BAD_INPUT, "%s: %s is not finite in row %d", file->path, names[i],
                       r + 1);
  }
  return true;
}

static CfNetworkSample *add_sample(CbSampleSet *set, const Row *row) {
  char run[80];
  snprintf(run, sizeof run, "period %g and attack %g", row->period, row->attack);
  json_object_set(set->runs, run, json_true());
  set->samples = cb_grow(set->samples, set->count, sizeof *set->samples);
  return &set->samples[set->count++];
}

static bool has_same_motion(const Row *a, const Row *b) {
  return a->period == b->period && a->attack == b->attack;
}

/* Of the run that starts at `first`. */
static int count_rows(const Rows *rows, const Row *first) {
  int count = 1;
  while (first + count < rows->items + rows->count && has_same_motion(first, &first[count]) &&
         first[count].time > first[count - 1].time)
    count++;
  return count;
}

static bool find_loads(const Rows *resolved, const Row *coarse, Loads *loads) {
  const Row *first = resolved->items, *end = resolved->items + resolved->count;
  while (first < end && !has_same_motion(first, coarse)) first++;
  const int count = first < end ? count_rows(resolved, first) : 0;
  if (count < 2) return false;
  loads->window = (CbWindow){first->time, first[count - 1].time};
  double *times = loads->numbers =
      cb_allocate((size_t)count * (1 + CF_NETWORK_OUTPUTS), sizeof *times);
  for (int r = 0; r < count; r++) times[r] = first[r].time;
  for (int i = 0; i < CF_NETWORK_OUTPUTS; i++) {
    double *values = &times[(size_t)count * (1 + i)];
    for (int r = 0; r < count; r++) values[r] = first[r].numbers[CF_NETWORK_INPUTS + i];
    loads->splines[i] = cb_spline_create(&(CbSignal){count, times, values}, loads->window);
  }
  return true;
}

static void add_coarse_run(const CfNetworkScales *scales, const Row *rows, int count,
                           const Loads *loads, CbSampleSet *set) {
  CfNetworkHistory history = {0};
  for (int r = 0; r < count; r++) {
    CfNetworkReading reading;
    memcpy(reading.motion, rows[r].numbers, sizeof reading.motion);
    memcpy(reading.load, &rows[r].numbers[READING_COLUMNS / 2], sizeof reading.load);
    cf_network_history_advance(&history, &reading,
                               (rows[r].time - (r ? rows[r - 1].time : 0)) /
                                   cf_network_viscous_time(scales));
    if (rows[r].time < loads->window.from || rows[r].time > loads->window.to) continue;
    CfNetworkSample *sample = add_sample(set, &rows[r]);
    *sample = (CfNetworkSample){.history = history};
    for (int i = 0; i < CF_NETWORK_OUTPUTS; i++)
      sample->outputs[i] = cb_spline_value(loads->splines[i], rows[r].time);
  }
}

static bool add_coarse_runs(const CfNetworkScales *scales, const CbDataFile *file,
                            const Rows *resolved, CbSampleSet *set, CbError *error) {
  Rows rows = {0};
  bool valid = read_rows(file, cb_reading_columns, true, &rows, error);
  for (int first = 0, count; valid && first < rows.count; first += count) {
    const Row *run = &rows.items[first];
    count = count_rows(&rows, run);
    Loads loads = {0};
    if (first > 0 && has_same_motion(run - 1, run))
      valid = cb_fail(error, CB_BAD_INPUT, "the times in %s do not rise in row %d", file->path,
                      first + 1);
    else if (find_loads(resolved, run, &loads))
      add_coarse_run(scales, run, count, &loads, set);
    else
      valid = cb_fail(error, CB_BAD_INPUT,
                      "%s has a run with period %g and attack %g, and no data set in its list has "
                      "that run resolved",
                      file->path, run->period, run->attack);
    for (int i = 0; i < CF_NETWORK_OUTPUTS; i++) cb_spline_destroy(&loads.splines[i]);
    free(loads.numbers);
  }
  free(rows.items);
  return valid;
}

bool cb_training_samples(const CfNetworkDesign *design, const CbDataFile *files, int count,
                         int index, CbSampleSet *set, CbError *error) {
  Rows rows = {0};
  bool valid = true;
  if (!design->corrects) {
    valid = read_rows(&files[index], cb_sample_columns, false, &rows, error);
    for (int r = 0; valid && r < rows.count; r++) {
      CfNetworkSample *sample = add_sample(set, &rows.items[r]);
      *sample = (CfNetworkSample){0};
      memcpy(sample->inputs, rows.items[r].numbers, sizeof sample->inputs);
      memcpy(sample->outputs, &rows.items[r].numbers[CF_NETWORK_INPUTS], sizeof sample->outputs);
    }
  } else if (is_coarse(&files[index])) {
    for (int i = 0; valid && i < count; i++)
      valid = is_coarse(&files[i]) || read_rows(&files[i], cb_sample_columns, true, &rows, error);
    valid = valid && add_coarse_runs(&design->scales, &files[index], &rows, set, error);
  }
  free(rows.items);
  return valid;
}
