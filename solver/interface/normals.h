/* Smoother normals than those of a straight cut, as method.normals chooses: the level set's own
 * gradient, or one recovered from its linear interpolant (Winter, 2020). */
#ifndef CUTFEM_INTERFACE_NORMALS_H
#define CUTFEM_INTERFACE_NORMALS_H

#include "interface/two_phase.h"

/* For a new cut. Fills two_phase->gradients at the interface's cells, if the method needs them. */
CfStatus cf_normals_recover(CfTwoPhase *two_phase, CfError *error);

void cf_smooth_normal(const CfTwoPhase *two_phase, int cell, const double x[3], double normal[3]);

/* As cf_flow_interface_normal_error. */
CfStatus cf_normal_error(const CfTwoPhase *two_phase, CfFunction level_set, double *rms,
                         CfError *error);

#endif
