/* The ghost penalties. Each is a file in flow/penalties/, and its name is the file's: the build
 * lists them. docs/library.md shows how to add one. */
#ifndef CUTFEM_FLOW_GHOST_PENALTY_H
#define CUTFEM_FLOW_GHOST_PENALTY_H

#include "flow/ghost_facets.h"
#include "further_penalties.h"

/* Adds one facet's term to flow->residual, and to the Jacobian if flow->local.jacobian is set. It
 * may couple each component on the two cells with itself. */
typedef CfStatus CfPenaltyTerm(CfFlow *flow, CfGhostFacet *facet, CfError *error);

#define CF_DECLARE_PENALTY(name) CfPenaltyTerm cf_penalty_##name;
CF_DECLARE_PENALTY(direct)
CF_FURTHER_PENALTIES(CF_DECLARE_PENALTY)

enum { CF_MAX_PATCH = 2 * CF_MAX_NODES };

/* The slots of a velocity component on both cells, and their number. Component `dimension` is the
 * pressure. */
int cf_patch_slots(const CfFlow *flow, const CfGhostFacet *facet, int component, int *slots);

#endif
