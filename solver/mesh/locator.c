#include "mesh/locator.h"

#include "support/status.h"
#include <stdlib.h>

static int bucket_along(const CfLocator *locator, int axis, double x) {
  if (axis >= locator->box.dimension) return 0;
  const double lower = locator->box.lower[axis], upper = locator->box.upper[axis];
  const double place = (x - lower) / (upper - lower) * locator->shape[axis];
  return (int)fmin(fmax(place, 0), locator->shape[axis] - 1);
}

static int bucket_at(const CfLocator *locator, int i, int j, int k) {
  return (k * locator->shape[1] + j) * locator->shape[0] + i;
}

/* Counts the cell in each of its buckets or, once there is room, files it there. */
static void enter(CfLocator *locator, const CfMesh *mesh, int cell) {
  const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
  const double margin = cf_simplex_diameter(&simplex) / 4;
  double lower[3], upper[3];
  cf_simplex_bounds(&simplex, lower, upper);
  int first[3], last[3];
  for (int axis = 0; axis < 3; axis++) {
    first[axis] = bucket_along(locator, axis, lower[axis] - margin);
    last[axis] = bucket_along(locator, axis, upper[axis] + margin);
  }
  for (int k = first[2]; k <= last[2]; k++)
    for (int j = first[1]; j <= last[1]; j++)
      for (int i = first[0]; i <= last[0]; i++) {
        int *start = &locator->starts[bucket_at(locator, i, j, k)];
        if (locator->cells)
          locator->cells[--*start] = cell;
        else
          ++*start;
      }
}

CfStatus cf_locator_build(const CfMesh *mesh, CfLocator *locator, CfError *error) {
  const CfBox *box = &mesh->box;
  *locator = (CfLocator){.box = *box, .shape = {1, 1, 1}};
  double volume = 1;
  for (int i = 0; i < box->dimension; i++) volume *= box->upper[i] - box->lower[i];
  const double size = pow(2 * volume / mesh->cell_count, 1.0 / box->dimension);
  int buckets = 1;
  for (int i = 0; i < box->dimension; i++) {
    locator->shape[i] = (int)fmin(ceil((box->upper[i] - box->lower[i]) / size), mesh->cell_count);
    buckets *= locator->shape[i];
  }
  CF_TRY(CF_ALLOCATE(locator->starts, buckets + 1, error));
  for (int cell = 0; cell < mesh->cell_count; cell++) enter(locator, mesh, cell);
  for (int i = 0; i < buckets; i++) locator->starts[i + 1] += locator->starts[i];
  CF_TRY(CF_ALLOCATE(locator->cells, locator->starts[buckets], error));
  for (int cell = 0; cell < mesh->cell_count; cell++) enter(locator, mesh, cell);
  return CF_OK;
}

void cf_locator_clear(CfLocator *locator) {
  free(locator->starts);
  free(locator->cells);
  *locator = (CfLocator){0};
}

int cf_locator_candidates(const CfLocator *locator, const double x[3], const int **cells) {
  const int bucket = bucket_at(locator, bucket_along(locator, 0, x[0]),
                               bucket_along(locator, 1, x[1]), bucket_along(locator, 2, x[2]));
  *cells = &locator->cells[locator->starts[bucket]];
  return locator->starts[bucket + 1] - locator->starts[bucket];
}
