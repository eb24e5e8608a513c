/* Static condensation of one dense matrix, with its inner unknowns first:
 *   | A  B |      keeps P A = L U and the borders C inverse(U) and (inverse(L) P B)^T,
 *   | C  D |      and leaves D - C inverse(A) B for the outer unknowns.  */
#ifndef CUTFEM_LINEAR_FRONT_H
#define CUTFEM_LINEAR_FRONT_H

#include "kernels/dispatch.h"
#include <cutfem/error.h>
#include <stdbool.h>
#include <stddef.h>

enum { CF_TRIANGLE_PANEL = 4 };

/* Starts zeroed. */
typedef struct {
  int size, inner, index_capacity;
  /* [size] into the global vectors: inner, then outer, each ascending; then the inner ones again,
   * in the order of P. */
  int *indices;
  /* The columns of L from the first, and the rows of U from the last, each with its part of the
   * border. A panel of them is its own triangle, with U's diagonal as reciprocals, and then all
   * that lies beyond, as floats if the front is rounded. */
  char *halves[2];
  int half_bytes, half_capacity;
  bool is_rounded;
} CfFront;

static inline size_t cf_panel_bytes(size_t count, size_t beyond, bool is_rounded) {
  return sizeof(double) *
         (count * (count + 1) / 2 + (is_rounded ? (count * beyond + 1) / 2 : count * beyond));
}

/* The matrix by columns. `a`, `c` and `b_transposed` follow each other in one array. */
typedef struct {
  double *a, *c, *b_transposed, *d;
} CfBlocks;

/* Neighbouring entries of a column that stay neighbours in another. */
typedef struct {
  int from, to, length;
} CfRun;

/* D becomes the condensed matrix, and the other blocks are spoilt. swaps[inner] is room. */
CfStatus cf_front_condense(CfFront *front, CfBlocks blocks, bool rounds, int *swaps,
                           CfError *error);
void cf_front_clear(CfFront *front);

/* Entry (i, j) is entries[i * row_step + j * column_step]. */
typedef struct {
  const double *entries;
  size_t row_step, column_step;
} CfStrided;

/* c -= a b, with a[depth][rows] and c[columns][rows] by columns. */
CF_DECLARE_KERNEL(subtract_product,
                  (int rows, int columns, int depth, const double *a, CfStrided b, double *c));
/* x <- x inverse(t), for x[count][rows] by columns and an upper triangle t. Its diagonal is given
 * as reciprocals, or is 1. */
CF_DECLARE_KERNEL(divide_by_triangle, (int rows, int count, CfStrided t, bool is_unit, double *x));
/* Adds runs of each of `count` columns, `stride` apart, to target[places[j]]. */
CF_DECLARE_KERNEL(add_runs,
                  (int run_count, const CfRun *runs, int count, const double *source, size_t stride,
                   const int *places, double *target, size_t target_stride));
/* The two sweeps of a solve in place in a global vector. `next` will follow. */
CF_DECLARE_KERNEL(eliminate,
                  (const CfFront *front, const CfFront *next, double *vector, double *work));
CF_DECLARE_KERNEL(substitute,
                  (const CfFront *front, const CfFront *next, double *vector, double *work));

#endif
