/* A set of cells, halved again and again: the order in which linear/condenser.h eliminates. */
#ifndef CUTFEM_LINEAR_SEPARATOR_TREE_H
#define CUTFEM_LINEAR_SEPARATOR_TREE_H

typedef struct {
  int first, end;  /* its cells, as places in CfDissection.cells */
  int children[2]; /* -1 in a leaf */
  int parent;      /* -1 in the whole */
} CfPatch;

typedef struct {
  int *cells;
  int patch_count;
  CfPatch *patches; /* each directly after all that it contains */
} CfDissection;

#endif
