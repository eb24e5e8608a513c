/* Quadrature on a triangle or a segment in which every open primitive is smooth and simple. */
#ifndef CUTFEM_GEOMETRY_STRIPS_H
#define CUTFEM_GEOMETRY_STRIPS_H

#include "geometry/cutter.h"

enum { CF_MAX_STRIP_PRIMITIVES = 8 };

/* Both follow a survey that left at most CF_MAX_STRIP_PRIMITIVES open. In the triangle, each must
 * be monotone along the unit vector `up`. */
CfStatus cf_strips_cut_triangle(CfCutter *cutter, const CfSimplex *triangle, const double up[3]);
CfStatus cf_strips_cut_segment(CfCutter *cutter, const CfSimplex *segment);

#endif
