/* How near the travelling bodies are to the walls and to other bodies. */
#ifndef CUTFEM_RIGID_GAP_H
#define CUTFEM_RIGID_GAP_H

#include "rigid/mass_properties.h"

typedef struct {
  int body;
  int other;        /* a body; or -1 - side for a wall */
  double width;     /* negative where they overlap */
  double x[3];      /* on the line of the normal */
  double normal[3]; /* from the other towards the body */
  double middle[3];
  double shift[3]; /* from the other body to its periodic image that is meant */

  /* For rigid/contact.h: */
  double range;
  bool is_pressed;  /* rigid contact holds it */
  double rebound;   /* the rate at which an impact makes it widen, or 0 */
  CfTensor rocking; /* see cf_rocking_damping; it acts while the gap is pressed */
} CfGap;

/* Starts zeroed. */
typedef struct {
  int count, capacity;
  CfGap *items;
} CfGaps;

/* Lists the narrowest gap between each travelling body and each wall or neighbour that it could run
 * into. Open sides are no such thing. Each further corner or stretch of surface within `range` adds
 * its own, so that a side can rest on a wall. masses[body] is read for the travelling ones. */
CfStatus cf_gaps_find(const CfProblem *problem, CfSolid *solid, const CfMassProperties *masses,
                      double range, CfGaps *gaps, CfError *error);

/* The party to a gap that travels; its `body` if both do. */
static inline int cf_gap_owner(const CfProblem *problem, const CfGap *gap) {
  return cf_body_travels(problem, problem->bodies[gap->body]) ? gap->body : gap->other;
}

/* Infinite if the body has none. */
double cf_gaps_narrowest(const CfGaps *gaps, int body);

/* Whether a body keeps its distance from a side of the box, whatever it does. */
bool cf_body_slides_along(const CfBody *body, CfSide side);

#endif
