/* A square sparse matrix with a fixed pattern, and its solver. */
#ifndef CUTFEM_LINEAR_MATRIX_H
#define CUTFEM_LINEAR_MATRIX_H

#include "linear/pattern.h"
#include "support/statistics.h"
#include <stdbool.h>

typedef struct CfMatrix CfMatrix;

/* Whether PETSc has been given options that choose or tune a solver. */
bool cf_runtime_has_solver_options(void);

/* Of an unknown, to the Krylov solver: a velocity away from the surface, in the layer of cells
 * round it, or in both; or anything else. */
typedef enum { CF_ROLE_INTERIOR, CF_ROLE_OVERLAP, CF_ROLE_LAYER, CF_ROLE_CONSTRAINT } CfRole;

/* On the pressures, with all the matrix's rows; see linear/schur.c. */
typedef enum {
  CF_SCHUR_MASS,
  CF_SCHUR_LAPLACIAN,
  CF_SCHUR_TRANSPORT,
  CF_SCHUR_OPERATORS
} CfSchurOperator;

typedef struct {
  bool symmetric;
  int *first_rows; /* [process + 1]: where each one's rows start */
  /* If not NULL, it is solved by linear/blocks.c, and not factorised. */
  unsigned char *roles;                    /* [row] */
  int operator_count;                      /* 1, or all */
  CfMatrix *operators[CF_SCHUR_OPERATORS]; /* borrowed */
} CfMatrixOptions;

/* The pattern holds what this process will add, to any row. Starts PETSc if need be. On failure
 * too, the caller destroys the matrix. All processes make the calls below together, but for those
 * that read or add entries. */
CfStatus cf_matrix_create(int size, const CfPattern *pattern, CfMatrixOptions options,
                          CfMatrix **matrix, CfError *error);
void cf_matrix_destroy(CfMatrix **matrix);

/* As this process has added it. */
double cf_matrix_entry(const CfMatrix *matrix, int row, int column);
CfStatus cf_matrix_zero(CfMatrix *matrix, CfError *error);

/* Adds block[row_count][column_count], which must be within the pattern. Negative rows and columns
 * are passed over; others may repeat. */
void cf_matrix_add(CfMatrix *matrix, int row_count, const int *rows, int column_count,
                   const int *columns, const double *block);

/* Sets up the solver for the present values. The ordering is found once, and kept. With roles, or
 * on several processes, the entries are then gone until cf_matrix_zero. */
CfStatus cf_matrix_factorise(CfMatrix *matrix, CfStatistics *statistics, CfError *error);

/* With the last factors. Every process has both vectors whole. The Krylov solver shrinks the
 * residual by `reduction`. */
CfStatus cf_matrix_solve(CfMatrix *matrix, const double *right, double reduction, double *solution,
                         CfStatistics *statistics, CfError *error);

/* In the 2-norm, to about four digits; infinity if singular to working precision. Factorises. */
CfStatus cf_matrix_condition_number(CfMatrix *matrix, CfStatistics *statistics,
                                    double *condition_number, CfError *error);

#endif
