/* What an unsteady flow carries from step to step. */
#ifndef CUTFEM_STEPPING_STEPPER_H
#define CUTFEM_STEPPING_STEPPER_H

#include "discretisation/discretisation.h"
#include "stepping/history.h"
#include "stepping/monitor.h"
#include "stepping/paths.h"
#include "stepping/scheme.h"

typedef struct CfSlab CfSlab;

enum { CF_MAX_STATIONS = 8 };

/* Where the bodies were, and were expected, when a mesh that follows them was made. */
typedef struct {
  int count; /* 0 unless it follows */
  CfStation items[CF_MAX_STATIONS];
  CfBodyState *states; /* [station][body] */
  CfMarkers markers;   /* of an interface that moves */
  CfFollower follower;
} CfStations;

typedef struct {
  const CfProblem *problem;
  CfDiscretisation *discretisation; /* its own; a mesh that follows the bodies replaces it */
  CfStations stations;
  CfSlab *slab; /* of a space-time method, from its first step on */

  CfLevels clock;
  CfHistory history;
  CfBodyState *trail; /* [level][body]: where they were placed */
  CfBodyState *poses; /* [body]: at the newest level; see stepping/trajectory.h */
  bool is_stiff;      /* whether a contact or a stiff spring held any body, at the newest level */
  CfMonitor monitor;
  double speed;       /* the norm of the velocity that was last solved for */
  double contraction; /* Newton's, as last seen */
  double rate;        /* the derivative's `present` in the Jacobian */

  /* Room for the coming level. */
  int slot_capacity;
  double *past, *guess; /* [slot] */
  bool *is_guessed;     /* [slot] */
  CfBodyState *states;  /* [body] */
  CfSolid future;
  CfCutter future_cutter;
  CfGaps future_gaps;
  CfPaths paths;
  int *first_points, piece_capacity; /* [piece] */
  CfPathPoint *points;
  int point_capacity;
} CfStepper;

/* Takes over the discretisation and sets *d to NULL, and lays the strip for time 0. On failure too,
 * destroy it. */
CfStatus cf_stepper_create(CfDiscretisation **d, CfStepper **made, CfError *error);
void cf_stepper_destroy(CfStepper **stepper);

/* For when the slots may have become more. */
CfStatus cf_stepper_reserve(CfStepper *stepper, CfError *error);

/* Takes the present state as the newest level. */
CfStatus cf_stepper_record(CfStepper *stepper, CfError *error);

/* Advances by one time level. */
CfStatus cf_stepper_advance(CfStepper *stepper, CfError *error);

#endif
