#include "flow/whole_cells.h"

#include "flow/state.h"
#include "kernels/kernels.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_whole_cells_build(const CfFlow *flow, const CfRule *rule, CfWholeCells *whole,
                              CfError *error) {
  const CfBasis *basis = &flow->velocity.basis;
  const int stride = (basis->count + CF_NODE_GROUP - 1) / CF_NODE_GROUP * CF_NODE_GROUP;
  const int rows = 1 + flow->dimension;
  *whole = (CfWholeCells){.mesh = &flow->mesh,
                          .velocity = &flow->velocity,
                          .pressure = &flow->pressure,
                          .axisymmetric = flow->problem->coordinates == CF_AXISYMMETRIC,
                          .rule = *rule,
                          .node_stride = stride};
  CF_TRY(CF_ALLOCATE(whole->phi, (size_t)rule->count * stride * rows, error));
  CF_TRY(CF_ALLOCATE(whole->psi, (size_t)rule->count * stride, error));
  for (int q = 0; q < rule->count; q++) {
    double table[1 + CF_MAX_DIMENSION][CF_MAX_NODES];
    const double *place = rule->points[q].barycentric;
    cf_basis_evaluate(basis, place, table[0], table[1], CF_MAX_NODES);
    for (int i = 0; i < basis->count * rows; i++)
      whole->phi[q * stride * rows + i] = table[i % rows][i / rows];
    cf_basis_evaluate(&flow->pressure.basis, place, &whole->psi[q * stride], NULL, 0);
  }
  return CF_OK;
}

void cf_whole_cells_clear(CfWholeCells *whole) {
  free(whole->phi);
  free(whole->psi);
  *whole = (CfWholeCells){0};
}

/* The kernel convects the velocity by itself, or not at all, and has only the plain terms. */
static bool suits_kernel(const CfFlow *flow) {
  const CfConvection *convection = &flow->convection;
  if (convection->model == CF_OSEEN || cf_option(flow, CF_OPTION_BACKFLOW) > 0 ||
      flow->frame_body >= 0 || flow->has_symmetric_form || flow->stabilisation != CF_STABILISE_NONE)
    return false;
  return !convection->frozen ||
         memcmp(convection->frozen, flow->state, flow->first_pressure_slot * sizeof(double)) == 0;
}

enum { QUEUE_SIZE = 64 };

typedef struct {
  const CfWholeCells *whole;
  CfBulk bulk;
  int count, cells[QUEUE_SIZE];
} Queue;

static void flush(Queue *queue) {
  cf_kernels.add_whole_cells(queue->whole, &queue->bulk, queue->count, queue->cells);
  queue->count = 0;
}

void cf_whole_cells_add(CfFlow *flow, int count, const int *cells, bool *is_done) {
  const CfProblem *problem = flow->problem;
  const CfBulk bulk = {.density = problem->density,
                       .viscosity = problem->viscosity,
                       .grad_div = cf_option(flow, CF_OPTION_GRAD_DIV),
                       .mass = problem->density * (problem->reaction + flow->inertia.present),
                       .convection = flow->convection.model == CF_STOKES
                                         ? 0
                                         : problem->density * flow->convection.strength,
                       .state = flow->state,
                       .past = flow->inertia.past,
                       .residual = flow->residual,
                       .first_pressure_slot = flow->first_pressure_slot};
  Queue queues[2] = {{.whole = &flow->resting_cells, .bulk = bulk},
                     {.whole = &flow->moving_cells, .bulk = bulk}};
  queues[1].bulk.first_points = flow->inertia.first_points;
  queues[1].bulk.points = flow->inertia.points;
  const bool suits = suits_kernel(flow);
  for (int i = 0; i < count; i++) {
    const int cell = cells[i];
    const CfCellCut *cut = &flow->domain.cuts[cell];
    is_done[cell] =
        suits && cut->region == CF_FLUID && !cf_deformation_bends(&flow->deformation, cell);
    if (!is_done[cell]) continue;
    Queue *queue = &queues[cf_path_points(flow, cell) != NULL];
    const int mean_slot =
        cf_pocket_is_closed(flow, cut->pocket) ? flow->first_mean_slot + cut->pocket : -1;
    if (queue->count == QUEUE_SIZE || mean_slot != queue->bulk.mean_slot) flush(queue);
    queue->bulk.mean_slot = mean_slot;
    queue->cells[queue->count++] = cell;
  }
  flush(&queues[0]);
  flush(&queues[1]);
}
