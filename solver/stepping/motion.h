/* Moving the bodies, and the cut with them. */
#ifndef CUTFEM_STEPPING_MOTION_H
#define CUTFEM_STEPPING_MOTION_H

#include "flow/state.h"

/* Sets the time, the bodies, the cut and the strip for a level. *changed tells whether the cut or
 * the strip may differ from the last level's. */
CfStatus cf_motion_go_to(CfFlow *flow, int level, bool *changed, CfError *error);

/* The strip that the levels after this one need. */
CfStatus cf_motion_lay_strip(CfFlow *flow, int level, CfError *error);

#endif
