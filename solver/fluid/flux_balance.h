/* Incompressible fluid cannot be pushed into a closed pocket. */
#ifndef CUTFEM_FLUID_FLUX_BALANCE_H
#define CUTFEM_FLUID_FLUX_BALANCE_H

#include "field/evaluator.h"
#include "fluid/fluid.h"

/* Bad input if the velocities given on a closed pocket's boundary have a net flux. */
CfStatus cf_check_flux_balance(const CfFluid *fluid, CfEvaluator *evaluator, CfError *error);

#endif
