/* What an unsteady flow carries from step to step. */
#ifndef CUTFEM_STEPPING_STEPPER_H
#define CUTFEM_STEPPING_STEPPER_H

#include "flow/state.h"
#include "stepping/monitor.h"
#include "stepping/paths.h"
#include "stepping/scheme.h"

struct CfStepper {
  CfLevels clock;
  double *levels[CF_KEPT_LEVELS]; /* [slot]: the newest first; it equals the state between steps */
  unsigned char *held;            /* [slot]: bit j tells whether level j has a value for it */
  CfBodyState *trail;             /* [level][body]: where they were placed */
  CfBodyState *poses;             /* [body]: at the newest level; see stepping/trajectory.h */
  bool is_stiff; /* whether a contact or a stiff spring held any body, at the newest level */
  CfMonitor monitor;
  double contraction; /* Newton's, as last seen */
  double rate;        /* flow->inertia.present in the Jacobian */

  double *past, *guess; /* [slot] */
  CfBodyState *states;  /* [body] */
  CfSolid future;
  CfCutter future_cutter;
  CfGaps future_gaps;
  CfPaths paths;
  int *first_points; /* [cell] */
  CfPathPoint *points;
  int point_capacity;
  bool *is_guessed; /* [velocity node] */
  double *memory;
};

/* How many of the newest levels in a row have a value for a slot. */
static inline int cf_stepper_age(const CfStepper *stepper, int slot) {
  return __builtin_ctz(~(unsigned)stepper->held[slot]);
}

/* The least of that over the velocities of a cell. */
int cf_stepper_cell_age(const CfFlow *flow, int cell);

/* Makes flow->stepper, and the strip for time 0. */
CfStatus cf_stepper_create(CfFlow *flow, CfError *error);
void cf_stepper_destroy(CfStepper **stepper);

/* Takes the present state as the newest level. */
void cf_stepper_record(CfFlow *flow);

#endif
