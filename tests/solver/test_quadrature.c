/* Areas, perimeters and the divergence theorem on cut meshes. */
#include "fixtures.h"

#include "simulation/flow.h"

typedef struct {
  double area, perimeter;
  double defect;  /* of the divergence theorem for a field of degree 3 */
  double normals; /* the length of the integral of n over the surface */
} Measures;

static double outflow(const CfValues *values) {
  double sum = 0;
  for (int q = 0; q < values->points.count; q++) {
    const double x = values->points.x[q][0], y = values->points.x[q][1];
    sum += values->points.weight[q] * ((x * x * y + x + 2) * values->points.normal[q][0] +
                                       (y * y * y - x) * values->points.normal[q][1]);
  }
  return sum;
}

/* Destroys the problem. */
static Measures measure(CfProblem *problem) {
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert(cf_domain_is_valid(&flow->steady->geometry.domain));
  CfEvaluator *evaluator = &flow->steady->evaluator;
  const CfValues *values = &evaluator->values;
  double defect = 0, normals[3] = {0};
  const CfDomain *domain = &flow->steady->geometry.domain;
  for (int piece = 0; piece < domain->piece_count; piece++) {
    const int cell = domain->pieces[piece].cell;
    if (!cf_domain_is_active(&flow->steady->geometry.domain, cell)) continue;
    cf_evaluator_enter(evaluator, piece);
    OK(cf_evaluator_volume(evaluator, &error));
    for (int q = 0; q < values->points.count; q++) {
      const double x = values->points.x[q][0], y = values->points.x[q][1];
      defect -= values->points.weight[q] * (2 * x * y + 1 + 3 * y * y);
    }
    for (int image = -1; (image = cf_domain_next_image(domain, piece, image)) >= 0;) {
      OK(cf_evaluator_surface(evaluator, image, &error));
      defect += outflow(values);
      for (int q = 0; q < values->points.count; q++)
        cf_add_scaled(normals, values->points.weight[q], values->points.normal[q], normals);
    }
    for (int facet = 0; facet < 3; facet++) {
      if (cf_mesh_wall(&flow->steady->geometry.mesh, cell, facet) < 0) continue;
      OK(cf_evaluator_wall(evaluator, facet, &error));
      defect += outflow(values);
    }
  }
  const Measures measures = {statistic(flow, "fluid_volume"), statistic(flow, "surface_area"),
                             fabs(defect), cf_norm(normals)};
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return measures;
}

static void expect_measures(CfProblem *problem, double area, double perimeter, double tolerance) {
  const Measures measures = measure(problem);
  ck_assert_double_eq_tol(measures.area, area, tolerance);
  ck_assert_double_eq_tol(measures.perimeter, perimeter, tolerance);
  ck_assert_double_lt(measures.defect, tolerance);
}

START_TEST(random_shapes_are_integrated_to_round_off) {
  seed(_i);
  CfProblem *problem = square_problem(1, uniform(0.05, 0.12), 2, CURVED);
  Shape shape;
  const bool container = _i / SHAPE_KINDS % 2;
  cf_body_set_container(add_random_shape(problem, _i % SHAPE_KINDS, &shape), container);
  expect_measures(problem, container ? shape.area : 1 - shape.area, shape.perimeter, 1e-10);
}
END_TEST

START_TEST(straight_cuts_are_closed_and_exact_for_polygons) {
  seed(_i);
  const int geometry = _i % 2 ? LINEAR : ISOPARAMETRIC, kind = _i / 2 % SHAPE_KINDS;
  CfProblem *problem = square_problem(1, uniform(0.03, 0.05), 3, geometry);
  Shape shape;
  add_random_shape(problem, kind, &shape);
  const Measures measures = measure(problem);
  const double tolerance = kind == POLYGON ? 1e-10 : (geometry == LINEAR ? 5e-2 : 1e-3);
  ck_assert_double_eq_tol(measures.area, 1 - shape.area, tolerance);
  ck_assert_double_eq_tol(measures.perimeter, shape.perimeter, tolerance);
  ck_assert_double_lt(measures.defect, 1e-9);
  ck_assert_double_lt(measures.normals, 1e-11);
}
END_TEST

START_TEST(random_overlaps_obey_the_divergence_theorem) {
  seed(_i);
  CfProblem *problem = square_problem(1, uniform(0.04, 0.08), 2, _i % 4 ? CURVED : LINEAR);
  Shape shapes[2];
  add_random_shape(problem, _i % SHAPE_KINDS, &shapes[0]);
  add_random_shape(problem, _i / SHAPE_KINDS % SHAPE_KINDS, &shapes[1]);
  const Measures measures = measure(problem);
  ck_assert_double_lt(measures.area, 1.01 - fmax(shapes[0].area, shapes[1].area));
  ck_assert_double_lt(measures.defect, 1e-9);
  ck_assert_double_lt(measures.normals, 1e-10);
}
END_TEST

/* From a deep overlap through touching to a gap far narrower than a cell. */
START_TEST(two_circles_share_cells) {
  const double gaps[] = {-0.2, -1e-3, -1e-6, 1e-9, 1e-6, 1e-3}, r = 0.2, half = r + gaps[_i] / 2;
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  for (int sign = -1; sign <= 1; sign += 2)
    add_circle(problem, 0.51 + sign * half * cos(0.3), 0.47 + sign * half * sin(0.3), r);
  const double angle = half < r ? acos(half / r) : 0;
  expect_measures(problem, 1 - 2 * r * r * (M_PI - angle + sin(2 * angle) / 2),
                  4 * r * (M_PI - angle), 1e-9);
}
END_TEST

/* The mesh has lines at multiples of 1/12, with a vertex at x = 0.5 on every other. */
START_TEST(circles_touch_facets_and_vertices) {
  const double shifts[] = {0, 1e-14, -1e-14, 1e-13, -1e-13, 1e-11, -1e-11, 1e-7, -1e-7, 1e-3};
  const double r = (_i % 2 ? 1.0 / 3 : 0.25) + shifts[_i / 2];
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  add_circle(problem, 0.5, 0.5, r);
  expect_measures(problem, 1 - M_PI * r * r, 2 * M_PI * r, 2e-9);
}
END_TEST

START_TEST(a_circle_crosses_the_wall) {
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  add_circle(problem, 0.43, 0.1, 0.2);
  expect_measures(problem, 1 - 0.04 * (2 * M_PI / 3 + sqrt(3) / 4), 0.2 * 4 * M_PI / 3, 1e-11);
}
END_TEST

START_TEST(shapes_share_sides) {
  const double seam = _i / 3 ? 0.5 : 0.477; /* along facets, or across them */
  CfProblem *problem = square_problem(1, 0.1, 2, _i % 3);
  add_rectangle(problem, 0.2, 0.25, 0.8, seam);
  add_rectangle(problem, 0.2, seam, 0.6, 0.75);
  const Measures measures = measure(problem);
  ck_assert_double_eq_tol(measures.area, 1 - 0.6 * (seam - 0.25) - 0.4 * (0.75 - seam), 1e-11);
  ck_assert_double_eq_tol(measures.perimeter, 2.2, 1e-11);
  ck_assert_double_lt(measures.normals, 1e-13);
}
END_TEST

START_TEST(a_body_given_twice_counts_once) {
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  for (int copy = 0; copy < 2; copy++) add_circle(problem, 0.47, 0.52, 0.3);
  expect_measures(problem, 1 - 0.09 * M_PI, 0.6 * M_PI, 1e-11);
}
END_TEST

START_TEST(a_container_along_the_walls_takes_their_place) {
  CfProblem *problem = square_problem(1, 0.2, 2, _i);
  cf_body_set_container(add_rectangle(problem, 0, 0, 1, 1), true);
  expect_measures(problem, 1, 4, 1e-11);
}
END_TEST

static void diamond(void *context, int count, const double *points, double time, double *values,
                    double *gradients) {
  (void)context, (void)time;
  for (int i = 0; i < count; i++, points += 3) {
    values[i] = fabs(points[0] - 0.48) + fabs(points[1] - 0.53) - 0.3;
    for (int j = 0; j < 3; j++)
      gradients[3 * i + j] = j < 2 ? copysign(1, points[j] - (j ? 0.53 : 0.48)) : 0;
  }
}

START_TEST(kinks_in_a_level_set_are_closed_in_on_and_counted) {
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  add_level_set(problem, diamond, NULL);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_double_gt(statistic(flow, "straightened_pieces"), 0);
  cf_flow_destroy(&flow);
  expect_measures(problem, 1 - 0.18, 1.2 * sqrt(2), 1e-7);
}
END_TEST

static double area_error(int geometry, int order, double h, int subdivisions) {
  CfProblem *problem = square_problem(1, h, order, geometry);
  OK(cf_problem_set_method_number(problem, "subdivisions", subdivisions, &error));
  add_circle(problem, 0.47, 0.52, 0.3);
  return fabs(measure(problem).area - (1 - 0.09 * M_PI));
}

START_TEST(approximate_geometries_have_their_order) {
  const double linear = area_error(LINEAR, 2, 0.1, 0);
  ck_assert_double_eq_tol(log2(linear / area_error(LINEAR, 2, 0.025, 0)) / 2, 2, 0.2);
  ck_assert_double_eq_tol(log2(linear / area_error(LINEAR, 2, 0.1, 3)) / 3, 2, 0.2);
  for (int order = 2; order <= 5; order++)
    ck_assert_double_lt(area_error(ISOPARAMETRIC, order, 0.05, 0),
                        1e-2 * pow(0.05 / 0.3, order + 1));
}
END_TEST

START_TEST(a_dry_wall_in_a_cut_cell_costs_no_accuracy) {
  CfProblem *problem = square_problem(1, 0.08, 5, ISOPARAMETRIC);
  cf_body_set_container(add_circle(problem, 0.5, 0.5, 0.47), true);
  expect_measures(problem, M_PI * 0.47 * 0.47, 0.94 * M_PI, 1e-8);
}
END_TEST

/* Whether a circle meets a triangle, from distances alone. */
static CfRegion region_by_distance(const CfAffine *cell, const double centre[3], double radius) {
  double barycentric[CF_MAX_CORNERS], nearest = INFINITY, furthest = 0;
  cf_affine_barycentric(cell, centre, barycentric);
  if (fmin(barycentric[0], fmin(barycentric[1], barycentric[2])) >= 0) nearest = 0;
  for (int i = 0; i < 3; i++) {
    const double *a = cell->simplex.corners[i], *b = cell->simplex.corners[(i + 1) % 3];
    double edge[3], offset[3], foot[3];
    cf_subtract(b, a, edge);
    cf_subtract(centre, a, offset);
    cf_between(a, b, fmin(fmax(cf_dot(edge, offset) / cf_dot(edge, edge), 0), 1), foot);
    nearest = fmin(nearest, cf_distance(foot, centre));
    furthest = fmax(furthest, cf_distance(a, centre));
  }
  return furthest < radius ? CF_SOLID : (nearest > radius ? CF_FLUID : CF_CUT);
}

START_TEST(active_cells_and_ghost_facets_match_brute_force) {
  seed(_i);
  const double centre[3] = {uniform(0.2, 0.8), uniform(0.2, 0.8)}, radius = uniform(0.15, 0.4);
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  add_circle(problem, centre[0], centre[1], radius);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  const CfMesh *mesh = &flow->steady->geometry.mesh;
  int expected_facets = 0, facets = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    const CfAffine affine = cf_mesh_affine(mesh, cell);
    const CfRegion region = region_by_distance(&affine, centre, radius);
    ck_assert_int_eq(flow->steady->geometry.domain.cuts[cell].region, region);
    for (int other = 0; other < mesh->cell_count && region != CF_SOLID; other++) {
      int shared = 0;
      for (int i = 0; i < 9; i++)
        shared += mesh->cells[cell].vertices[i / 3] == mesh->cells[other].vertices[i % 3];
      const CfRegion beside = flow->steady->geometry.domain.cuts[other].region;
      expected_facets +=
          shared == 2 && beside != CF_SOLID && (region == CF_CUT || beside == CF_CUT);
    }
    for (int facet = 0; facet < 3; facet++)
      facets += cf_domain_is_ghost_facet(&flow->steady->geometry.domain, cell, facet);
    ck_assert_int_eq(facets, expected_facets);
  }
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("quadrature", &tests);
  tcase_add_loop_test(tests, random_shapes_are_integrated_to_round_off, 0, 120);
  tcase_add_loop_test(tests, straight_cuts_are_closed_and_exact_for_polygons, 0, 24);
  tcase_add_loop_test(tests, random_overlaps_obey_the_divergence_theorem, 0, 72);
  tcase_add_loop_test(tests, two_circles_share_cells, 0, 6);
  tcase_add_loop_test(tests, circles_touch_facets_and_vertices, 0, 20);
  tcase_add_test(tests, a_circle_crosses_the_wall);
  tcase_add_loop_test(tests, shapes_share_sides, 0, 6);
  tcase_add_test(tests, a_body_given_twice_counts_once);
  tcase_add_loop_test(tests, a_container_along_the_walls_takes_their_place, 0, 3);
  tcase_add_test(tests, kinks_in_a_level_set_are_closed_in_on_and_counted);
  tcase_add_test(tests, approximate_geometries_have_their_order);
  tcase_add_test(tests, a_dry_wall_in_a_cut_cell_costs_no_accuracy);
  tcase_add_loop_test(tests, active_cells_and_ghost_facets_match_brute_force, 0, 10);
  return suite;
}
