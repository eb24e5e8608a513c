/* Refinement of tetrahedra through their longest edges. On Kuhn's cubes that is the bisection of
 * the newest vertex, and three rounds give Kuhn's cubes of half the size. */
#ifndef CUTFEM_MESH_BISECTION_H
#define CUTFEM_MESH_BISECTION_H

#include "mesh/refine.h"

/* Halves the cells marked[cell_count], and then those with a hanging vertex until none is left. */
CfStatus cf_bisect(CfRefiner *refiner, const bool *marked, CfError *error);

/* The corners of the longest edge among vertices[count]. All cells at an edge break ties alike. */
void cf_longest_edge(const CfMesh *mesh, int count, const int *vertices, int corners[2]);

#endif
