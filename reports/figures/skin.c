/* {field: surface}: the pressure on the bodies of a flow in 3D. Only what faces the eye from the
 * fluid is drawn, so a container shows its far side and what it holds. */
#include "reports/figures/canvas.h"
#include "support/file.h"
#include "verdict/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 30 };

/* Three corners with their pressures, and the normal into the body. */
typedef float Triangle[4][4];

typedef struct {
  double lower[4], upper[4]; /* in the view, and of the pressure */
} Range;

/* To the right, upwards and towards the eye, which looks from above, in front and to the left. */
static void to_view(const float x[3], double seen[3]) {
  const double turn = 35 * M_PI / 180, tilt = 25 * M_PI / 180;
  const double forward = x[2] * cos(turn) - x[0] * sin(turn);
  seen[0] = x[0] * cos(turn) + x[2] * sin(turn);
  seen[1] = x[1] * cos(tilt) - forward * sin(tilt);
  seen[2] = x[1] * sin(tilt) + forward * cos(tilt);
}

static bool faces_the_eye(Triangle triangle) {
  double normal[3];
  to_view(triangle[3], normal);
  return normal[2] < 0.1;
}

/* A quadrangle of two scans, with one corner twice. */
static void add_triangle(Triangle triangle, CbText *data, Range *range) {
  for (int i = 0; i < 4; i++) {
    const float *corner = triangle[i < 3 ? i : 2];
    double seen[4] = {[3] = corner[3]};
    to_view(corner, seen);
    cb_text_printf(data, "%.5g %.5g %.5g %.4g\n%s", seen[0], seen[1], seen[2], seen[3],
                   (const char *[]){"", "\n", "", "\n\n"}[i]);
    for (int j = 0; j < 4; j++) {
      range->lower[j] = fmin(range->lower[j], seen[j]);
      range->upper[j] = fmax(range->upper[j], seen[j]);
    }
  }
}

static void draw_axes(CbSketch *sketch) {
  for (int axis = 0; axis < 3; axis++) {
    float direction[3] = {0};
    double seen[3];
    direction[axis] = 1;
    to_view(direction, seen);
    const double x = seen[0] / sketch->width, y = seen[1] / sketch->height;
    cb_text_printf(&sketch->script,
                   "set arrow from screen 0.04,0.1 rto screen %.3f,%.3f\n"
                   "set label '%c' at screen %.3f,%.3f center\n",
                   60 * x, 60 * y, "xyz"[axis], 0.04 + 80 * x, 0.1 + 80 * y);
  }
}

static void write_script(CbSketch *sketch, const Range *range) {
  cb_set_colours(&sketch->script, "pressure", range->lower[3], range->upper[3]);
  double largest = 0;
  for (int axis = 0; axis < 3; axis++)
    largest = fmax(largest, 1.02 * (range->upper[axis] - range->lower[axis]));
  for (int axis = 0; axis < 3; axis++) { /* a cube, so that shapes are kept */
    const double middle = (range->lower[axis] + range->upper[axis]) / 2;
    cb_text_printf(&sketch->script, "set %crange [%.6g:%.6g]\nunset %ctics\n", "xyz"[axis],
                   middle - largest / 2, middle + largest / 2, "xyz"[axis]);
  }
  draw_axes(sketch);
  cb_text_printf(&sketch->script,
                 "set view 0, 0, 1.6\nset view equal xyz\nunset border\nunset key\n"
                 "set colorbox user origin 0.86,0.2 size 0.025,0.6\n"
                 "set pm3d depthorder noborder lighting primary 0.35 specular 0\n"
                 "splot '%s' using 1:2:3:4 with pm3d\n",
                 sketch->data_name);
}

void cb_draw_skin(CbCanvas *canvas, const json_t *plot, const CbRunRecord *run,
                  const json_t *fields) {
  CbSketch sketch = cb_sketch_begin(canvas, plot, "surface", true);
  sketch.width = 1000;
  sketch.height = 800;
  char *label = cb_label_run(run, json_object_get(canvas->part->plan, "swept"));
  cb_text_printf(&sketch.caption, "The pressure on the surfaces that face the eye%s%s.",
                 *label ? ", at " : "", label);
  char *path = cb_format("%s/%s", run->directory, cb_json_text(fields, "skin", ""));
  CbText file = {0};
  Range range = {{INFINITY, INFINITY, INFINITY, INFINITY},
                 {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};
  if (!json_object_get(fields, "skin"))
    cb_error_set(&sketch.error, CB_BAD_INPUT,
                 "run %s has no surface; that needs 3D, and output: {fields: true}", run->id);
  else if (cb_file_read(path, LARGEST_FILE, &file, &sketch.error))
    for (size_t place = 0; place + sizeof(Triangle) <= file.length; place += sizeof(Triangle)) {
      Triangle triangle;
      memcpy(triangle, file.data + place, sizeof triangle);
      if (faces_the_eye(triangle)) add_triangle(triangle, &sketch.data, &range);
    }
  if (sketch.data.length)
    write_script(&sketch, &range);
  else if (sketch.error.status == CB_PASSED)
    cb_error_set(&sketch.error, CB_BAD_INPUT, "the window shows no surface");
  cb_sketch_finish(canvas, &sketch);
  cb_text_free(&file);
  free(path);
  free(label);
}
