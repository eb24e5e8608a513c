/* Error norms over the discrete fluid. */
#include "output/solution.h"

#include "fluid/values.h"
#include "linear/ranks.h"
#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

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
static void add_squares(const CfDiscretisation *d, CfNorms *squares, Spread *spread) {
  const CfValues *at = &d->evaluator.values;
  CfNorms sums = {0};
  Spread own = {0};
  const double *weights = at->points.weight;
  for (int q = 0; q < at->points.count; q++) {
    double divergence = 0, l2 = 0, h1 = 0;
    for (int c = 0; c < d->problem->box.dimension; c++) {
      l2 += pow(cf_u(at)[c][q] - at->vectors[q][c], 2);
      for (int axis = 0; axis < d->problem->box.dimension; axis++)
        h1 += pow(cf_du(at)[c][axis][q] - at->tensors[q][c][axis], 2);
      divergence += cf_du(at)[c][c][q];
    }
    if (at->axisymmetric) {
      h1 += pow((cf_u(at)[0][q] - at->vectors[q][0]) / at->points.x[q][0], 2);
      divergence += cf_u(at)[0][q] / at->points.x[q][0];
    }
    sums.velocity_l2 += weights[q] * l2;
    sums.velocity_h1 += weights[q] * h1;
    sums.divergence_l2 += weights[q] * divergence * divergence;
    own.volume += weights[q];
    own.mean += weights[q] * (at->fields[CF_P].state.value[0][q] - at->scalars[q]);
  }
  if (!(own.volume > 0)) return;
  own.mean /= own.volume;
  for (int q = 0; q < at->points.count; q++)
    spread->squares +=
        weights[q] * pow(at->fields[CF_P].state.value[0][q] - at->scalars[q] - own.mean, 2);
  add_to_spread(spread, own.volume, own.mean);
  squares->velocity_l2 += sums.velocity_l2;
  squares->velocity_h1 += sums.velocity_h1;
  squares->divergence_l2 += sums.divergence_l2;
}

static CfStatus add_errors(CfDiscretisation *d, const CfNormRequest *request, CfNorms *squares,
                           Spread *spread, CfError *error) {
  CfValues *at = &d->evaluator.values;
  const CfPhase phase = cf_phase_at(&d->fluid, at);
  CF_TRY(cf_function_evaluate(request->velocity[phase], "exact.velocity", 3, at->points.count,
                              at->points.x[0], d->geometry.solid.time, at->vectors[0],
                              at->tensors[0][0], error));
  CF_TRY(cf_function_evaluate(request->pressure[phase], "exact.pressure", 1, at->points.count,
                              at->points.x[0], d->geometry.solid.time, at->scalars, NULL, error));
  add_squares(d, squares, spread);
  return CF_OK;
}

/* spreads[2][pocket] holds those over the volume, whose constants the pressure keeps. */
static CfStatus integrate_surface(CfDiscretisation *d, const CfNormRequest *request,
                                  CfNorms *squares, Spread *spreads, CfError *error) {
  Spread *own = spreads + d->geometry.domain.pocket_count;
  *squares = (CfNorms){0};
  for (int piece = 0; piece < d->geometry.domain.piece_count; piece++)
    for (int image = -1; (image = cf_domain_next_image(&d->geometry.domain, piece, image)) >= 0;) {
      cf_evaluator_enter(&d->evaluator, piece);
      CF_TRY(cf_evaluator_surface(&d->evaluator, image, error));
      CF_TRY(add_errors(d, request, squares, &own[d->geometry.domain.pieces[piece].pocket], error));
    }
  for (int pocket = 0; pocket < d->geometry.domain.pocket_count; pocket++) {
    const double constant = cf_pocket_is_closed(&d->fluid, pocket) ? spreads[pocket].mean : 0;
    squares->pressure_l2 +=
        own[pocket].squares + own[pocket].volume * pow(own[pocket].mean - constant, 2);
  }
  return CF_OK;
}

static CfStatus add_other_processes(int pockets, CfNorms *squares, Spread *spreads,
                                    CfError *error) {
  CF_TRY(cf_ranks_sum(1, &squares->velocity_l2, error));
  CF_TRY(cf_ranks_sum(1, &squares->velocity_h1, error));
  CF_TRY(cf_ranks_sum(1, &squares->divergence_l2, error));
  Spread *all;
  CF_TRY(CF_RANKS_GATHER(pockets, spreads, all, error));
  memcpy(spreads, all, pockets * sizeof *all);
  for (int i = pockets; i < pockets * cf_runtime_rank_count(); i++) {
    spreads[i % pockets].squares += all[i].squares;
    add_to_spread(&spreads[i % pockets], all[i].volume, all[i].mean);
  }
  free(all);
  return CF_OK;
}

static CfStatus integrate(CfDiscretisation *d, const CfNormRequest *request, CfNorms *squares,
                          Spread *spreads, CfError *error) {
  for (int piece = 0; piece < d->geometry.domain.piece_count; piece++) {
    if (!cf_domain_is_active(&d->geometry.domain, d->geometry.domain.pieces[piece].cell) ||
        (request->is_shared && !cf_domain_owns(&d->geometry.domain, piece)))
      continue;
    cf_evaluator_enter(&d->evaluator, piece);
    CF_TRY(cf_evaluator_volume(&d->evaluator, error));
    CF_TRY(
        add_errors(d, request, squares, &spreads[d->geometry.domain.pieces[piece].pocket], error));
  }
  if (request->is_shared)
    CF_TRY(add_other_processes(d->geometry.domain.pocket_count, squares, spreads, error));
  for (int pocket = 0; pocket < d->geometry.domain.pocket_count; pocket++) {
    const Spread *spread = &spreads[pocket];
    squares->pressure_l2 += spread->squares;
    if (!cf_pocket_is_closed(&d->fluid, pocket))
      squares->pressure_l2 += spread->volume * spread->mean * spread->mean;
  }
  return CF_OK;
}

CfStatus cf_add_squared_norms(CfDiscretisation *d, const CfNormRequest *request, double weight,
                              CfNorms *sums, CfError *error) {
  Spread *spreads;
  CF_TRY(CF_ALLOCATE(spreads, 2 * d->geometry.domain.pocket_count, error));
  CfNorms squares = {0};
  CfStatus status = integrate(d, request, &squares, spreads, error);
  if (request->on_surface && status == CF_OK)
    status = integrate_surface(d, request, &squares, spreads, error);
  free(spreads);
  sums->velocity_l2 += weight * squares.velocity_l2;
  sums->velocity_h1 += weight * squares.velocity_h1;
  sums->pressure_l2 += weight * squares.pressure_l2;
  sums->divergence_l2 += weight * squares.divergence_l2;
  return status;
}
