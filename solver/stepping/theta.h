/* The one-step theta scheme (Schott 2017, section 3.6.1.3). All terms are taken at the new time,
 * with du/dt = (u - u_old) / (theta dt) - (1 - theta) / theta (du/dt)_old. The old rate is kept in
 * the place of the second level. The first step has theta = 1. */
#ifndef CUTFEM_STEPPING_THETA_H
#define CUTFEM_STEPPING_THETA_H

#include "stepping/stepper.h"

/* Sets flow->inertia and the first guess. */
void cf_theta_prepare(CfFlow *flow);

/* After cf_stepper_record, keeps the new rate, and continues it into the strip. */
void cf_theta_record(CfFlow *flow);

#endif
