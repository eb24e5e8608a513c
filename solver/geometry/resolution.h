/* Refuses geometry that the mesh is too coarse to see. */
#ifndef CUTFEM_GEOMETRY_RESOLUTION_H
#define CUTFEM_GEOMETRY_RESOLUTION_H

#include "geometry/domain.h"

/* Each connected stretch of a body's surface must have mesh vertices on both of its sides, or be a
 * thin wall that divides cells and spans several; else it is bad input. Bodies outside the box or
 * hidden in others are counted in *absent. A level set that is found nowhere is refused unless it
 * is a container: it may be too small to find. With `absent` NULL, a body without a surface passes.
 */
CfStatus cf_check_resolution(const CfDomain *domain, int *absent, CfError *error);

#endif
