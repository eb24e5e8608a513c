#include "flow/tabulation.h"

#include "kernels/kernels.h"
#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static CfStatus resize(const CfElement *element, int count, CfTabulation *tabulation,
                       CfError *error) {
  const int velocity_rows = (1 + element->velocity->dimension) * element->velocity->count;
  const int rows = 1 + velocity_rows + element->pressure->count,
            stride = count ? cf_padded(count) : 0;
  CF_TRY(
      CF_RESERVE(tabulation->memory, tabulation->capacity, (size_t)(rows + 6) * stride + 1, error));
  tabulation->count = count;
  tabulation->stride = stride;
  tabulation->weight = tabulation->memory;
  tabulation->phi = tabulation->weight + stride;
  tabulation->psi = tabulation->phi + velocity_rows * stride;
  tabulation->x = (double(*)[3])(tabulation->memory + rows * stride);
  tabulation->normal = tabulation->x + stride;
  return CF_OK;
}

CfStatus cf_tabulate(const CfElement *element, const CfCellMap *map, int count,
                     const CfPoint *points, CfTabulation *tabulation, CfError *error) {
  CF_TRY(resize(element, count, tabulation, error));
  tabulation->h = map->affine.h;
  cf_kernels.tabulate(element, map, points, tabulation);
  return CF_OK;
}

CfStatus cf_tabulate_rule(const CfElement *element, const CfRule *rule, CfTabulation *tabulation,
                          CfError *error) {
  CfSimplex unit = {.dimension = element->velocity->dimension};
  for (int i = 0; i < unit.dimension; i++) unit.corners[i + 1][i] = 1;
  CfPoints points = {0};
  CfStatus status = cf_points_add_simplex(&points, rule, &unit, &(CfPoint){0}, error);
  if (status == CF_OK)
    status = cf_tabulate(element, &(CfCellMap){.affine = cf_affine(&unit)}, points.count,
                         points.items, tabulation, error);
  cf_points_clear(&points);
  return status;
}

void cf_tabulation_clear(CfTabulation *tabulation) {
  free(tabulation->memory);
  *tabulation = (CfTabulation){0};
}
