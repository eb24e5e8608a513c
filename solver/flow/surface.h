/* What holds on a body's surface: its velocity g, the penalty, and the traction. */
#ifndef CUTFEM_FLOW_SURFACE_H
#define CUTFEM_FLOW_SURFACE_H

#include "flow/state.h"

/* With flow->values on the body's surface, writes g into values->vectors, its gradient into
 * values->tensors, and into values->scalars the penalty
 *   sigma mu / h + rho max(0, -(b - w) . n),
 * w being the velocity with which the surface moves through the mesh. With the general terms of
 * flow/slip/navier.h, it prepares those instead of the penalty. */
CfStatus cf_surface_prepare(CfFlow *flow, int body, CfError *error);

/* The velocity field of rigid velocities[CF_RIGID_MOTIONS] about the body's centre. */
void cf_rigid_field(const CfFlow *flow, int body, const double *velocities, const double x[3],
                    double velocity[3], double gradient[3][3]);

/* The stress times n at point q after cf_surface_prepare, by the chosen method. For a free body it
 * is linear in the field and the surface velocity together. */
void cf_surface_traction(const CfFlow *flow, int q, const CfFieldValue *field,
                         const double velocity[3], double velocity_gradient[3][3],
                         double traction[3]);

#endif
