/* The velocity that a run or Newton's method starts from. */
#ifndef CUTFEM_FLUID_INITIAL_VELOCITY_H
#define CUTFEM_FLUID_INITIAL_VELOCITY_H

#include "fluid/fluid.h"

/* Into the unknowns of the state, if the problem gives one. */
CfStatus cf_interpolate_initial_velocity(const CfProblem *problem, CfDofs *dofs, CfError *error);

#endif
