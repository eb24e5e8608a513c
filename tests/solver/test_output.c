#include "fixtures.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double centre[2] = {0.47, 0.52}, radius = 0.27;
static const double geometry_errors[3] = {1e-12, 1e-4, 2e-2};

static double from_centre(const double *x) {
  return hypot(x[0] - centre[0], x[1] - centre[1]);
}

/* Reads the next appended array. */
static void *read_array(FILE *file, size_t item_size, int *count) {
  uint64_t bytes;
  ck_assert_uint_eq(fread(&bytes, sizeof bytes, 1, file), 1);
  void *items = malloc(bytes);
  ck_assert_uint_eq(fread(items, 1, bytes, file), bytes);
  *count = (int)(bytes / item_size);
  return items;
}

static FILE *open_appended_data(CfFlow *flow) {
  char path[] = "/tmp/cutfem-XXXXXX", line[200] = "";
  close(mkstemp(path));
  OK(cf_flow_write_vtu(flow, path, &error));
  FILE *file = fopen(path, "rb");
  ck_assert_ptr_nonnull(file);
  unlink(path);
  while (!strstr(line, "<AppendedData")) ck_assert_ptr_nonnull(fgets(line, sizeof line, file));
  ck_assert_int_eq(fgetc(file), '_');
  return file;
}

/* The area inside a piece's outline, following VTK's order of corners and edge points. */
static double outline_area(double (*points)[3], int corners, int order) {
  const double *outline[4 * 6];
  int count = 0;
  for (int edge = 0; edge < corners; edge++) {
    outline[count++] = points[edge];
    for (int i = 0; i < order - 1; i++)
      outline[count++] =
          points[corners + edge * (order - 1) + (corners == 4 && edge >= 2 ? order - 2 - i : i)];
  }
  double area = 0;
  for (int i = 0; i < count; i++)
    area +=
        outline[i][0] * outline[(i + 1) % count][1] - outline[i][1] * outline[(i + 1) % count][0];
  return fabs(area) / 2;
}

START_TEST(vtu_keeps_the_order_and_holds_only_fluid) {
  seed(_i);
  const int order = 3 + _i;
  CfProblem *problem = square_problem(1, 0.15, order, _i);
  add_circle(problem, centre[0], centre[1], radius);
  Polynomial polynomial = random_polynomial(_i == ISOPARAMETRIC ? 1 : order);
  impose(problem, &polynomial);
  CfFlow *flow = solved(problem);
  FILE *file = open_appended_data(flow);
  int count, cells;
  double(*points)[3] = read_array(file, sizeof *points, &count);
  double(*velocities)[3] = read_array(file, sizeof *points, &count);
  free(read_array(file, sizeof(double), &count));
  free(read_array(file, sizeof(int32_t), &count));
  int32_t *ends = read_array(file, sizeof *ends, &cells);
  uint8_t *types = read_array(file, 1, &cells);
  fclose(file);
  for (int i = 0; i < count; i++) {
    double exact[3];
    polynomial_velocity(&polynomial, 1, points[i], 0, exact, NULL);
    ck_assert_double_eq_tol(velocities[i][1], exact[1], 1e-8);
    ck_assert_double_gt(from_centre(points[i]), radius - geometry_errors[_i]);
  }
  double area = 0;
  for (int cell = 0, first = 0; cell < cells; first = ends[cell++]) {
    const bool is_triangle = types[cell] == 69;
    ck_assert_int_eq(ends[cell] - first,
                     (order + 1) * (is_triangle ? order + 2 : 2 * order + 2) / 2);
    area += outline_area(&points[first], is_triangle ? 3 : 4, order);
  }
  ck_assert_double_eq_tol(area, statistic(flow, "fluid_volume"), 5e-4);
  ck_assert_int_eq(cf_flow_write_vtu(flow, "/nonexistent/flow.vtu", &error), CF_IO);
  free(points);
  free(velocities);
  free(ends);
  free(types);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

static void add_length(void *context, int count, const double *points) {
  for (int i = 1; i < count; i++, points += 3)
    *(double *)context += hypot(points[3] - points[0], points[4] - points[1]);
}

START_TEST(the_outline_follows_the_surface) {
  CfProblem *problem = square_problem(1, 0.1, 3, _i);
  add_circle(problem, centre[0], centre[1], radius);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  double length = 0;
  OK(cf_flow_visit_outline(flow, CF_OUTLINE_SURFACE, add_length, &length, &error));
  ck_assert_double_eq_tol(length, statistic(flow, "surface_area"), 1e-3);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("output", &tests);
  tcase_add_loop_test(tests, vtu_keeps_the_order_and_holds_only_fluid, 0, 3);
  tcase_add_loop_test(tests, the_outline_follows_the_surface, 0, 3);
  return suite;
}
