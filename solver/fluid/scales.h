/* The local sizes of convection and reaction, which weigh the stabilisations. They lag: a time
 * level takes them from its first guess, and Newton's method does not differentiate them. */
#ifndef CUTFEM_FLUID_SCALES_H
#define CUTFEM_FLUID_SCALES_H

#include "fluid/fluid.h"

/* Takes fluid->advections, which must exist, from the present state. */
void cf_scales_update(CfFluid *fluid);

typedef struct {
  double h, speed;
  double reaction;  /* rho s h^2, with s = c + 1 / dt or its like */
  double viscosity; /* rho phi = mu + rho |b| h / 6 + rho s h^2 / 12 */
} CfScales;

CfScales cf_cell_scales(const CfFluid *fluid, int cell);

/* The means of two cells. */
CfScales cf_facet_scales(const CfFluid *fluid, const int cells[2]);

#endif
