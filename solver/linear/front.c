#include "linear/front.h"

#include "support/simd.h"
#include "support/status.h"
#include <cblas.h>
#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

enum { PANEL = 4, CACHED_COLUMNS = 200 };

CfStatus cf_front_condense(CfFront *front, double *matrix, CfError *error) {
  const int size = front->size, inner = front->inner, outer = size - inner;
  if (inner == 0) return CF_OK;
  CF_TRY(CF_RESERVE(front->swaps, front->swap_capacity, inner, error));
  CF_TRY(CF_RESERVE(front->factors, front->factor_capacity, (size_t)inner * (size + outer), error));
  if (LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, inner, inner, matrix, size, front->swaps) != 0)
    return CF_FAIL(error, CF_SINGULAR, "", "the matrix is singular");
  for (size_t j = 0; j < (size_t)inner; j++) {
    memcpy(&front->factors[j * inner], &matrix[j * size], sizeof(double) * inner);
    memcpy(&front->factors[(size_t)inner * inner + j * outer], &matrix[j * size + inner],
           sizeof(double) * outer);
  }
  if (outer == 0) return CF_OK;
  double *x = &front->factors[(size_t)inner * size], *right = &matrix[(size_t)inner * size];
  for (size_t j = 0; j < (size_t)outer; j++)
    memcpy(&x[j * inner], &right[j * size], sizeof(double) * inner);
  LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', inner, outer, matrix, size, front->swaps, x, inner);
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, outer, outer, inner, -1, &matrix[inner],
              size, x, inner, 1, &right[inner], size);
  return CF_OK;
}

/* y -= matrix x. Most fronts are so small that a call of BLAS would cost more than the work. */
CF_INLINE void subtract_product(int rows, int columns, const double *restrict matrix, size_t stride,
                                const double *restrict x, double *restrict y) {
  int j = 0;
  for (; j + 4 <= columns; j += 4, matrix += 4 * stride)
    for (int i = 0; i < rows; i++)
      y[i] -= (matrix[i] * x[j] + matrix[stride + i] * x[j + 1]) +
              (matrix[2 * stride + i] * x[j + 2] + matrix[3 * stride + i] * x[j + 3]);
  for (; j < columns; j++, matrix += stride)
    for (int i = 0; i < rows; i++) y[i] -= matrix[i] * x[j];
}

CF_VECTORISED void cf_front_eliminate(const CfFront *front, double *vector, double *work) {
  const int inner = front->inner;
  const size_t size = front->size, stride = inner;
  const double *factors = front->factors;
  if (inner == 0) return;
  cf_prefetch(factors, stride * (inner < CACHED_COLUMNS ? inner : 0));
  for (size_t i = 0; i < size; i++) work[i] = vector[front->indices[i]];
  for (int i = 0; i < inner; i++) {
    const double kept = work[i];
    work[i] = work[front->swaps[i] - 1];
    work[front->swaps[i] - 1] = kept;
  }
  /* In panels of columns: their triangle, then all that lies beyond it at once. */
  for (int first = 0, end = 0; first < inner; first = end) {
    end = first + PANEL < inner ? first + PANEL : inner;
    for (int j = first; j < end; j++)
      for (int i = j + 1; i < end; i++) work[i] -= factors[j * stride + i] * work[j];
    subtract_product(inner - end, end - first, &factors[first * stride + end], stride, &work[first],
                     &work[end]);
  }
  for (int end = inner, first = 0; end > 0; end = first) {
    first = end > PANEL ? end - PANEL : 0;
    for (int j = end - 1; j >= first; j--) {
      work[j] /= factors[j * stride + j];
      for (int i = first; i < j; i++) work[i] -= factors[j * stride + i] * work[j];
    }
    subtract_product(first, end - first, &factors[first * stride], stride, &work[first], work);
  }
  subtract_product(front->size - inner, inner, &factors[stride * inner], size - inner, work,
                   &work[inner]);
  for (size_t i = 0; i < size; i++) vector[front->indices[i]] = work[i];
}

CF_VECTORISED void cf_front_substitute(const CfFront *front, double *vector, double *work) {
  const int inner = front->inner;
  if (inner == 0) return;
  for (int i = 0; i < front->size; i++) work[i] = vector[front->indices[i]];
  subtract_product(inner, front->size - inner, &front->factors[(size_t)inner * front->size], inner,
                   &work[inner], work);
  for (int i = 0; i < inner; i++) vector[front->indices[i]] = work[i];
}

void cf_front_clear(CfFront *front) {
  free(front->indices);
  free(front->swaps);
  free(front->factors);
  *front = (CfFront){0};
}
