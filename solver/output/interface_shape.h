/* The interface's shape, read off its level set. Each function is that of cutfem/interface.h with a
 * like name. */
#ifndef CUTFEM_OUTPUT_INTERFACE_SHAPE_H
#define CUTFEM_OUTPUT_INTERFACE_SHAPE_H

#include "geometry/cut_mesh.h"

double cf_interface_crossing(const CfCutMesh *geometry, int axis, const double point[3]);
CfStatus cf_interface_difference(const CfCutMesh *geometry, bool axisymmetric, CfFunction level_set,
                                 double *volume, CfError *error);

#endif
