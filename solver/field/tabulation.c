#include "field/tabulation.h"

#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static CfStatus resize(const CfDofs *dofs, int count, CfTabulation *tabulation, CfError *error) {
  const int stride = count ? cf_padded(count) : 0;
  int firsts[CF_MAX_FIELDS], rows = 1;
  for (int f = 0; f < dofs->field_count; f++) {
    firsts[f] = rows;
    rows += cf_field_rows(&dofs->fields[f]) * dofs->fields[f].space.basis.count;
  }
  CF_TRY(
      CF_RESERVE(tabulation->memory, tabulation->capacity, (size_t)(rows + 6) * stride + 1, error));
  tabulation->count = count;
  tabulation->stride = stride;
  tabulation->weight = tabulation->memory;
  for (int f = 0; f < dofs->field_count; f++)
    tabulation->tables[f] = tabulation->memory + firsts[f] * stride;
  tabulation->x = (double(*)[3])(tabulation->memory + rows * stride);
  tabulation->normal = tabulation->x + stride;
  return CF_OK;
}

CfStatus cf_tabulate(const CfDofs *dofs, bool axisymmetric, const CfCellMap *map, int count,
                     const CfPoint *points, CfTabulation *tabulation, CfError *error) {
  CF_TRY(resize(dofs, count, tabulation, error));
  tabulation->h = map->affine.h;
  CF_KERNEL(tabulate)(dofs, axisymmetric, map, points, tabulation);
  return CF_OK;
}

CfStatus cf_tabulate_rule(const CfDofs *dofs, const CfRule *rule, CfTabulation *tabulation,
                          CfError *error) {
  CfSimplex unit = {.dimension = dofs->geometry->mesh.box.dimension};
  for (int i = 0; i < unit.dimension; i++) unit.corners[i + 1][i] = 1;
  CfPoints points = {0};
  CfStatus status = cf_points_add_simplex(&points, rule, &unit, &(CfPoint){0}, error);
  if (status == CF_OK)
    status = cf_tabulate(dofs, false, &(CfCellMap){.affine = cf_affine(&unit)}, points.count,
                         points.items, tabulation, error);
  cf_points_clear(&points);
  return status;
}

void cf_tabulation_clear(CfTabulation *tabulation) {
  free(tabulation->memory);
  *tabulation = (CfTabulation){0};
}
