/* Dense algebra in the precision Real, for linear/front_condensation.h. Most fronts are so small
 * that BLAS would spend its time packing them.
 *
 * Matrices are stored by columns, which are padded to whole vectors. What the padding holds is
 * computed with, and never reaches another row. */
#ifndef CUTFEM_LINEAR_DENSE_ALGEBRA_H
#define CUTFEM_LINEAR_DENSE_ALGEBRA_H

#include "kernels/lanes.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

enum { REALS = WIDTH * sizeof(double) / sizeof(Real) };
typedef Real Reals __attribute__((vector_size(WIDTH * 8), aligned(sizeof(Real)), may_alias));
typedef Real Four __attribute__((vector_size(4 * sizeof(Real)), aligned(sizeof(Real)), may_alias));
#define REALS_AT(pointer) (*(Reals *)(pointer))

enum { TILE_VECTORS = 3, TILE_COLUMNS = REGISTERS / 4, PANEL = 8 };
enum { SMALLEST_FOR_BLAS = 128, SMALLEST_FOR_LAPACK = 32 };

/* Entry (i, j) is entries[i * row_step + j * column_step]. */
typedef struct {
  const Real *entries;
  size_t row_step, column_step;
} Strided;

CF_INLINE size_t padded(size_t count) {
  enum { UNIT = REALS < 4 ? 4 : REALS };
  return (count + UNIT - 1) / UNIT * UNIT;
}

CF_INLINE void tile(int vectors, int columns, size_t rows, int depth, const Real *a, Strided b,
                    Real *c) {
  Reals sums[TILE_COLUMNS][TILE_VECTORS];
  UNROLLED_FOR (int j = 0; j < columns; j++)
    UNROLLED_FOR (int v = 0; v < vectors; v++) sums[j][v] = REALS_AT(c + j * rows + v * REALS);
  for (int k = 0; k < depth; k++, a += rows, b.entries += b.row_step)
    UNROLLED_FOR (int j = 0; j < columns; j++) {
      const Real factor = b.entries[j * b.column_step];
      UNROLLED_FOR (int v = 0; v < vectors; v++) sums[j][v] -= factor * REALS_AT(a + v * REALS);
    }
  UNROLLED_FOR (int j = 0; j < columns; j++)
    UNROLLED_FOR (int v = 0; v < vectors; v++) REALS_AT(c + j * rows + v * REALS) = sums[j][v];
}

CF_INLINE void strip(int columns, int rows, int depth, const Real *a, Strided b, Real *c) {
  for (int i = 0; i < rows;) {
    const int left = (rows - i) / REALS, vectors = left == 4 ? 2 : lesser(left, TILE_VECTORS);
    if (vectors == 3)
      tile(3, columns, rows, depth, a + i, b, c + i);
    else if (vectors == 2)
      tile(2, columns, rows, depth, a + i, b, c + i);
    else
      tile(1, columns, rows, depth, a + i, b, c + i);
    i += vectors * REALS;
  }
}

/* c[columns][rows] -= a[depth][rows] b */
static void subtract_product(int rows, int columns, int depth, const Real *a, Strided b, Real *c) {
  if (lesser(rows, columns) >= SMALLEST_FOR_BLAS && (size_t)rows * depth * sizeof *a > 1 << 17) {
    const bool by_columns = b.row_step == 1;
    _Generic(*c, float
             : cblas_sgemm, double
             : cblas_dgemm)(CblasColMajor, CblasNoTrans, by_columns ? CblasNoTrans : CblasTrans,
                            rows, columns, depth, -1, a, rows, b.entries,
                            (int)(by_columns ? b.column_step : b.row_step), 1, c, rows);
    return;
  }
  for (int done; columns > 0 && depth > 0; columns -= done) {
    if (columns >= TILE_COLUMNS)
      strip(done = TILE_COLUMNS, rows, depth, a, b, c);
    else if (columns >= 4)
      strip(done = 4, rows, depth, a, b, c);
    else if (columns >= 2)
      strip(done = 2, rows, depth, a, b, c);
    else
      strip(done = 1, rows, depth, a, b, c);
    b.entries += done * b.column_step;
    c += (size_t)done * rows;
  }
}

CF_INLINE void divide_panel(int count, size_t rows, Strided t, bool is_unit, Real *x) {
  for (size_t i = 0; i < rows; i += REALS) {
    Reals done[PANEL];
    UNROLLED_FOR (int j = 0; j < count; j++) {
      const Real *column = t.entries + j * t.column_step;
      Reals value = REALS_AT(x + j * rows + i);
      UNROLLED_FOR (int k = 0; k < j; k++) value -= column[k * t.row_step] * done[k];
      if (!is_unit) value *= column[j * t.row_step];
      done[j] = value;
    }
    UNROLLED_FOR (int j = 0; j < count; j++) REALS_AT(x + j * rows + i) = done[j];
  }
}

/* x[count][rows] <- x inverse(t), for an upper triangle t. Its diagonal is given as reciprocals, or
 * is 1. */
static void divide_by_triangle(int rows, int count, Strided t, bool is_unit, Real *x) {
  if (count == PANEL) {
    divide_panel(PANEL, rows, t, is_unit, x);
  } else if (count == 4) {
    divide_panel(4, rows, t, is_unit, x);
  } else if (count == 2) {
    divide_panel(2, rows, t, is_unit, x);
  } else if (count == 1) {
    if (!is_unit) divide_panel(1, rows, t, false, x);
  } else {
    const int first = count > PANEL ? (count / 2 + PANEL - 1) / PANEL * PANEL : (count > 4 ? 4 : 2);
    Real *rest = x + (size_t)first * rows;
    divide_by_triangle(rows, first, t, is_unit, x);
    t.entries += first * t.column_step;
    subtract_product(rows, count - first, first, x, t, rest);
    t.entries += first * t.row_step;
    divide_by_triangle(rows, count - first, t, is_unit, rest);
  }
}

/* As LAPACK's getf2, without the cost of a call for each column. */
static bool factorise_small(int n, Real *a, int *swaps) {
  const int rows = (int)padded(n);
  for (int k = 0; k < n; k++) {
    Real *column = &a[k * rows];
    int best = k;
    double largest = fabs((double)column[k]);
    for (int i = k + 1; i < n; i++) {
      const double size = fabs((double)column[i]);
      best = size > largest ? i : best;
      largest = size > largest ? size : largest;
    }
    if (largest == 0) return false;
    swaps[k] = best + 1;
    for (int j = 0; j < n && best != k; j++) {
      const Real kept = a[j * rows + k];
      a[j * rows + k] = a[j * rows + best];
      a[j * rows + best] = kept;
    }
    const Real reciprocal = 1 / column[k];
    Real multipliers[SMALLEST_FOR_LAPACK] = {0};
    for (int i = k + 1; i < n; i++) multipliers[i] = column[i] *= reciprocal;
    for (int i = (k + 1) / REALS * REALS; i < n; i += REALS) {
      const Reals factors = REALS_AT(&multipliers[i]);
      for (int j = k + 1; j < n; j++) REALS_AT(&a[j * rows + i]) -= factors * a[j * rows + k];
    }
  }
  return true;
}

/* P a = L U in place, with LAPACK's swaps[n]. False if it is singular. */
static bool factorise(int n, Real *a, int *swaps) {
  if (n <= SMALLEST_FOR_LAPACK) return factorise_small(n, a, swaps);
  return _Generic(*a, float
                  : LAPACKE_sgetrf_work, double
                  : LAPACKE_dgetrf_work)(LAPACK_COL_MAJOR, n, n, a, (int)padded(n), swaps) == 0;
}

/* target[count][4] = source[4][count], whose rows may be read up to a multiple of four. */
CF_INLINE void transpose_four(int count, const Real *source, size_t source_step, Real *target,
                              size_t target_step) {
  for (int j = 0; j < count; j += 4) {
    Four rows[4];
    UNROLLED_FOR (int i = 0; i < 4; i++) rows[i] = *(const Four *)&source[i * source_step + j];
    const Four pairs[4] = {__builtin_shufflevector(rows[0], rows[1], 0, 4, 1, 5),
                           __builtin_shufflevector(rows[2], rows[3], 0, 4, 1, 5),
                           __builtin_shufflevector(rows[0], rows[1], 2, 6, 3, 7),
                           __builtin_shufflevector(rows[2], rows[3], 2, 6, 3, 7)};
    UNROLLED_FOR (int i = 0; i < 4; i++) {
      if (j + i >= count) break;
      const Four *two = &pairs[i / 2 * 2];
      *(Four *)&target[(j + i) * target_step] =
          i % 2 ? __builtin_shufflevector(two[0], two[1], 2, 3, 6, 7)
                : __builtin_shufflevector(two[0], two[1], 0, 1, 4, 5);
    }
  }
}

#endif
