/* The conditions on the mesh's walls. They hold on each facet that meets the fluid. */
#ifndef CUTFEM_FLUID_WALLS_H
#define CUTFEM_FLUID_WALLS_H

#include "fluid/fluid.h"

/* Writes the velocities that are prescribed at a time into the state, and takes their slots from
 * the unknowns. */
CfStatus cf_walls_prescribe(const CfProblem *problem, double time, CfDofs *dofs, CfError *error);

/* Takes the multiplier of each pocket with an open boundary from the unknowns. */
void cf_walls_open_pockets(const CfFluid *fluid, CfDofs *dofs);

/* Where a thin wall meets a side with a given velocity, the data at a node may be those of the
 * fluid beyond it. So once there is such a wall, a facet that is partly dry prescribes no nodes,
 * and has Nitsche's terms. */
bool cf_facet_is_weak(const CfProblem *problem, const CfDofs *dofs, int cell, int facet);

static inline bool cf_wall_is_weak(const CfFluid *fluid, int cell, int facet) {
  return cf_facet_is_weak(fluid->problem, fluid->dofs, cell, facet);
}

/* On a wall, writes its data into at->vectors. */
CfStatus cf_wall_data(const CfFluid *fluid, CfValues *at, CfError *error);

#endif
