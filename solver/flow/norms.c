/* Error norms over the discrete fluid. */
#include "flow/state.h"

#include "stepping/slab.h"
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

static CfStatus add_errors(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *squares,
                           Spread *spread, CfError *error) {
  CfValues *values = &flow->values;
  CF_TRY(cf_field_evaluate(velocity, "exact.velocity", 3, values->at.count, values->at.x[0],
                           flow->time, values->vectors[0], values->tensors[0][0], error));
  CF_TRY(cf_field_evaluate(pressure, "exact.pressure", 1, values->at.count, values->at.x[0],
                           flow->time, values->scalars, NULL, error));
  add_squares(flow, squares, spread);
  return CF_OK;
}

/* spreads[2][pocket] holds those over the volume, whose constants the pressure keeps. */
static CfStatus integrate_surface(CfFlow *flow, CfFunction velocity, CfFunction pressure,
                                  CfNorms *squares, Spread *spreads, CfError *error) {
  Spread *own = spreads + flow->domain.pocket_count;
  *squares = (CfNorms){0};
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
      cf_flow_enter_cell(flow, cell);
      CF_TRY(cf_flow_surface_values(flow, cell, body, error));
      CF_TRY(add_errors(flow, velocity, pressure, squares, &own[flow->domain.cuts[cell].pocket],
                        error));
    }
  for (int pocket = 0; pocket < flow->domain.pocket_count; pocket++) {
    const double constant = cf_pocket_is_closed(flow, pocket) ? spreads[pocket].mean : 0;
    squares->pressure_l2 +=
        own[pocket].squares + own[pocket].volume * pow(own[pocket].mean - constant, 2);
  }
  return CF_OK;
}

static CfStatus integrate(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *squares,
                          Spread *spreads, CfError *error) {
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_values(flow, cell, error));
    CF_TRY(add_errors(flow, velocity, pressure, squares, &spreads[flow->domain.cuts[cell].pocket],
                      error));
  }
  for (int pocket = 0; pocket < flow->domain.pocket_count; pocket++) {
    const Spread *spread = &spreads[pocket];
    squares->pressure_l2 += spread->squares;
    if (!cf_pocket_is_closed(flow, pocket))
      squares->pressure_l2 += spread->volume * spread->mean * spread->mean;
  }
  return CF_OK;
}

static CfStatus add_moment(CfFlow *flow, CfFunction velocity, CfFunction pressure, double weight,
                           bool on_surface, CfNorms *sums, CfError *error) {
  Spread *spreads;
  CF_TRY(CF_ALLOCATE(spreads, 2 * flow->domain.pocket_count, error));
  CfNorms squares = {0};
  CfStatus status = integrate(flow, velocity, pressure, &squares, spreads, error);
  if (on_surface && status == CF_OK)
    status = integrate_surface(flow, velocity, pressure, &squares, spreads, error);
  free(spreads);
  sums->velocity_l2 += weight * squares.velocity_l2;
  sums->velocity_h1 += weight * squares.velocity_h1;
  sums->pressure_l2 += weight * squares.pressure_l2;
  sums->divergence_l2 += weight * squares.divergence_l2;
  return status;
}

static CfStatus find_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure, bool on_surface,
                           CfNorms *norms, CfError *error) {
  const CfSlab *slab = flow->slab;
  CfNorms sums = {0};
  *norms = sums;
  if (!slab) CF_TRY(add_moment(flow, velocity, pressure, 1, on_surface, &sums, error));
  for (int m = 0; slab && m < slab->moment_count; m++)
    CF_TRY(add_moment(slab->moments[m].flow, velocity, pressure, slab->moments[m].weight,
                      on_surface, &sums, error));
  *norms = (CfNorms){sqrt(sums.velocity_l2), sqrt(sums.velocity_h1), sqrt(sums.pressure_l2),
                     sqrt(sums.divergence_l2)};
  return CF_OK;
}

CfStatus cf_flow_error_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *norms,
                             CfError *error) {
  return find_norms(flow, velocity, pressure, false, norms, error);
}

CfStatus cf_flow_surface_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure,
                               CfNorms *norms, CfError *error) {
  return find_norms(flow, velocity, pressure, true, norms, error);
}
