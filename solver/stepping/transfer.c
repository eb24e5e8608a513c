/* A node that has moved takes the old function's value at its new place. Each cell round it gives
 * that from its own polynomial, and they are averaged. */
#include "stepping/transfer.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

typedef struct {
  double sum[CF_MAX_DIMENSION];
  int count;
} Mean;

static void add_cell(const CfDiscretisation *d, const CfDeformation *old, CfHistory *history,
                     int cell, Mean (*means)[CF_KEPT_LEVELS]) {
  const CfBasis *basis = &cf_velocity(d)->space.basis;
  const int *nodes = cf_space_nodes(&cf_velocity(d)->space, cell),
            dimension = d->problem->box.dimension;
  const int levels = cf_history_cell_age(history, cf_velocity(d), cell);
  CfCellMap map;
  cf_cell_map(&d->geometry.mesh, old, cell, &map);
  for (int i = 0; i < basis->count && levels > 0; i++) {
    const double *displacement = d->geometry.deformation.displacements[nodes[i]];
    if (cf_distance(displacement, old->displacements[nodes[i]]) == 0) continue;
    double barycentric[CF_MAX_CORNERS], x[3], values[CF_MAX_NODES];
    cf_basis_node(basis, i, barycentric);
    cf_simplex_point(&map.affine.simplex, barycentric, x);
    cf_add_scaled(x, 1, displacement, x);
    d->statistics->value[CF_STAT_FAILED_INVERSIONS] += !cf_cell_map_invert(&map, x, barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    for (int level = 0; level < levels; level++) {
      Mean *mean = &means[nodes[i]][level];
      if (cf_sides_of_cell(&history->sides[level], cell).count > 0) continue;
      mean->count++;
      for (int j = 0; j < basis->count; j++)
        for (int c = 0; c < dimension; c++)
          mean->sum[c] += values[j] * history->levels[level][dimension * nodes[j] + c];
    }
  }
}

static void bend_sides(const CfDiscretisation *d, const CfDeformation *old, const CfSides *sides) {
  for (int i = 0; i < sides->count; i++) {
    double *row = cf_side_row(sides, i), known[CF_MAX_LOCAL];
    CfCellMap from, to;
    cf_cell_map(&d->geometry.mesh, old, (int)row[CF_SIDE_CELL], &from);
    cf_cut_mesh_map(&d->geometry, (int)row[CF_SIDE_CELL], &to);
    if (!from.basis && !to.basis) continue;
    memcpy(known, &row[CF_SIDE_COEFFICIENTS], (sides->width - CF_SIDE_COEFFICIENTS) * sizeof *row);
    cf_reinterpolate(cf_velocity(d), &from, known, &to, &row[CF_SIDE_COEFFICIENTS]);
  }
}

CfStatus cf_transfer_to_deformation(const CfDiscretisation *d, const CfDeformation *old,
                                    CfHistory *history, CfError *error) {
  Mean(*means)[CF_KEPT_LEVELS];
  CF_TRY(CF_ALLOCATE(means, cf_velocity(d)->space.node_count, error));
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++)
    if (cf_deformation_bends(old, cell) || cf_deformation_bends(&d->geometry.deformation, cell))
      add_cell(d, old, history, cell, means);
  for (int node = 0; node < cf_velocity(d)->space.node_count; node++)
    for (int level = 0; level < CF_KEPT_LEVELS; level++)
      for (int c = 0; c < d->problem->box.dimension && means[node][level].count; c++)
        history->levels[level][d->problem->box.dimension * node + c] =
            means[node][level].sum[c] / means[node][level].count;
  free(means);
  for (int level = 0; level < CF_KEPT_LEVELS; level++) bend_sides(d, old, &history->sides[level]);
  return CF_OK;
}
