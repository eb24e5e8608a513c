/* The terms of the discrete equations. Each adds to the Jacobian if flow->local.jacobian is set,
 * and then need not add to the residual. n points out of the fluid. */
#ifndef CUTFEM_FLOW_TERMS_H
#define CUTFEM_FLOW_TERMS_H

#include "flow/state.h"
#include "linear/pattern.h"

/* These work on the cell in hand, with flow->values on its volume. */
CfStatus cf_bulk_add(CfFlow *flow, const CfPathPoint *paths, CfError *error);
void cf_mean_add(CfFlow *flow, int pocket);

/* With flow->values on the surface of `body`. */
CfStatus cf_nitsche_add(CfFlow *flow, int body, CfError *error);
CfStatus cf_free_body_add(CfFlow *flow, int body, CfError *error);

/* Nitsche's residual at one point, for a field and a surface velocity. */
CfFieldValue cf_nitsche_residual(double viscosity, double penalty, const double normal[3],
                                 const CfFieldValue *field, const double velocity[3]);

/* The direct ghost penalty on a facet: its pattern, and the term. */
CfStatus cf_ghost_penalty_pattern(const CfFlow *flow, const CfGhostFacet *facet, CfPattern *pattern,
                                  CfError *error);
CfStatus cf_ghost_penalty_add(CfFlow *flow, CfGhostFacet *facet, CfError *error);

#endif
