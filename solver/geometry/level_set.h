/* The interface's level set: continuous piecewise polynomials on the undeformed first sheet,
 * negative in the inner fluid. */
#ifndef CUTFEM_GEOMETRY_LEVEL_SET_H
#define CUTFEM_GEOMETRY_LEVEL_SET_H

#include "element/space.h"
#include "mesh/sheets.h"

typedef struct {
  const CfMesh *mesh;
  const CfSpace *space;
  int node_count; /* of the first sheet */
  double growth;  /* the inner fluid is grown by so much, as the solids of geometry/solid.h are,
                     where the slope is 1 */
  double *values; /* [node]; NULL if there is no interface */
} CfLevelSet;

/* Its polynomial in one cell, which also serves beyond that. */
typedef struct {
  CfAffine affine;
  const CfBasis *basis;
  double coefficients[CF_MAX_NODES];
} CfCellLevelSet;

/* For a cell of either sheet. */
void cf_level_set_in_cell(const CfLevelSet *level_set, int cell, CfCellLevelSet *local);

/* The gradient may be NULL. */
double cf_cell_level_set_at(const CfCellLevelSet *local, const double x[3], double gradient[3]);

/* The same of its linear interpolant. */
double cf_cell_level_set_straight(const CfCellLevelSet *local, const double x[3],
                                  double gradient[3]);

/* Its sign if that is surely the same all over the cell; else 0. */
int cf_cell_level_set_sign(const CfCellLevelSet *local);

#endif
