/* One attempt at the coming time level. */
#ifndef CUTFEM_STEPPING_LEVEL_H
#define CUTFEM_STEPPING_LEVEL_H

#include "stepping/stepper.h"

/* That of its backward difference. */
int cf_level_order(const CfStepper *stepper);
bool cf_level_is_semi_implicit(const CfProblem *problem);

/* How many old levels the first guess is extrapolated from. */
int cf_level_guess_count(const CfStepper *stepper);

/* Solves with the bodies at stepper->states. It records nothing, so it may be tried again. After a
 * failure, `may_retry` tells whether a shorter stride is likely to help. */
CfStatus cf_level_solve(CfStepper *stepper, bool *may_retry, CfError *error);

/* Turns a divergence of Newton's method into a step that is too large. */
CfStatus cf_level_judge(const CfStepper *stepper, CfStatus status, bool is_linear, bool *may_retry,
                        CfError *error);

#endif
