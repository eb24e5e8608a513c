/* Rigid velocities. */
#ifndef CUTFEM_RIGID_KINEMATICS_H
#define CUTFEM_RIGID_KINEMATICS_H

#include "support/vector.h"
#include <cutfem/body.h>

/* At x, of rigid velocities[CF_RIGID_MOTIONS] about a centre. */
static inline void cf_rigid_field(const double centre[3], const double *velocities,
                                  const double x[3], double velocity[3], double gradient[3][3]) {
  const double *spin = &velocities[CF_TURN_X];
  double arm[3];
  cf_subtract(x, centre, arm);
  cf_cross(spin, arm, velocity);
  cf_add_scaled(velocity, 1, &velocities[CF_MOVE_X], velocity);
  for (int i = 0; i < 3; i++) {
    gradient[i][i] = 0;
    gradient[i][(i + 1) % 3] = -spin[(i + 2) % 3];
    gradient[i][(i + 2) % 3] = spin[(i + 1) % 3];
  }
}

/* A state's entries by rigid motion. */
static inline double *cf_state_place(CfBodyState *state, CfRigidMotion motion) {
  return motion < CF_TURN_X ? &state->centre[motion] : &state->angle[motion - CF_TURN_X];
}

static inline double *cf_state_rate(CfBodyState *state, CfRigidMotion motion) {
  return motion < CF_TURN_X ? &state->velocity[motion] : &state->spin[motion - CF_TURN_X];
}

#endif
