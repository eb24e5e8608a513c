/* A closed surface of triangles, and where points and boxes lie to it. */
#ifndef CUTFEM_SHAPE_TRIANGULATION_H
#define CUTFEM_SHAPE_TRIANGULATION_H

#include "shape/box_tree.h"

enum { CF_MAX_TRIANGLES = 500000 };

typedef struct {
  int vertices[3];
  double corners[3][3];
  double normal[3]; /* out of the solid */
} CfSurfaceTriangle;

/* Starts zeroed. */
typedef struct {
  int vertex_count, count;
  double (*vertices)[3];
  CfSurfaceTriangle *triangles;
  CfBoxTree tree;
  double size;  /* the diagonal of its box */
  double reach; /* the largest distance of a vertex from the origin */
} CfTriangulation;

/* corners[count][3][3]. Corners within a ten-millionth of the size are one vertex. */
CfStatus cf_triangulation_build(int count, const double *corners, const char *subject,
                                CfTriangulation *surface, CfError *error);
void cf_triangulation_clear(CfTriangulation *surface);

/* Visits the triangles whose boxes meet this one. */
void cf_triangulation_visit(const CfTriangulation *surface, const CfBounds *bounds,
                            void (*visit)(void *context, int triangle), void *context);

/* Whether the side of a triangle that its normal points to is enclosed by the other triangles. */
bool cf_triangulation_faces_inwards(const CfTriangulation *surface, int triangle);

/* Negative in the solid. */
double cf_triangulation_distance(const CfTriangulation *surface, const double x[3],
                                 double gradient[3]);

#endif
