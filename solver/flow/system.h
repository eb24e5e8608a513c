/* Numbering and assembling the global system. */
#ifndef CUTFEM_FLOW_SYSTEM_H
#define CUTFEM_FLOW_SYSTEM_H

#include "flow/state.h"

/* Allocates the slots, sets the prescribed ones, and numbers the rest. */
CfStatus cf_system_number(CfFlow *flow, CfError *error);

/* Integrates the force and the walls' tractions into the load. */
CfStatus cf_system_assemble_load(CfFlow *flow, CfError *error);

/* The residual at the present state and, if asked, the Jacobian into flow->matrix. */
CfStatus cf_system_assemble(CfFlow *flow, bool with_jacobian, CfError *error);

#endif
