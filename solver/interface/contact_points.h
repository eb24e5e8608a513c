/* Quadrature on the lines where the interface meets the walls and the bodies; in 2D, the points. */
#ifndef CUTFEM_INTERFACE_CONTACT_POINTS_H
#define CUTFEM_INTERFACE_CONTACT_POINTS_H

#include "geometry/cut_mesh.h"

enum { CF_MAX_CONTACT_POINTS = 48 }; /* in a cell */

typedef struct {
  double x[3], weight;
  double normal[3], wall_normal[3]; /* out of the inner fluid, and out of both */
  int party, image;                 /* a body and its image, or -1 - wall */
} CfContactPoint;

/* Of a cell of either sheet. Returns their number. */
int cf_contact_points(CfCutMesh *geometry, bool axisymmetric, int cell, CfContactPoint *points);

#endif
