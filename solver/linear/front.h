/* Static condensation of one dense matrix, with its inner unknowns first:
 *   | A  B |      keeps P A = L U and the borders C inverse(U) and (inverse(L) P B)^T,
 *   | C  D |      and leaves D - C inverse(A) B for the outer unknowns.  */
#ifndef CUTFEM_LINEAR_FRONT_H
#define CUTFEM_LINEAR_FRONT_H

#include <cutfem/error.h>
#include <stdbool.h>

/* Starts zeroed. */
typedef struct {
  int size, inner, index_capacity;
  int *indices; /* [size] into the global vectors: inner, then outer; each ascending */
  int pivot_capacity, factor_capacity;
  int *pivots; /* [inner]: the inner indices in the order of P */
  /* By columns: L and U, with reciprocals on the diagonal; then the borders, as floats if rounded.
   */
  double *factors;
  bool is_rounded;
} CfFront;

/* The matrix by columns. `a`, `c` and `b_transposed` follow each other in one array. */
typedef struct {
  double *a, *c, *b_transposed, *d;
} CfBlocks;

/* Neighbouring entries of a column that stay neighbours in another. */
typedef struct {
  int from, to, length;
} CfRun;

/* D becomes the condensed matrix, and the other blocks are spoilt. */
CfStatus cf_front_condense(CfFront *front, CfBlocks blocks, bool rounds, CfError *error);
void cf_front_clear(CfFront *front);

#endif
