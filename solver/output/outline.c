#include <cutfem/output.h>

#include "output/pieces.h"
#include "support/status.h"

enum { SEGMENTS = 4 }; /* that stand for a curved line */

static void visit_cell(CfFlow *flow, int cell, CfPolylineVisitor *visit, void *context) {
  cf_flow_enter_cell(flow, cell);
  const int segments = flow->map.basis ? SEGMENTS : 1;
  double points[3 * SEGMENTS + 1][3];
  for (int i = 0; i <= 3 * segments; i++) {
    const int corner = i / segments;
    const double along = (double)(i % segments) / segments;
    double barycentric[CF_MAX_CORNERS] = {0};
    barycentric[corner % 3] = 1 - along;
    barycentric[(corner + 1) % 3] = along;
    cf_cell_map_apply(&flow->map, barycentric, points[i], NULL);
  }
  visit(context, 3 * segments + 1, points[0]);
}

static CfStatus visit_surface(CfPieces *pieces, int cell, CfPolylineVisitor *visit, void *context,
                              CfError *error) {
  CF_TRY(cf_pieces_cut(pieces, cell, error));
  const CfCellMap *map = &pieces->flow->map;
  for (int first = 0; first < pieces->surface.count; first += SEGMENTS + 1) {
    double points[SEGMENTS + 1][3];
    for (int i = 0; i <= SEGMENTS; i++) {
      double barycentric[CF_MAX_CORNERS];
      cf_affine_barycentric(&map->affine, pieces->surface.items[first + i].x, barycentric);
      cf_cell_map_apply(map, barycentric, points[i], NULL);
    }
    visit(context, SEGMENTS + 1, points[0]);
  }
  return CF_OK;
}

CfStatus cf_flow_visit_outline(CfFlow *flow, CfOutline outline, CfPolylineVisitor *visit,
                               void *context, CfError *error) {
  if (flow->dimension != 2)
    return CF_FAIL(error, CF_BAD_INPUT, "", "a flow in 3D has sections, and no outline");
  CfPieces pieces;
  CfStatus status = cf_pieces_build(flow, SEGMENTS, &pieces, error);
  for (int cell = 0; cell < flow->mesh.cell_count && status == CF_OK; cell++) {
    const CfRegion region = flow->domain.cuts[cell].region;
    if (region == CF_SOLID || (region == CF_FLUID && outline != CF_OUTLINE_CELLS)) continue;
    if (outline == CF_OUTLINE_SURFACE)
      status = visit_surface(&pieces, cell, visit, context, error);
    else
      visit_cell(flow, cell, visit, context);
  }
  cf_pieces_clear(&pieces);
  return status;
}
