/* Flow round a body that translates with U is steady in the body's frame only. The velocities stay
 * those of the world's frame, in which du/dt is then -U . grad u. So u - U is what convects. */
#ifndef CUTFEM_FLUID_FRAME_H
#define CUTFEM_FLUID_FRAME_H

#include "fluid/fluid.h"

/* Sets fluid->frame_body, once the mesh is cut: in steady Navier-Stokes flow, the first body whose
 * translation takes its surface through the fluid. */
void cf_frame_choose(CfFluid *fluid);

/* U[3], for the present state. */
static inline const double *cf_frame_velocity(const CfFluid *fluid) {
  static const double rest[3] = {0};
  return fluid->frame_body < 0 ? rest : cf_rigid_velocities(fluid, fluid->frame_body);
}

/* The greatest speed along the normal that rigid velocities[CF_RIGID_MOTIONS] give a body's
 * surface, and where that is. */
double cf_frame_normal_speed(CfCutMesh *geometry, int body, const double *velocities,
                             double place[3]);

/* Whether U is among the unknowns. Each cell's equations then depend on it. */
bool cf_frame_is_unknown(const CfFluid *fluid);

#endif
