/* The ghost penalty's weights: w_u / h^2 for the velocity, and -w_p for the pressure. */
#ifndef CUTFEM_FLUID_GHOST_WEIGHTS_H
#define CUTFEM_FLUID_GHOST_WEIGHTS_H

#include "assembly/ghost_facets.h"
#include "fluid/fluid.h"

/* For the present strip and state. */
void cf_ghost_weights_set(const CfFluid *fluid, CfExtension extension, CfGhostFacets *facets);

#endif
