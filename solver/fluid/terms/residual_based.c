/* The residual-based stabilisation (Schott 2017, section 3.6.1.2), with r the residual of the
 * momentum: (tau r, rho b . grad v - grad q) + (div u, div v) / (tau tr G), 1 / tau^2 = (2 rho /
 *dt) ^2 + (rho c)^2 + rho^2 b . G b + C mu^2 G : G. G is twice the sum of the squares of the
 * barycentric gradients, which is 4 / a^2 on a regular simplex with edges a, as on his cubes. C is
 * his 36 at k = 1, and Winter's 144 at k = 2. */
#include "fluid/frame.h"
#include "fluid/pointwise.h"
#include "support/function.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_choice(fluid->problem, CF_OPTION_STABILISATION) == CF_STABILISE_RESIDUAL;
}

typedef struct {
  CfPointBasis basis;
  double laplacians[CF_MAX_NODES];
  double inverse_radius; /* 0 without axisymmetry */
  double tau, grad_div;
  double b[3]; /* times rho */
} Point;

static void weigh(const CfFluid *fluid, const CfValues *at, Point *point) {
  const CfProblem *problem = fluid->problem;
  const double(*gradients)[3] = at->map.affine.gradients;
  double lagged[3] = {0}, along = 0, square = 0, trace = 0;
  for (int i = 0; i <= at->dimension; i++)
    cf_add_scaled(lagged, point->basis.barycentric[i],
                  fluid->advections[fluid->geometry->mesh.cells[at->site.cell].vertices[i]],
                  lagged);
  for (int i = 0; i <= at->dimension; i++) {
    along += 2 * pow(cf_dot(lagged, gradients[i]), 2);
    trace += 2 * cf_dot(gradients[i], gradients[i]);
    for (int j = 0; j <= at->dimension; j++)
      square += 4 * pow(cf_dot(gradients[i], gradients[j]), 2);
  }
  const double k = at->fields[CF_U].of->space.basis.order,
               rate = fluid->derivative->present > 0 ? 2 / problem->step : 0;
  point->tau =
      1 / sqrt(pow(cf_material_at(fluid, at).density, 2) *
                   (rate * rate + pow(problem->reaction, 2) + along) +
               9 * fmax(4, k * k * k * k) * pow(cf_material_at(fluid, at).viscosity, 2) * square);
  point->grad_div = 1 / (point->tau * trace);
}

/* The part of r that is linear in the field, for a fixed b. */
static void find_residual(const CfFluid *fluid, const CfValues *at, const Point *point,
                          const CfPointFlow *value, const double laplacian[3], double r[3]) {
  const CfFlowValue *field = &value->field;
  const double s = point->inverse_radius;
  for (int c = 0; c < 3; c++)
    r[c] = cf_fluid_inertia(fluid, at->site.cell) * field->u[c] +
           cf_dot(point->b, field->gradient[c]) + value->pressure_gradient[c] -
           cf_material_at(fluid, at).viscosity *
               (laplacian[c] + s * (field->gradient[c][0] - (c ? 0 : s * field->u[0])));
}

static CfPointFlow test_with(const Point *point, const CfFlowValue *field, const double r[3]) {
  double divergence = point->inverse_radius * field->u[0];
  for (int c = 0; c < 3; c++) divergence += field->gradient[c][c];
  CfPointFlow tested = {.field.u = {point->grad_div * divergence * point->inverse_radius}};
  cf_scale(-point->tau, r, tested.pressure_gradient);
  for (int c = 0; c < 3; c++) {
    cf_scale(point->tau * r[c], point->b, tested.field.gradient[c]);
    tested.field.gradient[c][c] += point->grad_div * divergence;
  }
  return tested;
}

/* With Navier-Stokes flow, b varies too. */
static void add_columns(const CfFluid *fluid, const CfValues *at, CfLocalSystem *local,
                        const Point *point, double weight, const CfPointFlow *state,
                        const double r[3]) {
  const int nodes = at->fields[CF_U].of->space.basis.count;
  const double factor = fluid->convection.model == CF_NAVIER_STOKES
                            ? cf_material_at(fluid, at).density * fluid->convection.strength
                            : 0;
  for (int j = 0; j < at->size; j++) {
    const CfPointFlow trial = cf_point_function(at, &point->basis, j);
    double laplacian[3] = {0}, change[3];
    if (j < at->dimension * nodes) laplacian[j / nodes] = point->laplacians[j % nodes];
    find_residual(fluid, at, point, &trial, laplacian, change);
    for (int c = 0; c < 3; c++)
      change[c] += factor * cf_dot(trial.field.u, state->field.gradient[c]);
    CfPointFlow tested = test_with(point, &trial.field, change);
    for (int c = 0; c < 3; c++)
      cf_add_scaled(tested.field.gradient[c], factor * point->tau * r[c], trial.field.u,
                    tested.field.gradient[c]);
    cf_point_test(at, &point->basis, weight, &tested, j, local);
  }
}

static void add_point(const CfFluid *fluid, const CfValues *at, CfLocalSystem *local,
                      bool is_jacobian, int q, const double force[3], const double given[3]) {
  const double density = cf_material_at(fluid, at).density, *past = fluid->derivative->past;
  Point point;
  cf_point_basis(at, at->points.x[q], &point.basis);
  cf_point_laplacians(at, &point.basis, point.laplacians);
  point.inverse_radius = at->axisymmetric ? 1 / at->points.x[q][0] : 0;
  weigh(fluid, at, &point);
  const CfPointFlow state = cf_point_state(at, &point.basis, at->coefficients);
  cf_scale(density * fluid->convection.strength,
           fluid->convection.model == CF_NAVIER_STOKES ? state.field.u : given, point.b);
  const CfPathPoint *paths = cf_path_points(fluid->derivative, at->site.piece);
  if (fluid->convection.model == CF_NAVIER_STOKES)
    cf_add_scaled(point.b, -density * fluid->convection.strength, cf_frame_velocity(fluid),
                  point.b);
  if (paths) cf_add_scaled(point.b, -density, paths[q].velocity, point.b);
  double laplacian[3] = {0}, old[3] = {0}, r[3];
  for (int c = 0, j = 0; c < at->dimension; c++)
    for (int i = 0; i < at->fields[CF_U].of->space.basis.count; i++, j++) {
      laplacian[c] += at->coefficients[j] * point.laplacians[i];
      if (past) old[c] += past[at->slots[j]] * point.basis.velocity[i].value;
    }
  if (paths) cf_copy(paths[q].past, old);
  find_residual(fluid, at, &point, &state, laplacian, r);
  for (int c = 0; c < 3; c++) r[c] += density * old[c] - force[c];
  const CfPointFlow tested = test_with(&point, &state.field, r);
  if (is_jacobian)
    add_columns(fluid, at, local, &point, at->points.weight[q], &state, r);
  else
    cf_point_test(at, &point.basis, at->points.weight[q], &tested, -1, local);
}

static CfStatus add_points(const CfFluid *fluid, CfValues *at, CfLocalSystem *local,
                           bool is_jacobian, CfError *error) {
  const CfFunction advection =
      fluid->convection.model == CF_OSEEN ? fluid->problem->advection : (CfFunction){0};
  double(*given)[3] = at->tensors[0];
  CF_TRY(cf_fluid_force(fluid, at, error));
  CF_TRY(cf_function_evaluate(advection, "fluid.advection", 3, at->points.count, at->points.x[0],
                              at->time, given[0], NULL, error));
  for (int q = 0; q < at->points.count; q++)
    add_point(fluid, at, local, is_jacobian, q, at->vectors[q], given[q]);
  return CF_OK;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  return add_points(fluid, at, local, false, error);
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  return add_points(fluid, at, local, true, error);
}

const CfTerm cf_term_residual_based = {"residual_based", CF_OVER_VOLUME, .applies = applies,
                                       .add_residual = add_residual, .add_jacobian = add_jacobian};
