#include "fixtures.h"

#include "element/space.h"
#include "geometry/grading.h"
#include "mesh/coordinate_bisection.h"
#include <stdlib.h>

static CfMesh mesh_of(const CfProblem *problem) {
  CfSolid solid;
  CfMesh mesh = {0};
  OK(cf_solid_build(problem, &solid, &error));
  OK(cf_graded_mesh(problem, &solid, 0, NULL, &mesh, &error));
  cf_solid_clear(&solid);
  ck_assert(cf_mesh_is_valid(&mesh));
  return mesh;
}

START_TEST(boxes_are_filled_with_short_edges) {
  seed(_i);
  const double h = uniform(0.1, 0.5);
  double corners[4];
  for (int i = 0; i < 4; i++) corners[i] = i < 2 ? uniform(-2, 0) : uniform(0.1, 2);
  CfProblem *problem = box_problem(CF_CARTESIAN, corners, h, 2, CURVED);
  CfMesh mesh = mesh_of(problem);
  ck_assert_int_eq(mesh.cell_count, (int)cf_box_cell_count(&mesh.box, h));
  for (int cell = 0; cell < mesh.cell_count; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(&mesh, cell);
    ck_assert_double_le(cf_simplex_diameter(&simplex), h * (1 + 1e-11));
    int walls = 0;
    for (int facet = 0; facet < 3; facet++) walls += cf_mesh_wall(&mesh, cell, facet) >= 0;
    ck_assert_int_le(walls, 1);
  }
  cf_mesh_clear(&mesh);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(refinement_is_local_conforming_and_keeps_shape) {
  seed(_i);
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  const double x = uniform(0.6, 0.8), y = uniform(0.3, 0.7), radius = uniform(0.01, 0.1);
  add_circle(problem, x, y, radius);
  OK(cf_problem_refine_region(problem, (CfFunction){half_plane, (double[]){-1, 0, 0.2}}, 0.05,
                              &error));
  OK(cf_problem_refine_cut(problem, 4, &error));
  CfMesh mesh = mesh_of(problem);
  double largest = 0;
  for (int cell = 0; cell < mesh.cell_count; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(&mesh, cell);
    const double diameter = cf_simplex_diameter(&simplex);
    int inside = 0;
    for (int i = 0; i < 3; i++) {
      if (simplex.corners[i][0] < 0.199) ck_assert_double_le(diameter, 0.05 + 1e-12);
      inside += hypot(simplex.corners[i][0] - x, simplex.corners[i][1] - y) < radius;
    }
    if (inside % 3) ck_assert_double_le(diameter, 0.2 / 16 + 1e-12);
    ck_assert_double_gt(cf_simplex_measure(&simplex), 0.1 * diameter * diameter);
    largest = fmax(largest, diameter);
  }
  ck_assert_double_gt(largest, 0.19);
  CfSpace space;
  OK(cf_space_build(&mesh, 1 + _i % 6, &space, &error));
  ck_assert(cf_space_is_valid(&space, &mesh));
  /* Euler's formula for a disc. */
  const int k = space.basis.order, edges = mesh.vertex_count + mesh.cell_count - 1;
  ck_assert_int_eq(space.node_count,
                   mesh.vertex_count + (k - 1) * edges + (k - 1) * (k - 2) / 2 * mesh.cell_count);
  cf_space_clear(&space);
  cf_mesh_clear(&mesh);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(meshes_past_the_limits_are_refused) {
  expect_refusal(square_problem(1, 1e-9, 2, CURVED), "mesh.h", "limit");
  expect_refusal(square_problem(1, 1e-3, 6, CURVED), "mesh.h", "unknowns");
  CfProblem *problem = square_problem(1, 0.2, 2, CURVED);
  OK(cf_problem_refine_region(problem, (CfFunction){half_plane, (double[]){-1, 0, 0.5}}, 1e-7,
                              &error));
  expect_refusal(problem, "mesh.refine", "limit");
  problem = square_problem(1, 0.2, 2, CURVED);
  add_circle(problem, 0.5, 0.5, 0.3);
  OK(cf_problem_refine_cut(problem, 24, &error));
  expect_refusal(problem, "mesh.refine", "limit");
}
END_TEST

START_TEST(parts_weigh_alike_and_are_compact) {
  enum { HEAVY = 8 };
  const int count = 2 + _i;
  CfProblem *problem = square_problem(1, 0.025, 2, CURVED);
  CfMesh mesh = mesh_of(problem);
  unsigned char *weights = malloc(mesh.cell_count);
  int *parts = malloc(mesh.cell_count * sizeof *parts), sums[10] = {0}, total = 0, across = 0;
  for (int cell = 0; cell < mesh.cell_count; cell++) {
    const double *x = mesh.points[mesh.cells[cell].vertices[0]];
    weights[cell] = x[0] < 0.2 ? 0 : x[1] > 0.8 ? HEAVY : 1;
    total += weights[cell];
  }
  OK(cf_coordinate_bisection(&mesh, weights, count, parts, &error));
  for (int cell = 0; cell < mesh.cell_count; cell++) {
    ck_assert(parts[cell] >= 0 && parts[cell] < count);
    sums[parts[cell]] += weights[cell];
    for (int facet = 0; facet < 3; facet++) {
      const int other = mesh.cells[cell].neighbours[facet];
      across += other > cell && parts[other] != parts[cell];
    }
  }
  for (int i = 0; i < count; i++) ck_assert_double_eq_tol(sums[i], 1.0 * total / count, 2 * HEAVY);
  ck_assert_double_lt(across, 2.5 * sqrt(count) * sqrt(mesh.cell_count));
  free(weights);
  free(parts);
  cf_mesh_clear(&mesh);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("mesh", &tests);
  tcase_add_loop_test(tests, boxes_are_filled_with_short_edges, 0, 10);
  tcase_add_loop_test(tests, refinement_is_local_conforming_and_keeps_shape, 0, 12);
  tcase_add_test(tests, meshes_past_the_limits_are_refused);
  tcase_add_loop_test(tests, parts_weigh_alike_and_are_compact, 0, 8);
  return suite;
}
