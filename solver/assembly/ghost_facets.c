#include "assembly/ghost_facets.h"

#include "support/status.h"
#include <stdlib.h>

CfStatus cf_ghost_facets_build(const CfEvaluator *evaluator, CfGhostFacets *facets,
                               CfError *error) {
  const int cells = evaluator->dofs->geometry->mesh.cell_count;
  facets->evaluator = evaluator;
  facets->of_cell = cf_allocate(cells, sizeof(CfFacetPatch *));
  facets->cell_count = facets->of_cell ? cells : 0;
  return facets->of_cell ? CF_OK : CF_NO_MEMORY(error);
}

static void unlink_patch(CfFacetPatch **link) {
  CfFacetPatch *patch = *link;
  *link = patch->next;
  free(patch->tables);
  free(patch);
}

void cf_ghost_facets_forget(CfGhostFacets *facets) {
  for (int cell = 0; cell < facets->cell_count; cell++)
    while (facets->of_cell[cell]) unlink_patch(&facets->of_cell[cell]);
}

void cf_ghost_facets_clear(CfGhostFacets *facets) {
  cf_ghost_facets_forget(facets);
  free(facets->of_cell);
}

static CfStatus update_cell(CfGhostFacets *facets, int cell, CfError *error) {
  const CfDofs *dofs = facets->evaluator->dofs;
  const CfCutMesh *geometry = dofs->geometry;
  CfFacetPatch **link = &facets->of_cell[cell];
  for (int facet = 0; facet <= geometry->mesh.box.dimension; facet++) {
    const int other = geometry->mesh.cells[cell].neighbours[facet];
    if (other < cell) continue;
    int pairs[CF_MAX_PAIRS][2], count = 0;
    if (cf_domain_is_ghost_facet(&geometry->domain, cell, facet) ||
        cf_facet_is_in_strip(&geometry->strip, cell, other))
      count = cf_dofs_pairs_across(dofs, cell, facet, pairs);
    for (int i = 0; i < count; i++, link = &(*link)->next) {
      if (!*link || (*link)->facet != facet) {
        CfFacetPatch *made;
        CF_TRY(CF_ALLOCATE(made, 1, error));
        made->next = *link;
        *link = made;
      }
      cf_patch_place(facets->evaluator, pairs[i], facet, *link);
    }
    while (*link && (*link)->facet == facet) unlink_patch(link);
  }
  return CF_OK;
}

CfStatus cf_ghost_facets_update(CfGhostFacets *facets, CfError *error) {
  for (int cell = 0; cell < facets->cell_count; cell++) CF_TRY(update_cell(facets, cell, error));
  return CF_OK;
}
