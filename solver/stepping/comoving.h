/* The time derivative along the paths of stepping/paths.h. */
#ifndef CUTFEM_STEPPING_COMOVING_H
#define CUTFEM_STEPPING_COMOVING_H

#include "stepping/stepper.h"

/* For the coming level, with the geometry in place: sets the derivative's points, for a backward
 * difference with weights[1 + order], and redoes the state's first guess from `count` levels where
 * the paths move. `is_lost` tells whether a pocket of fluid came from nowhere. */
CfStatus cf_comoving_prepare(CfStepper *stepper, int order, const double *weights, int count,
                             bool *is_lost, CfError *error);

#endif
