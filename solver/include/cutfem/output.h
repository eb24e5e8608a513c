/* The solution and the mesh, for other programs to draw. */
#ifndef CUTFEM_OUTPUT_H
#define CUTFEM_OUTPUT_H

#include <cutfem/flow.h>

/* Writes velocity and pressure on Lagrange cells of the method's order, over the fluid only. In 3D
 * their order is 2. */
CfStatus cf_flow_write_vtu(CfFlow *flow, const char *path, CfError *error);

/* Writes the whole background mesh in Gmsh's format 2.2, with its walls by name. */
CfStatus cf_flow_write_mesh(const CfFlow *flow, const char *path, CfError *error);

typedef enum {
  CF_OUTLINE_CELLS,     /* every cell that meets the fluid, as a closed line */
  CF_OUTLINE_CUT_CELLS, /* the cut ones among them */
  CF_OUTLINE_SURFACE,   /* the discrete surface of the bodies, in pieces */
  CF_OUTLINE_INTERFACE  /* likewise, between two fluids */
} CfOutline;

/* Receives one polyline: points[count][3]. */
typedef void CfPolylineVisitor(void *context, int count, const double *points);

/* In 2D. */
CfStatus cf_flow_visit_outline(CfFlow *flow, CfOutline outline, CfPolylineVisitor *visit,
                               void *context, CfError *error);

/* The same where the plane at z meets a flow in 3D, as segments. In 2D, z is ignored. */
CfStatus cf_flow_visit_section(CfFlow *flow, double z, CfOutline outline, CfPolylineVisitor *visit,
                               void *context, CfError *error);

/* A flat piece of the bodies' surface or of the interface in 3D. The normal points into the body,
 * or into the inner fluid; the pressures are those on its other side. */
typedef struct {
  double corners[3][3], pressures[3], normal[3];
} CfTriangle;
typedef void CfTriangleVisitor(void *context, const CfTriangle *triangle);

CfStatus cf_flow_visit_skin(CfFlow *flow, CfTriangleVisitor *visit, void *context, CfError *error);

#endif
