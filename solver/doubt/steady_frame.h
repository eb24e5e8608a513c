/* Whether the flow can be steady in the frame that fluid/frame.h chose. */
#ifndef CUTFEM_DOUBT_STEADY_FRAME_H
#define CUTFEM_DOUBT_STEADY_FRAME_H

#include "discretisation/discretisation.h"
#include "doubt/findings.h"

void cf_review_frame(CfDiscretisation *d, CfFindings *findings);

#endif
