#include "field/evaluator.h"

#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>

/* The walls' rule is rich, so that a profile with a kink or a step still balances its outflow. */
enum { WALL_DEGREE = 41, FACE_DEGREE = 15 };

CfStatus cf_evaluator_build(CfDofs *dofs, bool axisymmetric, int degree, CfEvaluator *evaluator,
                            CfError *error) {
  const int dimension = dofs->geometry->mesh.box.dimension;
  int order = 1;
  for (int f = 0; f < dofs->field_count; f++)
    if (dofs->fields[f].order > order) order = dofs->fields[f].order;
  evaluator->dofs = dofs;
  evaluator->keeps_tables = dimension == 2;
  CF_TRY(cf_rule_gauss(dimension, degree, &evaluator->cell_rule, error));
  CF_TRY(cf_rule_gauss(dimension - 1, dimension == 2 ? WALL_DEGREE : FACE_DEGREE,
                       &evaluator->facet_rule, error));
  CF_TRY(cf_rule_gauss(dimension, 2 * order + 1, &evaluator->patch_rule, error));
  CF_TRY(cf_rule_gauss(dimension - 1, 2 * order - 1, &evaluator->jump_rule, error));
  if (dofs->geometry->domain.level_set)
    CF_TRY(cf_values_build(dofs, axisymmetric, &evaluator->cell_rule, &evaluator->twin, error));
  return cf_values_build(dofs, axisymmetric, &evaluator->cell_rule, &evaluator->values, error);
}

void cf_evaluator_clear(CfEvaluator *evaluator) {
  cf_evaluator_forget(evaluator);
  free(evaluator->kept);
  cf_tabulation_clear(&evaluator->tabulation);
  cf_values_clear(&evaluator->values);
  cf_values_clear(&evaluator->twin);
  cf_rule_clear(&evaluator->cell_rule);
  cf_rule_clear(&evaluator->facet_rule);
  cf_rule_clear(&evaluator->patch_rule);
  cf_rule_clear(&evaluator->jump_rule);
}

void cf_evaluator_forget(CfEvaluator *evaluator) {
  for (int piece = 0; piece < evaluator->kept_count; piece++) {
    CfKeptPiece *kept = evaluator->kept[piece];
    if (!kept) continue;
    cf_tabulation_clear(&kept->volume);
    cf_tabulation_clear(&kept->surface);
    cf_tabulation_clear(&kept->interface);
    free(kept);
    evaluator->kept[piece] = NULL;
  }
}

CfValues *cf_evaluator_enter(CfEvaluator *evaluator, int piece) {
  const CfDofs *dofs = evaluator->dofs;
  const CfPiece *own = &dofs->geometry->domain.pieces[piece];
  CfValues *values = &evaluator->values;
  values->time = dofs->geometry->solid.time;
  values->site = (CfSite){piece, own->cell, own->pocket, -1, -1, -1, -1, NULL, CF_OUTER};
  cf_cut_mesh_map(dofs->geometry, own->cell, &values->map);
  cf_dofs_of_piece(dofs, piece, values->slots);
  for (int i = 0; i < values->size; i++) values->coefficients[i] = dofs->state[values->slots[i]];
  return values;
}

static CfStatus with_fields(CfEvaluator *evaluator, CfStatus status) {
  if (status == CF_OK) cf_values_interpolate(&evaluator->values);
  return status;
}

static CfStatus use_kept(CfEvaluator *evaluator, const CfTabulation *tabulation, CfError *error) {
  cf_prefetch(tabulation->memory, tabulation->x[0] - tabulation->memory);
  return cf_values_use(&evaluator->values, tabulation, error);
}

static CfStatus tabulate_and_use(CfEvaluator *evaluator, int count, const CfPoint *points,
                                 CfTabulation *tabulation, CfError *error) {
  CfValues *values = &evaluator->values;
  CF_TRY(cf_tabulate(evaluator->dofs, values->axisymmetric, &values->map, count, points, tabulation,
                     error));
  return cf_values_use(values, tabulation, error);
}

CfStatus cf_evaluator_at(CfEvaluator *evaluator, int count, const CfPoint *points, CfError *error) {
  return with_fields(evaluator,
                     tabulate_and_use(evaluator, count, points, &evaluator->tabulation, error));
}

/* Sets *kept to NULL if nothing is kept. */
static CfStatus find_kept(CfEvaluator *evaluator, CfKeptPiece **kept, CfError *error) {
  const int piece = evaluator->values.site.piece,
            count = evaluator->dofs->geometry->domain.piece_capacity;
  *kept = NULL;
  if (!evaluator->keeps_tables) return CF_OK;
  if (piece >= evaluator->kept_count) {
    CF_TRY(cf_extend(&evaluator->kept, evaluator->kept_count, count, sizeof(CfKeptPiece *), error));
    evaluator->kept_count = count;
  }
  if (!evaluator->kept[piece]) CF_TRY(CF_ALLOCATE(evaluator->kept[piece], 1, error));
  *kept = evaluator->kept[piece];
  return CF_OK;
}

CfStatus cf_evaluator_volume_points(CfEvaluator *evaluator, CfError *error) {
  CfDomain *domain = &evaluator->dofs->geometry->domain;
  CfValues *values = &evaluator->values;
  const bool is_cut = domain->cuts[values->site.cell].region == CF_CUT;
  if (!is_cut && !values->map.basis) return cf_values_use_whole_cell(values, error);
  CfKeptPiece *kept;
  CF_TRY(find_kept(evaluator, &kept, error));
  if (kept && kept->volume.count) return use_kept(evaluator, &kept->volume, error);
  CfTabulation *tabulation = kept ? &kept->volume : &evaluator->tabulation;
  if (is_cut) {
    const CfPoint *own;
    CF_TRY(cf_domain_volume_points(domain, values->site.piece, &own, error));
    return tabulate_and_use(evaluator, domain->pieces[values->site.piece].volume.count, own,
                            tabulation, error);
  }
  CfPoints *points = &domain->facet_points;
  points->count = 0;
  CF_TRY(cf_points_add_simplex(points, &evaluator->cell_rule, &values->map.affine.simplex,
                               &(CfPoint){0}, error));
  return tabulate_and_use(evaluator, points->count, points->items, tabulation, error);
}

CfStatus cf_evaluator_volume(CfEvaluator *evaluator, CfError *error) {
  return with_fields(evaluator, cf_evaluator_volume_points(evaluator, error));
}

CfStatus cf_evaluator_wall(CfEvaluator *evaluator, int facet, CfError *error) {
  CfDomain *domain = &evaluator->dofs->geometry->domain;
  CfSite *site = &evaluator->values.site;
  site->facet = facet;
  site->side = cf_mesh_wall(domain->mesh, site->cell, facet);
  CF_TRY(cf_domain_facet_points(domain, site->piece, facet, &evaluator->facet_rule, error));
  return cf_evaluator_at(evaluator, domain->facet_points.count, domain->facet_points.items, error);
}

static CfStatus use_surface_points(CfEvaluator *evaluator, int image, CfError *error) {
  CfDomain *domain = &evaluator->dofs->geometry->domain;
  const int piece = evaluator->values.site.piece;
  CfKeptPiece *kept = NULL;
  if (image == cf_domain_next_image(domain, piece, -1)) CF_TRY(find_kept(evaluator, &kept, error));
  if (kept && kept->surface.count) return use_kept(evaluator, &kept->surface, error);
  const CfRange range = domain->pieces[piece].surface;
  CfPoints *chosen = &domain->facet_points;
  chosen->count = 0;
  for (int i = range.first; i < range.first + range.count; i++)
    if (cf_domain_primitive(domain, i)->image == image)
      CF_TRY(cf_points_add(chosen, &domain->surface.items[i], error));
  return tabulate_and_use(evaluator, chosen->count, chosen->items,
                          kept ? &kept->surface : &evaluator->tabulation, error);
}

CfStatus cf_evaluator_surface(CfEvaluator *evaluator, int image, CfError *error) {
  evaluator->values.site.image = image;
  evaluator->values.site.body = evaluator->dofs->geometry->solid.images[image].index;
  return with_fields(evaluator, use_surface_points(evaluator, image, error));
}

CfStatus cf_evaluator_interface(CfEvaluator *evaluator, CfError *error) {
  const CfDofs *dofs = evaluator->dofs;
  const CfDomain *domain = &dofs->geometry->domain;
  CfValues *values = &evaluator->values, *twin = &evaluator->twin;
  const CfRange range = cf_domain_interface(domain, values->site.cell);
  CfKeptPiece *kept;
  CF_TRY(find_kept(evaluator, &kept, error));
  CF_TRY(with_fields(
      evaluator,
      kept && kept->interface.count
          ? use_kept(evaluator, &kept->interface, error)
          : tabulate_and_use(evaluator, range.count, &domain->interface.items[range.first],
                             kept ? &kept->interface : &evaluator->tabulation, error)));
  CF_TRY(cf_values_use(twin, &values->points, error));
  cf_dofs_of_piece(dofs, cf_twin_cell(domain->mesh, values->site.cell), twin->slots);
  for (int i = 0; i < twin->size; i++) twin->coefficients[i] = dofs->state[twin->slots[i]];
  cf_values_interpolate(twin);
  values->twin = twin;
  return CF_OK;
}
