/* Saving an unsteady flow, and going on from there. */
#ifndef CUTFEM_STEPPING_CHECKPOINT_H
#define CUTFEM_STEPPING_CHECKPOINT_H

#include "stepping/stepper.h"

/* As cf_flow_save and cf_flow_restore. Named figures are kept beside the statistics. */
typedef struct {
  char name[32];
  double value;
} CfNamedFigure;

CfStatus cf_stepper_save(CfStepper *stepper, int count, const CfNamedFigure *figures, FILE *stream,
                         CfError *error);
CfStatus cf_stepper_restore(CfStepper *stepper, int count, CfNamedFigure *figures, FILE *stream,
                            CfError *error);

#endif
