/* The interface's part in stepping/remeshing.h. Each function does nothing unless it moves. */
#ifndef CUTFEM_STEPPING_INTERFACE_FOLLOWING_H
#define CUTFEM_STEPPING_INTERFACE_FOLLOWING_H

#include "stepping/stepper.h"

/* Sets the stations' markers to the interface as it is cut; with `foresees`, also to where its
 * velocity would have had it at the last levels and will take it next. */
CfStatus cf_interface_mark(CfStepper *stepper, bool foresees, CfError *error);

/* Whether the coming level's will lie further from the markers than so many of its cells' sizes. */
bool cf_interface_strays(const CfStepper *stepper, double slack);

/* Carries the front's slots of all levels over to another mesh. */
void cf_interface_transfer(const CfDiscretisation *from, const CfHistory *old,
                           const CfDiscretisation *to, CfHistory *history);

#endif
