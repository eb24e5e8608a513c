/* {x: KEY, y: Q}: a curve for each group of runs, with slope guides on logarithmic axes. */
#include "reports/figures/axis.h"
#include "reports/figures/band.h"
#include "reports/figures/gnuplot.h"
#include "reports/figures/palette.h"
#include "verdict/display.h"
#include "verdict/label.h"
#include "verdict/rate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MARKED_POINTS = 40, MOST_OWN_TICS = 4 };

/* gnuplot's filled markers; one less is the same marker, open. */
static const int markers[] = {7, 5, 9, 13, 11, 15};

typedef struct {
  CbSketch sketch;
  const json_t *plot;
  const char *x, *y, *along;
  int scale;
  CbText clauses;             /* of the plot command */
  int blocks;                 /* in the data file */
  double range[2][2];         /* [x, y][least, greatest] of what is drawn */
  double tics[MOST_OWN_TICS]; /* the different x, if they are few */
  int tic_count;              /* may be one more than fit */
  int guides, floored, infinite, hidden;
} Chart;

typedef struct {
  CbLevels levels;
  const char *colour;
  int marker;
} Curve;

static bool is_drawable(const Chart *chart, double x, double y) {
  return isfinite(chart->scale & CB_LOG_X ? log(x) : x) &&
         isfinite(chart->scale & CB_LOG_Y ? log(y) : y);
}

static void widen(double range[2], double value) {
  range[0] = fmin(range[0], value);
  range[1] = fmax(range[1], value);
}

static void add_point(Chart *chart, double x, double y) {
  widen(chart->range[0], x);
  widen(chart->range[1], y);
  cb_text_printf(&chart->sketch.data, "%s %s\n", cb_digits(x).text, cb_digits(y).text);
}

static void note_tic(Chart *chart, double x) {
  if (chart->tic_count > MOST_OWN_TICS) return;
  for (int i = 0; i < chart->tic_count; i++)
    if (chart->tics[i] == x) return;
  if (chart->tic_count < MOST_OWN_TICS) chart->tics[chart->tic_count] = x;
  chart->tic_count++;
}

/* Ends a block of the data, and starts the clause that draws it. */
static void end_block(Chart *chart, const Curve *curve, const char *style) {
  cb_text_append(&chart->sketch.data, "\n\n");
  cb_text_printf(&chart->clauses, "%s'%s' index %d with %s linecolor rgb '%s' ",
                 chart->blocks ? ", \\\n     " : "", chart->sketch.data_name, chart->blocks, style,
                 curve->colour);
  chart->blocks++;
}

static int add_points(Chart *chart, const Curve *curve, bool at_floor) {
  int count = 0;
  for (int i = 0; i < curve->levels.count; i++) {
    const CbLevel *level = &curve->levels.levels[i];
    const double x = cb_run_number(level->run, chart->x);
    if ((level->at_floor && chart->scale & CB_LOG_Y) != at_floor) continue;
    if (is_drawable(chart, x, level->value)) {
      add_point(chart, x, level->value);
      note_tic(chart, x);
      count++;
    } else if (level->value == INFINITY && is_drawable(chart, x, 1)) {
      cb_text_printf(&chart->sketch.script,
                     "set label at first %s, graph 1 point pointtype 2 pointsize 1.0 "
                     "linecolor rgb '%s' front\n",
                     cb_digits(x).text, curve->colour);
      widen(chart->range[0], x);
      note_tic(chart, x);
      chart->infinite++;
    } else {
      chart->hidden++;
    }
  }
  return count;
}

/* A dashed line a little below the finer half of the curve, labelled with its slope. */
static void add_guide(Chart *chart, const Curve *curve, double slope) {
  const CbLevel *finest = curve->levels.levels;
  const CbLevel *coarsest = &finest[curve->levels.count - 1];
  while (finest < coarsest && finest->at_floor) finest++;
  const double span = sqrt(coarsest->size / finest->size);
  const double x[2] = {finest->size, finest->size * span};
  const double y[2] = {finest->value / 2, finest->value / 2 * pow(span, slope)};
  if (!(span > 1) || !is_drawable(chart, x[0], y[0]) || !is_drawable(chart, x[1], y[1])) return;
  cb_text_append(&chart->sketch.data, "# slope guide\n");
  for (int i = 0; i < 2; i++) add_point(chart, x[i], y[i]);
  end_block(chart, curve, "lines");
  cb_text_append(&chart->clauses, "dashtype (5,4) linewidth 1.1 notitle");
  cb_text_printf(&chart->sketch.script,
                 "set label '%g' at %s, %s right offset -0.4,0 font ',11' textcolor rgb '%s'\n",
                 slope, cb_digits(x[0]).text, cb_digits(y[0]).text, curve->colour);
  chart->guides++;
}

/* NaN if the chart shows no rates. */
static double wanted_slope(const Chart *chart, const Curve *curve) {
  const char *text = cb_json_text(chart->plot, "slope", NULL);
  double slope;
  CbError ignored;
  const bool shows_rates =
      text && chart->scale == (CB_LOG_X | CB_LOG_Y) && strcmp(chart->x, chart->along) == 0;
  return shows_rates && cb_run_evaluate(curve->levels.levels[0].run, text, &slope, &ignored) ? slope
                                                                                             : NAN;
}

static void add_curve(Chart *chart, const Curve *curve, const char *label) {
  const double slope = wanted_slope(chart, curve);
  const double rate = cb_levels_rate(&curve->levels, cb_fine_end(chart->along, slope, slope)).rate;
  CbText title = {0};
  cb_text_append(&title, label);
  if (isfinite(slope) && isfinite(rate))
    cb_text_printf(&title, "%srate %.2f", *label ? ": " : "", rate);
  cb_text_append(&chart->sketch.data, "# ");
  cb_gnuplot_quote(&chart->sketch.data, title.data);
  cb_text_append(&chart->sketch.data, "\n");
  const int count = add_points(chart, curve, false);
  if (count > 0) {
    end_block(chart, curve, "linespoints");
    cb_text_printf(&chart->clauses, "linewidth 1.6 pointtype %d pointsize 0.6 title ",
                   count > MOST_MARKED_POINTS ? -1 : curve->marker);
    cb_gnuplot_quote(&chart->clauses, title.data);
  }
  const int floored = add_points(chart, curve, true);
  if (floored > 0) {
    end_block(chart, curve, "points");
    cb_text_printf(&chart->clauses, "pointtype %d pointsize 0.7 title ", curve->marker - 1);
    cb_gnuplot_quote(&chart->clauses, count > 0 ? "" : title.data);
  }
  chart->floored += floored;
  if (isfinite(slope)) add_guide(chart, curve, slope);
  cb_text_free(&title);
}

static void add_curves(Chart *chart, const CbCanvas *canvas, const CbSelection *runs) {
  json_t *others = cb_swept_except(canvas->part, chart->along);
  json_t *varying = cb_keys_shared(runs, others, false);
  CbGroups groups = cb_group(runs, varying);
  for (int i = 0; i < groups.count; i++) {
    Curve curve = {.colour = cb_curve_colour(i), .marker = markers[i % CB_LENGTH(markers)]};
    if (!cb_levels_read(&groups.groups[i], chart->along, chart->y, chart->plot, canvas->library,
                        &curve.levels, &chart->sketch.error))
      break;
    char *label = cb_label_run(groups.groups[i].runs[0], varying);
    add_curve(chart, &curve, label);
    free(label);
    cb_levels_free(&curve.levels);
  }
  cb_groups_free(&groups);
  json_decref(varying);
  json_decref(others);
}

static void set_own_tics(Chart *chart) {
  if (chart->tic_count > MOST_OWN_TICS || strcmp(chart->x, chart->along) != 0) return;
  CbText *script = &chart->sketch.script;
  cb_text_append(script, "set xtics (");
  for (int i = 0; i < chart->tic_count; i++)
    cb_text_printf(script, "%s'%s' %s", i ? ", " : "", cb_rounded(chart->tics[i], 3).text,
                   cb_digits(chart->tics[i]).text);
  cb_text_append(script, ")\n");
}

static void write_caption(Chart *chart, const CbPartRecord *part, const char *group) {
  CbText *caption = &chart->sketch.caption;
  const char *limit = cb_json_text(chart->plot, "error_from", NULL);
  char *x = cb_label_plain(part, chart->x, NULL), *y = cb_label_plain(part, chart->y, NULL);
  cb_text_printf(caption, "The %s%s against %s%s%s.", limit ? "error in " : "", y, x,
                 *group ? ", at " : "", group);
  free(x);
  free(y);
  if (limit)
    cb_text_printf(caption, " The error is the distance from %s.",
                   strcmp(limit, "finer") ? limit : "the next finer run");
  if (chart->guides) cb_text_append(caption, " Dashed lines have the slope written beside them.");
  if (chart->floored) cb_text_append(caption, " Open markers are at the round-off floor.");
  if (chart->infinite) cb_text_append(caption, " Crosses on the top edge are infinite values.");
  if (chart->hidden) cb_text_printf(caption, " Runs with no value to draw: %d.", chart->hidden);
}

static void write_script(Chart *chart, const CbCanvas *canvas, const CbSelection *runs) {
  CbText *script = &chart->sketch.script;
  const bool is_error = json_object_get(chart->plot, "error_from");
  const CbVerdict *verdict =
      is_error || chart->scale & CB_LOG_Y ? NULL : cb_band_verdict(canvas, runs, NULL, chart->y);
  if (verdict)
    cb_band_draw(&chart->sketch, verdict->bound.reference, verdict, NULL, chart->range[1]);
  char *x_label = cb_label_axis(canvas->part, chart->x, NULL);
  char *name = cb_label_axis(canvas->part, chart->y, NULL);
  char *y_label = cb_format("%s%s", is_error ? "error in " : "", name);
  cb_axis_set(script, 'x', x_label, chart->range[0], chart->scale & CB_LOG_X);
  cb_axis_set(script, 'y', y_label, chart->range[1], chart->scale & CB_LOG_Y);
  set_own_tics(chart);
  cb_axis_add_grid_and_key(script);
  cb_text_printf(script, "plot %s\n", chart->clauses.data);
  free(y_label);
  free(name);
  free(x_label);
}

/* The swept key that a curve follows: x itself, unless that is a quantity. */
static const char *along_key(const json_t *plot, const CbPartRecord *part, const char *x) {
  const json_t *swept = json_object_get(part->plan, "swept");
  const char *last = json_string_value(json_array_get(swept, json_array_size(swept) - 1));
  return cb_json_text(plot, "along", cb_json_contains(swept, x) || !last ? x : last);
}

static void draw_chart(CbCanvas *canvas, const json_t *plot, const char *y,
                       const CbSelection *runs) {
  const char *x = cb_json_text(plot, "x", "");
  const bool refines = strcmp(x, "mesh.h") == 0 || strcmp(x, "time.step") == 0;
  const char *scale = cb_json_text(plot, "scale", refines ? "log-log" : "linear");
  Chart chart = {.sketch = cb_sketch_begin(canvas, plot, y, false),
                 .plot = plot,
                 .x = x,
                 .y = y,
                 .along = along_key(plot, canvas->part, x),
                 .scale = cb_word_index(scale, cb_scale_names),
                 .range = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}}};
  char *group = cb_label_group(canvas->part, runs);
  add_curves(&chart, canvas, runs);
  write_caption(&chart, canvas->part, group);
  if (chart.blocks > 0)
    write_script(&chart, canvas, runs);
  else if (chart.sketch.error.status == CB_PASSED)
    cb_error_set(&chart.sketch.error, CB_BAD_INPUT, "no run has a value that these axes can show");
  cb_sketch_finish(canvas, &chart.sketch);
  cb_text_free(&chart.clauses);
  free(group);
}

void cb_draw_curves(CbCanvas *canvas, const json_t *plot, const CbSelection *runs) {
  cb_draw_panels(canvas, plot, "y", runs, draw_chart);
}
