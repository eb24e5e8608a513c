/* The innermost loops. The other files of this folder, but for choice.c, are compiled once for each
 * instruction set, and cf_kernels holds the best that the processor has.
 *
 * Kernels work on whole vectors. So an array that is not made of padded rows needs CF_LANES spare
 * entries at its end, which are read, and written back as they were. */
#ifndef CUTFEM_KERNELS_KERNELS_H
#define CUTFEM_KERNELS_KERNELS_H

#include "flow/local.h"
#include "flow/whole_cells.h"
#include "linear/front.h"
#include <stddef.h>

/* Entry (i, j) is entries[i * row_step + j * column_step]. */
typedef struct {
  const double *entries;
  size_t row_step, column_step;
} CfStrided;

/* Points of one cell by their barycentric coordinates, as padded rows. */
typedef struct {
  int stride;
  double *rows[CF_MAX_CORNERS];
} CfPlaces;

#define CF_KERNELS(X)                                                                              \
  /* c -= a b, with a[depth][rows] and c[columns][rows] by columns. */                             \
  X(subtract_product, (int rows, int columns, int depth, const double *a, CfStrided b, double *c)) \
  /* x <- x inverse(t), for x[count][rows] by columns and an upper triangle t. Its diagonal is     \
   * given as reciprocals, or is 1. */                                                             \
  X(divide_by_triangle, (int rows, int count, CfStrided t, bool is_unit, double *x))               \
  /* Adds runs of each of `count` columns, `stride` apart, to target[places[j]]. */                \
  X(add_runs, (int run_count, const CfRun *runs, int count, const double *source, size_t stride,   \
               const int *places, double *target, size_t target_stride))                           \
  /* The two sweeps of a solve in place in a global vector. `next` will follow. */                 \
  X(eliminate, (const CfFront *front, const CfFront *next, double *vector, double *work))          \
  X(substitute, (const CfFront *front, const CfFront *next, double *vector, double *work))         \
  /* Fills a tabulation that has its size. */                                                      \
  X(tabulate, (const CfElement *element, const CfCellMap *map, const CfPoint *points,              \
               CfTabulation *tabulation))                                                          \
  /* table[node][stride] = factor times the basis. */                                              \
  X(evaluate_basis, (const CfBasis *basis, const CfPlaces *places, double factor, double *table))  \
  /* Finds where `to` has the points that `from` has at `places`. Their weights take the           \
   * determinant of `from`, or become 0 where Newton's method fails. radii get their |x|. */       \
  X(carry_over, (const CfCellMap *from, const CfCellMap *to, const CfPlaces *places,               \
                 CfPlaces *found, double *weights, double *radii))                                 \
  X(map_gradients, (CfValues * values))                                                            \
  X(interpolate, (CfValues * values, const double *coefficients))                                  \
  X(integrate, (CfValues * values, double *result))                                                \
  /* row[length] = the sum of coefficients[i] times the table's functions. */                      \
  X(combine, (CfTable table, const double *coefficients, int length, double *row))                 \
  /* result[i] += the table's function i . row[length] */                                          \
  X(project, (CfTable table, const double *row, int length, double *result))                       \
  /* block[i][j] += the sum of weights[length] test_i trial_j */                                   \
  X(add_products, (CfTable test, CfTable trial, const double *weights, int length, double *block,  \
                   int block_stride))                                                              \
  X(add_whole_cells, (const CfWholeCells *whole, const CfBulk *bulk, int count, const int *cells))

/* NOLINTNEXTLINE(bugprone-macro-parentheses): these are declarators */
#define CF_KERNEL_MEMBER(name, parameters) void(*name) parameters;
typedef struct {
  const char *name;
  CF_KERNELS(CF_KERNEL_MEMBER)
} CfKernels;

extern CfKernels cf_kernels;

/* Chooses "avx512", "avx2" or "plain". False if this processor or this build lacks it. */
bool cf_kernels_choose(const char *name);

#endif
