#include "interface/nodal_sample.h"

CfNodalSample cf_nodal_sample(const CfCutMesh *geometry, const double x[3]) {
  const CfSpace *space = geometry->level_set.space;
  const int *cells, count = cf_locator_candidates(&geometry->locator, x, &cells);
  double deepest = -INFINITY, barycentric[CF_MAX_CORNERS];
  int host = 0;
  for (int i = 0; i < count && deepest < 0; i++) {
    const CfAffine affine = cf_mesh_affine(&geometry->mesh, cells[i]);
    cf_affine_barycentric(&affine, x, barycentric);
    double depth = INFINITY;
    for (int c = 0; c <= space->basis.dimension; c++) depth = fmin(depth, barycentric[c]);
    if (depth > deepest) host = cells[i];
    deepest = fmax(deepest, depth);
  }
  CfNodalSample sample = {space->basis.count, cf_space_nodes(space, host), {0}};
  const CfAffine affine = cf_mesh_affine(&geometry->mesh, host);
  cf_affine_barycentric(&affine, x, barycentric);
  cf_basis_evaluate(&space->basis, barycentric, sample.weights, NULL, 0);
  return sample;
}

double cf_nodal_value(const CfNodalSample *sample, const double *field, int stride) {
  double sum = 0;
  for (int i = 0; i < sample->count; i++)
    sum += sample->weights[i] * field[stride * sample->nodes[i]];
  return sum;
}
