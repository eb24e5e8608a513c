/* Flow round a body that translates with U is steady in the body's frame only. The velocities stay
 * those of the world's frame, in which du/dt is then -U . grad u. So u - U is what convects. */
#ifndef CUTFEM_FLOW_FRAME_H
#define CUTFEM_FLOW_FRAME_H

#include "flow/state.h"

/* Sets flow->frame_body, once the mesh is cut: in steady Navier-Stokes flow, the first body whose
 * translation takes its surface through the fluid. */
void cf_frame_choose(CfFlow *flow);

/* U[3], for the present state. */
const double *cf_frame_velocity(const CfFlow *flow);

/* The greatest speed along the normal that rigid velocities[CF_RIGID_MOTIONS] give a body's
 * surface, and where that is. */
double cf_frame_normal_speed(CfFlow *flow, int body, const double *velocities, double place[3]);

/* Whether U is among the unknowns. Each cell's equations then depend on it. */
bool cf_frame_is_unknown(const CfFlow *flow);

/* That part of the Jacobian, with flow->values on the volume of the cell in hand. */
void cf_frame_add_jacobian(CfFlow *flow);

#endif
