#include "flow/jets.h"

#include "geometry/series.h"
#include <string.h>

/* edges[dimension] are the gradients of the barycentric coordinates after the first. */
static void evaluate(const CfBasis *basis, const double *barycentric, const CfTensor *edges,
                     CfNodeJet *jets) {
  double values[CF_MAX_NODES], slopes[CF_MAX_DIMENSION][CF_MAX_NODES];
  cf_basis_evaluate(basis, barycentric, values, slopes[0], CF_MAX_NODES);
  for (int i = 0; i < basis->count; i++) {
    jets[i] = (CfNodeJet){.value = values[i]};
    for (int edge = 0; edge < basis->dimension; edge++)
      cf_add_scaled(jets[i].gradient, slopes[edge][i], edges->m[edge], jets[i].gradient);
  }
}

void cf_jets_at(const CfFlow *flow, const double x[3], CfJets *jets) {
  const CfCellMap *map = &flow->map;
  CfTensor edges = {0}, derivative, inverse = cf_identity();
  memset(jets->barycentric, 0, sizeof jets->barycentric);
  cf_cell_map_invert(map, x, jets->barycentric);
  if (map->basis) {
    double image[3];
    cf_cell_map_apply(map, jets->barycentric, image, &derivative);
    cf_invert_transposed(&derivative, &inverse);
  }
  for (int edge = 0; edge < flow->dimension; edge++)
    cf_apply(&inverse, map->affine.gradients[edge + 1], edges.m[edge]);
  evaluate(&flow->velocity.basis, jets->barycentric, &edges, jets->velocity);
  evaluate(&flow->pressure.basis, jets->barycentric, &edges, jets->pressure);
}

/* Adds factor times the second derivatives along a direction to sums[velocity node]. */
static void add_curvatures(const CfFlow *flow, const CfJets *jets, const double direction[3],
                           double factor, double *sums) {
  CfSeries series[CF_MAX_NODES];
  const CfLine line = cf_line(&flow->map, jets->barycentric, direction, 2);
  cf_line_basis(&line, &flow->velocity.basis, series);
  for (int i = 0; i < flow->velocity.basis.count; i++) sums[i] += 2 * factor * series[i][2];
}

/* a . H b is a quarter of (a + b) . H (a + b) - (a - b) . H (a - b). */
void cf_jets_along(const CfFlow *flow, const CfJets *jets, const double shift[3], CfJets *along) {
  const int count = flow->velocity.basis.count;
  memset(along->pressure, 0, flow->pressure.basis.count * sizeof(CfNodeJet));
  for (int i = 0; i < count; i++)
    along->velocity[i] = (CfNodeJet){.value = cf_dot(shift, jets->velocity[i].gradient)};
  for (int axis = 0; axis < flow->dimension; axis++) {
    double sums[CF_MAX_NODES] = {0};
    for (int sign = -1; sign <= 1; sign += 2) {
      double direction[3];
      cf_copy(shift, direction);
      direction[axis] += sign * flow->map.affine.h;
      add_curvatures(flow, jets, direction, sign / (4 * flow->map.affine.h), sums);
    }
    for (int i = 0; i < count; i++) along->velocity[i].gradient[axis] = sums[i];
  }
}

void cf_jets_laplacians(const CfFlow *flow, const CfJets *jets, double *laplacians) {
  const CfTensor axes = cf_identity();
  memset(laplacians, 0, flow->velocity.basis.count * sizeof *laplacians);
  for (int axis = 0; axis < flow->dimension && flow->velocity.basis.order > 1; axis++)
    add_curvatures(flow, jets, axes.m[axis], 1, laplacians);
}

static void add_function(const CfNodeJet *function, double factor, double *value,
                         double gradient[3]) {
  *value += factor * function->value;
  cf_add_scaled(gradient, factor, function->gradient, gradient);
}

CfJet cf_jet_of(const CfFlow *flow, const CfJets *jets, const double *coefficients) {
  CfJet jet = {0};
  for (int c = 0; c < flow->dimension; c++)
    for (int i = 0; i < flow->velocity.basis.count; i++)
      add_function(&jets->velocity[i], *coefficients++, &jet.field.u[c], jet.field.gradient[c]);
  for (int i = 0; i < flow->pressure.basis.count; i++)
    add_function(&jets->pressure[i], *coefficients++, &jet.field.p, jet.pressure_gradient);
  return jet;
}

CfJet cf_jet_of_function(const CfFlow *flow, const CfJets *jets, int index) {
  const int count = flow->velocity.basis.count, c = index / count;
  CfJet jet = {0};
  if (c < flow->dimension)
    add_function(&jets->velocity[index % count], 1, &jet.field.u[c], jet.field.gradient[c]);
  else
    add_function(&jets->pressure[index - flow->dimension * count], 1, &jet.field.p,
                 jet.pressure_gradient);
  return jet;
}

void cf_jets_test(CfFlow *flow, const CfJets *jets, double weight, const CfJet *tested,
                  int column) {
  double *target = column < 0 ? flow->local.residual : &flow->local.jacobian[column];
  const int stride = column < 0 ? 1 : flow->local.size;
  for (int c = 0; c <= flow->dimension; c++) {
    const bool is_pressure = c == flow->dimension;
    const CfNodeJet *functions = is_pressure ? jets->pressure : jets->velocity;
    const double value = is_pressure ? tested->field.p : tested->field.u[c];
    const double *gradient = is_pressure ? tested->pressure_gradient : tested->field.gradient[c];
    const int count = (is_pressure ? &flow->pressure : &flow->velocity)->basis.count;
    for (int i = 0; i < count; i++)
      target[(c * flow->velocity.basis.count + i) * stride] +=
          weight * (value * functions[i].value + cf_dot(gradient, functions[i].gradient));
  }
}
