#include "geometry/partition.h"

#include "geometry/cutter.h"
#include "linear/ranks.h"
#include "mesh/coordinate_bisection.h"
#include "support/status.h"
#include <stdlib.h>

/* A cut cell, with its ghost facets, makes as much work and matrix as so many whole ones. */
enum { CUT_COST = 8 };

static CfStatus weigh_cells(const CfMesh *mesh, CfCutter *cutter, bool moves,
                            unsigned char *weights, CfError *error) {
  const CfStretch own = cf_ranks_stretch(mesh->cell_count);
  for (int cell = own.first; cell < own.end; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
    const CfRegion region = cf_cutter_survey(cutter, &simplex, false);
    weights[cell] = region == CF_CUT ? CUT_COST : region == CF_FLUID || moves;
  }
  return cf_ranks_merge(mesh->cell_count, weights, error);
}

static CfStatus deal(const CfMesh *mesh, CfSolid *solid, CfPartition *partition, CfError *error) {
  CF_TRY(CF_ALLOCATE(partition->ranks, mesh->cell_count, error));
  CF_TRY(CF_ALLOCATE(partition->has_vertex, mesh->vertex_count, error));
  unsigned char *weights;
  CF_TRY(CF_ALLOCATE(weights, mesh->cell_count, error));
  const CfMesh sheet = cf_mesh_first_sheet(mesh);
  CfCutter cutter;
  CfStatus status = cf_cutter_build(solid, (CfCutOptions){0}, &cutter, error);
  if (status == CF_OK) status = weigh_cells(&sheet, &cutter, partition->moves, weights, error);
  if (status == CF_OK)
    status =
        cf_coordinate_bisection(&sheet, weights, cf_runtime_rank_count(), partition->ranks, error);
  for (int cell = 0; cell < mesh->first_twin; cell++)
    partition->ranks[cf_twin_cell(mesh, cell)] = partition->ranks[cell];
  cf_cutter_clear(&cutter);
  free(weights);
  return status;
}

CfStatus cf_partition_build(const CfMesh *mesh, CfSolid *solid, bool moves, CfPartition *partition,
                            CfError *error) {
  *partition = (CfPartition){.moves = moves, .rank = cf_runtime_rank()};
  if (cf_runtime_rank_count() > 1) CF_TRY(deal(mesh, solid, partition, error));
  CF_TRY(CF_ALLOCATE(partition->cells, mesh->cell_count, error));
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    if (!cf_partition_owns(partition, cell)) continue;
    partition->cells[partition->count++] = cell;
    for (int c = 0; c <= mesh->box.dimension && partition->has_vertex; c++)
      partition->has_vertex[cf_mesh_master(mesh, cell, c)] = true;
  }
  return CF_OK;
}

void cf_partition_clear(CfPartition *partition) {
  free(partition->cells);
  free(partition->ranks);
  free(partition->has_vertex);
}

CfPartition cf_partition_first_sheet(const CfPartition *partition, const CfMesh *mesh) {
  CfPartition first = *partition;
  if (mesh->first_twin > 0) first.count /= 2;
  return first;
}

bool cf_partition_touches(const CfPartition *partition, const CfMesh *mesh, int cell) {
  for (int c = 0; c <= mesh->box.dimension; c++)
    if (cf_partition_has_vertex(partition, cf_mesh_master(mesh, cell, c))) return true;
  return false;
}
