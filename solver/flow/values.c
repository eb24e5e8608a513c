#include "flow/values.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static double *take(double **next, size_t count) {
  *next += count;
  return *next - count;
}

static CfStatus resize(CfValues *values, int count, CfError *error) {
  values->count = count;
  if (count <= values->capacity) return CF_OK;
  const size_t nodes = values->velocity->count, gradients = values->velocity->dimension * nodes;
  const size_t field = sizeof(CfFieldValue) / sizeof(double), n = 2 * (size_t)count;
  free(values->memory);
  values->capacity = 0;
  values->holds_rule = false;
  CF_TRY(CF_ALLOCATE(values->memory, n * (20 + field + 2 * nodes + 3 * gradients), error));
  values->capacity = (int)n;
  double *next = values->memory;
  values->x = (double(*)[3])take(&next, 3 * n);
  values->normal = (double(*)[3])take(&next, 3 * n);
  values->vectors = (double(*)[3])take(&next, 3 * n);
  values->tensors = (double(*)[3][3])take(&next, 9 * n);
  values->weight = take(&next, n);
  values->scalars = take(&next, n);
  values->fields = (CfFieldValue *)take(&next, field * n);
  values->phi = take(&next, nodes * n);
  values->psi = take(&next, nodes * n);
  values->gradient = take(&next, gradients * n);
  values->table = take(&next, gradients * n);
  values->weighted = take(&next, gradients * n);
  return CF_OK;
}

static void evaluate_bases(CfValues *values, int q, const double *barycentric,
                           double *derivatives) {
  const int nodes = values->velocity->count;
  cf_basis_evaluate(values->velocity, barycentric, &values->phi[q * nodes], derivatives, nodes);
  cf_basis_evaluate(values->pressure, barycentric, &values->psi[q * values->pressure->count], NULL,
                    0);
}

CfStatus cf_values_build(const CfBasis *velocity, const CfBasis *pressure, const CfRule *rule,
                         bool axisymmetric, CfValues *values, CfError *error) {
  *values = (CfValues){
      .velocity = velocity, .pressure = pressure, .axisymmetric = axisymmetric, .rule = rule};
  return CF_ALLOCATE(values->derivatives, rule->count * velocity->dimension * velocity->count,
                     error);
}

void cf_values_clear(CfValues *values) {
  free(values->derivatives);
  free(values->memory);
  *values = (CfValues){0};
}

/* Carries point q, with its weight and normal set, from the undeformed cell to the world. */
static void map_point(CfValues *values, const CfCellMap *map, int q, const double *barycentric,
                      const double *restrict derivatives) {
  const int dimension = values->velocity->dimension, nodes = values->velocity->count;
  double directions[CF_MAX_DIMENSION][3];
  memcpy(directions, map->affine.gradients[1], sizeof directions);
  CfTensor derivative, inverse;
  cf_cell_map_apply(map, barycentric, values->x[q], map->basis ? &derivative : NULL);
  if (map->basis) {
    values->weight[q] *= cf_invert_transposed(&derivative, &inverse);
    for (int edge = 0; edge < dimension; edge++)
      cf_apply(&inverse, directions[edge], directions[edge]);
    cf_apply(&inverse, values->normal[q], values->normal[q]);
    const double stretch = cf_normalise(values->normal[q]);
    if (stretch > 0) values->weight[q] *= stretch;
  }
  if (values->axisymmetric) values->weight[q] *= 2 * M_PI * values->x[q][0];
  for (int axis = 0; axis < dimension; axis++) {
    double *restrict gradient = &values->gradient[(q * dimension + axis) * nodes];
    for (int i = 0; i < nodes; i++)
      gradient[i] =
          directions[0][axis] * derivatives[i] + directions[1][axis] * derivatives[nodes + i];
    for (int i = 0; i < nodes && dimension == 3; i++)
      gradient[i] += directions[2][axis] * derivatives[2 * nodes + i];
  }
}

CfStatus cf_values_on_whole_cell(CfValues *values, const CfCellMap *map, CfError *error) {
  CF_TRY(resize(values, values->rule->count, error));
  values->h = map->affine.h;
  for (int q = 0; q < values->count; q++) {
    const CfRulePoint *point = &values->rule->points[q];
    double *derivatives =
        &values->derivatives[q * values->velocity->dimension * values->velocity->count];
    if (!values->holds_rule) evaluate_bases(values, q, point->barycentric, derivatives);
    values->weight[q] = point->weight * map->affine.measure;
    memset(values->normal[q], 0, sizeof values->normal[q]);
    map_point(values, map, q, point->barycentric, derivatives);
  }
  values->holds_rule = true;
  return CF_OK;
}

CfStatus cf_values_on_points(CfValues *values, const CfCellMap *map, int count,
                             const CfPoint *points, CfError *error) {
  CF_TRY(resize(values, count, error));
  values->h = map->affine.h;
  values->holds_rule = false;
  for (int q = 0; q < count; q++) {
    double barycentric[CF_MAX_CORNERS], derivatives[CF_MAX_DIMENSION * CF_MAX_NODES];
    cf_affine_barycentric(&map->affine, points[q].x, barycentric);
    evaluate_bases(values, q, barycentric, derivatives);
    values->weight[q] = points[q].weight;
    cf_copy(points[q].normal, values->normal[q]);
    map_point(values, map, q, barycentric, derivatives);
  }
  return CF_OK;
}

static inline double dot(int count, const double *a, const double *b) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

static inline void add_multiple(int count, double factor, const double *restrict a,
                                double *restrict sum) {
  for (int i = 0; i < count; i++) sum[i] += factor * a[i];
}

void cf_values_interpolate(CfValues *values, const double *coefficients) {
  const int dimension = values->velocity->dimension, nodes = values->velocity->count;
  const int pressure_nodes = values->pressure->count;
  for (int q = 0; q < values->count; q++) {
    CfFieldValue *field = &values->fields[q];
    *field = (CfFieldValue){.p = dot(pressure_nodes, &values->psi[q * pressure_nodes],
                                     &coefficients[dimension * nodes])};
    for (int c = 0; c < dimension; c++) {
      field->u[c] = dot(nodes, &values->phi[q * nodes], &coefficients[c * nodes]);
      for (int axis = 0; axis < dimension; axis++)
        field->gradient[c][axis] =
            dot(nodes, &values->gradient[(q * dimension + axis) * nodes], &coefficients[c * nodes]);
    }
  }
}

void cf_values_integrate(const CfValues *values, double *result) {
  const int dimension = values->velocity->dimension, nodes = values->velocity->count;
  const int pressure_nodes = values->pressure->count;
  for (int q = 0; q < values->count; q++) {
    const CfFieldValue *field = &values->fields[q];
    const double weight = values->weight[q];
    add_multiple(pressure_nodes, weight * field->p, &values->psi[q * pressure_nodes],
                 &result[dimension * nodes]);
    for (int c = 0; c < dimension; c++) {
      add_multiple(nodes, weight * field->u[c], &values->phi[q * nodes], &result[c * nodes]);
      for (int axis = 0; axis < dimension; axis++)
        add_multiple(nodes, weight * field->gradient[c][axis],
                     &values->gradient[(q * dimension + axis) * nodes], &result[c * nodes]);
    }
  }
}
