/* The forces that keep bodies apart, by the laws that cutfem/problem.h states. */
#ifndef CUTFEM_RIGID_CONTACT_H
#define CUTFEM_RIGID_CONTACT_H

#include "rigid/bodies.h"

enum { CF_CONTACT_SLOTS = 2 * CF_RIGID_MOTIONS };

typedef struct {
  int slots[CF_CONTACT_SLOTS]; /* of the gap's body, then of the other if that is a body */
  int count;
  double levers[CF_CONTACT_SLOTS]; /* how fast each slot's velocity widens the gap */
  double force;                    /* for the present state */
  double damping;                  /* -d force / d (the rate of widening) */
} CfContact;

/* Once the bodies are measured. */
CfStatus cf_contact_build(CfBodies *bodies, CfError *error);

/* For the bodies as `solid` has them. */
CfStatus cf_contact_find_gaps(const CfBodies *bodies, CfSolid *solid, CfGaps *gaps, CfError *error);

/* False if the gap is beyond the range. */
bool cf_contact_across(const CfBodies *bodies, const CfGap *gap, CfContact *contact);

/* The forces of all contacts on a body. */
CfLoad cf_contact_load(const CfBodies *bodies, int body);

/* Whether any gap is within its range. */
bool cf_contact_is_made(const CfBodies *bodies);

/* A gap across which a force acts, or NULL. */
const CfGap *cf_contact_acting(const CfBodies *bodies);

/* Rigid contact is solved by an active set. The first guesses which gaps are pressed, from the
 * first guess of the state, and from before[slot] at the last level. The second corrects that after
 * a solve, and returns whether it had to. */
void cf_contact_guess_pressed(CfBodies *bodies, const double *before);
bool cf_contact_revise_pressed(CfBodies *bodies);

/* Whether a body rebounds at this level, so that its velocity jumps. */
bool cf_contact_has_impact(const CfBodies *bodies);

/* Each returns a travelling body for which the step is too long, or -1. The first goes by the
 * speeds, now and in states[body], at which the present gaps close or open. The second is for the
 * gaps that would follow, none of which may be narrower by more than `share`. */
int cf_contact_too_fast(const CfBodies *bodies, const CfBodyState *states, double step);
int cf_contact_too_near(const CfBodies *bodies, const CfGaps *coming, double share);

#endif
