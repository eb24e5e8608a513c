/* The local sizes of convection and reaction, which weigh the stabilisations. They lag: a time
 * level takes them from its first guess, and Newton's method does not differentiate them. */
#ifndef CUTFEM_FLOW_STABILISATION_SCALES_H
#define CUTFEM_FLOW_STABILISATION_SCALES_H

#include "flow/state.h"

/* Takes flow->advections from the present state, if the method uses them, and weighs the ghost
 * facets anew. */
CfStatus cf_scales_update(CfFlow *flow, CfError *error);

typedef struct {
  double h, speed;
  double reaction;  /* rho s h^2, with s = c + 1 / dt or its like */
  double viscosity; /* rho phi = mu + rho |b| h / 6 + rho s h^2 / 12 */
} CfScales;

CfScales cf_cell_scales(const CfFlow *flow, int cell);

/* The means of two cells. */
CfScales cf_facet_scales(const CfFlow *flow, const int cells[2]);

#endif
