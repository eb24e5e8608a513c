/* A cell's functions along a straight line in space, as power series in the distance. These give
 * derivatives of any order, on bent cells too. */
#ifndef CUTFEM_GEOMETRY_SERIES_H
#define CUTFEM_GEOMETRY_SERIES_H

#include "geometry/map.h"

/* Entry j is the j-th derivative over j!. */
typedef double CfSeries[CF_MAX_BASIS_ORDER + 1];

/* The barycentric coordinates of x + t direction, up to the power `degree` of t. */
typedef struct {
  int degree;
  CfSeries corners[CF_MAX_CORNERS];
} CfLine;

CfLine cf_line(const CfCellMap *map, const double *barycentric, const double direction[3],
               int degree);

/* series[basis->count] */
void cf_line_basis(const CfLine *line, const CfBasis *basis, CfSeries *series);

#endif
