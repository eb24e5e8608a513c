#include "geometry/series.h"

#include <string.h>

/* `product` may be `a`. */
static void multiply(int degree, const double *a, const double *b, double *product) {
  for (int j = degree; j >= 0; j--) {
    double sum = 0;
    for (int i = 0; i <= j; i++) sum += a[i] * b[j - i];
    product[j] = sum;
  }
}

/* As cf_basis_evaluate. */
void cf_line_basis(const CfLine *line, const CfBasis *basis, CfSeries *series) {
  const int degree = line->degree;
  CfSeries factors[CF_MAX_CORNERS][CF_MAX_BASIS_ORDER + 1];
  for (int c = 0; c <= basis->dimension; c++) {
    for (int j = 0; j <= degree; j++) factors[c][0][j] = j == 0;
    for (int m = 0; m < basis->order; m++) {
      CfSeries term;
      for (int j = 0; j <= degree; j++)
        term[j] = (basis->order * line->corners[c][j] - (j ? 0 : m)) / (m + 1);
      multiply(degree, factors[c][m], term, factors[c][m + 1]);
    }
  }
  for (int node = 0; node < basis->count; node++) {
    const int *m = basis->indices[node];
    memcpy(series[node], factors[0][m[0]], (degree + 1) * sizeof(double));
    for (int c = 1; c <= basis->dimension; c++)
      if (m[c] > 0) multiply(degree, series[node], factors[c][m[c]], series[node]);
  }
}

/* Each power in turn takes back what the lower ones add to it through the bent map. */
CfLine cf_line(const CfCellMap *map, const double *barycentric, const double direction[3],
               int degree) {
  const int dimension = map->affine.simplex.dimension;
  CfLine line = {.degree = degree};
  CfTensor derivative, inverse = cf_identity();
  double x[3];
  if (map->basis) {
    cf_cell_map_apply(map, barycentric, x, &derivative);
    cf_invert_transposed(&derivative, &inverse);
  }
  for (int c = 0; c <= dimension; c++) line.corners[c][0] = barycentric[c];
  for (int j = 1; j <= degree && (j == 1 || map->basis); j++) {
    double step[3] = {0};
    if (j == 1) {
      cf_copy(direction, step);
    } else {
      CfSeries series[CF_MAX_NODES];
      cf_line_basis(&line, map->basis, series);
      for (int i = 0; i < map->basis->count; i++)
        cf_add_scaled(step, -series[i][j], map->displacements[i], step);
    }
    cf_apply_transposed(&inverse, step, step);
    for (int c = 0; c <= dimension; c++)
      line.corners[c][j] = cf_dot(map->affine.gradients[c], step);
  }
  return line;
}
