/* Where the bodies are. A free one's pose is the integral of its velocities, by Adams-Moulton's
 * formula. A level's geometry is fixed before its solve, by that formula with extrapolated
 * velocities. The difference is of higher order than the scheme, and does not add up. */
#ifndef CUTFEM_STEPPING_TRAJECTORY_H
#define CUTFEM_STEPPING_TRAJECTORY_H

#include "stepping/stepper.h"

/* Each fills stepper->states. For the coming level: with velocities extrapolated from `count`
 * levels, and with those that were solved for. */
void cf_trajectory_predict(CfStepper *stepper, int count);
void cf_trajectory_correct(CfStepper *stepper);

/* A rough guess for a later time, from the bodies as they are placed. `step` is the time since the
 * newest level. */
void cf_trajectory_foresee(CfStepper *stepper, double step, double time);

/* By how much a change of the coming level's velocity changes its place. */
double cf_trajectory_travel(const CfStepper *stepper);

/* Of the points of a free body's surface. */
double cf_trajectory_speed(const CfStepper *stepper, int body, const CfBodyState *state);

#endif
