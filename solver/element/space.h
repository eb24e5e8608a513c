/* Continuous piecewise polynomials on the whole background mesh: the numbering of their nodes. */
#ifndef CUTFEM_ELEMENT_SPACE_H
#define CUTFEM_ELEMENT_SPACE_H

#include "element/basis.h"
#include "mesh/mesh.h"

typedef struct {
  CfBasis basis;
  int node_count;
  int *nodes; /* [cell][basis.count] */
} CfSpace;

CfStatus cf_space_build(const CfMesh *mesh, int order, CfSpace *space, CfError *error);
void cf_space_clear(CfSpace *space);

static inline const int *cf_space_nodes(const CfSpace *space, int cell) {
  return &space->nodes[(long)cell * space->basis.count];
}

/* Every number is used, and stands for one point. */
bool cf_space_is_valid(const CfSpace *space, const CfMesh *mesh);

#endif
