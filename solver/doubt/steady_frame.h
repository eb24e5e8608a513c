/* Whether the flow can be steady in the frame that flow/frame.h chose. */
#ifndef CUTFEM_DOUBT_STEADY_FRAME_H
#define CUTFEM_DOUBT_STEADY_FRAME_H

#include "flow/state.h"

void cf_review_frame(CfFlow *flow);

#endif
