#include "output/pieces.h"

#include "support/status.h"

CfStatus cf_pieces_build(CfFlow *flow, int order, CfPieces *pieces, CfError *error) {
  *pieces = (CfPieces){.flow = flow};
  CfCutOptions options = flow->domain.cutter.options;
  options.lattice = order;
  return cf_cutter_build(&flow->solid, options, &pieces->cutter, error);
}

void cf_pieces_clear(CfPieces *pieces) {
  cf_cutter_clear(&pieces->cutter);
  cf_points_clear(&pieces->volume);
  cf_points_clear(&pieces->surface);
}

CfStatus cf_pieces_cut(CfPieces *pieces, int cell, CfError *error) {
  CfFlow *flow = pieces->flow;
  cf_flow_enter_cell(flow, cell);
  const CfSimplex *simplex = &flow->map.affine.simplex;
  pieces->volume.count = pieces->surface.count = 0;
  CfRegion region = flow->domain.cuts[cell].region;
  if (region == CF_CUT)
    return cf_cutter_cut_cell(&pieces->cutter, simplex, &region, &pieces->volume, &pieces->surface,
                              error);
  return cf_points_add_simplex(&pieces->volume, &pieces->cutter.rules[flow->dimension], simplex,
                               &(CfPoint){.tag = CF_PIECE_SIMPLEX}, error);
}
