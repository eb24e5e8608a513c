/* Strides that are chosen by their local error. That is estimated, as by Milne, from how far a
 * level's velocity lies from its extrapolation, and is measured in L2 beside the largest velocity
 * so far.
 *
 * A moving cut also changes the velocity by about the error in space, however short the stride.
 * Where halving shows that, the estimate is taken to have a floor, which fades again. */
#ifndef CUTFEM_STEPPING_ERROR_CONTROL_H
#define CUTFEM_STEPPING_ERROR_CONTROL_H

#include "stepping/stepper.h"

/* Shortens the first stride. */
void cf_error_control_start(CfStepper *stepper);

/* Of the level that has just been solved; 0 if there is no tolerance, or nothing to go by. */
CfStatus cf_error_estimate(const CfStepper *stepper, double *estimate, CfError *error);

/* Whether that level must be solved again with half the stride. `before` is the estimate that was
 * last rejected for it, or infinite. */
bool cf_error_control_rejects(CfStepper *stepper, double estimate, double before);

/* Once the level is accepted, and the clock has advanced from a level of that stride. */
void cf_error_control_accept(CfStepper *stepper, double estimate, double stride);

#endif
