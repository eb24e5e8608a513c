/* One attempt at the coming time level. */
#ifndef CUTFEM_STEPPING_LEVEL_H
#define CUTFEM_STEPPING_LEVEL_H

#include "stepping/stepper.h"

/* How many old levels the first guess is extrapolated from. */
int cf_level_guess_count(const CfFlow *flow);

/* Solves with the bodies at stepper->states. It records nothing, so it may be tried again. After a
 * failure, `may_retry` tells whether a shorter stride is likely to help. */
CfStatus cf_level_solve(CfFlow *flow, bool *may_retry, CfError *error);

/* Turns a divergence of Newton's method into a step that is too large. */
CfStatus cf_level_judge(const CfFlow *flow, CfStatus status, bool is_linear, bool *may_retry,
                        CfError *error);

#endif
