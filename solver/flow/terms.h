/* The terms of the discrete equations. Each adds to the Jacobian if flow->local.jacobian is set,
 * and then need not add to the residual. n points out of the fluid. */
#ifndef CUTFEM_FLOW_TERMS_H
#define CUTFEM_FLOW_TERMS_H

#include "flow/state.h"
#include "linear/pattern.h"

/* These work on the cell in hand, with flow->values on its volume. */
CfStatus cf_bulk_add(CfFlow *flow, const CfPathPoint *paths, CfError *error);
void cf_mean_add(CfFlow *flow, int pocket);
void cf_symmetric_add(CfFlow *flow);
CfStatus cf_residual_based_add(CfFlow *flow, int cell, CfError *error);

/* These need the cell in hand only. The interior penalty spoils its local Jacobian. */
CfStatus cf_backflow_add(CfFlow *flow, int cell, CfError *error);
CfStatus cf_symmetric_add_walls(CfFlow *flow, int cell, CfError *error);
CfStatus cf_interior_penalty_add(CfFlow *flow, int cell, CfError *error);
CfStatus cf_interior_penalty_pattern(const CfFlow *flow, int cell, CfPattern *pattern,
                                     CfError *error);

/* With flow->values on the surface of `body`. */
CfStatus cf_nitsche_add(CfFlow *flow, int body, CfError *error);
CfStatus cf_free_body_add(CfFlow *flow, int body, CfError *error);

/* Nitsche's residual at point q, for a field and a surface velocity, and linear in them. */
CfFieldValue cf_nitsche_residual(const CfFlow *flow, int q, const CfFieldValue *field,
                                 const double velocity[3]);

/* The ghost penalty on a facet: its pattern, and the term. */
CfStatus cf_ghost_penalty_pattern(const CfFlow *flow, const CfGhostFacet *facet, CfPattern *pattern,
                                  CfError *error);
CfStatus cf_ghost_penalty_add(CfFlow *flow, CfGhostFacet *facet, CfError *error);

#endif
