#include "shape/box_tree.h"

#include "support/status.h"
#include <math.h>
#include <stdlib.h>

CfBounds cf_bounds_of(int count, const double *points, double margin) {
  CfBounds bounds = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
  for (int i = 0; i < 3 * count; i++) {
    bounds.lower[i % 3] = fmin(bounds.lower[i % 3], points[i] - margin);
    bounds.upper[i % 3] = fmax(bounds.upper[i % 3], points[i] + margin);
  }
  return bounds;
}

bool cf_bounds_overlap(const CfBounds *a, const CfBounds *b) {
  for (int i = 0; i < 3; i++)
    if (a->lower[i] > b->upper[i] || b->lower[i] > a->upper[i]) return false;
  return true;
}

double cf_bounds_distance(const CfBounds *bounds, const double x[3]) {
  double square = 0;
  for (int i = 0; i < 3; i++) {
    const double below = bounds->lower[i] - x[i], above = x[i] - bounds->upper[i];
    const double outside = below > above ? below : above;
    if (outside > 0) square += outside * outside;
  }
  return sqrt(square);
}

static int by_key(const void *a, const void *b) {
  const CfBoxEntry *first = a, *second = b;
  return first->key != second->key ? (first->key > second->key ? 1 : -1)
                                   : first->item - second->item;
}

/* Halves the items across the longest side of their box. */
static void divide(const CfBounds *bounds, int count, CfBoxEntry *entries, CfBounds *node) {
  *node = bounds[entries->item];
  if (count == 1) return;
  int axis = 0;
  for (int j = 0; j < 3; j++) {
    for (int i = 1; i < count; i++) {
      node->lower[j] = fmin(node->lower[j], bounds[entries[i].item].lower[j]);
      node->upper[j] = fmax(node->upper[j], bounds[entries[i].item].upper[j]);
    }
    if (node->upper[j] - node->lower[j] > node->upper[axis] - node->lower[axis]) axis = j;
  }
  for (int i = 0; i < count; i++)
    entries[i].key = bounds[entries[i].item].lower[axis] + bounds[entries[i].item].upper[axis];
  qsort(entries, count, sizeof *entries, by_key);
  const int half = count / 2;
  divide(bounds, half, entries, node + 1);
  divide(bounds, count - half, entries + half, node + 2 * half);
}

CfStatus cf_box_tree_build(int count, const CfBounds *bounds, CfBoxTree *tree, CfError *error) {
  *tree = (CfBoxTree){.count = count};
  if (count == 0) return CF_OK;
  CF_TRY(CF_ALLOCATE(tree->nodes, 2 * (size_t)count, error));
  CF_TRY(CF_ALLOCATE(tree->leaves, count, error));
  cf_box_tree_rebuild(bounds, tree);
  return CF_OK;
}

void cf_box_tree_rebuild(const CfBounds *bounds, CfBoxTree *tree) {
  for (int i = 0; i < tree->count; i++) tree->leaves[i].item = i;
  if (tree->count > 0) divide(bounds, tree->count, tree->leaves, tree->nodes);
}

void cf_box_tree_clear(CfBoxTree *tree) {
  free(tree->nodes);
  free(tree->leaves);
  *tree = (CfBoxTree){0};
}

static void descend(const CfBoxSearch *search, const CfBounds *node, int count,
                    const CfBoxEntry *leaves) {
  if (count == 1) {
    search->visit(search->context, leaves->item);
    return;
  }
  const int half = count / 2;
  const CfBounds *children[2] = {node + 1, node + 2 * half};
  double excess[2];
  for (int i = 0; i < 2; i++) excess[i] = search->excess(search->context, children[i]);
  for (int turn = 0, i = excess[1] < excess[0]; turn < 2 && excess[i] <= 0; turn++, i = !i)
    if (turn == 0 || search->excess(search->context, children[i]) <= 0)
      descend(search, children[i], i ? count - half : half, leaves + i * half);
}

void cf_box_tree_search(const CfBoxTree *tree, const CfBoxSearch *search) {
  if (tree->count > 0 && search->excess(search->context, tree->nodes) <= 0)
    descend(search, tree->nodes, tree->count, tree->leaves);
}
