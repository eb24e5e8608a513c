/* Disjoint sets over 0 .. count - 1, kept in an array of parents. */
#ifndef CUTFEM_SUPPORT_SETS_H
#define CUTFEM_SUPPORT_SETS_H

static inline void cf_sets_reset(int count, int *parents) {
  for (int i = 0; i < count; i++) parents[i] = i;
}

static inline int cf_sets_find(int *parents, int item) {
  while (parents[item] != item) item = parents[item] = parents[parents[item]];
  return item;
}

static inline void cf_sets_join(int *parents, int a, int b) {
  const int root = cf_sets_find(parents, a);
  parents[cf_sets_find(parents, b)] = root;
}

#endif
