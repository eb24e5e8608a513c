#include "flow/tabulation.h"

#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static CfStatus resize(const CfElement *element, int count, CfTabulation *tabulation,
                       CfError *error) {
  const int velocity_rows = (1 + element->velocity->dimension) * element->velocity->count;
  const int rows = 1 + velocity_rows + element->pressure->count, stride = cf_padded(count);
  CF_TRY(
      CF_RESERVE(tabulation->memory, tabulation->capacity, (size_t)(rows + 6) * stride + 1, error));
  tabulation->count = count;
  tabulation->stride = stride;
  tabulation->weight = tabulation->memory;
  tabulation->phi = tabulation->weight + stride;
  tabulation->psi = tabulation->phi + velocity_rows * stride;
  tabulation->x = (double(*)[3])(tabulation->memory + rows * stride);
  tabulation->normal = tabulation->x + stride;
  for (int row = 0; row < rows; row++)
    for (int q = count; q < stride; q++) tabulation->memory[row * stride + q] = 0;
  return CF_OK;
}

/* directions->m[edge] is the gradient of that edge's barycentric coordinate. */
static void fill_column(const CfElement *element, const double *barycentric,
                        const CfTensor *directions, int q, CfTabulation *tabulation) {
  const int dimension = element->velocity->dimension, stride = tabulation->stride;
  double values[CF_MAX_NODES], derivatives[CF_MAX_DIMENSION][CF_MAX_NODES];
  cf_basis_evaluate(element->velocity, barycentric, values, derivatives[0], CF_MAX_NODES);
  double *entry = &tabulation->phi[q];
  for (int i = 0; i < element->velocity->count; i++) {
    *entry = values[i];
    entry += stride;
    for (int axis = 0; axis < dimension; axis++, entry += stride) {
      *entry =
          directions->m[0][axis] * derivatives[0][i] + directions->m[1][axis] * derivatives[1][i];
      if (dimension == 3) *entry += directions->m[2][axis] * derivatives[2][i];
    }
  }
  cf_basis_evaluate(element->pressure, barycentric, values, NULL, 0);
  for (int i = 0; i < element->pressure->count; i++) tabulation->psi[i * stride + q] = values[i];
}

static void tabulate_point(const CfElement *element, const CfCellMap *map, const CfPoint *point,
                           int q, CfTabulation *tabulation) {
  double barycentric[CF_MAX_CORNERS], weight = point->weight, *normal = tabulation->normal[q];
  CfTensor directions;
  memcpy(directions.m, map->affine.gradients + 1, sizeof directions.m);
  cf_affine_barycentric(&map->affine, point->x, barycentric);
  cf_copy(point->x, tabulation->x[q]);
  cf_copy(point->normal, normal);
  if (map->basis) {
    CfTensor derivative, inverse;
    cf_cell_map_apply(map, barycentric, tabulation->x[q], &derivative);
    weight *= cf_invert_transposed(&derivative, &inverse);
    for (int edge = 0; edge < 3; edge++) cf_apply(&inverse, directions.m[edge], directions.m[edge]);
    cf_apply(&inverse, normal, normal);
    const double stretch = cf_normalise(normal);
    if (stretch > 0) weight *= stretch;
  }
  tabulation->weight[q] = element->axisymmetric ? weight * 2 * M_PI * tabulation->x[q][0] : weight;
  fill_column(element, barycentric, &directions, q, tabulation);
}

CfStatus cf_tabulate(const CfElement *element, const CfCellMap *map, int count,
                     const CfPoint *points, CfTabulation *tabulation, CfError *error) {
  CF_TRY(resize(element, count, tabulation, error));
  tabulation->h = map->affine.h;
  for (int q = 0; q < count; q++) tabulate_point(element, map, &points[q], q, tabulation);
  return CF_OK;
}

CfStatus cf_tabulate_rule(const CfElement *element, const CfRule *rule, CfTabulation *tabulation,
                          CfError *error) {
  CF_TRY(resize(element, rule->count, tabulation, error));
  const CfTensor identity = cf_identity();
  for (int q = 0; q < rule->count; q++) {
    fill_column(element, rule->points[q].barycentric, &identity, q, tabulation);
    memset(tabulation->normal[q], 0, sizeof tabulation->normal[q]);
  }
  return CF_OK;
}

void cf_tabulation_clear(CfTabulation *tabulation) {
  free(tabulation->memory);
  *tabulation = (CfTabulation){0};
}
