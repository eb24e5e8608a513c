/* A node has a copy for each separate body of fluid that its support meets.
 *
 * Pieces that do not touch within the support still share the node unless a thin wall lies between
 * them, or they are not joined anywhere. So does one that is too far from any whole cell for the
 * ghost penalty to hold it. */
#ifndef CUTFEM_GEOMETRY_NODE_COPIES_H
#define CUTFEM_GEOMETRY_NODE_COPIES_H

#include "geometry/domain.h"

/* nodes[piece][per_piece] arrive with the numbers of their cells' nodes, which are below *count.
 * Further copies take numbers from there on, and raise it. Whole cells keep theirs. */
CfStatus cf_node_copies_make(const CfDomain *domain, int per_piece, int *nodes, int *count,
                             CfError *error);

#endif
