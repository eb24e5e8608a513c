/* Shapes as people write them: their volumes and areas on a cut mesh. */
#include "case/setup.h"
#include "expect.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
  double volume, area, straightened;
} Measures;

static CbError error;

static double statistic(const CfFlow *flow, const char *name) {
  int index = 0;
  while (strcmp(cf_statistic_name(index), name) != 0) index++;
  return cf_flow_statistic(flow, index);
}

/* Of the solid in a box of side 1. Frees `body`. */
static bool try_measures(int dimension, double h, char *body, Measures *measures) {
  char *text = cb_format("domain: {box: [[-0.5, -0.5%s], [0.5, 0.5%s]]}\nmesh: {h: %.17g}\n"
                         "fluid: {model: stokes, viscosity: 1}\nbodies: {b: {%s}}\n",
                         dimension == 3 ? ", -0.5" : "", dimension == 3 ? ", 0.5" : "", h, body);
  CbDocument *document = cb_document_parse("f", text, &error);
  ck_assert_msg(document, "%s", error.message);
  CbSetup *setup = cb_setup_create(document, cb_document_root(document), true, &error);
  CfFlow *flow = NULL;
  CfError fault;
  const bool valid = setup && (cf_flow_create(setup->problem, &flow, &fault) == CF_OK ||
                               cb_setup_explain(setup, &fault, &error));
  if (valid)
    *measures = (Measures){1 - statistic(flow, "fluid_volume"), statistic(flow, "surface_area"),
                           statistic(flow, "straightened_pieces")};
  cf_flow_destroy(&flow);
  cb_setup_destroy(&setup);
  cb_document_destroy(&document);
  free(text);
  free(body);
  return valid;
}

static Measures expect(int dimension, double h, char *body, double volume, double area,
                       double tolerance) {
  Measures found;
  char *what = cb_format("%.600s", body);
  ck_assert_msg(try_measures(dimension, h, body, &found), "%s: %s", what, error.message);
  ck_assert_msg(fabs(found.volume - volume) <= tolerance * volume &&
                    fabs(found.area - area) <= tolerance * area,
                "%s: volume %.12g for %.12g, area %.12g for %.12g", what, found.volume, volume,
                found.area, area);
  free(what);
  return found;
}

#define BOX(a, b)                                                                                  \
  "(hypot(max(abs(x) - " a ", 0), max(abs(y) - " b ", 0)) + min(max(abs(x) - " a ", abs(y) - " b   \
  "), 0))"
#define ALONG "min(max(((x + 0.2)*0.3 + (y + 0.2)*0.4)/0.25, 0), 1)"
#define ROOT2 1.4142135623730951
#define ROOT3 1.7320508075688772

static const struct {
  const char *level_set;
  double area, outline;
} plane_shapes[] = {
    {BOX("0.2", "0.1"), 0.08, 1.2},
    {BOX("0.2", "0.1") " - 0.05", 0.14 + 0.0025 * M_PI, 1.2 + 0.1 * M_PI},
    {"sqrt(max(abs(x) - 0.2, 0)^2 + max(abs(y) - 0.1, 0)^2) - 0.01", 0.092 + 1e-4 * M_PI,
     1.2 + 0.02 * M_PI},
    {"abs(" BOX("0.25", "0.25") ") - 0.1", 0.36 + 0.01 * M_PI, 3.2 + 0.2 * M_PI},
    {"max(" BOX("0.3", "0.3") ", -" BOX("0.1", "0.15") ")", 0.3, 3.4},
    {"hypot(max(abs(x) - 0.2, 0), y) - 0.1", 0.08 + 0.01 * M_PI, 0.8 + 0.2 * M_PI},
    {"hypot(x - min(max(x, -0.2), 0.2), y) - 0.1", 0.08 + 0.01 * M_PI, 0.8 + 0.2 * M_PI},
    {"hypot(x + 0.2 - 0.3*" ALONG ", y + 0.2 - 0.4*" ALONG ") - 0.1", 0.1 + 0.01 * M_PI,
     1 + 0.2 * M_PI},
    {"if(abs(x) < 0.2, abs(y), hypot(abs(x) - 0.2, y)) - 0.1", 0.08 + 0.01 * M_PI,
     0.8 + 0.2 * M_PI},
    {"abs(x) + abs(y) - 0.3", 0.18, 1.2 * ROOT2},
    {"max(abs(x/0.3), abs(y/0.2)) - 1", 0.24, 2},
    {"max(x^2, y^2) - 0.09", 0.36, 2.4},
    {"abs(x + y) + abs(x - y) - 0.6", 0.36, 2.4},
    {"if(abs(x) < 0.3 and abs(y) < 0.2, -1, 1)", 0.24, 2},
    {"hypot(abs(x) + 0.15, y) - 0.3", 0.09 * (2 * M_PI / 3 - ROOT3 / 2), 0.4 * M_PI},
    {"max(hypot(x, y) - 0.3, y)", 0.045 * M_PI, 0.6 + 0.3 * M_PI},
    {"max(abs(y) - sqrt(max(0.09 - x^2, 0)), abs(x) - 0.3)", 0.09 * M_PI, 0.6 * M_PI},
    {"if(x^2 < 0.09, abs(y) - sqrt(0.09 - x^2), 1)", 0.09 * M_PI, 0.6 * M_PI},
    /* pieces that jump, where the whole does not */
    {"max(hypot(x, y) - 0.3, abs(atan2(y, x)) - 1)", 0.09, 1.2},
    {"max(abs(mod(x, 0.4) - 0.2) - 0.1, abs(x) - 0.35, abs(y) - 0.2)", 0.16, 2.4},
    /* flush faces, not written alike */
    {"max(abs(x) - 0.3, abs(y) - 0.3, -max(abs(x - 0.15) - 0.15, abs(y) - 0.1))", 0.3, 3},
    {"max(x^2 - 0.09, y^2 - 0.09, -max(abs(x - 0.15)/0.15 - 1, abs(y) - 0.1))", 0.3, 3},
    {"min(max(abs(x + 0.1) - 0.2, abs(y) - 0.1), max(abs(x - 0.2) - 0.1, abs(y) - 0.3))", 0.2, 2.4},
    {"max(hypot(x, y) - 0.3, -max(x^2 + y^2 - 0.09, -x, -y))", 0.0675 * M_PI, 0.6 + 0.45 * M_PI},
    {"min(hypot(x, y) - 0.15, max(0.0225 - x^2 - y^2, hypot(x, y) - 0.3))", 0.09 * M_PI,
     0.6 * M_PI}};

/* Upright on the mesh's lines, turned, and as a container. */
START_TEST(plane_shapes_hold_their_area_and_outline) {
  static const char *const places[] = {"angle: 0", "centre: [0.013, -0.02], angle: 0.4",
                                       "angle: 1, container: true"};
  const double area = plane_shapes[_i / 3].area;
  const Measures found = expect(
      2, 0.1,
      cb_format("shape: {level_set: \"%s\"}, %s", plane_shapes[_i / 3].level_set, places[_i % 3]),
      _i % 3 == 2 ? 1 - area : area, plane_shapes[_i / 3].outline, 1e-7);
  if (!strstr(plane_shapes[_i / 3].level_set, "sqrt(") &&
      !strstr(plane_shapes[_i / 3].level_set, "atan2("))
    ck_assert_double_eq(found.straightened, 0);
}
END_TEST

/* y = c x^p from the nose to x = 0.6. The outline is summed over short chords. */
START_TEST(a_nose_may_have_an_infinite_gradient) {
  const double power = (double[]){0.5, 1.0 / 3, 0.75}[_i % 3], height = 0.15;
  enum { CHORDS = 200000 };
  double outline = 2 * height;
  for (int i = 0; i < CHORDS; i++)
    outline += 2 * hypot(height / CHORDS, 0.6 * (pow((i + 1.0) / CHORDS, 1 / power) -
                                                 pow(1.0 * i / CHORDS, 1 / power)));
  expect(2, 0.1,
         cb_format("shape: {level_set: \"max(abs(y) - %g*max(x/0.6 + 0.5, 0)^%.17g, abs(x) - "
                   "0.3)\"}, angle: %g",
                   height, power, _i < 3 ? 0 : -0.15),
         1.2 * height / (1 + power), outline, 1e-7);
}
END_TEST

static int draw(unsigned *state, int count) {
  *state = *state * 1664525u + 1013904223u;
  return (int)(*state >> 16) % count;
}

/* Boxes on a coarse lattice are mostly flush with others. Their squares are counted for the truth.
 */
START_TEST(random_unions_and_differences_of_flush_boxes) {
  enum { N = 4 };
  static const char *const forms[] = {
      "max(abs(x - %1$.17g) - %3$.17g, abs(y - %2$.17g) - %4$.17g)",
      "(max(abs((x - %1$.17g)/%3$.17g), abs((y - %2$.17g)/%4$.17g)) - 1)",
      "(hypot(max(abs(x - %1$.17g) - %3$.17g, 0), max(abs(y - %2$.17g) - %4$.17g, 0)) + "
      "min(max(abs(x - %1$.17g) - %3$.17g, abs(y - %2$.17g) - %4$.17g), 0))"};
  const double side = _i % 2 ? 1.0 / 6 : 0.15;
  unsigned state = 7919u * _i + 1;
  bool is_solid[N + 2][N + 2] = {{false}};
  char *shape = cb_copy("1");
  for (int box = 0; box < 5; box++) {
    const int x = draw(&state, N), y = draw(&state, N), width = 1 + draw(&state, N - x),
              height = 1 + draw(&state, N - y);
    const bool adds = box % 4 == 0 || draw(&state, 2);
    for (int i = 0; i < width * height; i++) is_solid[1 + x + i % width][1 + y + i / width] = adds;
    char *own = cb_format(forms[draw(&state, 3)], side * (x + (width - N) / 2.0),
                          side * (y + (height - N) / 2.0), side * width / 2, side * height / 2),
         *before = shape;
    shape = cb_format(adds ? "min(%s, %s)" : "max(%s, -%s)", before, own);
    free(before);
    free(own);
  }
  int squares = 0, sides = 0;
  for (int i = 0; i <= N; i++)
    for (int j = 0; j <= N; j++) {
      squares += is_solid[i][j];
      sides += (is_solid[i][j] != is_solid[i + 1][j]) + (is_solid[i][j] != is_solid[i][j + 1]);
    }
  expect(2, 0.1, cb_format("shape: {level_set: \"%s\"}, angle: %d", shape, _i % 3),
         squares * side * side, sides * side, 1e-9);
  free(shape);
}
END_TEST

/* Two circles: their union, and one less the other. */
START_TEST(random_unions_and_differences_of_circles) {
  unsigned state = 104729u * _i + 5;
  const double a = 0.2 + 1e-4 * draw(&state, 500), b = 0.1 + 1e-4 * draw(&state, 800);
  const double d = a + b * (1e-3 * draw(&state, 1000) - 0.3);
  const double alpha = acos((d * d + a * a - b * b) / (2 * d * a)),
               beta = acos((d * d + b * b - a * a) / (2 * d * b));
  const double lens = a * a * (alpha - sin(2 * alpha) / 2) + b * b * (beta - sin(2 * beta) / 2);
  expect(2, 0.1,
         cb_format("shape: {level_set: \"%s(hypot(x + 0.1, y) - %.17g, %s(hypot(x + 0.1 - %.17g, "
                   "y) - %.17g))\"}, angle: %d",
                   _i % 2 ? "min" : "max", a, _i % 2 ? "" : "-", d, b, _i),
         M_PI * (a * a + _i % 2 * b * b) - lens,
         2 * a * (M_PI - alpha) + 2 * b * (_i % 2 ? M_PI - beta : beta), 1e-9);
}
END_TEST

#define TURNED "centre: [0.01, 0.02, -0.015], angle: [0.3, -0.2, 0.4]"
#define RADIAL "(hypot(x, y) - 0.25)"

static const struct {
  const char *shape;
  double volume, area, tolerance;
} solids[] = {
    {"box: [0.5, 0.4, 0.3]", 0.06, 0.94, 1e-10},
    {"level_set: \"max(abs(x), abs(y), abs(z)) - 0.2\"", 0.064, 0.96, 1e-10},
    {"level_set: \"hypot(max(abs(x) - 0.2, 0), max(abs(y) - 0.2, 0), max(abs(z) - 0.2, 0)) + "
     "min(max(abs(x), abs(y), abs(z)) - 0.2, 0)\"",
     0.064, 0.96, 1e-10},
    {"level_set: \"abs(x) + abs(y) + abs(z) - 0.4\"", 0.256 / 3, 0.64 * ROOT3, 1e-10},
    {"level_set: \"max(max(abs(x), abs(y), abs(z)) - 0.25, -max(abs(x - 0.125) - 0.125, abs(y - "
     "0.125) - 0.125, abs(z) - 0.25))\"",
     0.09375, 1.375, 1e-10},
    {"level_set: \"max(" RADIAL ", abs(z) - 0.2)\"", 0.025 * M_PI, 0.325 * M_PI, 2e-3},
    {"level_set: \"min(max(" RADIAL ", abs(z) - 0.2), 0) + hypot(max(" RADIAL
     ", 0), max(abs(z) - 0.2, 0))\"",
     0.025 * M_PI, 0.325 * M_PI, 2e-3},
    {"level_set: \"hypot(x, y, max(abs(z) - 0.1, 0)) - 0.25\"", M_PI / 30, 0.35 * M_PI, 2e-3},
    {"ellipsoid: [0.3, 0.3, 0.3]", 0.036 * M_PI, 0.36 * M_PI, 2e-3}};

START_TEST(solids_keep_their_edges) {
  expect(3, solids[_i].tolerance < 1e-6 ? 0.25 : 0.16,
         cb_format("shape: {%s}, " TURNED, solids[_i].shape), solids[_i].volume, solids[_i].area,
         solids[_i].tolerance);
}
END_TEST

START_TEST(named_shapes_take_sides_and_half_axes) {
  Measures found;
  expect(2, 0.1, cb_copy("shape: {box: [0.5, 0.2]}, angle: 0.3"), 0.1, 1.4, 1e-10);
  expect(2, 0.1, cb_copy("shape: {ellipse: [0.4, 0.2]}, angle: 0.3"), 0.08 * M_PI,
         1.9376896441095353, 1e-9);
  ck_assert(!try_measures(2, 0.1, cb_copy("shape: {box: [0.5, -0.2]}"), &found));
  expect_contains(error.message, "must be positive");
  ck_assert(!try_measures(2, 0.1, cb_copy("shape: {ellipsoid: [0.1, 0.2, 0.3]}"), &found));
  expect_contains(error.message, "needs 3D");
  ck_assert(!try_measures(2, 0.1, cb_copy("shape: {level_set: \"max(abs(y) - sqrt(x), x - 0.3)\"}"),
                          &found));
  expect_contains(error.message, "not finite");
}
END_TEST

enum { MOST_TRIANGLES = 400 };
typedef struct {
  int count;
  float corners[MOST_TRIANGLES][3][3];
} Surface;

static void add_quadrilateral(Surface *surface, float corners[4][3]) {
  for (int half = 0; half < 2; half++, surface->count++)
    for (int i = 0; i < 3; i++)
      memcpy(surface->corners[surface->count][i], corners[i ? i + half : 0], sizeof corners[0]);
}

/* The triangles are not oriented alike. */
static void add_cube(Surface *surface, float centre, float half) {
  for (int face = 0; face < 6; face++) {
    float corners[4][3];
    for (int i = 0; i < 4; i++) {
      corners[i][face % 3] = centre + (face < 3 ? half : -half);
      corners[i][(face + 1) % 3] = centre + (i == 1 || i == 2 ? half : -half);
      corners[i][(face + 2) % 3] = centre + (i >= 2 ? half : -half);
    }
    add_quadrilateral(surface, corners);
  }
}

/* Returns the body's keys. */
static char *write_stl(const Surface *surface, bool is_binary, char *path, const char *place) {
  FILE *file = fdopen(mkstemp(path), "wb");
  ck_assert(file);
  if (is_binary) {
    fprintf(file, "%-80s", "solid, as some binary files start");
    fwrite(&surface->count, 4, 1, file);
  } else {
    fputs("solid a part\r\n", file);
  }
  for (int i = 0; i < surface->count; i++) {
    if (is_binary) {
      fwrite((float[3]){0}, 4, 3, file);
      fwrite(surface->corners[i], 4, 9, file);
      fwrite("\0", 1, 2, file);
      continue;
    }
    fputs(" facet normal nan nan nan\r\n  outer loop\r\n", file);
    for (int j = 0; j < 3; j++)
      fprintf(file, "   vertex %.9e %.9e %.9e\r\n", surface->corners[i][j][0],
              surface->corners[i][j][1], surface->corners[i][j][2]);
    fputs("  endloop\r\n endfacet\r\n", file);
  }
  if (!is_binary) fputs("endsolid a part", file);
  fclose(file);
  return cb_format("shape: {stl: %s}, %s", path, place);
}

/* A cube with a cavity: on the mesh's planes or turned, and as a container. */
START_TEST(a_surface_of_triangles_is_cut_exactly) {
  static Surface surface;
  surface.count = 0;
  add_cube(&surface, 0, 0.25f);
  if (_i == 3) add_cube(&surface, 0, 0.125f);
  char path[] = "/tmp/cutbench-stl-XXXXXX";
  const char *place = (const char *[]){"angle: 0", TURNED, "container: true", "angle: 0.1"}[_i];
  expect(3, _i == 3 ? 0.2 : 0.25, write_stl(&surface, _i % 2, path, place),
         (double[]){0.125, 0.125, 0.875, 0.109375}[_i], _i == 3 ? 1.875 : 1.5, 1e-10);
  unlink(path);
}
END_TEST

/* The truth is summed over its triangles, which are oriented alike. */
START_TEST(a_torus_of_triangles_is_cut_exactly) {
  enum { ROUND = 16, TUBE = 10 };
  static Surface surface;
  surface.count = 0;
  for (int i = 0; i < ROUND * TUBE; i++) {
    float corners[4][3];
    for (int j = 0; j < 4; j++) {
      const int round = i % ROUND + (j == 1 || j == 2), tube = i / ROUND + (j >= 2);
      const double radius = 0.28 + 0.15 * cos(2 * M_PI * tube / TUBE);
      corners[j][0] = (float)(radius * cos(2 * M_PI * round / ROUND));
      corners[j][1] = (float)(radius * sin(2 * M_PI * round / ROUND));
      corners[j][2] = (float)(0.15 * sin(2 * M_PI * tube / TUBE));
    }
    add_quadrilateral(&surface, corners);
  }
  double volume = 0, area = 0;
  for (int i = 0; i < surface.count; i++) {
    double a[3], b[3], square = 0;
    for (int j = 0; j < 3; j++) {
      a[j] = (double)surface.corners[i][1][j] - surface.corners[i][0][j];
      b[j] = (double)surface.corners[i][2][j] - surface.corners[i][0][j];
    }
    for (int j = 0; j < 3; j++) {
      const double normal = a[(j + 1) % 3] * b[(j + 2) % 3] - a[(j + 2) % 3] * b[(j + 1) % 3];
      volume += normal * surface.corners[i][0][j] / 6;
      square += normal * normal;
    }
    area += sqrt(square) / 2;
  }
  char path[] = "/tmp/cutbench-stl-XXXXXX";
  expect(3, 0.25, write_stl(&surface, true, path, _i ? TURNED : "angle: 0"), volume, area, 1e-9);
  unlink(path);
}
END_TEST

START_TEST(a_broken_surface_is_refused_with_the_place) {
  static const char *const causes[] = {"is open: the edge from (", "crosses or touches itself at (",
                                       "has 4 triangles", "cut short", "ends where"};
  static Surface surface;
  surface.count = 0;
  add_cube(&surface, 0, 0.25f);
  if (_i == 0) surface.count--;
  if (_i == 1 || _i == 2) add_cube(&surface, _i == 1 ? 0.125f : 0, 0.25f);
  char path[] = "/tmp/cutbench-stl-XXXXXX";
  char *body = write_stl(&surface, _i != 4, path, "angle: 0");
  if (_i >= 3) ck_assert_int_eq(truncate(path, _i == 3 ? 300 : 41), 0);
  Measures found;
  ck_assert(!try_measures(3, 0.25, body, &found));
  unlink(path);
  expect_contains(error.message, causes[_i]);
  ck_assert_int_eq(error.status, CB_BAD_INPUT);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("shapes");
  tcase_set_timeout(tests, 120);
  tcase_add_loop_test(tests, plane_shapes_hold_their_area_and_outline, 0,
                      3 * CB_LENGTH(plane_shapes));
  tcase_add_loop_test(tests, a_nose_may_have_an_infinite_gradient, 0, 6);
  tcase_add_loop_test(tests, random_unions_and_differences_of_flush_boxes, 0, 90);
  tcase_add_loop_test(tests, random_unions_and_differences_of_circles, 0, 20);
  tcase_add_loop_test(tests, solids_keep_their_edges, 0, CB_LENGTH(solids));
  tcase_add_test(tests, named_shapes_take_sides_and_half_axes);
  tcase_add_loop_test(tests, a_surface_of_triangles_is_cut_exactly, 0, 4);
  tcase_add_loop_test(tests, a_torus_of_triangles_is_cut_exactly, 0, 2);
  tcase_add_loop_test(tests, a_broken_surface_is_refused_with_the_place, 0, 5);
  return suite_of("shapes", tests);
}
