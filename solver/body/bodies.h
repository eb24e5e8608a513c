/* What a flow knows of its free bodies beyond their velocities, which are in its state. */
#ifndef CUTFEM_BODY_BODIES_H
#define CUTFEM_BODY_BODIES_H

#include "body/gap.h"
#include "body/surroundings.h"

/* What a corrector remembers of a body, in the world's frame and the problem's units. */
typedef struct {
  double time;
  CfNetworkHistory history;
} CfBodyHistory;

typedef struct {
  bool any_travels, any_has_surroundings;
  CfRegionMeans *surroundings; /* [body] */
  CfBodyHistory *histories;    /* [body] */
  CfFigure *figures; /* [body]; empty unless it is free or has surroundings, and is no container */
  /* [body]: a cell with some of its surface, with which its own equations are assembled; or -1 */
  int *anchors;
  CfGaps gaps;         /* as the bodies are placed */
  double top_speed;    /* of any body's surface, before the present level */
  double *start_sizes; /* [body]: the mean size of the cells along its surface at time 0 */
  /* If contact takes its range from the mesh: */
  double *vertex_sizes; /* [vertex]: the largest h of its cells */
} CfBodies;

/* Measures the free bodies, and refuses those that could not start. */
CfStatus cf_bodies_build(CfFlow *flow, CfError *error);
void cf_bodies_clear(CfBodies *bodies, int count);

/* For when they have been placed and cut anew. */
CfStatus cf_bodies_survey(CfFlow *flow, CfError *error);

/* A state's entries by rigid motion. */
static inline double *cf_state_place(CfBodyState *state, CfRigidMotion motion) {
  return motion < CF_TURN_X ? &state->centre[motion] : &state->angle[motion - CF_TURN_X];
}

static inline double *cf_state_rate(CfBodyState *state, CfRigidMotion motion) {
  return motion < CF_TURN_X ? &state->velocity[motion] : &state->spin[motion - CF_TURN_X];
}

#endif
