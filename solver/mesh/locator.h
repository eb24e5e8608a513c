/* Finds the cells near a point, through a uniform grid of buckets. */
#ifndef CUTFEM_MESH_LOCATOR_H
#define CUTFEM_MESH_LOCATOR_H

#include "mesh/mesh.h"

typedef struct {
  CfBox box;
  int shape[3];
  int *starts; /* [buckets + 1] into cells */
  int *cells;
} CfLocator;

CfStatus cf_locator_build(const CfMesh *mesh, CfLocator *locator, CfError *error);
void cf_locator_clear(CfLocator *locator);

/* The cells that may hold x, or pass within a quarter of their size of it. Returns their number. */
int cf_locator_candidates(const CfLocator *locator, const double x[3], const int **cells);

#endif
