/* {field: NAME}: a run's solution in colour, under its mesh, cut cells and surfaces. */
#include "reports/figures/canvas.h"
#include "support/file.h"
#include "verdict/display.h"
#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 30, COMPONENTS = 4 }; /* u, v, p, and in 3D w */

typedef struct {
  CbSketch sketch;
  const CbRunRecord *run;
  const json_t *fields; /* of the record */
  CbFieldKind kind;
  int pixels[2];
  double lower[2], upper[2];
  double least, greatest;
} Picture;

static bool read_member(Picture *picture, const char *member, CbText *contents) {
  char *path =
      cb_format("%s/%s", picture->run->directory, cb_json_text(picture->fields, member, member));
  const bool ok = cb_file_read(path, LARGEST_FILE, contents, &picture->sketch.error);
  free(path);
  return ok;
}

static bool read_frame(Picture *picture) {
  const json_t *box = json_object_get(picture->fields, "box");
  for (int d = 0; d < 2; d++) {
    const double pixels = json_number_value(json_object_get(picture->fields, d ? "ny" : "nx"));
    picture->lower[d] = cb_json_to_number(json_array_get(json_array_get(box, 0), d));
    picture->upper[d] = cb_json_to_number(json_array_get(json_array_get(box, 1), d));
    if (pixels < 1 || pixels > LARGEST_FILE || !(picture->lower[d] < picture->upper[d]))
      return cb_fail(&picture->sketch.error, CB_BAD_INPUT,
                     "run %s has no fields; ask for them with output: {fields: true}",
                     picture->run->id);
    picture->pixels[d] = (int)pixels;
  }
  return true;
}

/* Keeps one number a pixel as the figure's data, and finds their range. */
static bool read_samples(Picture *picture) {
  const size_t count = (size_t)picture->pixels[0] * picture->pixels[1];
  float sample[COMPONENTS] = {0};
  const size_t size = (COMPONENTS - !json_object_get(picture->fields, "z")) * sizeof *sample;
  CbText samples = {0};
  bool ok = read_member(picture, "samples", &samples);
  if (ok && samples.length != count * size)
    ok = cb_fail(&picture->sketch.error, CB_BAD_INPUT, "the samples of run %s have the wrong size",
                 picture->run->id);
  for (size_t i = 0; ok && i < count; i++) {
    memcpy(sample, samples.data + i * size, size);
    const float value = picture->kind == CB_FIELD_SPEED
                            ? hypotf(hypotf(sample[0], sample[1]), sample[3])
                            : sample[picture->kind];
    picture->least = fmin(picture->least, value);
    picture->greatest = fmax(picture->greatest, value);
    cb_text_append_bytes(&picture->sketch.data, &value, sizeof value);
  }
  cb_text_free(&samples);
  if (ok && !isfinite(picture->greatest - picture->least))
    return cb_fail(&picture->sketch.error, CB_BAD_INPUT, "the window shows no finite value");
  return ok;
}

void cb_set_colours(CbText *script, const char *label, double least, double greatest) {
  static const char viridis[] = "0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725'";
  static const char diverging[] = "0 '#2166ac', 1 '#92c5de', 2 '#f7f7f7', 3 '#f4a582', 4 '#b2182b'";
  const bool changes_sign = least < 0 && greatest > 0;
  const double largest = fmax(fabs(least), fabs(greatest));
  if (changes_sign) least = -(greatest = largest);
  if (greatest <= least) greatest = least + fmax(largest, 1);
  cb_text_printf(script, "set palette defined (%s)\nset cbrange [%.9g:%.9g]\nset cblabel '%s'\n",
                 changes_sign ? diverging : viridis, least, greatest, label);
}

/* The margins are fixed in pixels, so that the box keeps its shape at any aspect. */
void cb_set_frame(CbSketch *sketch, const double lower[2], const double upper[2], double size) {
  enum { LEFT = 90, RIGHT = 170, BOTTOM = 55, TOP = 25, BAR = 22 };
  const double aspect = (upper[0] - lower[0]) / (upper[1] - lower[1]);
  const double width = fmax(fmin(aspect > 2.4 ? 2.24 * size : size, size * aspect), 20);
  const double height = fmax(fmin(width / aspect, size), 20);
  const double inset = fmax(size - width, 0) / 2;
  sketch->width = (int)(width + 2 * inset) + LEFT + RIGHT;
  sketch->height = (int)height + BOTTOM + TOP;
  const double left = (LEFT + inset) / sketch->width, right = left + width / sketch->width;
  const double bottom = (double)BOTTOM / sketch->height, top = bottom + height / sketch->height;
  const double bar = (double)BAR / sketch->width;
  cb_text_printf(&sketch->script,
                 "set lmargin at screen %g\nset rmargin at screen %g\n"
                 "set bmargin at screen %g\nset tmargin at screen %g\n"
                 "set colorbox user origin %g,%g size %g,%g\n",
                 left, right, bottom, top, right + bar, bottom, bar, top - bottom);
  for (int d = 0; d < 2; d++)
    cb_text_printf(&sketch->script, "set %crange [%.12g:%.12g]\n", d ? 'y' : 'x', lower[d],
                   upper[d]);
  if (width < 400) cb_text_printf(&sketch->script, "set xtics %.3g\n", (upper[0] - lower[0]) / 2);
  cb_text_append(&sketch->script, "set object rectangle from graph 0,0 to graph 1,1 behind "
                                  "fillstyle solid noborder fillcolor rgb '#d8dbdf'\nunset key\n");
}

static void plot_image(Picture *picture) {
  double step[2];
  for (int d = 0; d < 2; d++)
    step[d] = (picture->upper[d] - picture->lower[d]) / picture->pixels[d];
  cb_text_printf(&picture->sketch.script,
                 "plot '%s' binary array=(%d,%d) format='%%float32' dx=%.12g dy=%.12g "
                 "origin=(%.12g,%.12g) with image",
                 picture->sketch.data_name, picture->pixels[0], picture->pixels[1], step[0],
                 step[1], picture->lower[0] + step[0] / 2, picture->lower[1] + step[1] / 2);
}

static void plot_lines(const CbCanvas *canvas, Picture *picture, const char *member,
                       const char *colour, double width) {
  CbText lines = {0};
  if (json_object_get(picture->fields, member) && read_member(picture, member, &lines) &&
      lines.length > 0) {
    char *name = cb_format("%s-%s.dat", picture->sketch.stem, member);
    cb_sketch_attach(canvas, &picture->sketch, name, &lines);
    cb_text_printf(&picture->sketch.script,
                   ", \\\n     '%s' with lines linecolor rgb '%s' linewidth %g", name, colour,
                   width);
    free(name);
  }
  cb_text_free(&lines);
}

static double time_of(const json_t *fields) {
  return cb_json_to_number(json_object_get(fields, "time"));
}

static void write_caption(const CbCanvas *canvas, Picture *picture, bool mesh) {
  CbText *caption = &picture->sketch.caption;
  char *label = cb_label_run(picture->run, json_object_get(canvas->part->plan, "swept"));
  cb_text_printf(caption, "The %s%s%s%s",
                 picture->kind <= CB_FIELD_V || picture->kind == CB_FIELD_W ? "velocity component "
                                                                            : "",
                 cb_field_names[picture->kind], *label ? " at " : "", label);
  if (!isnan(time_of(picture->fields)))
    cb_text_printf(caption, "%s t = %.6g", *label ? "," : " at", time_of(picture->fields));
  if (json_object_get(picture->fields, "z"))
    cb_text_printf(caption, ", in the plane z = %.6g",
                   cb_json_to_number(json_object_get(picture->fields, "z")));
  cb_text_printf(caption, ".%s", mesh ? " Cut cells are outlined in orange." : "");
  free(label);
}

static void draw_picture(CbCanvas *canvas, const json_t *plot, CbFieldKind kind,
                         const CbRunRecord *run, const json_t *fields) {
  if (kind == CB_FIELD_SURFACE) {
    cb_draw_skin(canvas, plot, run, fields);
    return;
  }
  const bool mesh = !json_object_get(plot, "mesh") || cb_is_true(json_object_get(plot, "mesh"));
  Picture picture = {.sketch = cb_sketch_begin(canvas, plot, cb_field_names[kind], true),
                     .run = run,
                     .fields = fields,
                     .kind = kind,
                     .least = INFINITY,
                     .greatest = -INFINITY};
  write_caption(canvas, &picture, mesh);
  if (read_frame(&picture) && read_samples(&picture)) {
    cb_set_frame(&picture.sketch, picture.lower, picture.upper, 760);
    cb_set_colours(&picture.sketch.script, cb_field_names[kind],
                   kind == CB_FIELD_SPEED ? 0 : picture.least, picture.greatest);
    plot_image(&picture);
    if (mesh) plot_lines(canvas, &picture, "cells", "#b0303030", 0.5);
    if (mesh) plot_lines(canvas, &picture, "cut_cells", "#f08c00", 0.9);
    plot_lines(canvas, &picture, "surface", "#000000", 1.6);
    cb_text_append(&picture.sketch.script, "\n");
  }
  cb_sketch_finish(canvas, &picture.sketch);
}

/* Of a run's snapshots and its last fields. */
static const json_t *nearest_fields(const CbRunRecord *run, double time) {
  const json_t *nearest = json_object_get(run->record, "fields");
  const json_t *snapshots = json_object_get(run->record, "snapshots");
  for (size_t i = 0; i < json_array_size(snapshots); i++) {
    const json_t *snapshot = json_array_get(snapshots, i);
    if (!nearest || fabs(time_of(snapshot) - time) < fabs(time_of(nearest) - time))
      nearest = snapshot;
  }
  return nearest;
}

static void draw_run(CbCanvas *canvas, const json_t *plot, CbFieldKind kind,
                     const CbRunRecord *run) {
  const json_t *snapshots = json_object_get(run->record, "snapshots");
  const double time = cb_plot_number(plot, "time", run, NAN);
  if (!isnan(time) || !snapshots)
    draw_picture(canvas, plot, kind, run, nearest_fields(run, time));
  else
    for (size_t i = 0; i < json_array_size(snapshots); i++)
      draw_picture(canvas, plot, kind, run, json_array_get(snapshots, i));
}

void cb_draw_field(CbCanvas *canvas, const json_t *plot, const CbSelection *runs) {
  const int kind = cb_word_index(cb_json_text(plot, "field", ""), cb_field_names);
  for (int i = 0; kind >= 0 && i < runs->count; i++)
    if (runs->runs[i]->state == CB_RUN_OK) draw_run(canvas, plot, kind, runs->runs[i]);
}
