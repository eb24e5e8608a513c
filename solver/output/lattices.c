#include "output/lattices.h"

#include "support/status.h"

CfStatus cf_lattices_build(CfDiscretisation *d, int order, CfLattices *lattices, CfError *error) {
  *lattices = (CfLattices){.d = d};
  CfCutOptions options = d->geometry.domain.cutter.options;
  options.lattice = order;
  return cf_cutter_build(&d->geometry.solid, options, &lattices->cutter, error);
}

void cf_lattices_clear(CfLattices *lattices) {
  cf_cutter_clear(&lattices->cutter);
  cf_points_clear(&lattices->volume);
  cf_points_clear(&lattices->surface);
}

CfStatus cf_lattices_cut(CfLattices *lattices, int cell, CfError *error) {
  CfDiscretisation *d = lattices->d;
  cf_evaluator_enter(&d->evaluator, cell);
  const CfSimplex *simplex = &d->evaluator.values.map.affine.simplex;
  lattices->volume.count = lattices->surface.count = 0;
  CfRegion region = d->geometry.domain.cuts[cell].region;
  if (region == CF_CUT)
    return cf_cutter_cut_cell(&lattices->cutter, simplex, &region, &lattices->volume,
                              &lattices->surface, error);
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
