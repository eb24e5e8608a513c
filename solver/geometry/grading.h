/* The background mesh of a problem, refined as it asks. */
#ifndef CUTFEM_GEOMETRY_GRADING_H
#define CUTFEM_GEOMETRY_GRADING_H

#include "geometry/following.h"

/* Fills an empty mesh. The other refinements are for the solid as it is placed. With no stations,
 * all are. */
CfStatus cf_graded_mesh(const CfProblem *problem, CfSolid *solid, int station_count,
                        const CfStation *stations, CfMesh *mesh, CfError *error);

#endif
