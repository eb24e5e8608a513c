/* Refinement that follows the bodies and the interface. The mesh is made anew from the unrefined
 * one, for where they were at the last levels and are expected at the next, whenever one is about
 * to leave those places. */
#ifndef CUTFEM_STEPPING_REMESHING_H
#define CUTFEM_STEPPING_REMESHING_H

#include "stepping/stepper.h"

/* Notes that the mesh was made for time 0. */
CfStatus cf_remeshing_start(CfStepper *stepper, CfError *error);

/* Replaces the discretisation and the history, if the mesh follows and does not suit
 * stepper->states. */
CfStatus cf_remeshing_follow(CfStepper *stepper, CfError *error);

/* Replaces the discretisation by one for the stations as they are, and empties the history. */
CfStatus cf_remeshing_restore(CfStepper *stepper, CfError *error);

#endif
