/* Convex polyhedra, and sets of convex polygons, that are split by planes. */
#ifndef CUTFEM_GEOMETRY_POLYTOPE_H
#define CUTFEM_GEOMETRY_POLYTOPE_H

#include <cutfem/error.h>
#include <stdbool.h>

typedef struct {
  double point[3], normal[3];
} CfPlane;

double cf_plane_height(const CfPlane *plane, const double x[3]);

typedef struct {
  int first, count; /* its corners, in order */
  int tag;
} CfRing;

/* Convex polygons in space. Starts zeroed. */
typedef struct {
  int count, capacity, corner_count, corner_capacity;
  CfRing *rings;
  double (*corners)[3];
} CfRings;

/* corners[count][3] */
CfStatus cf_rings_add(CfRings *rings, int count, const double *corners, int tag, CfError *error);
void cf_rings_clear(CfRings *rings);

/* Whether corners lie further than `tolerance` on both sides of the plane. */
bool cf_rings_straddle(const CfRings *rings, const CfPlane *plane, double tolerance);

/* Appends the parts of the rings that lie on the side +1 or -1 of a plane. Corners within
 * `tolerance` count as on it, and a ring that lies in it is dropped. */
CfStatus cf_rings_clip(const CfRings *rings, const CfPlane *plane, int side, double tolerance,
                       CfRings *clipped, CfError *error);

/* After the faces of a convex polyhedron were clipped, adds the new face in the plane. */
CfStatus cf_rings_cap(CfRings *faces, const CfPlane *plane, double tolerance, CfError *error);

#endif
