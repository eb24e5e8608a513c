/* Red-green refinement of triangles. Quartering keeps their shape; neighbours differ by one level
 * at most; only at the end are cells with a hanging vertex bisected. Tetrahedra go to
 * mesh/bisection.h. */
#ifndef CUTFEM_MESH_REFINE_H
#define CUTFEM_MESH_REFINE_H

#include "mesh/face_table.h"
#include "mesh/periodic.h"

/* Starts with the mesh, and in a periodic box the images of its vertices. */
typedef struct {
  CfMesh *mesh;
  CfFaceTable midpoints;
  CfVertexImages images;
} CfRefiner;

void cf_refiner_clear(CfRefiner *refiner);

/* The vertex in the middle of an edge, or -1. The second makes it if need be. */
int cf_refiner_midpoint(const CfRefiner *refiner, int a, int b);
CfStatus cf_refiner_halve(CfRefiner *refiner, int a, int b, int *midpoint, CfError *error);

/* Divides the cells marked[cell_count], and what the grading needs besides. */
CfStatus cf_refiner_split(CfRefiner *refiner, const bool *marked, CfError *error);

/* Makes the mesh conforming. */
CfStatus cf_refiner_close(CfRefiner *refiner, CfError *error);

#endif
