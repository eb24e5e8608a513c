/* A node that has moved takes the old function's value at its new place. Each cell round it gives
 * that from its own polynomial, and they are averaged. */
#include "stepping/transfer.h"

#include "stepping/stepper.h"
#include "support/status.h"
#include <stdlib.h>

typedef struct {
  double sum[CF_MAX_DIMENSION];
  int count;
} Mean;

static void add_cell(CfFlow *flow, const CfDeformation *old, int cell,
                     Mean (*means)[CF_KEPT_LEVELS]) {
  const CfStepper *stepper = flow->stepper;
  const CfBasis *basis = &flow->velocity.basis;
  const int *nodes = cf_space_nodes(&flow->velocity, cell), dimension = flow->dimension;
  const int levels = cf_stepper_cell_age(flow, cell);
  CfCellMap map;
  cf_cell_map(&flow->mesh, old, cell, &map);
  for (int i = 0; i < basis->count && levels > 0; i++) {
    const double *displacement = flow->deformation.displacements[nodes[i]];
    if (cf_distance(displacement, old->displacements[nodes[i]]) == 0) continue;
    double barycentric[CF_MAX_CORNERS], x[3], values[CF_MAX_NODES];
    cf_basis_node(basis, i, barycentric);
    cf_simplex_point(&map.affine.simplex, barycentric, x);
    cf_add_scaled(x, 1, displacement, x);
    flow->statistics.value[CF_STAT_FAILED_INVERSIONS] += !cf_cell_map_invert(&map, x, barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    for (int level = 0; level < levels; level++) {
      Mean *mean = &means[nodes[i]][level];
      mean->count++;
      for (int j = 0; j < basis->count; j++)
        for (int c = 0; c < dimension; c++)
          mean->sum[c] += values[j] * stepper->levels[level][dimension * nodes[j] + c];
    }
  }
}

CfStatus cf_transfer_levels(CfFlow *flow, const CfDeformation *old, CfError *error) {
  Mean(*means)[CF_KEPT_LEVELS];
  CF_TRY(CF_ALLOCATE(means, flow->velocity.node_count, error));
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    if (cf_deformation_bends(old, cell) || cf_deformation_bends(&flow->deformation, cell))
      add_cell(flow, old, cell, means);
  for (int node = 0; node < flow->velocity.node_count; node++)
    for (int level = 0; level < CF_KEPT_LEVELS && means[node][level].count; level++)
      for (int c = 0; c < flow->dimension; c++)
        flow->stepper->levels[level][flow->dimension * node + c] =
            means[node][level].sum[c] / means[node][level].count;
  free(means);
  return CF_OK;
}
