#include "fixtures.h"

#include "problem/problem.h"
#include <stdlib.h>
#include <string.h>

CfError error;
const char *const geometries[3] = {"curved", "isoparametric", "linear"};

static Suite *add_last_case(Suite *suite, const char *name, TCase **tests) {
  *tests = tcase_create(name);
  tcase_add_unchecked_fixture(*tests, NULL, cf_runtime_stop);
  suite_add_tcase(suite, *tests);
  return suite;
}

Suite *start_suite(const char *name, TCase **tests) {
  return add_last_case(suite_create(name), name, tests);
}

Suite *start_suite_with_slow_case(const char *name, TCase **tests, TCase **slow) {
  Suite *suite = suite_create(name);
  *slow = tcase_create("slow");
  tcase_set_tags(*slow, "slow");
  suite_add_tcase(suite, *slow);
  return add_last_case(suite, name, tests);
}

void seed(int value) {
  srand48(1000 + 7919L * value);
  drand48();
}

double uniform(double low, double high) {
  return low + (high - low) * drand48();
}

CfProblem *box_problem(CfCoordinates coordinates, const double corners[4], double h, int order,
                       int geometry) {
  CfProblem *problem;
  OK(cf_problem_create(2, coordinates, corners, corners + 2, &problem, &error));
  OK(cf_problem_set_mesh_size(problem, h, &error));
  OK(cf_problem_set_fluid(problem, CF_STOKES, 1, 1, &error));
  OK(cf_problem_set_method_number(problem, "order", order, &error));
  OK(cf_problem_set_method_choice(problem, "geometry", geometries[geometry], &error));
  return problem;
}

CfProblem *square_problem(double size, double h, int order, int geometry) {
  return box_problem(CF_CARTESIAN, (double[]){0, 0, size, size}, h, order, geometry);
}

CfBody *add_circle(CfProblem *problem, double x, double y, double radius) {
  CfBody *body;
  OK(cf_problem_add_body(problem, "circle", &body, &error));
  OK(cf_body_set_ball(body, radius, &error));
  cf_body_set_state(body, &(CfBodyState){.centre = {x, y}});
  return body;
}

CfBody *add_polygon(CfProblem *problem, int count, const double *corners) {
  CfBody *body;
  OK(cf_problem_add_body(problem, "polygon", &body, &error));
  OK(cf_body_set_polygon(body, count, corners, &error));
  return body;
}

CfBody *add_rectangle(CfProblem *problem, double x0, double y0, double x1, double y1) {
  return add_polygon(problem, 4, (double[]){x0, y0, x1, y0, x1, y1, x0, y1});
}

CfBody *add_level_set(CfProblem *problem, CfEvaluate *evaluate, void *context) {
  CfBody *body;
  OK(cf_problem_add_body(problem, "level_set", &body, &error));
  cf_body_set_level_set(body, (CfFunction){evaluate, context});
  return body;
}

void ellipse(void *context, int count, const double *points, double time, double *values,
             double *gradients) {
  (void)time;
  const double *axes = context;
  for (int i = 0; i < count; i++, points += 3) {
    values[i] = pow(points[0] / axes[0], 2) + pow(points[1] / axes[1], 2) - 1;
    for (int j = 0; j < 3 && gradients; j++)
      gradients[3 * i + j] = j < 2 ? 2 * points[j] / (axes[j] * axes[j]) : 0;
  }
}

void half_plane(void *context, int count, const double *points, double time, double *values,
                double *gradients) {
  (void)time;
  const double *line = context;
  for (int i = 0; i < count; i++, points += 3) {
    values[i] = line[0] * points[0] + line[1] * points[1] + line[2];
    for (int j = 0; j < 3 && gradients; j++) gradients[3 * i + j] = j < 2 ? line[j] : 0;
  }
}

void constant_vector(void *context, int count, const double *points, double time, double *values,
                     double *gradients) {
  (void)points, (void)time;
  for (int i = 0; i < 3 * count; i++) values[i] = ((const double *)context)[i % 3];
  if (gradients) memset(gradients, 0, sizeof(double[9]) * count);
}

/* Star-shaped, so simple, and mostly not convex. */
static CfBody *add_random_polygon(CfProblem *problem, Shape *shape) {
  const int count = (int)uniform(3, 13);
  double corners[12][2] = {{0}};
  for (int i = 0; i < count; i++) {
    const double angle = 2 * M_PI * (i + uniform(-0.2, 0.2)) / count, radius = uniform(0.2, 0.38);
    corners[i][0] = radius * cos(angle);
    corners[i][1] = radius * sin(angle);
  }
  for (int i = 0; i < count; i++) {
    const double *a = corners[i], *b = corners[(i + 1) % count];
    shape->area += (a[0] * b[1] - a[1] * b[0]) / 2;
    shape->perimeter += hypot(a[0] - b[0], a[1] - b[1]);
  }
  return add_polygon(problem, count, corners[0]);
}

CfBody *add_random_shape(CfProblem *problem, int kind, Shape *shape) {
  const double a = uniform(0.15, 0.38), b = kind == CIRCLE ? a : uniform(0.1, 0.38);
  *shape = (Shape){.axes = {a, b}};
  CfBody *body;
  if (kind == POLYGON) {
    body = add_random_polygon(problem, shape);
  } else {
    body = kind == CIRCLE ? add_circle(problem, 0, 0, a)
                          : add_level_set(problem, ellipse, shape->axes);
    shape->area = M_PI * a * b;
    for (int i = 0; i < 400; i++) /* the trapezoidal rule converges geometrically here */
      shape->perimeter += hypot(a * sin(i * M_PI / 200), b * cos(i * M_PI / 200)) * M_PI / 200;
  }
  CfBodyState state = {0};
  state.centre[0] = uniform(0.4, 0.6);
  state.centre[1] = uniform(0.4, 0.6);
  state.angle[2] = uniform(0, 2 * M_PI);
  cf_body_set_state(body, &state);
  return body;
}

Polynomial random_polynomial(int order) {
  Polynomial polynomial = {.order = order, .size = 1, .viscosity = 1};
  for (int i = 0; i <= order + 1; i++)
    for (int j = 0; i + j <= order + 1; j++) {
      polynomial.stream[i][j] = uniform(-1, 1);
      if (i + j < order) polynomial.pressure[i][j] = uniform(-1, 1);
    }
  return polynomial;
}

/* Differentiates dx times in x and dy times in y. */
static double derivative(const Polynomial *polynomial, bool of_stream, int dx, int dy,
                         const double *x) {
  double sum = 0;
  for (int i = polynomial->order + 1; i >= dx; i--) {
    double row = 0;
    for (int j = polynomial->order + 1 - i; j >= dy; j--) {
      double term = of_stream ? polynomial->stream[i][j] : polynomial->pressure[i][j];
      for (int k = 0; k < dy; k++) term *= j - k;
      row = row * x[1] / polynomial->size + term;
    }
    for (int k = 0; k < dx; k++) row *= i - k;
    sum = sum * x[0] / polynomial->size + row;
  }
  for (int k = 0; k < dx + dy; k++) sum /= polynomial->size;
  return sum;
}

static double velocity(const Polynomial *polynomial, int c, int dx, int dy, const double *x) {
  return (c ? -1 : 1) * polynomial->size * derivative(polynomial, true, dx + c, dy + !c, x);
}

static double amplitude(const Polynomial *polynomial, double time) {
  return 1 + polynomial->growth * time + sin(polynomial->frequency * time);
}

void polynomial_velocity(void *context, int count, const double *points, double time,
                         double *values, double *gradients) {
  const double a = amplitude(context, time);
  for (int i = 0; i < 3 * count; i++) {
    const int c = i % 3;
    values[i] = c < 2 ? a * velocity(context, c, 0, 0, &points[i - c]) : 0;
    for (int j = 0; j < 3 && gradients; j++)
      gradients[3 * i + j] = c < 2 && j < 2 ? a * velocity(context, c, !j, j, &points[i - c]) : 0;
  }
}

// NOLINTBEGIN(readability-non-const-parameter): the signature is CfEvaluate's
void polynomial_pressure(void *context, int count, const double *points, double time,
                         double *values, double *gradients) {
  (void)time, (void)gradients;
  for (int i = 0; i < count; i++, points += 3) values[i] = derivative(context, false, 0, 0, points);
}

void polynomial_force(void *context, int count, const double *points, double time, double *values,
                      double *gradients) {
  (void)gradients;
  const Polynomial *p = context;
  const double a = amplitude(p, time), rate = p->growth + p->frequency * cos(p->frequency * time);
  for (int i = 0; i < count; i++, points += 3, values += 3) {
    values[2] = 0;
    for (int c = 0; c < 2; c++) {
      values[c] = derivative(p, false, !c, c, points) + rate * velocity(p, c, 0, 0, points) -
                  a * p->viscosity * (velocity(p, c, 2, 0, points) + velocity(p, c, 0, 2, points));
      for (int j = 0; j < 2 && p->model != CF_STOKES; j++)
        values[c] += a * a * velocity(p, j, 0, 0, points) * velocity(p, c, !j, j, points);
    }
  }
}
// NOLINTEND(readability-non-const-parameter)

void impose(CfProblem *problem, Polynomial *polynomial) {
  const CfFunction exact = {polynomial_velocity, polynomial};
  OK(cf_problem_set_fluid(problem, polynomial->model, 1, polynomial->viscosity, &error));
  cf_problem_set_force(problem, (CfFunction){polynomial_force, polynomial});
  cf_problem_set_advection(problem, exact);
  for (int side = CF_LEFT; side <= CF_TOP; side++)
    OK(cf_problem_set_wall(problem, side, CF_VELOCITY, exact, &error));
  for (int i = 0; i < problem->body_count; i++)
    cf_body_set_surface_velocity(problem->bodies[i], exact);
}

CfFlow *solved(const CfProblem *problem) {
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  OK(cf_flow_solve(flow, &error));
  return flow;
}

bool has_doubt(const CfFlow *flow, const char *kind) {
  CfDoubt doubt;
  for (int i = 0; cf_flow_doubt(flow, i, &doubt); i++)
    if (strcmp(doubt.kind, kind) == 0) return true;
  return false;
}

double statistic(const CfFlow *flow, const char *name) {
  for (int i = 0; cf_statistic_name(i); i++)
    if (strcmp(cf_statistic_name(i), name) == 0) return cf_flow_statistic(flow, i);
  ck_abort_msg("no statistic %s", name);
  return NAN;
}

double relative_error(CfFlow *flow, Polynomial *polynomial) {
  CfNorms errors, sizes;
  OK(cf_flow_error_norms(flow, (CfFunction){polynomial_velocity, polynomial},
                         (CfFunction){polynomial_pressure, polynomial}, &errors, &error));
  OK(cf_flow_error_norms(flow, (CfFunction){0}, (CfFunction){0}, &sizes, &error));
  ck_assert(isfinite(errors.velocity_l2 + errors.velocity_h1 + errors.pressure_l2));
  const double stress = sizes.pressure_l2 + polynomial->viscosity * sizes.velocity_h1;
  return fmax(fmax(errors.velocity_l2 / sizes.velocity_l2, errors.velocity_h1 / sizes.velocity_h1),
              errors.pressure_l2 / stress);
}

double polynomial_error(CfProblem *problem, Polynomial *polynomial) {
  impose(problem, polynomial);
  CfFlow *flow = solved(problem);
  const double worst = relative_error(flow, polynomial);
  cf_flow_destroy(&flow);
  return worst;
}

void expect_refusal(CfProblem *problem, const char *subject, const char *words) {
  CfFlow *flow;
  ck_assert_int_eq(cf_flow_create(problem, &flow, &error), CF_BAD_INPUT);
  ck_assert_ptr_null(flow);
  ck_assert_str_eq(error.subject, subject);
  ck_assert_msg(strstr(error.message, words), "'%s' lacks '%s'", error.message, words);
  cf_problem_destroy(&problem);
}

CfFlow *stepped(const CfProblem *problem, int steps) {
  CfFlow *flow;
  OK(cf_flow_create(problem, &flow, &error));
  advance(flow, steps);
  return flow;
}

CfFlow *restored(const CfProblem *problem, const CfFlow *flow) {
  CfFlow *copy = stepped(problem, 0);
  FILE *file = tmpfile();
  OK(cf_flow_save(flow, file, &error));
  rewind(file);
  OK(cf_flow_restore(copy, file, &error));
  fclose(file);
  return copy;
}

void advance(CfFlow *flow, int steps) {
  for (int i = 0; i < steps; i++) OK(cf_flow_step(flow, &error));
}

CfLoad load_on(CfFlow *flow, int body) {
  CfLoad load;
  OK(cf_flow_body_load(flow, body, &load, &error));
  return load;
}

void finish(CfFlow *flow, CfProblem *problem) {
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
