/* The solution and the mesh for drawing. Each function is that of cutfem/output.h with a like name.
 */
#ifndef CUTFEM_OUTPUT_DRAWING_H
#define CUTFEM_OUTPUT_DRAWING_H

#include "discretisation/discretisation.h"
#include <cutfem/output.h>

CfStatus cf_write_vtu(CfDiscretisation *d, const char *path, CfError *error);
CfStatus cf_write_mesh(const CfDiscretisation *d, const char *path, CfError *error);
CfStatus cf_visit_outline(CfDiscretisation *d, CfOutline outline, CfPolylineVisitor *visit,
                          void *context, CfError *error);
CfStatus cf_visit_section(CfDiscretisation *d, double z, CfOutline outline,
                          CfPolylineVisitor *visit, void *context, CfError *error);
CfStatus cf_visit_skin(CfDiscretisation *d, CfTriangleVisitor *visit, void *context,
                       CfError *error);

#endif
