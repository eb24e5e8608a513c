/* The background mesh of a problem, refined as it asks. */
#ifndef CUTFEM_GEOMETRY_GRADING_H
#define CUTFEM_GEOMETRY_GRADING_H

#include "geometry/solid.h"

/* Fills an empty mesh. */
CfStatus cf_graded_mesh(const CfProblem *problem, CfSolid *solid, CfMesh *mesh, CfError *error);

#endif
