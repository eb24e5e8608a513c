/* Error norms over the discrete fluid. */
#include "flow/state.h"

#include "support/field.h"
#include "support/status.h"
#include <stdlib.h>

/* The pressure error's weighted mean and variance in a pocket, updated cell by cell (West, 1979):
 * a large constant then costs no digits. */
typedef struct {
  double volume, mean, squares;
} Spread;

static void add_to_spread(Spread *spread, double weight, double value) {
  if (!(weight > 0)) return;
  const double offset = value - spread->mean;
  spread->volume += weight;
  spread->mean += weight / spread->volume * offset;
  spread->squares += weight * offset * (value - spread->mean);
}

/* With the exact solution in the values' vectors, tensors and scalars. */
static void add_squares(const CfFlow *flow, CfNorms *squares, Spread *spread) {
  const CfValues *values = &flow->values;
  CfNorms sums = {0};
  Spread own = {0};
  const double *weights = values->at.weight;
  for (int q = 0; q < values->at.count; q++) {
    double divergence = 0, l2 = 0, h1 = 0;
    for (int c = 0; c < flow->dimension; c++) {
      l2 += pow(values->u[c][q] - values->vectors[q][c], 2);
      for (int axis = 0; axis < flow->dimension; axis++)
        h1 += pow(values->du[c][axis][q] - values->tensors[q][c][axis], 2);
      divergence += values->du[c][c][q];
    }
    if (values->element.axisymmetric) {
      h1 += pow((values->u[0][q] - values->vectors[q][0]) / values->at.x[q][0], 2);
      divergence += values->u[0][q] / values->at.x[q][0];
    }
    sums.velocity_l2 += weights[q] * l2;
    sums.velocity_h1 += weights[q] * h1;
    sums.divergence_l2 += weights[q] * divergence * divergence;
    own.volume += weights[q];
    own.mean += weights[q] * (values->p[q] - values->scalars[q]);
  }
  if (!(own.volume > 0)) return;
  own.mean /= own.volume;
  for (int q = 0; q < values->at.count; q++)
    spread->squares += weights[q] * pow(values->p[q] - values->scalars[q] - own.mean, 2);
  add_to_spread(spread, own.volume, own.mean);
  squares->velocity_l2 += sums.velocity_l2;
  squares->velocity_h1 += sums.velocity_h1;
  squares->divergence_l2 += sums.divergence_l2;
}

static CfStatus integrate(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *squares,
                          Spread *spreads, CfError *error) {
  CfValues *values = &flow->values;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_values(flow, cell, error));
    CF_TRY(cf_field_evaluate(velocity, "exact.velocity", 3, values->at.count, values->at.x[0],
                             flow->time, values->vectors[0], values->tensors[0][0], error));
    CF_TRY(cf_field_evaluate(pressure, "exact.pressure", 1, values->at.count, values->at.x[0],
                             flow->time, values->scalars, NULL, error));
    add_squares(flow, squares, &spreads[flow->domain.cuts[cell].pocket]);
  }
  for (int pocket = 0; pocket < flow->domain.pocket_count; pocket++) {
    const Spread *spread = &spreads[pocket];
    squares->pressure_l2 += spread->squares;
    if (!cf_pocket_is_closed(flow, pocket))
      squares->pressure_l2 += spread->volume * spread->mean * spread->mean;
  }
  return CF_OK;
}

CfStatus cf_flow_error_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *norms,
                             CfError *error) {
  Spread *spreads;
  CF_TRY(CF_ALLOCATE(spreads, flow->domain.pocket_count, error));
  CfNorms squares = {0};
  const CfStatus status = integrate(flow, velocity, pressure, &squares, spreads, error);
  free(spreads);
  *norms = (CfNorms){sqrt(squares.velocity_l2), sqrt(squares.velocity_h1),
                     sqrt(squares.pressure_l2), sqrt(squares.divergence_l2)};
  return status;
}
