/* What the kinds of plot draw with. Each kind is a file of its own, registered in figure.c. */
#ifndef CB_REPORTS_FIGURES_CANVAS_H
#define CB_REPORTS_FIGURES_CANVAS_H

#include "reports/figures/figure.h"

/* The folder of one part's figures. */
typedef struct {
  const CbPartRecord *part; /* NULL for the trends */
  const CbLibrary *library;
  const CbVerdicts *verdicts; /* of the study; NULL for the trends */
  char *folder;               /* as it is opened */
  char *relative_folder;      /* as the report links to it */
  int count;                  /* of this part's figures so far */
  CbFigures *figures;
} CbCanvas;

/* A figure in the making. */
typedef struct {
  char *stem;               /* of its files' names */
  char *data_name;          /* safe between single quotes in the script */
  const json_t *reproduces; /* the thesis's figures that it stands for: one, a list, or NULL */
  bool raster;              /* PNG with binary data, and not SVG with text */
  int width, height;
  CbText script; /* without the terminal and the output */
  CbText data;
  CbText caption, legend; /* the second ends the first */
  const char *subject;
  const char *only_format; /* the ending of its image, if that is no plain picture or curve */
  CbError error;           /* a status other than CB_PASSED gives the figure a fault */
} CbSketch;

/* The caption starts with the plot's title, if it has one. */
CbSketch cb_sketch_begin(CbCanvas *canvas, const json_t *plot, const char *subject, bool raster);

/* Writes the files, starts gnuplot, adds the figure and frees the sketch. */
void cb_sketch_finish(CbCanvas *canvas, CbSketch *sketch);

/* Writes a further file beside the figure; a failure becomes the sketch's error. */
void cb_sketch_attach(const CbCanvas *canvas, CbSketch *sketch, const char *name,
                      const CbText *contents);

/* A plot's member as an expression over a run's settings; `fallback` if it has none. */
double cb_plot_number(const json_t *plot, const char *key, const CbRunRecord *run, double fallback);

/* Calls `draw` for each group of runs that the plot's `each` makes, and each quantity under `key`.
 */
typedef void CbPanelDrawer(CbCanvas *canvas, const json_t *plot, const char *quantity,
                           const CbSelection *runs);
void cb_draw_panels(CbCanvas *canvas, const json_t *plot, const char *key, const CbSelection *runs,
                    CbPanelDrawer *draw);

void cb_draw_series(CbCanvas *canvas, const json_t *plot, const CbSelection *runs);
void cb_draw_curves(CbCanvas *canvas, const json_t *plot, const CbSelection *runs);
void cb_draw_field(CbCanvas *canvas, const json_t *plot, const CbSelection *runs);
void cb_draw_inline_plot(CbCanvas *canvas, const json_t *plot, const CbSelection *runs);
void cb_draw_training(CbCanvas *canvas, const json_t *plot, const CbSelection *runs);

/* For {field: surface}, with the run's `fields` or one of its snapshots. */
void cb_draw_skin(CbCanvas *canvas, const json_t *plot, const CbRunRecord *run,
                  const json_t *fields);
/* Sets the sketch's size and margins for a picture of a box that is at most `size` pixels high. */
void cb_set_frame(CbSketch *sketch, const double lower[2], const double upper[2], double size);

/* A palette for values in this range. */
void cb_set_colours(CbText *script, const char *label, double least, double greatest);

/* Of the last run that has frames, if there is one. */
void cb_draw_animation(CbCanvas *canvas);

/* For a part without "plots". */
void cb_draw_automatic(CbCanvas *canvas, const CbVerdicts *verdicts);

/* Draws an entry of "plots", of any kind. */
void cb_draw_plot(CbCanvas *canvas, const json_t *plot);

#endif
