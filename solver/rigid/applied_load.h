/* The loads that a problem gives its free bodies, as springs and dampers do. */
#ifndef CUTFEM_RIGID_APPLIED_LOAD_H
#define CUTFEM_RIGID_APPLIED_LOAD_H

#include "rigid/bodies.h"

/* For the states of the bodies that it depends on. */
void cf_applied_load(const CfBodies *bodies, const CfBody *body, const CfBodyState *states,
                     double out[CF_RIGID_MOTIONS]);

/* Whether a load that depends on its body's place makes it swing within a few levels of this
 * length. */
bool cf_applied_load_is_stiff(const CfBodies *bodies, double duration);

#endif
