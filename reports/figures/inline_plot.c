#include "reports/figures/inline_plot.h"

#include "reports/figures/axis.h"
#include "reports/figures/canvas.h"
#include "reports/figures/gnuplot.h"
#include "reports/figures/palette.h"
#include "verdict/display.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TICS = 6, KEY_LINE_HEIGHT = 16, LONGEST_LABEL = 56 };
static const char *const style_names[] = {"line", "points", "marked", "open", "level", NULL};

json_t *cb_inline_plot_create(const char *name, const char *x_label, const char *y_label,
                              const char *scale, const char *caption) {
  return json_pack("{s[] ss ss ss ss so}", "curves", "name", name, "x_label", x_label, "y_label",
                   y_label, "scale", scale, "caption", cb_json_from_text(caption));
}

void cb_inline_plot_add(json_t *plot, const char *label, CbInlineStyle style, json_t *points) {
  json_array_append_new(json_object_get(plot, "curves"),
                        json_pack("{so ss so}", "label", cb_json_from_text(label), "style",
                                  style_names[style], "points", points));
}

void cb_inline_plot_remark(json_t *plot, const char *sentence) {
  if (strstr(cb_json_text(plot, "caption", ""), sentence)) return;
  char *caption = cb_format("%s %s", cb_json_text(plot, "caption", ""), sentence);
  json_object_set_new(plot, "caption", cb_json_from_text(caption));
  free(caption);
}

static int style_of(const json_t *curve) {
  return cb_word_index(cb_json_text(curve, "style", ""), style_names);
}

bool cb_inline_plot_has_curve(const json_t *plot) {
  const json_t *curves = json_object_get(plot, "curves");
  for (size_t i = 0; i < json_array_size(curves); i++)
    if (style_of(json_array_get(curves, i)) != CB_INLINE_LEVEL) return true;
  return false;
}

typedef struct {
  CbSketch sketch;
  int scale;
  double range[2][2]; /* [x, y][least, greatest] of what is drawn */
  CbText clauses;
  int blocks, hidden;
} Drawing;

/* Returns the number of points that the axes can show. */
static int add_points(Drawing *drawing, const json_t *points, bool is_level) {
  int count = 0;
  for (size_t i = 0; i < json_array_size(points); i++) {
    double point[2];
    for (int axis = 0; axis < 2; axis++)
      point[axis] = cb_json_to_number(json_array_get(json_array_get(points, i), axis));
    if (!isfinite(drawing->scale & CB_LOG_X ? log(point[0]) : point[0]) ||
        !isfinite(drawing->scale & CB_LOG_Y ? log(point[1]) : point[1])) {
      drawing->hidden += point[1] == 0;
      continue;
    }
    for (int axis = is_level; axis < 2; axis++) {
      drawing->range[axis][0] = fmin(drawing->range[axis][0], point[axis]);
      drawing->range[axis][1] = fmax(drawing->range[axis][1], point[axis]);
    }
    if (is_level)
      cb_text_printf(&drawing->clauses, "%s%.10e", drawing->clauses.length ? ", \\\n     " : "",
                     point[1]);
    else
      cb_text_printf(&drawing->sketch.data, "%.10g %.10g\n", point[0], point[1]);
    count++;
  }
  return count;
}

/* The end of a long label is kept, and cut between characters. */
static void add_title(CbText *clauses, const char *label) {
  const size_t length = strlen(label);
  const char *start = length > LONGEST_LABEL ? label + length - LONGEST_LABEL : label;
  while ((*start & 0xc0) == 0x80) start++;
  char *title = cb_format("%s%s", start == label ? "" : "…", start);
  cb_text_append(clauses, " title ");
  cb_gnuplot_quote(clauses, title);
  free(title);
}

static void add_curve(Drawing *drawing, const json_t *curve, int index) {
  static const char *const styles[] = {"lines linewidth 1.4", "points pointtype 7 pointsize 0.5",
                                       "linespoints linewidth 1.8 pointtype 7 pointsize 0.7",
                                       "linespoints linewidth 1 pointtype 4 pointsize 0.6",
                                       "lines dashtype (5,4) linewidth 1.4"};
  const int style = style_of(curve);
  const char *label = cb_json_text(curve, "label", "");
  if (style < 0) return;
  cb_text_append(&drawing->sketch.data, "# ");
  cb_gnuplot_quote(&drawing->sketch.data, label);
  cb_text_append(&drawing->sketch.data, "\n");
  if (!add_points(drawing, json_object_get(curve, "points"), style == CB_INLINE_LEVEL)) return;
  if (style != CB_INLINE_LEVEL) {
    cb_text_append(&drawing->sketch.data, "\n\n");
    cb_text_printf(&drawing->clauses, "%s'%s' index %d",
                   drawing->clauses.length ? ", \\\n     " : "", drawing->sketch.data_name,
                   drawing->blocks++);
  }
  cb_text_printf(&drawing->clauses, " with %s linecolor rgb '%s'", styles[style],
                 cb_curve_colour(index));
  add_title(&drawing->clauses, label);
  drawing->sketch.height += KEY_LINE_HEIGHT;
}

static void add_tics(CbText *script, const json_t *tics) {
  const size_t count = json_array_size(tics), stride = (count + MOST_TICS - 1) / MOST_TICS;
  if (count == 0) return;
  cb_text_append(script, "set xtics noenhanced (");
  for (size_t i = (count - 1) % stride; i < count; i += stride) {
    const char *name = json_string_value(json_array_get(tics, i));
    cb_gnuplot_quote(script, name ? name : "");
    cb_text_printf(script, " %zu%s", i, i + stride < count ? ", " : ")\n");
  }
}

void cb_draw_inline_plot(CbCanvas *canvas, const json_t *plot, const CbSelection *runs) {
  (void)runs;
  const int scale = cb_word_index(cb_json_text(plot, "scale", ""), cb_scale_names);
  Drawing drawing = {.sketch = cb_sketch_begin(canvas, plot, cb_json_text(plot, "name", ""), false),
                     .scale = scale < 0 ? 0 : scale,
                     .range = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}}};
  CbSketch *sketch = &drawing.sketch;
  sketch->height = 380;
  const json_t *curves = json_object_get(plot, "curves");
  for (size_t i = 0; i < json_array_size(curves); i++)
    add_curve(&drawing, json_array_get(curves, i), (int)i);
  cb_text_append(&sketch->caption, cb_json_text(plot, "caption", ""));
  if (drawing.hidden)
    cb_text_printf(&sketch->caption, " Points at zero, which are not drawn: %d.", drawing.hidden);
  if (drawing.blocks) {
    cb_axis_set(&sketch->script, 'x', cb_json_text(plot, "x_label", ""), drawing.range[0],
                drawing.scale & CB_LOG_X);
    cb_axis_set(&sketch->script, 'y', cb_json_text(plot, "y_label", ""), drawing.range[1],
                drawing.scale & CB_LOG_Y);
    add_tics(&sketch->script, json_object_get(plot, "tics"));
    cb_axis_add_grid_and_key(&sketch->script);
    cb_text_printf(&sketch->script, "plot %s\n", drawing.clauses.data);
  } else {
    cb_error_set(&sketch->error, CB_BAD_INPUT, "there is no value that these axes can show");
  }
  cb_sketch_finish(canvas, sketch);
  cb_text_free(&drawing.clauses);
}
