/* A velocity that comes from another mesh is not discretely divergence-free on this one. The next
 * step would mend that by a pulse of pressure, which grows like 1 / dt and shows in the forces. So
 * the newest level is projected first. The older ones have nearly the same defect, and take the
 * same correction. */
#ifndef CUTFEM_STEPPING_PROJECTION_H
#define CUTFEM_STEPPING_PROJECTION_H

#include "stepping/stepper.h"

/* With the bodies where they were at the newest level, and that in the state. It solves with the
 * coming level's Jacobian, whose factors that level then keeps. */
CfStatus cf_project_history(CfStepper *stepper, CfError *error);

#endif
