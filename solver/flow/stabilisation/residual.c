/* The residual-based stabilisation (Schott 2017, section 3.6.1.2), with r the residual of the
 * momentum: (tau r, rho b . grad v - grad q) + (div u, div v) / (tau tr G), 1 / tau^2 = (2 rho /
 * dt)^2 + (rho c)^2 + rho^2 b . G b + C mu^2 G : G. G is twice the sum of the squares of the
 * barycentric gradients, which is 4 / a^2 on a regular simplex with edges a, as on his cubes. C is
 * his 36 at k = 1, and Winter's 144 at k = 2. */
#include "flow/frame.h"
#include "flow/jets.h"
#include "flow/terms.h"
#include "support/field.h"
#include "support/status.h"

typedef struct {
  CfJets jets;
  double laplacians[CF_MAX_NODES];
  double inverse_radius; /* 0 without axisymmetry */
  double tau, grad_div;
  double b[3]; /* times rho */
} Point;

static void weigh(const CfFlow *flow, int cell, Point *point) {
  const CfProblem *problem = flow->problem;
  const double(*gradients)[3] = flow->map.affine.gradients;
  double lagged[3] = {0}, along = 0, square = 0, trace = 0;
  for (int i = 0; i <= flow->dimension; i++)
    cf_add_scaled(lagged, point->jets.barycentric[i],
                  flow->advections[flow->mesh.cells[cell].vertices[i]], lagged);
  for (int i = 0; i <= flow->dimension; i++) {
    along += 2 * pow(cf_dot(lagged, gradients[i]), 2);
    trace += 2 * cf_dot(gradients[i], gradients[i]);
    for (int j = 0; j <= flow->dimension; j++)
      square += 4 * pow(cf_dot(gradients[i], gradients[j]), 2);
  }
  const double k = flow->velocity.basis.order,
               rate = flow->inertia.present > 0 ? 2 / problem->step : 0;
  point->tau =
      1 / sqrt(pow(problem->density, 2) * (rate * rate + pow(problem->reaction, 2) + along) +
               9 * fmax(4, k * k * k * k) * pow(problem->viscosity, 2) * square);
  point->grad_div = 1 / (point->tau * trace);
}

/* The part of r that is linear in the field, for a fixed b. */
static void find_residual(const CfFlow *flow, const Point *point, const CfJet *jet,
                          const double laplacian[3], double r[3]) {
  const CfProblem *problem = flow->problem;
  const CfFieldValue *field = &jet->field;
  const double s = point->inverse_radius;
  for (int c = 0; c < 3; c++)
    r[c] = problem->density * (problem->reaction + flow->inertia.present) * field->u[c] +
           cf_dot(point->b, field->gradient[c]) + jet->pressure_gradient[c] -
           problem->viscosity *
               (laplacian[c] + s * (field->gradient[c][0] - (c ? 0 : s * field->u[0])));
}

static CfJet test_with(const Point *point, const CfFieldValue *field, const double r[3]) {
  double divergence = point->inverse_radius * field->u[0];
  for (int c = 0; c < 3; c++) divergence += field->gradient[c][c];
  CfJet tested = {.field.u = {point->grad_div * divergence * point->inverse_radius}};
  cf_scale(-point->tau, r, tested.pressure_gradient);
  for (int c = 0; c < 3; c++) {
    cf_scale(point->tau * r[c], point->b, tested.field.gradient[c]);
    tested.field.gradient[c][c] += point->grad_div * divergence;
  }
  return tested;
}

/* With Navier-Stokes flow, b varies too. */
static void add_jacobian(CfFlow *flow, const Point *point, double weight, const CfJet *state,
                         const double r[3]) {
  const int nodes = flow->velocity.basis.count;
  const double factor = flow->convection.model == CF_NAVIER_STOKES
                            ? flow->problem->density * flow->convection.strength
                            : 0;
  for (int j = 0; j < flow->local.size; j++) {
    const CfJet trial = cf_jet_of_function(flow, &point->jets, j);
    double laplacian[3] = {0}, change[3];
    if (j < flow->dimension * nodes) laplacian[j / nodes] = point->laplacians[j % nodes];
    find_residual(flow, point, &trial, laplacian, change);
    for (int c = 0; c < 3; c++)
      change[c] += factor * cf_dot(trial.field.u, state->field.gradient[c]);
    CfJet tested = test_with(point, &trial.field, change);
    for (int c = 0; c < 3; c++)
      cf_add_scaled(tested.field.gradient[c], factor * point->tau * r[c], trial.field.u,
                    tested.field.gradient[c]);
    cf_jets_test(flow, &point->jets, weight, &tested, j);
  }
}

static void add_point(CfFlow *flow, int cell, int q, const double force[3], const double given[3]) {
  const CfValues *values = &flow->values;
  const CfLocalSystem *local = &flow->local;
  const double density = flow->problem->density, *past = flow->inertia.past;
  Point point;
  cf_jets_at(flow, values->at.x[q], &point.jets);
  cf_jets_laplacians(flow, &point.jets, point.laplacians);
  point.inverse_radius = values->element.axisymmetric ? 1 / values->at.x[q][0] : 0;
  weigh(flow, cell, &point);
  const CfJet state = cf_jet_of(flow, &point.jets, local->state);
  cf_scale(density * flow->convection.strength,
           flow->convection.model == CF_NAVIER_STOKES ? state.field.u : given, point.b);
  const CfPathPoint *paths = cf_path_points(flow, cell);
  if (flow->convection.model == CF_NAVIER_STOKES)
    cf_add_scaled(point.b, -density * flow->convection.strength, cf_frame_velocity(flow), point.b);
  if (paths) cf_add_scaled(point.b, -density, paths[q].velocity, point.b);
  double laplacian[3] = {0}, old[3] = {0}, r[3];
  for (int c = 0, j = 0; c < flow->dimension; c++)
    for (int i = 0; i < flow->velocity.basis.count; i++, j++) {
      laplacian[c] += local->state[j] * point.laplacians[i];
      if (past) old[c] += past[local->slots[j]] * point.jets.velocity[i].value;
    }
  if (paths) cf_copy(paths[q].past, old);
  find_residual(flow, &point, &state, laplacian, r);
  for (int c = 0; c < 3; c++) r[c] += density * old[c] - force[c];
  const CfJet tested = test_with(&point, &state.field, r);
  if (local->jacobian)
    add_jacobian(flow, &point, values->at.weight[q], &state, r);
  else
    cf_jets_test(flow, &point.jets, values->at.weight[q], &tested, -1);
}

CfStatus cf_residual_based_add(CfFlow *flow, int cell, CfError *error) {
  const CfValues *values = &flow->values;
  const CfFunction advection =
      flow->convection.model == CF_OSEEN ? flow->problem->advection : (CfFunction){0};
  double(*given)[3] = values->tensors[0];
  CF_TRY(cf_field_evaluate(flow->problem->force, "fluid.force", 3, values->at.count,
                           values->at.x[0], flow->time, values->vectors[0], NULL, error));
  CF_TRY(cf_field_evaluate(advection, "fluid.advection", 3, values->at.count, values->at.x[0],
                           flow->time, given[0], NULL, error));
  for (int q = 0; q < values->at.count; q++) add_point(flow, cell, q, values->vectors[q], given[q]);
  return CF_OK;
}
