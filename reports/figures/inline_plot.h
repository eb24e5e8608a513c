/* A plot that carries its own points, for what no single part's runs hold: comparisons and trends.
 * It is JSON, so that it can be stored in study.json and drawn again. */
#ifndef CB_REPORTS_FIGURES_INLINE_PLOT_H
#define CB_REPORTS_FIGURES_INLINE_PLOT_H

#include <jansson.h>
#include <stdbool.h>

/* A level is a dashed line across the figure, at the height of its one point. */
typedef enum {
  CB_INLINE_LINE,
  CB_INLINE_POINTS,
  CB_INLINE_MARKED_LINE,
  CB_INLINE_OPEN_LINE,
  CB_INLINE_LEVEL
} CbInlineStyle;

/* `name` goes into the files' names. `scale` is one of cb_scale_names. A member "tics", if it is
 * added, names the places 0, 1, ... of the x axis. */
json_t *cb_inline_plot_create(const char *name, const char *x_label, const char *y_label,
                              const char *scale, const char *caption);

/* Takes the points, an array of [x, y]. */
void cb_inline_plot_add(json_t *plot, const char *label, CbInlineStyle style, json_t *points);

/* Adds a sentence to the caption, unless it is there. */
void cb_inline_plot_remark(json_t *plot, const char *sentence);

/* Whether there is more than levels. */
bool cb_inline_plot_has_curve(const json_t *plot);

#endif
