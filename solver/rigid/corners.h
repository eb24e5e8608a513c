/* The corners and edges of a shape, which quadrature points never reach, though they touch first.
 */
#ifndef CUTFEM_RIGID_CORNERS_H
#define CUTFEM_RIGID_CORNERS_H

#include "geometry/points.h"
#include "geometry/solid.h"

/* For the only body of a solid. Both append points in the world's frame, without weight or normal.
 * The first takes those where the faces meet that the outline has from `first` on, in one cell. The
 * second takes the vertices of a polygon or a surface of triangles. */
CfStatus cf_corners_add_of_faces(CfSolid *solid, const CfSimplex *cell, int first,
                                 CfPoints *outline, CfError *error);
CfStatus cf_corners_add_vertices(const CfSolid *solid, CfPoints *outline, CfError *error);

#endif
