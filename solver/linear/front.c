#include "linear/front.h"

#include "kernels/kernels.h"
#include "support/simd.h"
#include "support/status.h"
#include <lapacke.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_FOR_LAPACK = 20 };

/* As LAPACK's dgetf2, without the cost of a call for each column. */
CF_VECTORISED static bool factorise_small(int n, double *a, int *swaps) {
  for (int k = 0; k < n; k++) {
    double *restrict column = &a[k * n];
    int best = k;
    for (int i = k + 1; i < n; i++)
      if (fabs(column[i]) > fabs(column[best])) best = i;
    if (column[best] == 0) return false;
    swaps[k] = best + 1;
    for (int j = 0; j < n && best != k; j++) {
      const double kept = a[j * n + k];
      a[j * n + k] = a[j * n + best];
      a[j * n + best] = kept;
    }
    const double reciprocal = 1 / column[k];
    for (int i = k + 1; i < n; i++) column[i] *= reciprocal;
    for (int j = k + 1; j < n; j++) {
      double *restrict other = &a[j * n];
      for (int i = k + 1; i < n; i++) other[i] -= column[i] * other[k];
    }
  }
  return true;
}

CF_VECTORISED static void swap_columns(int rows, double *restrict a, double *restrict b) {
  for (int i = 0; i < rows; i++) {
    const double kept = a[i];
    a[i] = b[i];
    b[i] = kept;
  }
}

/* Turns LAPACK's swaps, in front->pivots, into the order that they make. */
static void apply_swaps(CfFront *front, double *b_transposed) {
  const int inner = front->inner, *swaps = front->pivots + inner;
  const size_t outer = front->size - inner;
  memcpy(front->pivots, front->indices, inner * sizeof(int));
  for (int i = 0; i < inner; i++) {
    const int other = swaps[i] - 1, kept = front->pivots[i];
    if (other == i) continue;
    front->pivots[i] = front->pivots[other];
    front->pivots[other] = kept;
    swap_columns((int)outer, &b_transposed[i * outer], &b_transposed[other * outer]);
  }
}

static CfStatus keep_factors(CfFront *front, CfBlocks blocks, bool rounds, CfError *error) {
  const size_t inner = front->inner, square = inner * inner;
  const size_t borders = 2 * inner * (front->size - inner);
  const size_t needed = square + (rounds ? borders / 2 : borders) + CF_LANES;
  if (needed > (size_t)front->factor_capacity) {
    free(front->factors);
    front->factor_capacity = 0;
    front->factors = needed < INT_MAX ? malloc(needed * sizeof(double)) : NULL;
    if (!front->factors) return CF_NO_MEMORY(error);
    front->factor_capacity = (int)needed;
  }
  front->is_rounded = rounds;
  memcpy(front->factors, blocks.a, (square + (rounds ? 0 : borders)) * sizeof(double));
  if (rounds) cf_kernels.round_to_floats(borders, blocks.c, (float *)(front->factors + square));
  memset(front->factors + needed - CF_LANES, 0, CF_LANES * sizeof(double));
  return CF_OK;
}

CfStatus cf_front_condense(CfFront *front, CfBlocks blocks, bool rounds, CfError *error) {
  const int inner = front->inner, outer = front->size - inner;
  if (inner == 0) return CF_OK;
  CF_TRY(CF_RESERVE(front->pivots, front->pivot_capacity, 2 * (size_t)inner, error));
  double *a = blocks.a;
  int *swaps = front->pivots + inner;
  if (inner < SMALLEST_FOR_LAPACK
          ? !factorise_small(inner, a, swaps)
          : LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, inner, inner, a, inner, swaps) != 0)
    return CF_FAIL(error, CF_SINGULAR, "", "the matrix is singular");
  for (size_t i = 0; i < (size_t)inner; i++) a[i * inner + i] = 1 / a[i * inner + i];
  apply_swaps(front, blocks.b_transposed);
  cf_kernels.divide_by_triangle(outer, inner, (CfStrided){a, 1, inner}, false, blocks.c);
  cf_kernels.divide_by_triangle(outer, inner, (CfStrided){a, inner, 1}, true, blocks.b_transposed);
  cf_kernels.subtract_product(outer, outer, inner, blocks.c,
                              (CfStrided){blocks.b_transposed, outer, 1}, blocks.d);
  return keep_factors(front, blocks, rounds, error);
}

void cf_front_clear(CfFront *front) {
  free(front->indices);
  free(front->pivots);
  free(front->factors);
  *front = (CfFront){0};
}
