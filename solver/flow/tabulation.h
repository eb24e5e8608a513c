/* The Taylor-Hood basis of one cell at a set of quadrature points. */
#ifndef CUTFEM_FLOW_TABULATION_H
#define CUTFEM_FLOW_TABULATION_H

#include "geometry/map.h"
#include "geometry/points.h"

typedef struct {
  const CfBasis *velocity, *pressure;
  bool axisymmetric;
} CfElement;

/* Starts zeroed. Rows over the points are `stride` long, and padded with points of no weight. */
typedef struct {
  int count, stride;
  double h;
  double (*x)[3], (*normal)[3];
  double *weight; /* includes 2 pi r if axisymmetric */
  double *phi;    /* [velocity node][value, then each derivative][stride] */
  double *psi;    /* [pressure node][stride] */
  int capacity;
  double *memory;
} CfTabulation;

/* At points of the undeformed cell: of a surface if they have normals. */
CfStatus cf_tabulate(const CfElement *element, const CfCellMap *map, int count,
                     const CfPoint *points, CfTabulation *tabulation, CfError *error);

/* On the reference cell, with derivatives along the edges from corner 0. */
CfStatus cf_tabulate_rule(const CfElement *element, const CfRule *rule, CfTabulation *tabulation,
                          CfError *error);
void cf_tabulation_clear(CfTabulation *tabulation);

#endif
