/* What the flow does to the bodies. */
#ifndef CUTFEM_FLUID_FORCES_H
#define CUTFEM_FLUID_FORCES_H

#include "field/evaluator.h"
#include "fluid/fluid.h"

/* Integrates the traction of fluid/surface.h: that of the stress, or of the flux. */
CfStatus cf_fluid_load(const CfFluid *fluid, CfEvaluator *evaluator, int body, bool by_stress,
                       CfLoad *load, CfError *error);

#endif
