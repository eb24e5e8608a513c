/* Moving the bodies, and all that depends on where they are. */
#ifndef CUTFEM_STEPPING_MOTION_H
#define CUTFEM_STEPPING_MOTION_H

#include "stepping/stepper.h"

/* Lays the strip that the levels after the newest of `clock` will need. The bodies are placed for
 * that level. */
CfStatus cf_motion_lay_strip(CfStepper *stepper, const CfLevels *clock, CfError *error);

/* That of the extension `whole`. */
void cf_motion_extend_throughout(CfDiscretisation *d);

/* Takes the geometry to stepper->states, for the newest level of `clock`, and the old levels with
 * it. `changed` tells whether the cut or the strip may differ from before. */
CfStatus cf_motion_go_to(CfStepper *stepper, const CfLevels *clock, bool *changed, CfError *error);

#endif
