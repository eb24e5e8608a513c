/* Incompressible fluid cannot be pushed into a closed pocket. */
#ifndef CUTFEM_FLOW_BALANCE_H
#define CUTFEM_FLOW_BALANCE_H

#include "flow/state.h"

/* Bad input if the velocities given on a closed pocket's boundary have a net flux. */
CfStatus cf_check_flux_balance(CfFlow *flow, CfError *error);

#endif
