/* Red-green refinement of triangles. Quartering keeps their shape; neighbours differ by one level
 * at most; only at the end are cells with a hanging vertex bisected. */
#ifndef CUTFEM_MESH_REFINE_H
#define CUTFEM_MESH_REFINE_H

#include "mesh/face_table.h"
#include "mesh/mesh.h"

/* Starts with the mesh and an empty table. Clear the table at the end. */
typedef struct {
  CfMesh *mesh;
  CfFaceTable midpoints;
} CfRefiner;

/* Quarters the cells marked[cell_count], and what the grading needs besides. */
CfStatus cf_refiner_split(CfRefiner *refiner, const bool *marked, CfError *error);

/* Makes the mesh conforming. */
CfStatus cf_refiner_close(CfRefiner *refiner, CfError *error);

#endif
