/* Newton's law for the free bodies, less the fluid's load, which flow/free_body.c adds. */
#ifndef CUTFEM_BODY_LAW_H
#define CUTFEM_BODY_LAW_H

#include "flow/state.h"
#include "linear/pattern.h"

/* For a free body's anchor cell: the body's inertia, weight and applied load, and the contacts that
 * it owns. */
void cf_law_add(CfFlow *flow, int body);
CfStatus cf_law_pattern(const CfFlow *flow, int body, CfPattern *pattern, CfError *error);

/* Adds to sum[6] a multiple of the momenta that a body had at a place, with velocities[6]. */
void cf_law_add_momentum(const CfFlow *flow, int body, const CfBodyState *place,
                         const double *velocities, double factor, double *sum);

#endif
