/* A list of pairs of numbers. */
#ifndef CUTFEM_SUPPORT_PAIRS_H
#define CUTFEM_SUPPORT_PAIRS_H

#include <cutfem/error.h>

/* Starts zeroed; free its items. */
typedef struct {
  int count, capacity;
  int (*items)[2];
} CfPairs;

CfStatus cf_pairs_add(CfPairs *pairs, int first, int second, CfError *error);

/* By the first number and then the second, and leaves each pair once. */
void cf_pairs_sort(CfPairs *pairs);

#endif
