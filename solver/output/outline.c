#include "output/drawing.h"

#include "output/lattices.h"
#include "support/status.h"

enum { SEGMENTS = 4 }; /* that stand for a curved line */

static void visit_cell(CfDiscretisation *d, int cell, CfPolylineVisitor *visit, void *context) {
  cf_evaluator_enter(&d->evaluator, cell);
  const int segments = d->evaluator.values.map.basis ? SEGMENTS : 1;
  double points[3 * SEGMENTS + 1][3];
  for (int i = 0; i <= 3 * segments; i++) {
    const int corner = i / segments;
    const double along = (double)(i % segments) / segments;
    double barycentric[CF_MAX_CORNERS] = {0};
    barycentric[corner % 3] = 1 - along;
    barycentric[(corner + 1) % 3] = along;
    cf_cell_map_apply(&d->evaluator.values.map, barycentric, points[i], NULL);
  }
  visit(context, 3 * segments + 1, points[0]);
}

static CfStatus visit_surface(CfLattices *lattices, int cell, CfPolylineVisitor *visit,
                              void *context, CfError *error) {
  CF_TRY(cf_lattices_cut(lattices, cell, error));
  const CfCellMap *map = &lattices->d->evaluator.values.map;
  for (int first = 0; first < lattices->surface.count; first += SEGMENTS + 1) {
    double points[SEGMENTS + 1][3];
    for (int i = 0; i <= SEGMENTS; i++) {
      double barycentric[CF_MAX_CORNERS];
      cf_affine_barycentric(&map->affine, lattices->surface.items[first + i].x, barycentric);
      cf_cell_map_apply(map, barycentric, points[i], NULL);
    }
    visit(context, SEGMENTS + 1, points[0]);
  }
  return CF_OK;
}

CfStatus cf_visit_outline(CfDiscretisation *d, CfOutline outline, CfPolylineVisitor *visit,
                          void *context, CfError *error) {
  if (d->problem->box.dimension != 2)
    return CF_FAIL(error, CF_BAD_INPUT, "", "a flow in 3D has sections, and no outline");
  CfLattices lattices;
  CfStatus status = cf_lattices_build(d, SEGMENTS, &lattices, error);
  lattices.has_bodies = outline == CF_OUTLINE_SURFACE;
  lattices.has_interface = outline == CF_OUTLINE_INTERFACE;
  for (int cell = 0; cell < d->geometry.mesh.cell_count && status == CF_OK; cell++) {
    const CfRegion region = d->geometry.domain.cuts[cell].region;
    if (region == CF_SOLID || (region == CF_FLUID && outline != CF_OUTLINE_CELLS)) continue;
    if (outline >= CF_OUTLINE_SURFACE)
      status = visit_surface(&lattices, cell, visit, context, error);
    else
      visit_cell(d, cell, visit, context);
  }
  cf_lattices_clear(&lattices);
  return status;
}
