/* The two cells at a ghost facet, and penalties that are sums of squares over their points. */
#ifndef CUTFEM_FLOW_PATCH_H
#define CUTFEM_FLOW_PATCH_H

#include "flow/ghost_facets.h"

/* The parts of a facet's tables. Rows are facet->point_count long, which is a padded length. */
typedef struct {
  double *weights, *radii;
  double *velocity_jumps, *pressure_jumps; /* [both cells' nodes][point] */
} CfPatchTables;

CfPatchTables cf_patch_tables(const CfFlow *flow, const CfGhostFacet *facet);

/* Zeroed tables for so many points. */
CfStatus cf_patch_allocate(const CfFlow *flow, CfGhostFacet *facet, int count, CfError *error);

/* The differences of the cells' polynomials, at the points of both. */
CfStatus cf_patch_tabulate_jumps(CfFlow *flow, CfGhostFacet *facet, CfError *error);

/* Adds the weighted squares of the tabulated jumps. Drops the tables if the flow keeps none. */
void cf_patch_penalise(CfFlow *flow, CfGhostFacet *facet);

#endif
