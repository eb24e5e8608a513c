/* The speed round moving bodies, as an animated GIF. */
#include "reports/figures/canvas.h"
#include "support/file.h"
#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 24, FEWEST_FRAMES = 4, MOST_FRAMES = 200, SIZE = 400 };

typedef struct {
  CbSketch sketch;
  const CbRunRecord *run;
  int pixels[2];
  double lower[2], upper[2];
  CbText outlines, plots;
  double greatest;
} Film;

static bool read_frame_file(Film *film, int frame, const char *ending, CbText *contents) {
  char *path = cb_format("%s/frame-%03d.%s", film->run->directory, frame, ending);
  CbError absent; /* a run that another release began lacks its first frames */
  const bool read = cb_file_read(path, LARGEST_FILE, contents, &absent);
  free(path);
  return read;
}

static void add_frame(Film *film, int frame, int index, double time, const CbText *speeds) {
  const size_t offset = film->sketch.data.length;
  cb_text_append_bytes(&film->sketch.data, speeds->data, speeds->length);
  for (size_t i = 0; i < speeds->length; i += sizeof(float)) {
    float speed;
    memcpy(&speed, speeds->data + i, sizeof speed);
    film->greatest = fmax(film->greatest, speed);
  }
  /* The point outside keeps a frame with no body in its window from being an empty block. */
  cb_text_printf(&film->outlines, "%.9g %.9g\n\n", 2 * film->lower[0] - film->upper[0],
                 film->lower[1]);
  read_frame_file(film, frame, "txt", &film->outlines);
  cb_text_append(&film->outlines, "\n\n");
  double step[2];
  for (int d = 0; d < 2; d++) step[d] = (film->upper[d] - film->lower[d]) / film->pixels[d];
  cb_text_printf(&film->plots,
                 "set label 1 't = %.3g' at graph 1,1 right offset 0,0.6\n"
                 "plot '%s' binary skip=%zu array=(%d,%d) format='%%float32' dx=%.12g dy=%.12g "
                 "origin=(%.12g,%.12g) with image, \\\n     '%s-outlines.dat' index %d with lines "
                 "linecolor rgb '#000000'\n",
                 time, film->sketch.data_name, offset, film->pixels[0], film->pixels[1], step[0],
                 step[1], film->lower[0] + step[0] / 2, film->lower[1] + step[1] / 2,
                 film->sketch.stem, index);
}

static void add_frames(Film *film, const json_t *animation) {
  const json_t *box = json_object_get(animation, "box");
  for (int d = 0; d < 2; d++) {
    film->pixels[d] = (int)json_integer_value(json_object_get(animation, d ? "ny" : "nx"));
    film->lower[d] = cb_json_to_number(json_array_get(json_array_get(box, 0), d));
    film->upper[d] = cb_json_to_number(json_array_get(json_array_get(box, 1), d));
  }
  const double interval = cb_json_to_number(json_object_get(animation, "interval"));
  const json_int_t frames = json_integer_value(json_object_get(animation, "frames"));
  int count = 0;
  for (int frame = 1; frame <= frames && frame <= MOST_FRAMES; frame++) {
    CbText speeds = {0};
    if (read_frame_file(film, frame, "bin", &speeds) && speeds.length > 0 &&
        speeds.length == sizeof(float) * film->pixels[0] * film->pixels[1])
      add_frame(film, frame, count++, frame * interval, &speeds);
    cb_text_free(&speeds);
  }
  if (count == 0) cb_error_set(&film->sketch.error, CB_BAD_INPUT, "the run's frames are missing");
}

void cb_draw_animation(CbCanvas *canvas) {
  const CbPartRecord *part = canvas->part;
  Film film = {0};
  for (const CbRunRecord *run = part->runs; run < part->runs + part->run_count; run++)
    if (json_integer_value(json_object_get(json_object_get(run->record, "animation"), "frames")) >=
        FEWEST_FRAMES)
      film.run = run;
  if (!film.run) return;
  film.sketch = cb_sketch_begin(canvas, NULL, "animation", true);
  film.sketch.only_format = "gif";
  char *label = cb_label_run(film.run, json_object_get(part->plan, "swept"));
  cb_text_printf(&film.sketch.caption, "The speed as the bodies move%s%s.", *label ? ", at " : "",
                 label);
  add_frames(&film, json_object_get(film.run->record, "animation"));
  if (film.sketch.error.status == CB_PASSED) {
    char *name = cb_format("%s-outlines.dat", film.sketch.stem);
    cb_sketch_attach(canvas, &film.sketch, name, &film.outlines);
    cb_set_frame(&film.sketch, film.lower, film.upper, SIZE);
    cb_set_colours(&film.sketch.script, "speed", 0, film.greatest);
    cb_text_append(&film.sketch.script, film.plots.data);
    free(name);
  }
  cb_sketch_finish(canvas, &film.sketch);
  cb_text_free(&film.outlines);
  cb_text_free(&film.plots);
  free(label);
}
