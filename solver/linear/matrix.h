/* A square sparse matrix with a fixed pattern, and its solver. */
#ifndef CUTFEM_LINEAR_MATRIX_H
#define CUTFEM_LINEAR_MATRIX_H

#include "linear/pattern.h"
#include "support/statistics.h"
#include <stdbool.h>

typedef struct CfMatrix CfMatrix;

/* The most columns in one call of cf_matrix_add. */
enum { CF_MAX_BLOCK = 320 };

/* Whether PETSc has been given options that choose or tune a solver. */
bool cf_runtime_has_solver_options(void);

/* Starts PETSc if need be. On failure too, the caller destroys the matrix. */
CfStatus cf_matrix_create(int size, const CfPattern *pattern, bool symmetric, CfMatrix **matrix,
                          CfError *error);
void cf_matrix_destroy(CfMatrix **matrix);

int cf_matrix_nonzeros(const CfMatrix *matrix);
double cf_matrix_entry(const CfMatrix *matrix, int row, int column);
void cf_matrix_zero(CfMatrix *matrix);

/* Adds block[row_count][column_count], which must be within the pattern. Negative rows and columns
 * are passed over; others may repeat. */
void cf_matrix_add(CfMatrix *matrix, int row_count, const int *rows, int column_count,
                   const int *columns, const double *block);

/* Sets up the solver for the present values. The ordering is found once, and kept. */
CfStatus cf_matrix_factorise(CfMatrix *matrix, CfStatistics *statistics, CfError *error);

/* With the last factors. */
CfStatus cf_matrix_solve(CfMatrix *matrix, const double *right, double *solution, CfError *error);

/* In the 2-norm, to about four digits; infinity if singular to working precision. Factorises. */
CfStatus cf_matrix_condition_number(CfMatrix *matrix, CfStatistics *statistics,
                                    double *condition_number, CfError *error);

#endif
