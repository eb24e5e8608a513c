/* Each process takes a stretch of the nested dissection's order, which keeps its cells together. */
#include "assembly/partition.h"

#include "support/status.h"
#include <cutfem/runtime.h>
#include <stdlib.h>

/* A cut through ghost facets leaves whole cells in the separator. A cut cell, with its facets,
 * takes as long to assemble as so many whole ones. */
enum { GHOST_WEIGHT = 3, CUT_COST = 8, STRETCHES_A_PROCESS = 256 };

CfStatus cf_partition_dissect(const CfPartition *partition, const CfDomain *domain, int leaf_cells,
                              CfDissection *dissection, CfError *error) {
  unsigned char *weights;
  CF_TRY(CF_ALLOCATE(weights, domain->mesh->cell_count, error));
  for (int cell = 0; cell < domain->mesh->cell_count; cell++) {
    const CfRegion region = partition->moves ? CF_FLUID : domain->cuts[cell].region;
    weights[cell] = region == CF_CUT ? GHOST_WEIGHT : region == CF_FLUID;
  }
  const CfStatus status = cf_dissect(domain->mesh, weights, leaf_cells, dissection, error);
  free(weights);
  return status;
}

static int cost_of(const CfDomain *domain, int cell) {
  return domain->cuts[cell].region == CF_CUT ? CUT_COST : 1;
}

/* Leaves 1 in partition->cells[cell] for this process's. */
static void deal(const CfDofs *dofs, const CfDissection *dissection, CfPartition *partition) {
  const CfDomain *domain = &dofs->geometry->domain;
  const int count = dissection->patches[dissection->patch_count - 1].end;
  double total = 0, done = 0;
  for (int i = 0; i < count; i++) total += cost_of(domain, dissection->cells[i]);
  for (int i = 0; i < count; i++) {
    const int cell = dissection->cells[i], rank = (int)(done / total * cf_runtime_rank_count());
    done += cost_of(domain, cell);
    partition->cells[cell] = rank == cf_runtime_rank();
    for (int piece = cell; piece >= 0; piece = domain->pieces[piece].next) {
      int slots[CF_MAX_LOCAL];
      cf_dofs_of_piece(dofs, piece, slots);
      for (int j = 0; j < dofs->local_size; j++) partition->owners[slots[j]] = rank;
    }
  }
}

CfStatus cf_partition_build(const CfDofs *dofs, bool moves, CfPartition *partition,
                            CfError *error) {
  const int cells = dofs->geometry->mesh.cell_count, ranks = cf_runtime_rank_count();
  partition->moves = moves;
  CF_TRY(CF_ALLOCATE(partition->cells, cells, error));
  if (ranks > 1) {
    CF_TRY(CF_ALLOCATE(partition->owners, dofs->slot_count, error));
    CfDissection dissection = {0};
    const CfStatus status =
        cf_partition_dissect(partition, &dofs->geometry->domain,
                             1 + cells / ranks / STRETCHES_A_PROCESS, &dissection, error);
    if (status == CF_OK) deal(dofs, &dissection, partition);
    cf_dissection_clear(&dissection);
    CF_TRY(status);
  }
  for (int cell = 0; cell < cells; cell++)
    if (ranks == 1 || partition->cells[cell]) partition->cells[partition->count++] = cell;
  return CF_OK;
}

void cf_partition_clear(CfPartition *partition) {
  free(partition->cells);
  free(partition->owners);
}
