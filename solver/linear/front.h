/* Static condensation of one dense matrix, with its inner unknowns first:
 *   | A  B |      keeps the LU factors of A, C, and X = inverse(A) B,
 *   | C  D |      and leaves D - C X for the outer unknowns.  */
#ifndef CUTFEM_LINEAR_FRONT_H
#define CUTFEM_LINEAR_FRONT_H

#include <cutfem/error.h>

/* Starts zeroed. */
typedef struct {
  int size, inner, index_capacity;
  int *indices; /* [size] into the global vectors: inner, then outer; each ascending */
  int swap_capacity, factor_capacity;
  int *swaps;
  double *factors; /* by columns: A, then C, then X */
} CfFront;

/* matrix[size][size] is by columns. Its lower right block becomes D - C X. */
CfStatus cf_front_condense(CfFront *front, double *matrix, CfError *error);

/* The two sweeps of a solve in place in a global vector. `work` has room for the front. */
void cf_front_eliminate(const CfFront *front, double *vector, double *work);
void cf_front_substitute(const CfFront *front, double *vector, double *work);

void cf_front_clear(CfFront *front);

#endif
