/* Which process assembles each cell, and owns each slot. */
#ifndef CUTFEM_ASSEMBLY_PARTITION_H
#define CUTFEM_ASSEMBLY_PARTITION_H

#include "field/dofs.h"
#include "mesh/dissection.h"

/* Starts zeroed. */
typedef struct {
  bool moves;        /* whether any cell may come to hold unknowns */
  int count, *cells; /* this process's, ascending */
  int *owners;       /* [slot]: the process with its row; NULL if there is but one */
} CfPartition;

/* For as long as the mesh stays. */
CfStatus cf_partition_build(const CfDofs *dofs, bool moves, CfPartition *partition, CfError *error);
void cf_partition_clear(CfPartition *partition);

/* Of the cells that can ever hold unknowns, weighted by their cost. */
CfStatus cf_partition_dissect(const CfPartition *partition, const CfDomain *domain, int leaf_cells,
                              CfDissection *dissection, CfError *error);

static inline int cf_slot_owner(const CfPartition *partition, int slot) {
  return partition->owners ? partition->owners[slot] : 0;
}

#endif
