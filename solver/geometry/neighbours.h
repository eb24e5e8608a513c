/* The bodies near a place, from the solid's tree of bounding boxes. Lists ascend. */
#ifndef CUTFEM_GEOMETRY_NEIGHBOURS_H
#define CUTFEM_GEOMETRY_NEIGHBOURS_H

#include "geometry/solid.h"

enum { CF_LEAST_NEIGHBOURS = 8 };

/* The images whose bounds meet these. Returns their number. */
int cf_solid_images_in(const CfSolid *solid, const CfBounds *bounds, int *images);

/* The bodies whose bounds are within `radius` of x, and the nearest others up to
 * CF_LEAST_NEIGHBOURS. */
int cf_solid_neighbours(const CfSolid *solid, const double x[3], double radius, int *bodies);

#endif
