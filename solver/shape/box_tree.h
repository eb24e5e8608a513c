/* A tree of bounding boxes over items in space. */
#ifndef CUTFEM_SHAPE_BOX_TREE_H
#define CUTFEM_SHAPE_BOX_TREE_H

#include <cutfem/error.h>
#include <stdbool.h>

typedef struct {
  double lower[3], upper[3];
} CfBounds;

/* Of points[count][3], widened by the margin. */
CfBounds cf_bounds_of(int count, const double *points, double margin);
bool cf_bounds_overlap(const CfBounds *a, const CfBounds *b);
double cf_bounds_distance(const CfBounds *bounds, const double x[3]);

typedef struct {
  double key;
  int item;
} CfBoxEntry;

/* Starts zeroed. A node over several items is followed by its first child's nodes, then by its
 * second's. */
typedef struct {
  int count;
  CfBounds *nodes;    /* [2 count - 1] */
  CfBoxEntry *leaves; /* [count] */
} CfBoxTree;

CfStatus cf_box_tree_build(int count, const CfBounds *bounds, CfBoxTree *tree, CfError *error);
/* Builds it again, for as many items elsewhere. */
void cf_box_tree_rebuild(const CfBounds *bounds, CfBoxTree *tree);
void cf_box_tree_clear(CfBoxTree *tree);

typedef struct {
  /* How far a box is from being wanted. It is entered if this is at most 0, the lesser first. */
  double (*excess)(void *context, const CfBounds *bounds);
  void (*visit)(void *context, int item);
  void *context;
} CfBoxSearch;

void cf_box_tree_search(const CfBoxTree *tree, const CfBoxSearch *search);

#endif
