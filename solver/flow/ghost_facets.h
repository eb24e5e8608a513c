/* The facets that carry a ghost penalty, and its weights. */
#ifndef CUTFEM_FLOW_GHOST_FACETS_H
#define CUTFEM_FLOW_GHOST_FACETS_H

#include "flow/state.h"

struct CfGhostFacet {
  int cells[2];
  double h;
  double velocity_weight, pressure_weight; /* of ([u], [v]) / h^2 and of -([p], [q]) */
  /* Acts only on test functions outside the active cells: it extends, and leaves the fluid be. */
  bool one_way;
  int point_count;
  double *tables; /* see flow/patch.h */
};

/* Finds them for the present domain, strip and state. */
CfStatus cf_ghost_facets_update(CfFlow *flow, CfError *error);

/* Drops them all, and what they keep. */
void cf_ghost_facets_forget(CfFlow *flow);

/* NULL if the facet has none, or if the cell across holds it. */
static inline CfGhostFacet *cf_ghost_facet(const CfFlow *flow, int cell, int facet) {
  return flow->ghost_facets[cell * (flow->dimension + 1) + facet];
}

#endif
