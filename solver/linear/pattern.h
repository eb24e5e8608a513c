/* Where a sparse matrix may have entries, as sets of unknowns that all couple. */
#ifndef CUTFEM_LINEAR_PATTERN_H
#define CUTFEM_LINEAR_PATTERN_H

#include <cutfem/error.h>
#include <stdbool.h>

/* The most rows or columns that are added to a matrix at once. */
enum { CF_MAX_BLOCK = 336 };

/* Starts zeroed. Each set is stored as its length, then its members. */
typedef struct {
  int length, capacity;
  int *data;
} CfPattern;

/* The first place in [first, end) of an ascending array that is not below `value`; or `end`. */
static inline int cf_first_not_below(const int *array, int first, int end, int value) {
  while (first < end) {
    const int middle = first + (end - first) / 2;
    if (array[middle] < value)
      first = middle + 1;
    else
      end = middle;
  }
  return first;
}

/* Negative entries of unknowns[count] are passed over. */
CfStatus cf_pattern_add(CfPattern *pattern, int count, const int *unknowns, CfError *error);
void cf_pattern_clear(CfPattern *pattern);

/* Overwrites the data with the union of the sets, and returns its size. is_listed[unknown] is false
 * before and after. */
int cf_pattern_unite(CfPattern *pattern, bool *is_listed);

/* For the different unknowns of a few cells. */
void cf_sort_short(int count, int *items);

/* Allocates the compressed rows, diagonal included. The caller frees both, also on failure. */
CfStatus cf_pattern_compress(const CfPattern *pattern, int size, int **starts, int **columns,
                             CfError *error);

#endif
