/* Functions tabulated at points, and sums over them. Lengths are padded ones. */
#ifndef CUTFEM_KERNELS_TABLE_H
#define CUTFEM_KERNELS_TABLE_H

#include "kernels/dispatch.h"

/* Entry [i * stride + q] for function i < count and point q. */
typedef struct {
  const double *entries;
  int count, stride;
} CfTable;

/* row[length] = the sum of coefficients[i] times function i */
CF_DECLARE_KERNEL(combine, (CfTable table, const double *coefficients, int length, double *row));
/* result[i] += function i . row[length] */
CF_DECLARE_KERNEL(project, (CfTable table, const double *row, int length, double *result));
/* block[i][j] += the sum of weights[length] test_i trial_j */
CF_DECLARE_KERNEL(add_products, (CfTable test, CfTable trial, const double *weights, int length,
                                 double *block, int block_stride));

#endif
