/* What all processes do together. The first is called by the user, and tells the others. */
#ifndef CUTFEM_FLOW_COMMANDS_H
#define CUTFEM_FLOW_COMMANDS_H

#include "flow/state.h"

/* The parts of the public functions that each process carries out. */
CfStatus cf_flow_build(const CfProblem *problem, CfFlow **flow, CfError *error);
void cf_flow_free(CfFlow **flow);
CfStatus cf_flow_solve_here(CfFlow *flow, CfError *error);
CfStatus cf_flow_substep_here(CfFlow *flow, CfError *error);
CfStatus cf_flow_condition_here(CfFlow *flow, double *condition_number, CfError *error);
CfStatus cf_flow_restore_here(CfFlow *flow, FILE *stream, CfError *error);

#endif
