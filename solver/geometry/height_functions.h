/* Quadrature on a triangle or a segment in which every open primitive is smooth and simple. */
#ifndef CUTFEM_GEOMETRY_HEIGHT_FUNCTIONS_H
#define CUTFEM_GEOMETRY_HEIGHT_FUNCTIONS_H

#include "geometry/cutter.h"

enum { CF_MAX_HEIGHT_FUNCTIONS = 8 };

/* Both follow a survey that left at most CF_MAX_HEIGHT_FUNCTIONS open. In the triangle, each must
 * be monotone along the unit vector `up`. */
CfStatus cf_height_cut_triangle(CfCutter *cutter, const CfSimplex *triangle, const double up[3]);
CfStatus cf_height_cut_segment(CfCutter *cutter, const CfSimplex *segment);

#endif
