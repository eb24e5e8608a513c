#include "reports/comparison/charts.h"

#include "reports/figures/inline_plot.h"
#include "verdict/label.h"
#include "verdict/listing.h"
#include "verdict/published.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const CbComparison *comparison;
  const char *quantity, *cost; /* "unknowns" or "seconds" */
  const json_t *reference;     /* NULL for an error norm */
  json_t *plot;
} Chart;

static double error_of(const Chart *chart, double value) {
  return chart->reference ? fabs(value - cb_reference_value(chart->reference)) : value;
}

/* Adds a point to the curve of that label among `curves`. Frees the label. */
static void add_point(json_t *curves, char *label, double cost, double error) {
  json_t *name = cb_json_from_text(label);
  const char *key = json_string_value(name);
  if (cost > 0 && isfinite(cost) && isfinite(error)) {
    if (!json_object_get(curves, key)) json_object_set_new(curves, key, json_array());
    json_t *points = json_object_get(curves, key);
    size_t place = 0;
    while (json_number_value(json_array_get(json_array_get(points, place), 0)) <= cost &&
           place < json_array_size(points))
      place++;
    json_array_insert_new(points, place, json_pack("[ff]", cost, error));
  }
  json_decref(name);
  free(label);
}

/* Takes the curves. */
static void add_curves(const Chart *chart, json_t *curves, CbInlineStyle style) {
  const char *label;
  json_t *points;
  json_object_foreach(curves, label, points) {
    cb_inline_plot_add(chart->plot, label, style, json_incref(points));
  }
  json_decref(curves);
}

static void add_entry(const Chart *chart, const CbEntry *entry) {
  json_t *curves = json_object(), *keys = json_array(), *item;
  size_t i;
  json_array_foreach(entry->swept, i, item) {
    if (!entry->size || strcmp(json_string_value(item), entry->size) != 0)
      json_array_append(keys, item);
  }
  json_array_foreach(entry->records, i, item) {
    char *group = cb_label_run(&(CbRunRecord){.record = item}, keys);
    add_point(curves, cb_format("%s%s%s", cb_base_name(entry->path), *group ? ", " : "", group),
              cb_listing_number(item, chart->cost),
              error_of(chart, cb_listing_number(item, chart->quantity)));
    free(group);
  }
  const double error = error_of(chart, cb_listing_number(cb_entry_finest(entry), chart->quantity));
  if (json_object_size(curves) == 0 && isfinite(error)) {
    char *label = cb_format("%s, %s not given", cb_base_name(entry->path), chart->cost);
    cb_inline_plot_add(chart->plot, label, CB_INLINE_LEVEL, json_pack("[[ff]]", 1.0, error));
    free(label);
  }
  add_curves(chart, curves, CB_INLINE_MARKED_LINE);
  json_decref(keys);
}

static double cell_of(const json_t *row, const char *column) {
  return cb_published_number(cb_json_text(row, column, NULL));
}

/* Whether a row of ours has the constants of the first file. */
static bool is_same_problem(const Chart *chart, json_t *row) {
  const json_t *settings = json_object_get(cb_entry_finest(chart->comparison->entries), "settings");
  const char *key;
  json_t *cell;
  json_object_foreach(row, key, cell) {
    const json_t *wanted = json_object_get(settings, key);
    if (cb_starts_with(key, "constants.") && wanted &&
        json_number_value(wanted) != cell_of(row, key))
      return false;
  }
  return true;
}

/* Frees the path. A file that is not there adds nothing. */
static void add_ours(const Chart *chart, char *path, const char *name) {
  CbError absent;
  json_t *rows = cb_csv_rows(path, &absent), *curves = json_object(), *row;
  size_t i;
  json_array_foreach(rows, i, row) {
    const char *order = cb_json_text(row, "method.order", NULL);
    const char *scheme = cb_json_text(row, "time.scheme", NULL);
    if (is_same_problem(chart, row))
      add_point(curves,
                cb_format("%s%s%s%s%s", name, order ? ", k = " : "", order ? order : "",
                          scheme ? ", " : "", scheme ? scheme : ""),
                cell_of(row, chart->cost), error_of(chart, cell_of(row, chart->quantity)));
  }
  add_curves(chart, curves, CB_INLINE_MARKED_LINE);
  json_decref(rows);
  free(path);
}

/* An expression over a printed row's columns. */
static double estimate(json_t *row, const char *text) {
  json_t *numbers = json_object(), *cell;
  const char *column;
  json_object_foreach(row, column, cell) {
    json_object_set_new(numbers, column, cb_json_from_number(cell_of(row, column)));
  }
  const CbRunRecord run = {.record = json_pack("{so}", "settings", numbers)};
  CbError ignored;
  double value;
  const bool known = cb_run_evaluate(&run, text, &value, &ignored);
  json_decref(run.record);
  return known ? value : NAN;
}

static void add_published(const Chart *chart, const json_t *request) {
  const CbLibrary *library = chart->comparison->brief->library;
  const json_t *columns = json_object_get(request, "columns");
  CbError absent;
  const json_t *table =
      cb_library_find(library, CB_TABLES, cb_json_text(request, "table", ""), &absent);
  if (!table || (columns && !cb_json_contains(columns, chart->quantity))) return;
  const char *formula = cb_json_text(request, chart->cost, NULL);
  const char *each = cb_json_text(request, "each", "");
  char *source = cb_library_cite(library, table);
  json_t *rows = cb_published_rows(library, table, &absent), *curves = json_object(), *row;
  size_t i;
  json_array_foreach(rows, i, row) {
    add_point(curves,
              cb_format("%s%s%s%s%s", source, *each ? ", " : "",
                        strcmp(each, "order") ? "" : "k = ", cb_json_text(row, each, ""),
                        formula ? " (≈)" : ""),
              formula ? estimate(row, formula) : cell_of(row, chart->cost),
              error_of(chart, cell_of(row, chart->quantity)));
  }
  if (formula && json_object_size(curves))
    cb_inline_plot_remark(chart->plot,
                          "(≈): the unknowns are our estimate from the printed mesh sizes.");
  add_curves(chart, curves, CB_INLINE_OPEN_LINE);
  json_decref(rows);
  free(source);
}

static void add_precision(const Chart *chart) {
  double interval[2];
  cb_reference_interval(chart->reference, interval);
  cb_inline_plot_add(chart->plot, "the reference's own precision", CB_INLINE_LEVEL,
                     json_pack("[[ff]]", 1.0, (interval[1] - interval[0]) / 2));
  char *source = cb_library_cite(chart->comparison->brief->library, chart->reference);
  char *sentence = cb_format("The error is the distance from %s (%s; %s).",
                             cb_json_text(chart->reference, "value", ""), source,
                             cb_reference_kind(chart->reference));
  cb_inline_plot_remark(chart->plot, sentence);
  free(sentence);
  free(source);
}

static void draw(Chart chart, json_t *plots) {
  const CbBrief *brief = chart.comparison->brief;
  const char *study = brief->study->name, *part = brief->part->name;
  char *label = cb_format("%s%s", chart.reference ? "error in " : "", cb_label(chart.quantity));
  char *caption = cb_format("The %s against %s.", label, chart.cost);
  chart.plot = cb_inline_plot_create(chart.quantity, chart.cost, label, "log-log", caption);
  for (int i = 0; i < chart.comparison->count; i++)
    add_entry(&chart, &chart.comparison->entries[i]);
  if (!*part)
    add_ours(&chart, cb_format("%s/ours/%s.csv", brief->library->directory, study),
             "cutbench, as shipped");
  add_ours(&chart, cb_format("%s/%s/%s/%s", chart.comparison->ours, study, part, cb_work_name),
           "cutbench, as run here");
  const json_t *published = json_object_get(brief->options, "published");
  for (size_t i = 0; i < json_array_size(published); i++)
    add_published(&chart, json_array_get(published, i));
  if (chart.reference) add_precision(&chart);
  if (strcmp(chart.cost, "seconds") == 0)
    cb_inline_plot_remark(chart.plot, "The times may come from different machines.");
  if (cb_inline_plot_has_curve(chart.plot)) json_array_append(plots, chart.plot);
  json_decref(chart.plot);
  free(caption);
  free(label);
}

static bool any_gives(const CbComparison *comparison, const char *name) {
  for (int i = 0; i < comparison->count; i++)
    if (isfinite(cb_listing_number(cb_entry_finest(&comparison->entries[i]), name))) return true;
  return false;
}

void cb_chart_work(const CbComparison *comparison, json_t *plots) {
  const CbBrief *brief = comparison->brief;
  for (size_t i = 0; i < json_array_size(brief->quantities); i++) {
    const char *quantity = json_string_value(json_array_get(brief->quantities, i));
    Chart chart = {comparison, quantity, "unknowns",
                   json_object_get(brief->library->sections[CB_REFERENCES],
                                   cb_json_text(comparison->entries->best, quantity, "")),
                   NULL};
    const bool is_norm = !cb_brief_definition(brief, quantity);
    if ((!chart.reference && !is_norm) || !any_gives(comparison, quantity)) continue;
    draw(chart, plots);
    chart.cost = "seconds";
    if (any_gives(comparison, chart.cost)) draw(chart, plots);
  }
}
