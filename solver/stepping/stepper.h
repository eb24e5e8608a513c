/* What an unsteady flow carries from step to step. */
#ifndef CUTFEM_STEPPING_STEPPER_H
#define CUTFEM_STEPPING_STEPPER_H

#include "flow/state.h"
#include "stepping/monitor.h"
#include "stepping/scheme.h"

/* One more than any scheme needs, for the first guess of an implicit one. */
enum { CF_KEPT_LEVELS = CF_MAX_SCHEME_ORDER + 1 };

struct CfStepper {
  int level, steps;
  double *levels[CF_KEPT_LEVELS]; /* [slot]: the newest first; it equals the state between steps */
  unsigned char *ages;            /* [slot]: how many of those levels hold a value for it */
  double *turns;                  /* [body]: the angle that a free spin has added */
  CfMonitor monitor;
  double contraction; /* Newton's, as last seen */
  double rate;        /* flow->inertia.present in the Jacobian */

  double *past, *guess; /* [slot] */
  CfBodyState *states;  /* [body] */
  CfSolid future;
  CfCutter future_cutter;
  double *memory;
};

/* Makes flow->stepper, and the strip for time 0. */
CfStatus cf_stepper_create(CfFlow *flow, CfError *error);
void cf_stepper_destroy(CfStepper **stepper);

/* Takes the present state as the newest level. */
void cf_stepper_record(CfFlow *flow);

#endif
