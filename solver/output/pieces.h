/* The fluid part of each cell as lattices of points, for drawing. */
#ifndef CUTFEM_OUTPUT_PIECES_H
#define CUTFEM_OUTPUT_PIECES_H

#include "flow/state.h"

typedef struct {
  CfFlow *flow;
  CfCutter cutter;
  CfPoints volume, surface; /* of the cell in hand, in blocks as geometry/points.h says */
} CfPieces;

CfStatus cf_pieces_build(CfFlow *flow, int order, CfPieces *pieces, CfError *error);
void cf_pieces_clear(CfPieces *pieces);

/* Takes an active cell in hand, and cuts it. */
CfStatus cf_pieces_cut(CfPieces *pieces, int cell, CfError *error);

#endif
