#include "element/basis.h"
#include "support/simd.h"

CfBasis cf_basis(int dimension, int order) {
  CfBasis basis = {.dimension = dimension, .order = order};
  for (int k = 0; k <= (dimension > 2 ? order : 0); k++)
    for (int j = 0; j <= (dimension > 1 ? order - k : 0); j++)
      for (int i = 0; i <= order - k - j; i++) {
        int *index = basis.indices[basis.count++];
        index[0] = order - i - j - k;
        index[1] = i;
        index[2] = j;
        index[3] = k;
      }
  return basis;
}

void cf_basis_node(const CfBasis *basis, int node, double *barycentric) {
  for (int i = 0; i <= basis->dimension; i++)
    barycentric[i] = (double)basis->indices[node][i] / basis->order;
}

static const double reciprocal[CF_MAX_BASIS_ORDER] = {1,   0.5,     1.0 / 3, 0.25,
                                                      0.2, 1.0 / 6, 1.0 / 7, 0.125};

CF_INLINE void find_factors(int order, const double *barycentric,
                            double factor[3][CF_MAX_BASIS_ORDER + 1]) {
#pragma GCC unroll 3
  for (int c = 0; c < 3; c++) {
    factor[c][0] = 1;
#pragma GCC unroll 8
    for (int j = 0; j < order; j++)
      factor[c][j + 1] = factor[c][j] * ((order * barycentric[c] - j) * reciprocal[j]);
  }
}

CF_INLINE void evaluate_triangle(int order, const double *barycentric, double *restrict values) {
  double factor[3][CF_MAX_BASIS_ORDER + 1];
  find_factors(order, barycentric, factor);
  for (int j = 0; j <= order; j++)
    for (int i = 0; i <= order - j; i++)
      *values++ = factor[0][order - i - j] * factor[1][i] * factor[2][j];
}

/* A node's polynomial is the product over the corners c of P_index[c](lambda_c), where
 *   P_m(lambda) = prod_{j < m} (order lambda - j) / (j + 1).  */
void cf_basis_evaluate(const CfBasis *basis, const double *barycentric, double *values,
                       double *derivatives, int stride) {
  if (!derivatives && basis->dimension == 2) { /* a constant order unrolls it */
    switch (basis->order) {
    case 2:
      evaluate_triangle(2, barycentric, values);
      return;
    case 3:
      evaluate_triangle(3, barycentric, values);
      return;
    case 4:
      evaluate_triangle(4, barycentric, values);
      return;
    default:
      evaluate_triangle(basis->order, barycentric, values);
      return;
    }
  }
  double factor[CF_MAX_CORNERS][CF_MAX_BASIS_ORDER + 1];
  double slope[CF_MAX_CORNERS][CF_MAX_BASIS_ORDER + 1];
  for (int c = 0; c < CF_MAX_CORNERS; c++) {
    factor[c][0] = 1;
    slope[c][0] = 0;
    for (int j = 0; j < (c <= basis->dimension ? basis->order : 0); j++) {
      const double term = basis->order * barycentric[c] - j;
      factor[c][j + 1] = factor[c][j] * term * reciprocal[j];
      slope[c][j + 1] = (slope[c][j] * term + factor[c][j] * basis->order) * reciprocal[j];
    }
  }
  for (int node = 0; node < basis->count; node++) {
    const int *m = basis->indices[node];
    const double f0 = factor[0][m[0]], f1 = factor[1][m[1]];
    const double f2 = factor[2][m[2]], f3 = factor[3][m[3]];
    values[node] = f0 * f1 * f2 * f3;
    if (!derivatives) continue;
    const double from_first = slope[0][m[0]] * f1 * f2 * f3;
    derivatives[node] = f0 * slope[1][m[1]] * f2 * f3 - from_first;
    if (basis->dimension > 1)
      derivatives[stride + node] = f0 * f1 * slope[2][m[2]] * f3 - from_first;
    if (basis->dimension > 2)
      derivatives[2 * stride + node] = f0 * f1 * f2 * slope[3][m[3]] - from_first;
  }
}

CF_INLINE void combine_triangle(int order, const double *barycentric,
                                const double (*coefficients)[3], double vector[3]) {
  typedef double Pair __attribute__((vector_size(2 * sizeof(double)), aligned(8), may_alias));
  double factor[3][CF_MAX_BASIS_ORDER + 1];
  find_factors(order, barycentric, factor);
  Pair sum = {0};
#pragma GCC unroll 9
  for (int j = 0; j <= order; j++) {
    Pair row = {0};
#pragma GCC unroll 9
    for (int i = 0; i <= order - j; i++)
      row += factor[0][order - i - j] * factor[1][i] * *(const Pair *)*coefficients++;
    sum += factor[2][j] * row;
  }
  *(Pair *)vector = sum;
}

CF_VECTORISED void cf_basis_combine(const CfBasis *basis, const double *barycentric,
                                    const double (*coefficients)[3], double vector[3]) {
  vector[0] = vector[1] = vector[2] = 0;
  switch (basis->dimension == 2 ? basis->order : 0) {
  case 2:
    combine_triangle(2, barycentric, coefficients, vector);
    return;
  case 3:
    combine_triangle(3, barycentric, coefficients, vector);
    return;
  case 4:
    combine_triangle(4, barycentric, coefficients, vector);
    return;
  case 5:
    combine_triangle(5, barycentric, coefficients, vector);
    return;
  default:
    break;
  }
  double values[CF_MAX_NODES] = {0};
  cf_basis_evaluate(basis, barycentric, values, NULL, 0);
  for (int i = 0; i < basis->count; i++)
    for (int c = 0; c < basis->dimension; c++) vector[c] += values[i] * coefficients[i][c];
}
