/* What convects the fluid: the advection, less the velocity of the frame or of a point's path. */
#ifndef CUTFEM_FLUID_ADVECTION_H
#define CUTFEM_FLUID_ADVECTION_H

#include "fluid/values.h"

/* Writes the density times that into at->rows. Paths count in the volume alone. */
CfStatus cf_find_advection(const CfFluid *fluid, CfValues *at, CfError *error);

#endif
