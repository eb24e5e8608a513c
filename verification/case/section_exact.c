/* `exact`: a manufactured solution, and the force that it needs. */
#include "case/section.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PROBES = 256, D = CF_MAX_DIMENSION };
static const double tolerance = 1e-9;

static int compare_numbers(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

typedef struct {
  double point[D], time;
  double divergence;
  double scale; /* the size of the terms that are to cancel, in the same unit */
} Probe;

static double probe_time(const CbSetup *setup, int index) {
  return setup->timeline.end * fmod((index + 1) * sqrt(5), 1);
}

static Probe probe_divergence(const CbSetup *setup, int index) {
  Probe probe = {0};
  double velocity[D], gradient[D][D];
  cb_setup_probe(setup, index, probe.point);
  const CfFunction function = setup->exact.velocity_function;
  probe.time = probe_time(setup, index);
  function.evaluate(function.context, 1, probe.point, probe.time, velocity, &gradient[0][0]);
  for (int i = 0; i < setup->dimension; i++) {
    probe.divergence += gradient[i][i];
    probe.scale += fabs(velocity[i]) / (setup->box.upper[i] - setup->box.lower[i]);
    for (int j = 0; j < setup->dimension; j++) probe.scale += fabs(gradient[i][j]);
  }
  if (setup->coordinates == CF_AXISYMMETRIC) probe.divergence += velocity[0] / probe.point[0];
  return probe;
}

/* Round-off is judged against the local scale plus the median one: the first vanishes where the
 * flow rests, and the largest would be set by a singularity inside a body. */
static bool check_divergence(const CbSetup *setup, const json_t *node, CbError *error) {
  Probe probes[PROBES];
  double scales[PROBES];
  int count = 0;
  for (int i = 0; i < PROBES; i++) {
    probes[count] = probe_divergence(setup, i);
    scales[count] = probes[count].scale;
    count += isfinite(scales[count]) != 0;
  }
  if (count == 0)
    return cb_setup_refuse(setup, node, error, "the exact velocity is not finite in the box");
  qsort(scales, count, sizeof *scales, compare_numbers);
  for (const Probe *probe = probes; probe < probes + count; probe++) {
    if (!(fabs(probe->divergence) > tolerance * (probe->scale + scales[count / 2]))) continue;
    cb_document_blame(setup->document, node, error,
                      "the exact velocity is not divergence-free: div u = %.3g at (%.3g, %.3g",
                      probe->divergence, probe->point[0], probe->point[1]);
    if (setup->dimension == 3) cb_error_append(error, ", %.3g", probe->point[2]);
    cb_error_append(error, ")");
    if (setup->timeline.steps > 0) cb_error_append(error, " and t = %.3g", probe->time);
    return false;
  }
  return true;
}

/* Between the box's two sides, beside the largest value on them and between them. */
static bool repeats(const CbSetup *setup, CfFunction function, int components, int axis) {
  double jump = 0, size = 0;
  for (int i = 0; i < PROBES; i++) {
    double points[3][D], values[3 * D];
    for (int j = 0; j < 3; j++) cb_setup_probe(setup, i, points[j]);
    points[0][axis] = setup->box.lower[axis];
    points[1][axis] = setup->box.upper[axis];
    function.evaluate(function.context, 3, points[0], probe_time(setup, i), values, NULL);
    for (int c = 0; c < components; c++)
      jump = fmax(jump, fabs(values[c] - values[components + c]));
    for (int c = 0; c < 3 * components; c++) size = fmax(size, fabs(values[c]));
  }
  return !(jump > tolerance * size);
}

bool cb_exact_check_period(const CbSetup *setup, int axis, const json_t *node, CbError *error) {
  if (!setup->exact.given) return true;
  if (!repeats(setup, setup->exact.velocity_function, D, axis))
    return cb_setup_refuse(setup, node, error,
                           "the exact velocity differs between the periodic sides");
  return repeats(setup, setup->exact.pressure_function, 1, axis) ||
         cb_setup_refuse(
             setup, node, error,
             "the exact pressure differs between the periodic sides; leave out its mean gradient, "
             "which then becomes part of the force");
}

bool cb_section_exact(CbSetup *setup, CbError *error) {
  return cb_exact_read(setup, cb_setup_node(setup, "exact"), error);
}

bool cb_exact_read(CbSetup *setup, const json_t *map, CbError *error) {
  const json_t *velocity = json_object_get(map, "velocity"),
               *pressure = json_object_get(map, "pressure");
  if (!velocity) return true;
  CbExact *exact = &setup->exact;
  *exact = (CbExact){.given = true};
  const bool is_heat =
      strcmp(cb_json_text(cb_setup_node(setup, "fluid"), "model", ""), "heat") == 0;
  if (is_heat && pressure)
    return cb_setup_refuse(setup, pressure, error, "the heat model has no pressure");
  return (
      cb_setup_vector(setup, velocity, exact->velocity, error) &&
      cb_setup_scalar(setup, pressure, &exact->pressure, error) &&
      cb_setup_function(setup, velocity, D, exact->velocity, &exact->velocity_function, error) &&
      cb_setup_function(setup, pressure, 1, &exact->pressure, &exact->pressure_function, error) &&
      (is_heat || check_divergence(setup, velocity, error)));
}

/* Component i of the vector Laplacian. Axisymmetry adds (d_r u_i) / r, and -u_r / r^2 to the
 * radial component. */
static CbExpression laplacian(const CbSetup *setup, int i) {
  CbScope *scope = setup->scope;
  const CbExpression u = setup->exact.velocity[i], r = cb_expression_variable(scope, CB_X);
  CbExpression sum = CB_ZERO;
  for (int axis = 0; axis < setup->dimension; axis++) {
    const CbExpression slope = cb_expression_derivative(scope, u, axis);
    sum = cb_expression_add(scope, sum, cb_expression_derivative(scope, slope, axis));
  }
  if (setup->coordinates != CF_AXISYMMETRIC) return sum;
  CbExpression curvature = cb_expression_derivative(scope, u, CB_X);
  if (i == CB_X)
    curvature = cb_expression_subtract(scope, curvature, cb_expression_divide(scope, u, r));
  return cb_expression_add(scope, sum, cb_expression_divide(scope, curvature, r));
}

static CbExpression scaled(CbScope *scope, double factor, CbExpression expression) {
  return cb_expression_multiply(scope, cb_expression_constant(scope, factor), expression);
}

/* Component i of du/dt + c u + b . grad u. A steady case has no du/dt. */
static CbExpression acceleration(const CbSetup *setup, int i) {
  CbScope *scope = setup->scope;
  const CbFluid *fluid = &setup->fluid;
  const CbExpression *u = setup->exact.velocity;
  const CbExpression *b = fluid->model == CF_OSEEN ? fluid->advection : u;
  CbExpression sum = scaled(scope, fluid->reaction, u[i]);
  if (setup->timeline.steps > 0)
    sum = cb_expression_add(scope, sum, cb_expression_derivative(scope, u[i], CB_T));
  for (int axis = 0; cb_fluid_is_convected(fluid) && axis < setup->dimension; axis++) {
    const CbExpression slope = cb_expression_derivative(scope, u[i], axis);
    sum = cb_expression_add(scope, sum, cb_expression_multiply(scope, b[axis], slope));
  }
  return sum;
}

/* f = rho (du/dt + c u + b . grad u - g) - mu laplace u + grad p */
void cb_exact_force(CbSetup *setup, CbExpression *force) {
  CbScope *scope = setup->scope;
  for (int i = 0; i < D; i++) force[i] = CB_ZERO;
  for (int i = 0; i < setup->dimension; i++) {
    const CbExpression inertia =
        scaled(scope, setup->fluid.density,
               cb_expression_subtract(scope, acceleration(setup, i),
                                      cb_expression_constant(scope, setup->fluid.gravity[i])));
    const CbExpression friction = scaled(scope, setup->fluid.viscosity, laplacian(setup, i));
    force[i] = cb_expression_add(scope, cb_expression_subtract(scope, inertia, friction),
                                 cb_expression_derivative(scope, setup->exact.pressure, i));
  }
}
