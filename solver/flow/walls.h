/* The conditions on the box's walls. They hold on each facet that meets the fluid. */
#ifndef CUTFEM_FLOW_WALLS_H
#define CUTFEM_FLOW_WALLS_H

#include "flow/state.h"

/* Writes the prescribed velocities into the state, and takes their slots from the unknowns. */
CfStatus cf_walls_prescribe(CfFlow *flow, CfError *error);

/* Takes the multiplier of each pocket with an open boundary from the unknowns. */
void cf_walls_open_pockets(CfFlow *flow);

/* Adds the given tractions to the load. */
CfStatus cf_walls_add_load(CfFlow *flow, CfError *error);

/* The side of the box if this facet is a wet wall, else -1. */
static inline int cf_wet_wall(const CfFlow *flow, int cell, int facet) {
  return cf_domain_is_wet(&flow->domain, cell, facet) ? cf_mesh_wall(&flow->mesh, cell, facet) : -1;
}

/* Sets flow->values on a wet wall of the cell in hand, with the wall's data in values->vectors. */
CfStatus cf_wall_data(CfFlow *flow, int cell, int facet, CfError *error);

#endif
