/* Numbering and assembling the global system. */
#ifndef CUTFEM_FLOW_SYSTEM_H
#define CUTFEM_FLOW_SYSTEM_H

#include "flow/state.h"
#include "linear/pattern.h"

CfStatus cf_system_allocate(CfFlow *flow, CfError *error);
void cf_system_free(CfFlow *flow);

/* Sets the prescribed slots for the present time and domain, and numbers the rest. */
CfStatus cf_system_number(CfFlow *flow, CfError *error);

/* The first half of that, which is enough while the same slots are unknowns. */
CfStatus cf_system_prescribe(CfFlow *flow, CfError *error);

/* Integrates the force and the walls' tractions into the load. */
CfStatus cf_system_assemble_load(CfFlow *flow, CfError *error);

/* The residual at the present state. */
CfStatus cf_system_assemble_residual(CfFlow *flow, CfError *error);

/* Adds the Jacobian of a cell and of the ghost facets that it holds. Spoils the residual. */
CfStatus cf_system_add_jacobian(CfFlow *flow, int cell, CfError *error);

/* The sets of unknowns that those terms couple. */
CfStatus cf_system_cell_pattern(const CfFlow *flow, int cell, CfPattern *pattern, CfError *error);

#endif
