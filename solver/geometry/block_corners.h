/* The corners of the blocks in which the cutter integrates. Blocks of fluid touch if they share
 * one, within a cell or between cells. */
#ifndef CUTFEM_GEOMETRY_BLOCK_CORNERS_H
#define CUTFEM_GEOMETRY_BLOCK_CORNERS_H

#include "geometry/domain.h"

/* Starts zeroed. The blocks are those of the domain's own points, in the same order. A point's tag
 * is a number that all corners in that place share; at a vertex it is the vertex's master. */
typedef struct {
  CfCutter cutter;
  CfPoints volume, surface;
  CfRange *volumes, *surfaces; /* [cell] */
  int place_count;
} CfBlockCorners;

CfStatus cf_block_corners_find(const CfDomain *domain, CfBlockCorners *corners, CfError *error);
void cf_block_corners_clear(CfBlockCorners *corners);

#endif
