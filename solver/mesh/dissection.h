/* Nested dissection of a mesh: its cells, halved again and again across few facets. */
#ifndef CUTFEM_MESH_DISSECTION_H
#define CUTFEM_MESH_DISSECTION_H

#include "linear/separator_tree.h"
#include "mesh/mesh.h"

/* weights[cell] is the cost of cutting through a facet of it. A cell of weight 0 is left out. */
CfStatus cf_dissect(const CfMesh *mesh, const unsigned char *weights, int leaf_cells,
                    CfDissection *dissection, CfError *error);
void cf_dissection_clear(CfDissection *dissection);

#endif
