/* Moving the interface from level to level. Each function does nothing unless it moves.
 *
 * The level set is carried to the coming level by an extrapolated velocity, the mesh is cut once,
 * and the flow is solved. Then the level set is carried again, by the velocity that was found.
 * Together with interface/terms/implicit_tension.c, that makes the step implicit in the tension. */
#ifndef CUTFEM_STEPPING_INTERFACE_MOTION_H
#define CUTFEM_STEPPING_INTERFACE_MOTION_H

#include "stepping/stepper.h"

/* Fills the front's slots of the state at time 0. */
CfStatus cf_interface_start(CfStepper *stepper, CfError *error);

/* Before a level is tried: reinitialises all kept levels, if that is due. */
CfStatus cf_interface_maintain(CfStepper *stepper, CfError *error);

/* Sets the geometry's level set to the coming level's, for a backward difference of that order. */
CfStatus cf_interface_predict(CfStepper *stepper, int order, CfError *error);

/* Fills the front's slots of the state, once that holds the coming level's flow. */
CfStatus cf_interface_correct(CfStepper *stepper, int order, CfError *error);

/* In place of a solve, where the velocity is given: makes that the state's. */
void cf_interface_take_given_flow(CfDiscretisation *d);

/* Sets the geometry's level set to the one by which the newest level was cut. */
void cf_interface_resume(CfStepper *stepper);

#endif
