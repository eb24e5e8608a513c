/* Looks a solved flow over for what doubt/findings.h lists. */
#ifndef CUTFEM_DOUBT_REVIEW_H
#define CUTFEM_DOUBT_REVIEW_H

#include "flow/state.h"

/* Once the mesh is cut for time 0. */
void cf_review_start(CfFlow *flow);

/* After the solve, and after each level that was accepted. Both spoil the residual. */
CfStatus cf_review_steady(CfFlow *flow, CfError *error);
CfStatus cf_review_level(CfFlow *flow, CfError *error);

/* Whether the finding CF_DOUBT_SHORT_STEP is a doubt. */
bool cf_review_is_crawling(const CfFlow *flow);

#endif
