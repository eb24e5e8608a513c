/* The facets that carry a ghost penalty: those of cut cells, and of the extension's strip. */
#ifndef CUTFEM_ASSEMBLY_GHOST_FACETS_H
#define CUTFEM_ASSEMBLY_GHOST_FACETS_H

#include "field/facet_patch.h"

typedef struct {
  const CfEvaluator *evaluator;
  int cell_count;
  CfFacetPatch **of_cell; /* [cell]: a list by facets. Each is held by the lower of its cells */
} CfGhostFacets;

/* There are none at first. */
CfStatus cf_ghost_facets_build(const CfEvaluator *evaluator, CfGhostFacets *facets, CfError *error);
void cf_ghost_facets_clear(CfGhostFacets *facets);

/* Finds them for the present domain and strip. Those that stay keep their tables; all need their
 * weights. */
CfStatus cf_ghost_facets_update(CfGhostFacets *facets, CfError *error);

/* Drops them all, for when the cells have bent. */
void cf_ghost_facets_forget(CfGhostFacets *facets);

static inline bool cf_facet_is_in_strip(const CfExtensionStrip *strip, int cell, int other) {
  return (strip->in_zone[cell] || strip->in_zone[other]) &&
         cf_strip_carries_velocity(strip, cell) && cf_strip_carries_velocity(strip, other);
}

#endif
