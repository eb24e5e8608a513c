/* The one-step theta scheme (Schott 2017, section 3.6.1.3). All terms are taken at the new time:
 *   du/dt = (u - u_old) / (theta dt) - (1 - theta) / theta (du/dt)_old.
 *
 * The second level holds that rate, and the third the mean rate of the last step. The first two
 * steps have theta = 1: the first takes the jolt of a start that is not discretely divergence-free,
 * which would else stay in the rate for ever. */
#ifndef CUTFEM_STEPPING_THETA_H
#define CUTFEM_STEPPING_THETA_H

#include "stepping/stepper.h"

/* Sets the time derivative and the first guess. */
void cf_theta_prepare(CfStepper *stepper);

/* After cf_stepper_record, keeps the new rate, and continues it into the strip. */
void cf_theta_record(CfStepper *stepper);

#endif
