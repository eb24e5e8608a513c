/* Three dimensions: meshes, cuts and bodies. */
#include "fixtures.h"

#include "element/space.h"
#include "geometry/grading.h"
#include <string.h>

static const double round_off = 1e-8;
static const double shifts[] = {0, 1e-14, -1e-14, 1e-10, -1e-10, 1e-3};

/* Stokes flow in (0, size)^3, with so many cubes a side. */
static CfProblem *cube_problem(double size, int cubes, int order, int geometry) {
  CfProblem *problem;
  OK(cf_problem_create(3, CF_CARTESIAN, (double[3]){0}, (double[]){size, size, size}, &problem,
                       &error));
  OK(cf_problem_set_mesh_size(problem, sqrt(3) * size / cubes, &error));
  OK(cf_problem_set_fluid(problem, CF_STOKES, 1, 1, &error));
  OK(cf_problem_set_method_number(problem, "order", order, &error));
  OK(cf_problem_set_method_choice(problem, "geometry", geometries[geometry], &error));
  return problem;
}

static CfBody *add_ball(CfProblem *problem, double x, double y, double z, double radius) {
  CfBody *body = add_circle(problem, x, y, radius);
  cf_body_set_state(body, &(CfBodyState){.centre = {x, y, z}});
  return body;
}

/* The context is (a, b, c, d) of a x + b y + c z + d. */
static void half_space(void *context, int count, const double *points, double time, double *values,
                       double *gradients) {
  (void)time;
  const double *plane = context;
  for (int i = 0; i < count; i++, points += 3) {
    values[i] = cf_dot(plane, points) + plane[3];
    if (gradients) cf_copy(plane, &gradients[3 * i]);
  }
}

/* u = (y^k + z, z^k - 2x, x^k + y) and p = (x - 2y + z)^(k-1), in x / size. At k = 1 the pressure
 * is constant. */
typedef struct {
  int k;
  double size;
} Power;

static const double slants[3] = {1, -2, 1};

static void power_velocity(void *context, int count, const double *points, double time,
                           double *values, double *gradients) {
  (void)time;
  const Power *power = context;
  if (gradients) memset(gradients, 0, sizeof(double[9]) * count);
  for (int i = 0; i < 3 * count; i++) {
    const int c = i % 3, next = (c + 1) % 3, last = (c + 2) % 3;
    const double s = points[i - c + next] / power->size;
    values[i] = pow(s, power->k) + slants[c] * points[i - c + last] / power->size;
    if (!gradients) continue;
    gradients[3 * i + next] = power->k * pow(s, power->k - 1) / power->size;
    gradients[3 * i + last] = slants[c] / power->size;
  }
}

// NOLINTBEGIN(readability-non-const-parameter): the signature is CfEvaluate's
static void power_pressure(void *context, int count, const double *points, double time,
                           double *values, double *gradients) {
  (void)time, (void)gradients;
  const Power *power = context;
  for (int i = 0; i < count; i++, points += 3)
    values[i] = pow(cf_dot(slants, points) / power->size, power->k - 1) / power->size;
}

static void power_force(void *context, int count, const double *points, double time, double *values,
                        double *gradients) {
  (void)time, (void)gradients;
  const Power *power = context;
  const int k = power->k;
  for (int i = 0; i < 3 * count; i++) {
    const int c = i % 3;
    const double *x = &points[i - c], s = x[(c + 1) % 3] / power->size,
                 q = cf_dot(slants, x) / power->size;
    values[i] =
        k < 2 ? 0 : (k - 1) * (slants[c] * pow(q, k - 2) - k * pow(s, k - 2)) / pow(power->size, 2);
  }
}
// NOLINTEND(readability-non-const-parameter)

/* The largest error, scaled to the unit cube. Destroys the problem. */
static double power_error(CfProblem *problem, Power power) {
  const CfFunction exact = {power_velocity, &power};
  cf_problem_set_force(problem, (CfFunction){power_force, &power});
  for (int side = 0; side < CF_SIDES; side++)
    OK(cf_problem_set_wall(problem, side, CF_VELOCITY, exact, &error));
  for (int i = 0; i < problem->body_count; i++)
    cf_body_set_surface_velocity(problem->bodies[i], exact);
  CfFlow *flow = solved(problem);
  CfNorms norms;
  OK(cf_flow_error_norms(flow, exact, (CfFunction){power_pressure, &power}, &norms, &error));
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
  return (norms.velocity_l2 / power.size + norms.velocity_h1 + norms.pressure_l2) /
         sqrt(power.size);
}

static void expect_exact(CfProblem *problem, int k) {
  ck_assert_double_lt(power_error(problem, (Power){k, 1}), round_off);
}

START_TEST(bisection_is_local_conforming_and_keeps_shape) {
  seed(_i);
  CfProblem *problem = cube_problem(1, 4, 2, LINEAR);
  const double centre[3] = {uniform(0.2, 0.3), uniform(0.2, 0.3), uniform(0.2, 0.3)};
  add_ball(problem, centre[0], centre[1], centre[2], 0.1);
  OK(cf_problem_refine_cut(problem, 2, &error));
  CfSolid solid;
  CfMesh mesh = {0};
  OK(cf_solid_build(problem, &solid, &error));
  OK(cf_graded_mesh(problem, &solid, 0, NULL, &mesh, &error));
  ck_assert(cf_mesh_is_valid(&mesh));
  double largest = 0, volume = 0;
  for (int cell = 0; cell < mesh.cell_count; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(&mesh, cell);
    const double diameter = cf_simplex_diameter(&simplex);
    int inside = 0;
    for (int i = 0; i < 4; i++) inside += cf_distance(simplex.corners[i], centre) < 0.1;
    if (inside % 4) ck_assert_double_le(diameter, sqrt(3) / 16 + 1e-12);
    ck_assert_double_gt(cf_simplex_measure(&simplex), 0.02 * pow(diameter, 3));
    largest = fmax(largest, diameter);
    volume += cf_simplex_measure(&simplex);
  }
  ck_assert_double_gt(largest, 0.43);
  ck_assert_double_eq_tol(volume, 1, 1e-12);
  CfSpace space;
  OK(cf_space_build(&mesh, 2 + _i % 2, &space, &error));
  ck_assert(cf_space_is_valid(&space, &mesh));
  cf_space_clear(&space);
  cf_solid_clear(&solid);
  cf_mesh_clear(&mesh);
  cf_problem_destroy(&problem);
}
END_TEST

START_TEST(random_balls) {
  static const char *const solvers[] = {"condensation", "petsc", "krylov"};
  seed(_i);
  const int geometry = _i % 2 ? ISOPARAMETRIC : LINEAR;
  CfProblem *problem = cube_problem(1, 4, 2, geometry);
  CfBody *body = add_ball(problem, uniform(0.45, 0.55), uniform(0.45, 0.55), uniform(0.45, 0.55),
                          uniform(0.33, 0.4));
  cf_body_set_container(body, _i / 3);
  OK(cf_problem_set_method_choice(problem, "linear_solver", solvers[_i % 3], &error));
  expect_exact(problem, geometry == LINEAR ? 2 : 1);
}
END_TEST

START_TEST(cubics_need_the_third_order) {
  CfProblem *problem = cube_problem(1, 2, 2 + _i, ISOPARAMETRIC);
  add_level_set(problem, half_space, (double[]){0.3, 1, 0.2, -0.55});
  const double worst = power_error(problem, (Power){3, 1});
  ck_assert(_i ? worst < round_off : worst > 1e-3);
}
END_TEST

/* Along facets of two kinds, along edges, and through vertices only. */
START_TEST(planes_along_facets_and_through_vertices) {
  double planes[4][4] = {{0, 0, 1, -0.5}, {1, -1, 0, 0}, {1, 0, 2, -1}, {1, 3, 5, -4.5}};
  planes[_i % 4][3] += shifts[_i / 4];
  CfProblem *problem = cube_problem(1, 2, 2, _i / 4 % 2 ? ISOPARAMETRIC : LINEAR);
  add_level_set(problem, half_space, planes[_i % 4]);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(a_sphere_through_vertices) {
  CfProblem *problem = cube_problem(1, 2, 2, LINEAR);
  add_ball(problem, 0, 0, 0, sqrt(0.5) + shifts[_i]);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(two_bodies_in_one_cell_and_across_walls) {
  const double gaps[] = {-0.1, 0, 0.01};
  CfProblem *problem = cube_problem(1, 4, 2, LINEAR);
  add_ball(problem, 0.2, 0.47, 0.52, 0.35);
  add_ball(problem, 0.85 + gaps[_i], 0.47, 0.52, 0.3);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(what_the_mesh_cannot_see_is_refused) {
  CfProblem *problem = cube_problem(1, 2, 2, ISOPARAMETRIC);
  add_ball(problem, 0.2, 0.3, 0.35, 0.03);
  expect_refusal(problem, "bodies.circle.shape", "slips between");
  problem = cube_problem(1, 2, 2, ISOPARAMETRIC);
  add_ball(problem, 0.5, 0.5, 0.5, 2);
  expect_refusal(problem, "bodies", "no fluid");
  expect_refusal(cube_problem(1, 2, 2, CURVED), "method.geometry", "for 2D");
}
END_TEST

START_TEST(a_slab_seals_two_pockets) {
  CfProblem *problem = cube_problem(1, 6, 2, ISOPARAMETRIC);
  add_rectangle(problem, -1, 0.2, 2, 0.8);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  ck_assert_double_eq(statistic(flow, "pockets"), 2);
  ck_assert_double_eq_tol(statistic(flow, "fluid_volume"), 0.4, 1e-10);
  cf_flow_destroy(&flow);
  expect_exact(problem, 2);
}
END_TEST

START_TEST(the_unit_of_length_does_not_matter) {
  double errors[2];
  for (int i = 0; i < 2; i++) {
    const double size = i ? 1e-4 : 1;
    CfProblem *problem = cube_problem(size, 2, 2, ISOPARAMETRIC);
    add_ball(problem, 0.1 * size, 0, 0, 0.7 * size);
    errors[i] = power_error(problem, (Power){3, size});
  }
  ck_assert_double_eq_tol(errors[1] / errors[0], 1, 1e-7);
}
END_TEST

START_TEST(bent_cuts_measure_a_ball_better_than_flat_ones) {
  const double bounds[2][2] = {{0, 2e-3}, {1e-2, 0.1}};
  CfProblem *problem = cube_problem(1, 8, 2, ISOPARAMETRIC + _i);
  cf_body_set_container(add_ball(problem, 0.49, 0.52, 0.5, 0.4), true);
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  const double misses[2] = {statistic(flow, "fluid_volume") / (4 * M_PI * 0.064 / 3) - 1,
                            statistic(flow, "surface_area") / (4 * M_PI * 0.16) - 1};
  for (int i = 0; i < 2; i++)
    ck_assert(fabs(misses[i]) >= bounds[_i][0] && fabs(misses[i]) < bounds[_i][1]);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* A container that moves rigidly takes its fluid along, and with it a free ball. */
START_TEST(a_free_ball_takes_all_six_motions) {
  const CfBodyState carried = {
      .centre = {0.5, 0.5, 0.5}, .velocity = {1, -2, 0.5}, .spin = {0.3, 0.7, -1.1}};
  CfProblem *problem = cube_problem(1, 6, 2, LINEAR);
  CfBody *drum = add_ball(problem, 0, 0, 0, 0.49), *ball = add_ball(problem, 0.5, 0.5, 0.5, 0.2);
  cf_body_set_state(drum, &carried);
  cf_body_set_container(drum, true);
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) cf_body_set_free(ball, motion);
  CfFlow *flow = solved(problem);
  const CfBodyState state = cf_flow_body_state(flow, 1);
  ck_assert_double_lt(cf_distance(state.velocity, carried.velocity), round_off);
  ck_assert_double_lt(cf_distance(state.spin, carried.spin), round_off);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("3d", &tests);
  tcase_add_loop_test(tests, bisection_is_local_conforming_and_keeps_shape, 0, 2);
  tcase_add_loop_test(tests, random_balls, 0, 6);
  tcase_add_loop_test(tests, cubics_need_the_third_order, 0, 2);
  tcase_add_loop_test(tests, planes_along_facets_and_through_vertices, 0, 4 * COUNT(shifts));
  tcase_add_loop_test(tests, a_sphere_through_vertices, 0, COUNT(shifts));
  tcase_add_loop_test(tests, two_bodies_in_one_cell_and_across_walls, 0, 3);
  tcase_add_test(tests, what_the_mesh_cannot_see_is_refused);
  tcase_add_test(tests, a_slab_seals_two_pockets);
  tcase_add_test(tests, the_unit_of_length_does_not_matter);
  tcase_add_loop_test(tests, bent_cuts_measure_a_ball_better_than_flat_ones, 0, 2);
  tcase_add_test(tests, a_free_ball_takes_all_six_motions);
  return suite;
}
