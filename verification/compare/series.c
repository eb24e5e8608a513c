/* From someone else's time series to the study's quantities, by the rules of our own runs. */
#include "compare/entry.h"
#include "compare/formulas.h"
#include "compare/samples.h"
#include "series/sampling.h"
#include "verdict/selection.h"
#include "verdict/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DRAWN = 2000 };

/* A series may start or end this share of a window short of it, but only by a step or two. */
static const double most_slack = 0.02;

/* The longest gap between samples, as a share of the window. The second is for a series that may
 * end anywhere, which is often a digitised curve. */
static const double longest_gap = 0.1, longest_open_gap = 1.0 / 3;

typedef struct {
  const CbBrief *brief;
  const CbColumns *columns;
  CbSamples samples;
  double *times;
  CbEntry *entry;
  json_t *settings, *results;
  json_t *incomplete; /* as in a record */
  json_t *reduced;    /* those results that formulas may use as numbers */
  bool open_end;      /* the study names no time at which a series must end */
} Series;

static CbScope *make_scope(const Series *series) {
  CbScope *scope = cb_formulas_scope(series->brief, series->settings, series->reduced);
  for (int i = 1; i < series->columns->count; i++)
    cb_scope_add_variable(scope, series->columns->items[i].meaning);
  return scope;
}

/* A new array of an expression at each time; NULL if the file lacks what it needs. `*measured`, if
 * asked for, says whether it uses a column beside the time. */
static double *evaluate(const Series *series, const char *text, bool *measured) {
  CbScope *scope = make_scope(series);
  CbExpression expression;
  CbError lacking;
  CbProgram *program = cb_expression_parse(scope, text, &expression, &lacking)
                           ? cb_program_compile(scope, 1, &expression, &lacking)
                           : NULL;
  double *values = program ? cb_allocate(series->samples.count, sizeof *values) : NULL;
  CbInput *inputs = cb_allocate(CB_T + series->columns->count, sizeof *inputs);
  for (int i = 0; program && i < CB_T + series->columns->count; i++) {
    inputs[i] =
        (CbInput){series->samples.values + (i < CB_T ? 0 : i - CB_T), series->samples.width};
    if (measured && i > CB_T && cb_expression_uses_variable(scope, expression, i)) *measured = true;
  }
  if (program) cb_program_evaluate(program, series->samples.count, inputs, values);
  free(inputs);
  cb_program_destroy(&program);
  cb_scope_destroy(&scope);
  return values;
}

/* A NULL text leaves the value. */
static bool read_number(const Series *series, const char *text, double *value) {
  CbScope *scope = make_scope(series);
  CbError lacking;
  const bool known = !text || cb_expression_number(scope, text, value, &lacking);
  cb_scope_destroy(&scope);
  return known;
}

static void explain(const Series *series, const char *name, char *reason) {
  json_object_set_new(series->entry->reasons, name, cb_json_from_text(reason));
  free(reason);
}

/* Clips the window to the study's time. A peak of a part of that could pass for the whole's. */
static bool covers(const Series *series, const char *name, CbReduction *reduction) {
  const double *times = series->times, *last = times + series->samples.count - 1;
  const double end = cb_json_to_number(json_object_get(series->settings, "time.end"));
  CbWindow *window = &reduction->window;
  if (series->open_end && (reduction->kind == CB_VALUE || window->to == INFINITY)) return true;
  window->to = fmin(window->to, end);
  const bool at_one_time = reduction->kind == CB_VALUE && !reduction->trigger;
  const double from = at_one_time ? window->to : fmax(window->from, 0);
  const double slack = most_slack * (at_one_time ? end : window->to - from);
  if (times[0] <= from + fmin(slack, 2.01 * (times[2] - times[1])) &&
      *last >= window->to - fmin(slack, 1.01 * (*last - last[-1]))) {
    window->to = fmin(window->to, *last);
    return true;
  }
  json_array_append_new(series->entry->unreached, json_string(name));
  explain(series, name,
          cb_format(at_one_time ? "the series runs from t = %g to %g, and misses t = %g"
                                : "the series runs from t = %g to %g, and must cover %g to %g",
                    times[0], *last, from, window->to));
  return false;
}

static bool all_finite(const CbSignal *signal) {
  for (int i = 1; i < signal->count; i++)
    if (!isfinite(signal->values[i])) return false;
  return true;
}

/* A very long series needs a spline only round its extreme sample: what lies n samples away changes
 * that by 0.27^n. */
static CbReduction narrowed(CbReduction reduction) {
  enum { LONG_SERIES = 100000, REACH = 100 };
  CbSignal *signal = &reduction.signal;
  if (signal->count < LONG_SERIES || !cb_reduction_is_peak(reduction.kind) ||
      reduction.smoothing != 0 || !all_finite(signal))
    return reduction;
  const int extreme = cb_sampling_extreme(&reduction),
            first = extreme > REACH ? extreme - REACH : 0;
  const int rest = signal->count - first;
  if (extreme >= 0)
    *signal = (CbSignal){rest > 2 * REACH ? 2 * REACH : rest, signal->times + first,
                         signal->values + first};
  return reduction;
}

/* Between samples at very uneven times a spline overshoots. There the peak is the extreme sample.
 */
static void temper_peak(const Series *series, const char *name, const CbReduction *reduction,
                        CbReduced *result) {
  enum { NEIGHBOURS = 3, MOST_STEP_RATIO = 4 };
  const double *times = series->times, *values = reduction->signal.values;
  const int count = series->samples.count;
  int next = 1;
  while (next + 1 < count && times[next] < result->event.time) next++;
  bool uneven = false;
  for (int i = next > NEIGHBOURS ? next - NEIGHBOURS : 1; i < next + NEIGHBOURS && i + 1 < count;
       i++)
    uneven = uneven || fabs(log((times[i + 1] - times[i]) / (times[i] - times[i - 1]))) >
                           log(MOST_STEP_RATIO);
  const int extreme = uneven ? cb_sampling_extreme(reduction) : -1;
  if (extreme < 0) return;
  result->event = (CbEvent){times[extreme], values[extreme]};
  result->value = reduction->kind <= CB_MIN ? result->event.value : result->event.time;
  cb_entry_remark(
      series->entry,
      cb_format("%s is taken at a sample: the times are too uneven for a spline.", name));
}

static void reduce(const Series *series, const char *name, CbReduction *reduction) {
  if (!covers(series, name, reduction)) return;
  const CbReduction near = narrowed(*reduction);
  CbReduced result = cb_reduce(&near);
  free(result.smooth);
  if (cb_reduction_is_peak(reduction->kind) && isfinite(result.value) && reduction->smoothing == 0)
    temper_peak(series, name, reduction, &result);
  const bool at_edge = result.event.time <= series->times[0] ||
                       result.event.time >= series->times[series->samples.count - 1];
  if (series->open_end && all_finite(&reduction->signal) &&
      (isnan(result.value) || (cb_reduction_is_peak(reduction->kind) && at_edge))) {
    explain(series, name, cb_copy("the series does not reach it"));
    return;
  }
  char *sparseness =
      cb_sampling_sparseness(reduction, &result, series->open_end ? longest_open_gap : longest_gap);
  if (sparseness) json_object_set_new(series->incomplete, name, json_string(sparseness));
  free(sparseness);
  json_object_set_new(series->results, name, cb_json_from_number(result.value));
  if (json_is_object(cb_brief_definition(series->brief, name)))
    json_object_set_new(series->reduced, name, cb_json_from_number(result.value));
}

static void keep_trace(const Series *series, const char *name, const double *values) {
  CbTrace trace = {cb_allocate(series->samples.count, sizeof *trace.points), series->samples.count};
  for (int i = 0; i < trace.count; i++) {
    trace.points[i][0] = series->times[i];
    trace.points[i][1] = values[i];
  }
  cb_trace_thin(&trace, MOST_DRAWN);
  json_object_set_new(series->entry->traces, name, cb_trace_to_json(&trace));
  cb_trace_free(&trace);
}

static bool is_traced(const Series *series, const char *text) {
  const char *name;
  json_t *points;
  json_object_foreach(series->entry->traces, name, points) {
    if (strcmp(cb_json_text(series->brief->signals, name, ""), text) == 0) return true;
  }
  return false;
}

/* A plain quantity that varies is its last value. */
static void try_signal(const Series *series, const char *name, const char *text) {
  const json_t *form = cb_brief_definition(series->brief, name);
  const char *when = cb_json_text(form, "when", NULL);
  bool measured = false;
  double *values = evaluate(series, text, &measured);
  double *trigger = values && when ? evaluate(series, when, NULL) : NULL;
  CbReduction reduction = {.signal = {series->samples.count, series->times, values},
                           .trigger = trigger,
                           .window = {-INFINITY, INFINITY}};
  for (int kind = 0; cb_reduction_names[kind]; kind++)
    if (json_object_get(form, cb_reduction_names[kind])) reduction.kind = kind;
  if (measured && !is_traced(series, text)) keep_trace(series, name, values);
  if (values && (!when || trigger) &&
      read_number(series, cb_json_text(form, "from", NULL), &reduction.window.from) &&
      read_number(series, cb_json_text(form, "to", NULL), &reduction.window.to) &&
      read_number(series, cb_json_text(form, "smooth", NULL), &reduction.smoothing))
    reduce(series, name, &reduction);
  free(values);
  free(trigger);
}

static size_t settled(const Series *series) {
  return json_object_size(series->results) + json_object_size(series->entry->reasons);
}

/* Quantities use each other, so each round settles those whose inputs are known. */
static void find_quantities(const Series *series) {
  for (size_t before = SIZE_MAX; before != settled(series);) {
    before = settled(series);
    for (size_t i = 0; i < json_array_size(series->brief->quantities); i++) {
      const char *name = json_string_value(json_array_get(series->brief->quantities, i));
      const char *signal = cb_json_text(series->brief->signals, name, NULL);
      double value = NAN;
      if (json_object_get(series->results, name) || json_object_get(series->entry->reasons, name))
        continue;
      if (signal)
        try_signal(series, name, signal);
      else if (read_number(series, name, &value))
        json_object_set_new(series->results, name, cb_json_from_number(value));
    }
  }
}

/* What rests on an incomplete quantity is incomplete too. */
static void spread_incompleteness(const Series *series) {
  const char *name, *other;
  json_t *result, *reason;
  for (size_t before = 0; before != json_object_size(series->incomplete);) {
    before = json_object_size(series->incomplete);
    json_object_foreach(series->results, name, result) {
      const json_t *definition = cb_brief_definition(series->brief, name);
      json_t *inherited = NULL;
      json_object_foreach(series->incomplete, other, reason) {
        if (definition && cb_mentions(definition, other)) inherited = reason;
      }
      if (!json_object_get(series->incomplete, name))
        json_object_set(series->incomplete, name, inherited);
    }
  }
}

static void take_stock(Series *series) {
  const CbSamples *samples = &series->samples;
  const json_t *root = series->brief->part->root;
  series->times = cb_allocate(samples->count, sizeof *series->times);
  for (int i = 0; i < samples->count; i++)
    series->times[i] = samples->values[(size_t)i * samples->width];
  const double first = series->times[0], last = series->times[samples->count - 1];
  series->open_end = json_object_get(json_object_get(root, "time"), "stop") ||
                     cb_is_true(json_object_get(series->brief->options, "open_end"));
  if (cb_mentions(json_object_get(root, "quantities"), "time.end")) /* a periodic state */
    json_object_set_new(series->settings, "time.end", json_real(last));
  json_object_set_new(series->settings, "time.step",
                      json_real((last - first) / (samples->count - 1)));
  cb_entry_remark(
      series->entry,
      cb_format("A series of %d times from %g to %g%s.", samples->count, first, last,
                samples->were_unsorted && !samples->replaced ? ", which were not in order" : ""));
  if (samples->replaced)
    cb_entry_remark(series->entry,
                    cb_format("Rows that a restart wrote again: %d.", samples->replaced));
  if (samples->merged)
    cb_entry_remark(series->entry,
                    cb_format("Rows that repeat a time: %d. Their %s is taken.", samples->merged,
                              series->columns->counter_count ? "last" : "mean"));
}

bool cb_entry_read_series(const CbBrief *brief, CbSheet *sheet, const CbColumns *columns,
                          CbEntry *entry, CbError *error) {
  json_t *record = cb_entry_add_record(brief, entry);
  Series series = {.brief = brief,
                   .columns = columns,
                   .entry = entry,
                   .settings = json_object_get(record, "settings"),
                   .results = json_object_get(record, "quantities"),
                   .incomplete = json_object(),
                   .reduced = json_object()};
  json_object_set_new(record, "incomplete", series.incomplete);
  const bool read = cb_samples_read(sheet, columns, &series.samples, error);
  if (read) {
    take_stock(&series);
    find_quantities(&series);
    spread_incompleteness(&series);
  }
  json_decref(series.reduced);
  free(series.samples.values);
  free(series.times);
  return read;
}
