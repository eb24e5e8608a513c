/* Where a sparse matrix may have entries, as sets of unknowns that all couple. */
#ifndef CUTFEM_LINEAR_PATTERN_H
#define CUTFEM_LINEAR_PATTERN_H

#include <cutfem/error.h>

/* Starts zeroed. Each set is stored as its length, then its members. */
typedef struct {
  int length, capacity;
  int *data;
} CfPattern;

/* Negative entries of unknowns[count] are passed over. */
CfStatus cf_pattern_add(CfPattern *pattern, int count, const int *unknowns, CfError *error);
void cf_pattern_clear(CfPattern *pattern);

/* Allocates the compressed rows, diagonal included. The caller frees both, also on failure. */
CfStatus cf_pattern_compress(const CfPattern *pattern, int size, int **starts, int **columns,
                             CfError *error);

#endif
