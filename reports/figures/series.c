/* {series: Q}: what a quantity follows in time, with a curve for each run. */
#include "reports/figures/axis.h"
#include "reports/figures/band.h"
#include "reports/figures/gnuplot.h"
#include "reports/figures/palette.h"
#include "verdict/label.h"
#include "verdict/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 3000, LONGEST_KEY = 64, KEY_LINE_HEIGHT = 16 };

typedef struct {
  CbSketch sketch;
  const CbCanvas *canvas;
  const json_t *plot;
  const char *quantity;
  const char *signal; /* the expression that it follows; NULL until a run is drawn */
  bool logarithmic, together;
  double window[2];
  double range[2][2];  /* [t, value][least, greatest] of what is drawn */
  CbText below, above; /* clauses of the plot command: the raw curves, and what lies over them */
  int blocks;          /* in the data file */
  int smoothed, marked, measured;
  CbText absent; /* the runs with no series */
} Graph;

static bool is_drawable(const Graph *graph, double value) {
  return isfinite(graph->logarithmic ? log(value) : value);
}

static void add_point(Graph *graph, const double point[2]) {
  for (int axis = 0; axis < 2; axis++) {
    graph->range[axis][0] = fmin(graph->range[axis][0], point[axis]);
    graph->range[axis][1] = fmax(graph->range[axis][1], point[axis]);
  }
  cb_text_printf(&graph->sketch.data, "%.10g %.10g\n", point[0], point[1]);
}

/* Adds a block of data, in which a value that cannot be drawn leaves a gap, and starts the clause
 * that draws it. False if there is nothing to draw. */
static bool add_block(Graph *graph, const CbTrace *trace, CbText *clauses) {
  int drawn = 0;
  for (int i = 0; i < trace->count; i++) {
    if (!is_drawable(graph, trace->points[i][1])) continue;
    if (drawn++ && !is_drawable(graph, trace->points[i - 1][1]))
      cb_text_append(&graph->sketch.data, "\n");
    add_point(graph, trace->points[i]);
  }
  if (drawn == 0) return false;
  cb_text_append(&graph->sketch.data, "\n\n");
  cb_text_printf(clauses, "%s'%s' index %d with ", graph->blocks ? ", \\\n     " : "",
                 graph->sketch.data_name, graph->blocks);
  graph->blocks++;
  return true;
}

static CbTrace read_trace(Graph *graph, const CbRunRecord *run, const char *suffix) {
  char *column = cb_format("%s%s", graph->quantity, suffix);
  CbTrace trace;
  cb_trace_read(run, column, graph->window, &trace, &graph->sketch.error);
  cb_trace_thin(&trace, MOST_POINTS);
  free(column);
  return trace;
}

static void add_event(Graph *graph, const json_t *series, const char *colour) {
  const json_t *event = json_object_get(json_object_get(series, "events"), graph->quantity);
  double point[1][2] = {
      {cb_json_to_number(json_array_get(event, 0)), cb_json_to_number(json_array_get(event, 1))}};
  if (!(point[0][0] >= graph->window[0] && point[0][0] <= graph->window[1]) ||
      !add_block(graph, &(CbTrace){point, 1}, &graph->above))
    return;
  cb_text_printf(&graph->above, "points pointtype 7 pointsize 0.7 linecolor rgb '%s' notitle",
                 colour);
  graph->marked++;
}

/* Open circles under the run's own curve. */
static void add_measured(Graph *graph, const CbRunRecord *run, const char *colour) {
  CbTrace points = {0};
  if (json_object_get(graph->plot, "measured") &&
      cb_trace_measured(graph->plot, graph->canvas->library, run, &points, &graph->sketch.error)) {
    int kept = 0;
    for (int i = 0; i < points.count; i++)
      if (points.points[i][0] >= graph->window[0] && points.points[i][0] <= graph->window[1])
        memmove(points.points[kept++], points.points[i], sizeof *points.points);
    points.count = kept;
  }
  if (add_block(graph, &points, &graph->below)) {
    cb_text_printf(&graph->below, "points pointtype 6 pointsize 0.55 linecolor rgb '%s' notitle",
                   colour);
    graph->measured++;
  }
  cb_trace_free(&points);
}

/* A smoothed signal is never drawn without the raw one. */
static void add_run(Graph *graph, const CbRunRecord *run, const char *label, const char *colour) {
  const json_t *series = json_object_get(run->record, "series");
  if (!series) {
    cb_text_printf(&graph->absent, "%s%s (%s)", graph->absent.length ? "; " : "",
                   *label ? label : run->id,
                   run->state == CB_RUN_OK ? "no series" : cb_json_text(run->record, "status", ""));
    return;
  }
  graph->signal = cb_json_text(json_object_get(series, "signals"), graph->quantity, NULL);
  add_measured(graph, run, colour);
  CbTrace raw = read_trace(graph, run, ""), smooth = read_trace(graph, run, ".smooth");
  if (add_block(graph, &raw, &graph->below)) {
    cb_text_printf(&graph->below, "lines linewidth %g linecolor rgb '#%s%s' title ",
                   smooth.count ? 0.8 : 1.3, smooth.count ? "50" : "", colour + 1);
    cb_gnuplot_quote(&graph->below, smooth.count ? "" : label);
    if (add_block(graph, &smooth, &graph->above)) {
      cb_text_printf(&graph->above, "lines linewidth 1.7 linecolor rgb '%s' title ", colour);
      cb_gnuplot_quote(&graph->above, label);
      graph->smoothed++;
    }
    add_event(graph, series, colour);
  }
  cb_trace_free(&raw);
  cb_trace_free(&smooth);
}

static const json_t *find_reference(const Graph *graph, const CbLibrary *library, const char *key) {
  return json_object_get(library->sections[CB_REFERENCES], cb_json_text(graph->plot, key, ""));
}

/* A cross at the reference's time, or else a line across the figure. */
static void add_reference(Graph *graph, const CbSelection *runs) {
  const CbLibrary *library = graph->canvas->library;
  const json_t *reference = find_reference(graph, library, "reference");
  const double value = cb_reference_value(reference);
  const double time = cb_reference_value(find_reference(graph, library, "reference_time"));
  const bool timed = !isnan(time);
  double points[2][2] = {{timed ? time : graph->range[0][0], value}, {graph->range[0][1], value}};
  if (!add_block(graph, &(CbTrace){points, timed ? 1 : 2}, &graph->above)) return;
  const CbVerdict *when =
      cb_band_verdict(graph->canvas, runs, cb_json_text(graph->plot, "reference_time", ""), NULL);
  if (!graph->logarithmic)
    cb_band_draw(
        &graph->sketch, reference,
        cb_band_verdict(graph->canvas, runs, cb_json_text(graph->plot, "reference", ""), NULL),
        when && when->bound.upper - when->bound.lower >
                    (graph->range[0][1] - graph->range[0][0]) / 100
            ? (double[]){when->bound.lower, when->bound.upper}
            : NULL,
        graph->range[1]);
  cb_text_printf(&graph->above, "%s linecolor rgb '#000000' title ",
                 timed ? "points pointtype 1 pointsize 1.4 linewidth 1.4"
                       : "lines dashtype (5,4) linewidth 1");
  char *citation = cb_library_cite(library, reference);
  char *title = cb_format("%s; %s", citation, cb_reference_kind(reference));
  cb_gnuplot_quote(&graph->above, title);
  free(title);
  free(citation);
}

/* A measured point, whose time is the sum of references and counts from a quantity of the run. */
static void add_mark(Graph *graph, const json_t *mark, const CbRunRecord *run, int index) {
  const CbLibrary *library = graph->canvas->library;
  const json_t *references = library->sections[CB_REFERENCES];
  const json_t *times = json_object_get(mark, "times"), *last = NULL;
  const char *after = cb_json_text(mark, "after", NULL),
             *id = cb_json_text(mark, "reference", NULL);
  double point[1][2] = {{after ? cb_run_quantity(run, after) : 0,
                         id ? cb_reference_value(json_object_get(references, id)) : 0}};
  for (int i = 0; i < cb_item_count(times); i++) {
    last = json_object_get(references, json_string_value(cb_item(times, i)));
    point[0][0] += cb_reference_value(last);
  }
  if (!(point[0][0] >= graph->window[0] && point[0][0] <= graph->window[1]) ||
      !add_block(graph, &(CbTrace){point, 1}, &graph->above))
    return;
  char *citation = cb_library_cite(library, last);
  char *title = cb_format("%s; %s", cb_json_text(mark, "title", ""), citation);
  cb_text_printf(&graph->above,
                 "points pointtype %d pointsize 1 linewidth 1.4 linecolor rgb '#000000' title ",
                 index % 2 ? 8 : 10);
  cb_gnuplot_quote(&graph->above, title);
  graph->sketch.height += KEY_LINE_HEIGHT;
  free(title);
  free(citation);
}

static void write_caption(Graph *graph, const char *group) {
  CbText *caption = &graph->sketch.caption;
  char *label = cb_label_plain(graph->canvas->part, graph->quantity, graph->signal);
  cb_text_printf(caption, "The %s against time%s%s.",
                 graph->together ? "quantities in the legend" : label, *group ? ", at " : "",
                 group);
  free(label);
  if (graph->measured) {
    const CbLibrary *library = graph->canvas->library;
    const json_t *table =
        json_object_get(library->sections[CB_TABLES], cb_json_text(graph->plot, "measured", ""));
    char *citation = cb_library_cite(library, table);
    cb_text_printf(caption, " Circles: %s; %s. %s", citation, cb_reference_kind(table),
                   cb_json_text(table, "note", ""));
    free(citation);
  }
  if (graph->smoothed)
    cb_text_append(caption, " Thin lines are the raw signal, and thick ones its smoothing spline.");
  if (graph->marked) cb_text_printf(caption, " A dot marks where %s is taken.", graph->quantity);
  if (graph->absent.length) cb_text_printf(caption, " Not drawn: %s.", graph->absent.data);
}

static void write_script(Graph *graph) {
  CbText *script = &graph->sketch.script;
  const CbPartRecord *part = graph->canvas->part;
  const char *first = json_string_value(cb_item(json_object_get(graph->plot, "series"), 0));
  char *time = cb_label_axis(part, "t", NULL);
  char *label = graph->together
                    ? cb_copy(cb_json_text(json_object_get(part->plan, "labels"), first, ""))
                    : cb_label_axis(part, graph->quantity, graph->signal);
  cb_axis_set(script, 'x', time, graph->range[0], false);
  cb_axis_set(script, 'y', label, graph->range[1], graph->logarithmic);
  free(label);
  free(time);
  if (graph->range[0][0] < graph->range[0][1])
    cb_text_printf(script, "set xrange [%.12e:%.12e]\n", graph->range[0][0], graph->range[0][1]);
  cb_axis_add_grid_and_key(script);
  cb_text_printf(script, "plot %s%s\n", graph->below.data,
                 graph->above.length ? graph->above.data : "");
}

static bool labels_differ(const CbSelection *runs, const json_t *keys, size_t *longest) {
  json_t *seen = json_object();
  *longest = 0;
  for (int i = 0; i < runs->count; i++) {
    char *label = cb_label_run(runs->runs[i], keys);
    if (strlen(label) > *longest) *longest = strlen(label);
    json_object_set_new_nocheck(seen, label, json_true());
    free(label);
  }
  const bool differ = (int)json_object_size(seen) == runs->count;
  json_decref(seen);
  return differ;
}

/* While the legend is too wide, drops the last key without which the runs are still told apart. */
static void shorten_legend(const CbSelection *runs, json_t *keys) {
  size_t longest, shorter;
  labels_differ(runs, keys, &longest);
  for (size_t i = json_array_size(keys); i-- > 0 && longest > LONGEST_KEY;) {
    json_t *key = json_incref(json_array_get(keys, i));
    json_array_remove(keys, i);
    if (labels_differ(runs, keys, &shorter))
      longest = shorter;
    else
      json_array_insert(keys, i, key);
    json_decref(key);
  }
}

/* With `together`, of all the plot's quantities. */
static void add_runs(Graph *graph, const CbPartRecord *part, const CbSelection *runs) {
  const json_t *names = json_object_get(graph->plot, "series");
  const int count = graph->together ? cb_item_count(names) : 1;
  graph->sketch.height = 380 + KEY_LINE_HEIGHT * count * runs->count;
  json_t *swept = cb_swept_except(part, NULL), *varying = cb_keys_shared(runs, swept, false);
  shorten_legend(runs, varying);
  for (int i = 0; i < count * runs->count; i++) {
    const CbRunRecord *run = runs->runs[i % runs->count];
    if (graph->together) graph->quantity = json_string_value(cb_item(names, i / runs->count));
    char *settings = cb_label_run(run, varying);
    char *label = cb_format("%s%s%s", graph->together ? graph->quantity : "",
                            graph->together && *settings ? ", " : "", settings);
    add_run(graph, run, label, cb_curve_colour(i));
    free(label);
    free(settings);
  }
  json_decref(varying);
  json_decref(swept);
}

static void draw_graph(CbCanvas *canvas, const json_t *plot, const char *quantity,
                       const CbSelection *runs) {
  const bool together = cb_is_true(json_object_get(plot, "together"));
  if (together && quantity != json_string_value(cb_item(json_object_get(plot, "series"), 0)))
    return;
  int stopped = 0;
  for (int i = 0; i < runs->count; i++) stopped += runs->runs[i]->state == CB_RUN_STOPPED;
  if (stopped == runs->count) return; /* as its part allows; the report lists them */
  Graph graph = {.canvas = canvas,
                 .together = together,
                 .sketch = cb_sketch_begin(canvas, plot, quantity, false),
                 .plot = plot,
                 .quantity = quantity,
                 .logarithmic = strcmp(cb_json_text(plot, "scale", ""), "log-y") == 0,
                 .window = {cb_plot_number(plot, "from", runs->runs[0], -INFINITY),
                            cb_plot_number(plot, "to", runs->runs[0], INFINITY)},
                 .range = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}}};
  add_runs(&graph, canvas->part, runs);
  if (graph.blocks > 0) {
    const json_t *marks = json_object_get(plot, "marks");
    for (int i = 0; i < cb_item_count(marks); i++)
      add_mark(&graph, cb_item(marks, i), runs->runs[runs->count - 1], i);
    add_reference(&graph, runs);
    write_script(&graph);
  } else if (graph.sketch.error.status == CB_PASSED) {
    cb_error_set(&graph.sketch.error, CB_BAD_INPUT, "no run has a series that these axes can show");
  }
  char *group = cb_label_group(canvas->part, runs);
  write_caption(&graph, group);
  cb_sketch_finish(canvas, &graph.sketch);
  free(group);
  cb_text_free(&graph.below);
  cb_text_free(&graph.above);
  cb_text_free(&graph.absent);
}

void cb_draw_series(CbCanvas *canvas, const json_t *plot, const CbSelection *runs) {
  cb_draw_panels(canvas, plot, "series", runs, draw_graph);
}
