/* A smooth body that rocks on a point of contact, under its weight. That point is found before the
 * solve, so a step is stable only if it follows the rocking. */
#ifndef CUTFEM_RIGID_ROCKING_H
#define CUTFEM_RIGID_ROCKING_H

#include "rigid/bodies.h"

/* The angular frequency, were the body an ellipse. Steps are fitted to it. */
double cf_rocking_rate(const CfBodies *bodies, const CfGap *gap);

/* Where the surface is flatter, no step would do. This is the torque against each spin that damps
 * such rocking. It is zero where the step follows it, and against a body that travels. */
CfTensor cf_rocking_damping(CfBodies *bodies, const CfGap *gap);

#endif
