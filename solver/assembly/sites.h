/* What the walks over a cell share, for its integrals and for its pattern. */
#ifndef CUTFEM_ASSEMBLY_SITES_H
#define CUTFEM_ASSEMBLY_SITES_H

#include "assembly/system.h"

static inline bool cf_term_acts_at(const CfBoundTerm *bound, const CfSite *site) {
  return !bound->term->acts_at || bound->term->acts_at(bound->parameters, site);
}

/* The pairs of pieces at a facet between active cells, if this cell holds it and some term lives
 * there. */
static inline int cf_interior_pairs(const CfSystem *system, int cell, int facet,
                                    int pairs[CF_MAX_PAIRS][2]) {
  const CfCutMesh *geometry = system->dofs->geometry;
  const int other = geometry->mesh.cells[cell].neighbours[facet];
  if (system->terms[CF_OVER_INTERIOR_FACET].count == 0 || other < cell ||
      !cf_domain_is_active(&geometry->domain, other))
    return 0;
  return cf_dofs_pairs_across(system->dofs, cell, facet, pairs);
}

/* The interface's terms go with the inner fluid's cell. */
static inline bool cf_holds_interface(const CfCutMesh *geometry, int cell) {
  return cf_cell_phase(&geometry->mesh, cell) == CF_INNER &&
         cf_domain_interface(&geometry->domain, cell).count > 0;
}

/* The first body after `body` whose own terms go with this cell, or -1. Start from -1. */
static inline int cf_next_anchored_body(const CfCutMesh *geometry, int cell, int body) {
  if (geometry->domain.cuts[cell].region != CF_CUT) return -1;
  while (++body < geometry->solid.body_count)
    if (geometry->anchors[body] == cell) return body;
  return -1;
}

#endif
