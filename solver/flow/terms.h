/* The terms of the discrete equations. Each adds to the residual and, if flow->local.jacobian is
 * not NULL, to the Jacobian. n points out of the fluid. */
#ifndef CUTFEM_FLOW_TERMS_H
#define CUTFEM_FLOW_TERMS_H

#include "flow/state.h"

/* These work on the cell in hand, with flow->values on its volume. */
CfStatus cf_bulk_add(CfFlow *flow, CfError *error);
void cf_mean_add(CfFlow *flow, int pocket);

/* With flow->values on the surface of `body`. */
CfStatus cf_nitsche_add(CfFlow *flow, int body, CfError *error);
CfStatus cf_free_body_add(CfFlow *flow, int body, CfError *error);

/* Nitsche's residual at one point, for a field and a surface velocity. */
CfFieldValue cf_nitsche_residual(double viscosity, double penalty, const double normal[3],
                                 const CfFieldValue *field, const double velocity[3]);

/* The direct ghost penalty between two cells: its pattern, and the term. */
CfStatus cf_ghost_penalty_pattern(const CfFlow *flow, int cell, int other, CfPattern *pattern,
                                  CfError *error);
void cf_ghost_penalty_add(CfFlow *flow, int cell, int other);
bool cf_ghost_penalty_is_on(const CfFlow *flow);

#endif
