#include "output/lattices.h"

#include "support/status.h"

CfStatus cf_lattices_build(CfDiscretisation *d, int order, CfLattices *lattices, CfError *error) {
  *lattices = (CfLattices){.d = d, .has_bodies = true, .has_interface = true};
  CfCutOptions options = d->geometry.domain.cutter.options;
  options.lattice = order;
  return cf_cutter_build(&d->geometry.solid, options, &lattices->cutter, error);
}

void cf_lattices_clear(CfLattices *lattices) {
  cf_cutter_clear(&lattices->cutter);
  cf_points_clear(&lattices->volume);
  cf_points_clear(&lattices->surface);
}

static CfStatus cut(CfLattices *lattices, int cell, const CfSimplex *simplex, CfError *error) {
  const CfCutMesh *geometry = &lattices->d->geometry;
  CfPoints *surface = &lattices->surface;
  CfRegion region;
  cf_cutter_enter(&lattices->cutter, &geometry->level_set, cell);
  CF_TRY(
      cf_cutter_cut_cell(&lattices->cutter, simplex, &region, &lattices->volume, surface, error));
  const bool has_interface =
      lattices->has_interface && cf_cell_phase(&geometry->mesh, cell) == CF_OUTER;
  int kept = 0;
  for (int i = 0; i < surface->count; i++)
    if (surface->items[i].tag == geometry->solid.interface ? has_interface : lattices->has_bodies)
      surface->items[kept++] = surface->items[i];
  surface->count = kept;
  return CF_OK;
}

CfStatus cf_lattices_cut(CfLattices *lattices, int cell, CfError *error) {
  CfDiscretisation *d = lattices->d;
  cf_evaluator_enter(&d->evaluator, cell);
  const CfSimplex *simplex = &d->evaluator.values.map.affine.simplex;
  lattices->volume.count = lattices->surface.count = 0;
  if (d->geometry.domain.cuts[cell].region == CF_CUT) return cut(lattices, cell, simplex, error);
  return cf_points_add_simplex(&lattices->volume,
                               &lattices->cutter.rules[d->problem->box.dimension], simplex,
                               &(CfPoint){.tag = CF_BLOCK_SIMPLEX}, error);
}

const CfValues *cf_lattices_enter(const CfLattices *lattices, int count, const CfPoint *points) {
  CfDiscretisation *d = lattices->d;
  const int cell = d->evaluator.values.site.cell;
  if (d->geometry.domain.pieces[cell].next < 0) return &d->evaluator.values;
  double middle[3] = {0};
  for (int i = 0; i < count; i++) cf_add_scaled(middle, 1.0 / count, points[i].x, middle);
  cf_add_scaled(middle, -1e-3 * d->geometry.mesh.shapes[cell].h, points->normal, middle);
  return cf_evaluator_enter(&d->evaluator, cf_domain_piece_at(&d->geometry.domain, cell, middle));
}
