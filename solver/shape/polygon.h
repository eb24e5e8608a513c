/* A simple polygon as a union of convex parts. */
#ifndef CUTFEM_SHAPE_POLYGON_H
#define CUTFEM_SHAPE_POLYGON_H

#include <cutfem/error.h>
#include <stdbool.h>

enum { CF_MAX_POLYGON_CORNERS = 2000 };

/* Runs counter-clockwise round its part. */
typedef struct {
  double from[3], to[3];
  int part;
  bool is_diagonal; /* shared with another part */
} CfPolygonSide;

/* The sides of each part stand together. A convex polygon is one part; any other, triangles. */
typedef struct {
  int side_count, part_count;
  CfPolygonSide *sides;
} CfPolygon;

/* corners[count][2] in either orientation. Repeated and collinear corners are dropped. */
CfStatus cf_polygon_build(int count, const double *corners, const char *subject, CfPolygon *polygon,
                          CfError *error);
void cf_polygon_clear(CfPolygon *polygon);

#endif
