#include "fluid/whole_cells.h"

#include "fluid/terms.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static CfStatus tabulate(const CfFluid *fluid, int degree, CfWholeCellTables *whole,
                         CfError *error) {
  const CfBasis *basis = &fluid->dofs->fields[CF_U].space.basis;
  const int stride = (basis->count + CF_NODE_GROUP - 1) / CF_NODE_GROUP * CF_NODE_GROUP;
  const int rows = 1 + basis->dimension;
  *whole = (CfWholeCellTables){
      &fluid->geometry->mesh, &fluid->dofs->fields[CF_U], &fluid->dofs->fields[CF_P],
      fluid->problem->coordinates == CF_AXISYMMETRIC, .node_stride = stride};
  CF_TRY(cf_rule_gauss(basis->dimension, degree, &whole->rule, error));
  const CfRule *rule = &whole->rule;
  CF_TRY(CF_ALLOCATE(whole->phi, (size_t)rule->count * stride * rows, error));
  CF_TRY(CF_ALLOCATE(whole->psi, (size_t)rule->count * stride, error));
  for (int q = 0; q < rule->count; q++) {
    double table[1 + CF_MAX_DIMENSION][CF_MAX_NODES];
    const double *place = rule->points[q].barycentric;
    cf_basis_evaluate(basis, place, table[0], table[1], CF_MAX_NODES);
    for (int i = 0; i < basis->count * rows; i++)
      whole->phi[q * stride * rows + i] = table[i % rows][i / rows];
    cf_basis_evaluate(&whole->pressure->space.basis, place, &whole->psi[q * stride], NULL, 0);
  }
  return CF_OK;
}

CfStatus cf_whole_cells_build(const CfFluid *fluid, CfWholeCells *whole, CfError *error) {
  const int degree = cf_fluid_quadrature_degree(fluid->problem);
  const bool is_plane = fluid->problem->coordinates == CF_CARTESIAN;
  whole->fluid = fluid;
  CF_TRY(tabulate(fluid, is_plane ? 3 * fluid->dofs->fields[CF_U].order - 1 : degree,
                  &whole->resting, error));
  return tabulate(fluid, degree, &whole->moving, error);
}

void cf_whole_cells_clear(CfWholeCells *whole) {
  for (int i = 0; i < 2; i++) {
    CfWholeCellTables *tables = i ? &whole->moving : &whole->resting;
    cf_rule_clear(&tables->rule);
    free(tables->phi);
    free(tables->psi);
  }
}

/* The kernel convects the velocity by itself, or not at all. */
static bool suits(const void *parameters) {
  const CfFluid *fluid = ((const CfWholeCells *)parameters)->fluid;
  const CfConvection *convection = &fluid->convection;
  if (convection->model == CF_OSEEN || fluid->frame_body >= 0) return false;
  return !convection->frozen || memcmp(convection->frozen, fluid->dofs->state,
                                       fluid->dofs->fields[CF_P].first_slot * sizeof(double)) == 0;
}

enum { QUEUE_SIZE = 64 };

typedef struct {
  const CfWholeCellTables *whole;
  CfBulk bulk;
  CfPhase phase;
  int count, cells[QUEUE_SIZE];
} Queue;

static void flush(Queue *queue) {
  CF_KERNEL(add_whole_cells)(queue->whole, &queue->bulk, queue->count, queue->cells);
  queue->count = 0;
}

static void take_material(const CfFluid *fluid, int cell, CfBulk *bulk) {
  const CfMaterial material = cf_material_in(fluid, cell);
  bulk->density = material.density;
  bulk->viscosity = material.viscosity;
  bulk->mass = cf_fluid_inertia(fluid, cell);
  bulk->convection =
      fluid->convection.model == CF_STOKES ? 0 : material.density * fluid->convection.strength;
}

static void add(const void *parameters, int count, const int *cells, double *residual) {
  const CfWholeCells *whole = parameters;
  const CfFluid *fluid = whole->fluid;
  const CfBulk bulk = {.grad_div = cf_option(fluid->problem, CF_OPTION_GRAD_DIV),
                       .transposed = fluid->has_symmetric_form,
                       .state = fluid->dofs->state,
                       .past = fluid->derivative->past,
                       .residual = residual};
  Queue queues[2] = {{.whole = &whole->resting, .bulk = bulk},
                     {.whole = &whole->moving, .bulk = bulk}};
  queues[1].bulk.first_points = fluid->derivative->first_points;
  queues[1].bulk.points = fluid->derivative->points;
  for (const int *cell = cells; cell < cells + count; cell++) {
    if (!cf_cut_mesh_is_plain(fluid->geometry, *cell)) continue;
    Queue *queue = &queues[cf_path_points(fluid->derivative, *cell) != NULL];
    const int pocket = fluid->geometry->domain.pieces[*cell].pocket;
    const int mean_slot = cf_pocket_is_closed(fluid, pocket) ? fluid->first_mean_slot + pocket : -1;
    const CfPhase phase = cf_cell_phase(&fluid->geometry->mesh, *cell);
    if (queue->count == QUEUE_SIZE || mean_slot != queue->bulk.mean_slot || phase != queue->phase)
      flush(queue);
    if (queue->count == 0) take_material(fluid, *cell, &queue->bulk);
    queue->phase = phase;
    queue->bulk.mean_slot = mean_slot;
    queue->cells[queue->count++] = *cell;
  }
  flush(&queues[0]);
  flush(&queues[1]);
}

CfWholeCellKernel cf_whole_cells_kernel(const CfWholeCells *whole) {
  return (CfWholeCellKernel){suits, add, whole};
}
