/* The force that keeps bodies apart: strength (range - d) / d across each gap d below the range. */
#ifndef CUTFEM_BODY_CONTACT_H
#define CUTFEM_BODY_CONTACT_H

#include "flow/state.h"

enum { CF_CONTACT_SLOTS = 2 * CF_RIGID_MOTIONS };

typedef struct {
  int slots[CF_CONTACT_SLOTS]; /* of the gap's body, then of the other if that is a body */
  int count;
  double levers[CF_CONTACT_SLOTS]; /* how fast each slot's velocity widens the gap */
  double force;                    /* for the present state */
  double damping;                  /* -d force / d (the rate of widening) */
} CfContact;

/* For the bodies as `solid` has them. */
CfStatus cf_contact_find_gaps(const CfFlow *flow, CfSolid *solid, CfGaps *gaps, CfError *error);

/* False if the gap is beyond the range. */
bool cf_contact_across(const CfFlow *flow, const CfGap *gap, CfContact *contact);

/* Whether one acts anywhere. */
bool cf_contact_is_made(const CfFlow *flow);

/* Each returns a travelling body for which the step is too long, or -1. The first goes by the
 * speeds, now and in states[body], at which the present gaps close or open. The second is for the
 * gaps that would follow, none of which may be narrower by more than `share`. */
int cf_contact_too_fast(const CfFlow *flow, const CfBodyState *states, double step);
int cf_contact_too_near(const CfFlow *flow, const CfGaps *coming, double share);

#endif
