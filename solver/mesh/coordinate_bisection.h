/* Recursive coordinate bisection: compact parts of a mesh with equal weights. */
#ifndef CUTFEM_MESH_COORDINATE_BISECTION_H
#define CUTFEM_MESH_COORDINATE_BISECTION_H

#include "mesh/mesh.h"

/* From weights[cell], sets parts[cell] to a number below part_count. */
CfStatus cf_coordinate_bisection(const CfMesh *mesh, const unsigned char *weights, int part_count,
                                 int *parts, CfError *error);

#endif
