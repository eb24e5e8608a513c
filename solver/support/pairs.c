#include "support/pairs.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_pairs_add(CfPairs *pairs, int first, int second, CfError *error) {
  CF_TRY(CF_RESERVE(pairs->items, pairs->capacity, pairs->count + 1, error));
  pairs->items[pairs->count][0] = first;
  pairs->items[pairs->count++][1] = second;
  return CF_OK;
}

static int compare(const void *a, const void *b) {
  const int *first = a, *second = b, i = first[0] == second[0];
  return (first[i] > second[i]) - (first[i] < second[i]);
}

void cf_pairs_sort(CfPairs *pairs) {
  if (pairs->count == 0) return;
  qsort(pairs->items, pairs->count, sizeof *pairs->items, compare);
  int kept = 1;
  for (int i = 1; i < pairs->count; i++)
    if (compare(pairs->items[kept - 1], pairs->items[i]) != 0)
      memmove(pairs->items[kept++], pairs->items[i], sizeof *pairs->items);
  pairs->count = kept;
}
