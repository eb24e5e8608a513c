/* Fields on the level set's nodes, at any point of the box. */
#ifndef CUTFEM_INTERFACE_NODAL_SAMPLE_H
#define CUTFEM_INTERFACE_NODAL_SAMPLE_H

#include "geometry/cut_mesh.h"

typedef struct {
  int count;
  const int *nodes;
  double weights[CF_MAX_NODES];
} CfNodalSample;

/* The geometry must have its locator. */
CfNodalSample cf_nodal_sample(const CfCutMesh *geometry, const double x[3]);

/* Of field[node * stride]. */
double cf_nodal_value(const CfNodalSample *sample, const double *field, int stride);

#endif
