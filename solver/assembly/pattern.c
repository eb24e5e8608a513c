/* Which unknowns a cell's terms couple, as assembly/system.h declares it. */
#include "assembly/sites.h"

#include "support/status.h"

static CfStatus add_terms(const CfSystem *system, CfMeasure measure, const CfSite *site,
                          CfPattern *pattern, CfError *error) {
  const CfTermList *list = &system->terms[measure];
  for (const CfBoundTerm *bound = list->items; bound < list->items + list->count; bound++)
    if (bound->term->add_pattern)
      CF_TRY(bound->term->add_pattern(bound->parameters, site, pattern, error));
  return CF_OK;
}

/* Each component on the two pieces couples with itself. */
static CfStatus add_patch(const CfSystem *system, CfMeasure measure, CfFacetPatch *patch,
                          CfPattern *pattern, CfError *error) {
  for (int f = 0; f < system->dofs->field_count; f++)
    for (int c = 0; c < system->dofs->fields[f].components; c++) {
      int slots[CF_MAX_PATCH];
      CF_TRY(cf_pattern_add(pattern, cf_patch_slots(patch, f, c, slots), slots, error));
    }
  return add_terms(system, measure, &(CfSite){patch->pieces[0], patch->cells[0], .patch = patch},
                   pattern, error);
}

static CfStatus add_piece(const CfSystem *system, int piece, CfPattern *pattern, CfError *error) {
  const CfCutMesh *geometry = system->dofs->geometry;
  const CfPiece *own = &geometry->domain.pieces[piece];
  CfSite site = {piece, own->cell, own->pocket, -1, -1, -1, -1, NULL, CF_OUTER};
  int slots[CF_MAX_LOCAL];
  cf_dofs_of_piece(system->dofs, piece, slots);
  CF_TRY(cf_pattern_add(pattern, system->dofs->local_size, slots, error));
  CF_TRY(add_terms(system, CF_OVER_VOLUME, &site, pattern, error));
  for (site.facet = 0;
       system->terms[CF_OVER_WALL].count && site.facet <= geometry->mesh.box.dimension;
       site.facet++)
    if ((site.side = cf_domain_wet_wall(&geometry->domain, piece, site.facet)) >= 0)
      CF_TRY(add_terms(system, CF_OVER_WALL, &site, pattern, error));
  while ((site.image = cf_domain_next_image(&geometry->domain, piece, site.image)) >= 0) {
    site.body = geometry->solid.images[site.image].index;
    CF_TRY(add_terms(system, CF_OVER_SURFACE, &site, pattern, error));
  }
  return CF_OK;
}

static CfStatus add_cell(const CfSystem *system, int cell, CfPattern *pattern, CfError *error) {
  const CfCutMesh *geometry = system->dofs->geometry;
  for (CfFacetPatch *patch = system->ghost_facets.of_cell[cell]; patch; patch = patch->next)
    CF_TRY(add_patch(system, CF_OVER_GHOST_FACET, patch, pattern, error));
  if (!cf_domain_is_active(&geometry->domain, cell)) return CF_OK;
  for (int facet = 0; facet <= geometry->mesh.box.dimension; facet++) {
    int pairs[CF_MAX_PAIRS][2];
    for (int i = cf_interior_pairs(system, cell, facet, pairs) - 1; i >= 0; i--) {
      CfFacetPatch patch = {0};
      cf_patch_place(system->evaluator, pairs[i], facet, &patch);
      CF_TRY(add_patch(system, CF_OVER_INTERIOR_FACET, &patch, pattern, error));
    }
  }
  for (int piece = cell; piece >= 0; piece = geometry->domain.pieces[piece].next)
    CF_TRY(add_piece(system, piece, pattern, error));
  if (cf_holds_interface(geometry, cell)) {
    int slots[2 * CF_MAX_LOCAL];
    cf_dofs_of_piece(system->dofs, cell, slots);
    cf_dofs_of_piece(system->dofs, cf_twin_cell(&geometry->mesh, cell),
                     &slots[system->dofs->local_size]);
    CF_TRY(cf_pattern_add(pattern, 2 * system->dofs->local_size, slots, error));
  }
  for (int body = -1; (body = cf_next_anchored_body(geometry, cell, body)) >= 0;)
    CF_TRY(add_terms(system, CF_OVER_BODY, &(CfSite){.body = body}, pattern, error));
  return CF_OK;
}

CfStatus cf_system_add_pattern(const CfSystem *system, int cell, CfPattern *pattern,
                               CfError *error) {
  const int first = pattern->length, *unknown_of = system->dofs->unknown_of;
  CF_TRY(add_cell(system, cell, pattern, error));
  int *data = pattern->data, length = first;
  for (int from = first, end; from < pattern->length; from = end) {
    const int head = length++;
    end = from + 1 + data[from];
    for (int i = from + 1; i < end; i++)
      if (unknown_of[data[i]] >= 0) data[length++] = data[i];
    data[head] = length - head - 1;
  }
  pattern->length = length;
  return CF_OK;
}
