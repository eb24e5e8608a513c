/* Which process cuts and assembles each cell. */
#ifndef CUTFEM_GEOMETRY_PARTITION_H
#define CUTFEM_GEOMETRY_PARTITION_H

#include "geometry/solid.h"
#include "mesh/sheets.h"

/* Starts zeroed. */
typedef struct {
  bool moves; /* whether any cell may come to hold unknowns */
  int rank;
  int count, *cells; /* this process's, ascending */
  /* These are NULL if there is but one process. */
  int *ranks;       /* [cell] */
  bool *has_vertex; /* [vertex]: whether it is the master of a corner of this process's cells */
} CfPartition;

/* By the work that the solid makes where it now is, and for as long as the mesh stays. Twins go
 * together. */
CfStatus cf_partition_build(const CfMesh *mesh, CfSolid *solid, bool moves, CfPartition *partition,
                            CfError *error);
void cf_partition_clear(CfPartition *partition);

/* For cf_mesh_first_sheet; it borrows the arrays. */
CfPartition cf_partition_first_sheet(const CfPartition *partition, const CfMesh *mesh);

static inline int cf_cell_rank(const CfPartition *partition, int cell) {
  return partition->ranks ? partition->ranks[cell] : 0;
}

static inline bool cf_partition_owns(const CfPartition *partition, int cell) {
  return !partition->ranks || partition->ranks[cell] == partition->rank;
}

static inline bool cf_partition_has_vertex(const CfPartition *partition, int master) {
  return !partition->has_vertex || partition->has_vertex[master];
}

/* Whether a cell is this process's, or shares a vertex with one. */
bool cf_partition_touches(const CfPartition *partition, const CfMesh *mesh, int cell);

#endif
