#include "linear/front.h"

#include "support/simd.h"
#include "support/status.h"
#include <lapacke.h>
#include <limits.h>
#include <math.h>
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

static void apply_swaps(CfFront *front, const int *swaps, double *b_transposed) {
  const size_t outer = front->size - front->inner;
  int *pivots = memcpy(front->indices + front->size, front->indices, front->inner * sizeof(int));
  for (int i = 0; i < front->inner; i++) {
    const int other = swaps[i] - 1, kept = pivots[i];
    if (other == i) continue;
    pivots[i] = pivots[other];
    pivots[other] = kept;
    swap_columns((int)outer, &b_transposed[i * outer], &b_transposed[other * outer]);
  }
}

CF_INLINE void store(bool rounds, size_t count, const double *restrict source, size_t step,
                     void *target, size_t first) {
  float *restrict floats = (float *)target + first;
  double *restrict doubles = (double *)target + first;
  if (rounds)
    for (size_t i = 0; i < count; i++) floats[i] = (float)source[i * step];
  else
    for (size_t i = 0; i < count; i++) doubles[i] = source[i * step];
}

CF_INLINE char *pack_panel(const CfFront *front, CfBlocks blocks, bool is_upper, size_t first,
                           char *panel) {
  const size_t inner = front->inner, outer = front->size - inner;
  const size_t end = first + CF_TRIANGLE_PANEL < inner ? first + CF_TRIANGLE_PANEL : inner;
  const size_t along = is_upper ? inner : 1, across = is_upper ? 1 : inner,
               beyond = front->size - end;
  const double *border = is_upper ? blocks.b_transposed : blocks.c;
  double *triangle = (double *)panel;
  for (size_t j = first; j < end; j++)
    for (size_t k = first; k <= j; k++) *triangle++ = blocks.a[j * along + k * across];
  for (size_t j = first; j < end; j++) {
    const size_t start = (j - first) * beyond;
    store(front->is_rounded, inner - end, &blocks.a[j * across + end * along], along, triangle,
          start);
    store(front->is_rounded, outer, &border[j * outer], 1, triangle, start + inner - end);
  }
  return panel + cf_panel_bytes(end - first, beyond, front->is_rounded);
}

CF_VECTORISED static CfStatus keep_factors(CfFront *front, CfBlocks blocks, CfError *error) {
  enum { PANEL = CF_TRIANGLE_PANEL, SPARE = CF_LANES * sizeof(double) };
  size_t bytes = 0;
  for (int first = 0; first < front->inner; first += PANEL) {
    const int count = first + PANEL < front->inner ? PANEL : front->inner - first;
    bytes += cf_panel_bytes(count, front->size - first - count, front->is_rounded);
  }
  if (bytes > (size_t)front->half_capacity) {
    free(front->halves[0]);
    front->half_capacity = 0;
    front->halves[0] = bytes < INT_MAX ? malloc(2 * bytes + SPARE) : NULL;
    if (!front->halves[0]) return CF_NO_MEMORY(error);
    front->half_capacity = (int)bytes;
  }
  front->half_bytes = (int)bytes;
  char *next = front->halves[0];
  for (int first = 0; first < front->inner; first += PANEL)
    next = pack_panel(front, blocks, false, first, next);
  front->halves[1] = next;
  for (int first = (front->inner - 1) / PANEL * PANEL; first >= 0; first -= PANEL)
    next = pack_panel(front, blocks, true, first, next);
  memset(next, 0, SPARE);
  return CF_OK;
}

CfStatus cf_front_condense(CfFront *front, CfBlocks blocks, bool rounds, int *swaps,
                           CfError *error) {
  const int inner = front->inner, outer = front->size - inner;
  if (inner == 0) return CF_OK;
  double *a = blocks.a;
  if (inner < SMALLEST_FOR_LAPACK
          ? !factorise_small(inner, a, swaps)
          : LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, inner, inner, a, inner, swaps) != 0)
    return CF_FAIL(error, CF_SINGULAR, "", "the matrix is singular");
  for (size_t i = 0; i < (size_t)inner; i++) a[i * inner + i] = 1 / a[i * inner + i];
  apply_swaps(front, swaps, blocks.b_transposed);
  CF_KERNEL(divide_by_triangle)(outer, inner, (CfStrided){a, 1, inner}, false, blocks.c);
  CF_KERNEL(divide_by_triangle)(outer, inner, (CfStrided){a, inner, 1}, true, blocks.b_transposed);
  CF_KERNEL(subtract_product)
  (outer, outer, inner, blocks.c, (CfStrided){blocks.b_transposed, outer, 1}, blocks.d);
  front->is_rounded = rounds;
  return keep_factors(front, blocks, error);
}

void cf_front_clear(CfFront *front) {
  free(front->indices);
  free(front->halves[0]);
  *front = (CfFront){0};
}
