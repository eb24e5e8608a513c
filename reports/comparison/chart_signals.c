#include "reports/comparison/charts.h"

#include "reports/figures/inline_plot.h"
#include "verdict/label.h"
#include "verdict/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DRAWN = 2000, MOST_MARKED = 150 };

/* Whether a run of ours solves the problem that the brief states. */
static bool fits(const CbBrief *brief, const CbRunRecord *run) {
  for (size_t i = 0; i < json_array_size(brief->choices); i++)
    if (cb_starts_with(json_string_value(json_array_get(brief->choices, i)), "constants."))
      return false;
  const char *key;
  json_t *value;
  json_object_foreach(brief->part->runs->parameters, key, value) {
    const json_t *wanted = json_object_get(brief->settings, key);
    if (wanted && !json_equal(wanted, cb_run_setting(run, key))) return false;
  }
  return run->state == CB_RUN_OK;
}

static double unknowns_of(const CbRunRecord *run) {
  return json_number_value(json_object_get(json_object_get(run->record, "statistics"), "unknowns"));
}

static const CbRunRecord *finest_run(const CbBrief *brief, const CbRecords *records) {
  const CbStudyRecord *study = records ? cb_records_find(records, brief->study->name) : NULL;
  const CbRunRecord *finest = NULL;
  for (int p = 0; study && p < study->part_count; p++) {
    const CbPartRecord *part = &study->parts[p];
    for (int i = 0; strcmp(part->name, brief->part->name) == 0 && i < part->run_count; i++)
      if (fits(brief, &part->runs[i]) &&
          (!finest || unknowns_of(&part->runs[i]) >= unknowns_of(finest)))
        finest = &part->runs[i];
  }
  return finest;
}

static void add_ours(json_t *plot, const CbRunRecord *run, const char *quantity) {
  CbTrace trace;
  CbError unread; /* the trace is then empty */
  cb_trace_read(run, quantity, (double[]){-INFINITY, INFINITY}, &trace, &unread);
  cb_trace_thin(&trace, MOST_DRAWN);
  char *label = cb_format("cutbench, %.0f unknowns", unknowns_of(run));
  cb_inline_plot_add(plot, label, CB_INLINE_LINE, cb_trace_to_json(&trace));
  free(label);
  cb_trace_free(&trace);
}

static json_t *chart(const CbComparison *comparison, const char *quantity,
                     const CbRunRecord *ours) {
  const char *signal = cb_label(cb_json_text(comparison->brief->signals, quantity, quantity));
  char *caption = cb_format("The course of %s%s.", signal,
                            comparison->measured ? ", as measured and as computed" : "");
  json_t *plot = cb_inline_plot_create(quantity, "t", signal, "linear", caption);
  free(caption);
  for (const CbEntry *entry = comparison->entries; entry < comparison->entries + comparison->count;
       entry++) {
    json_t *points = json_object_get(entry->traces, quantity);
    if (points)
      cb_inline_plot_add(plot, cb_base_name(entry->path),
                         json_array_size(points) > MOST_MARKED ? CB_INLINE_LINE : CB_INLINE_POINTS,
                         json_incref(points));
  }
  if (ours) add_ours(plot, ours, quantity);
  return plot;
}

bool cb_chart_signals(const CbComparison *comparison, json_t *plots) {
  json_t *traced = json_object(), *points;
  for (int i = 0; i < comparison->count; i++)
    json_object_update(traced, comparison->entries[i].traces);
  const bool wanted = json_object_size(traced) > 0;
  CbError absent;
  CbRecords *records =
      wanted ? cb_records_read((const char *[]){comparison->ours, NULL}, &absent) : NULL;
  const CbRunRecord *ours = finest_run(comparison->brief, records);
  const char *quantity;
  json_object_foreach(traced, quantity, points) {
    json_array_append_new(plots, chart(comparison, quantity, ours));
  }
  cb_records_destroy(&records);
  json_decref(traced);
  return !wanted || ours;
}
