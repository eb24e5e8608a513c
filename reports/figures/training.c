/* {training: loss | predictions | surface}: from the files that a training leaves. */
#include "reports/figures/axis.h"
#include "reports/figures/canvas.h"
#include "reports/figures/palette.h"
#include "support/file.h"
#include "verdict/display.h"
#include "verdict/label.h"

#include <stdlib.h>

enum { OUTPUTS = 3, LARGEST_FILE = 16 << 20 };
static const char *const outputs[OUTPUTS] = {"drag", "lift", "torque"};

static void draw_loss(CbSketch *sketch) {
  cb_text_append(&sketch->caption, "The RMS errors as training goes on: lines on the training "
                                   "data, dashes on the validation data");
  cb_text_append(&sketch->script, "set xlabel 'epoch'\nset ylabel 'RMS error'\nset logscale y\n");
  cb_axis_add_grid_and_key(&sketch->script);
  for (int i = 0; i < OUTPUTS; i++)
    cb_text_printf(&sketch->script,
                   "%s '%s' using 1:%d with lines linecolor rgb '%s' title '%s', \\\n"
                   "  '' using 1:%d with lines dashtype (5,4) linecolor rgb '%s' notitle",
                   i ? ", \\\n " : "plot", sketch->data_name, 2 * i + 2, cb_curve_colour(i),
                   outputs[i], 2 * i + 3, cb_curve_colour(i));
  cb_text_append(&sketch->script, "\n");
}

static void draw_predictions(CbSketch *sketch, int output) {
  cb_text_printf(
      &sketch->caption,
      "The network's %s against the resolved run's, at 300 samples of the validation data",
      outputs[output]);
  cb_text_printf(&sketch->script,
                 "set xlabel 'resolved %s'\nset ylabel 'predicted %s'\nset size square\nset grid "
                 "linecolor rgb '#dddddd'\nunset key\n"
                 "plot x with lines linecolor rgb '#888888', '%s' using %d:%d with points "
                 "pointtype 7 pointsize 0.35 linecolor rgb '%s'\n",
                 outputs[output], outputs[output], sketch->data_name, 2 * output + 1,
                 2 * output + 2, cb_curve_colour(output));
}

static void draw_surface(CbSketch *sketch, int output) {
  cb_text_printf(&sketch->caption,
                 "The network's %s over the trained range of the mean relative velocity, without "
                 "acceleration or spin",
                 outputs[output]);
  cb_text_printf(&sketch->script,
                 "set xlabel 'velocity x'\nset ylabel 'velocity y'\nset view 55, 325\nset xyplane "
                 "0.05\nunset key\nunset colorbox\n"
                 "set palette defined (0 '#2166ac', 1 '#f2f2f2', 2 '#b2182b')\nset pm3d depthorder "
                 "border linecolor rgb '#666666' linewidth 0.1\n"
                 "splot '%s' using 1:2:%d with pm3d\n",
                 sketch->data_name, output + 3);
}

static void draw_figure(CbCanvas *canvas, const json_t *plot, const CbRunRecord *run, int output) {
  const char *kind = cb_json_text(plot, "training", "");
  const char *name = cb_json_text(json_object_get(run->record, "training"), kind, NULL);
  CbSketch sketch = cb_sketch_begin(canvas, plot, kind, false);
  char *path = cb_format("%s/%s", run->directory, name ? name : "");
  if (name)
    cb_file_read(path, LARGEST_FILE, &sketch.data, &sketch.error);
  else
    cb_error_set(&sketch.error, CB_BAD_INPUT, "the run has left no %s", kind);
  free(path);
  const int index = cb_word_index(kind, cb_training_plot_names);
  if (index == CB_PLOT_LOSS)
    draw_loss(&sketch);
  else
    (index == CB_PLOT_PREDICTIONS ? draw_predictions : draw_surface)(&sketch, output);
  char *label = cb_label_run(run, json_object_get(canvas->part->plan, "swept"));
  cb_text_printf(&sketch.caption, "%s%s.", *label ? ", at " : "", label);
  free(label);
  cb_sketch_finish(canvas, &sketch);
}

void cb_draw_training(CbCanvas *canvas, const json_t *plot, const CbSelection *runs) {
  const bool is_one =
      cb_word_index(cb_json_text(plot, "training", ""), cb_training_plot_names) == CB_PLOT_LOSS;
  for (int i = 0; i < runs->count; i++)
    for (int output = 0; output < (is_one ? 1 : OUTPUTS); output++)
      draw_figure(canvas, plot, runs->runs[i], output);
}
