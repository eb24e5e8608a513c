/* Integrals over the inner fluid and the interface. A process takes them alone. */
#ifndef CUTFEM_INTERFACE_MEASURES_H
#define CUTFEM_INTERFACE_MEASURES_H

#include "field/evaluator.h"
#include "interface/two_phase.h"

/* All but the lost volume. */
CfStatus cf_interface_measure(const CfFluid *fluid, CfEvaluator *evaluator, CfInterfaceState *state,
                              CfError *error);

/* The rate at which the inner fluid's volume should grow: by what flows in through walls and
 * bodies, less what burns; or by the flux of a given velocity. */
CfStatus cf_inner_growth(const CfFluid *fluid, CfEvaluator *evaluator, double *rate,
                         CfError *error);

#endif
