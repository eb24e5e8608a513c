#include "linear/condenser.h"

#include "kernels/kernels.h"
#include "linear/blas.h"
#include "linear/front.h"
#include "support/simd.h"
#include "support/status.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Patches of up to this many cells are condensed again as a whole, which saves keeping their parts.
 */
enum { SMALLEST_KEPT = 16 };

typedef struct {
  CfFront front;
  int first_patch;      /* it contains the patches from this one to itself */
  bool stale, in_doubt; /* its matrix has changed; its unknowns may have */
  int leaf_count, leaf_capacity;
  int *leaf_indices;
  int condensed_capacity;
  double *condensed; /* by columns, over the outer unknowns; NULL if not kept */
} Node;

typedef struct {
  int first, last;
} Leaves;

struct CfCondenser {
  const CfDissection *dissection;
  bool will_change;
  int index_count;
  Node *nodes;
  int front_count;
  CfFront *fronts;                /* copies of those with inner unknowns, in order */
  bool any_has_moved, *has_moved; /* [index]: it may have other leaves than before */
  Leaves *touching;               /* [index] */
  int *places;                    /* [index] in the front in hand */
  int *list;                      /* [2 index_count] */
  double *work;                   /* [index] */
  CfRun *runs;                    /* [index] */
  int leaf_size, leaf_capacity, block_capacity;
  double *leaf, *blocks; /* the matrix of the leaf in hand, by rows; room for CfBlocks */
  /* Of the factorisation in progress: */
  CfLeafAssembler *assemble;
  void *context;
  bool rounds;
};

CfStatus cf_condenser_create(const CfDissection *dissection, int index_count, bool will_change,
                             CfCondenser **condenser, CfError *error) {
  CF_TRY(cf_blas_start(error));
  CF_TRY(CF_ALLOCATE(*condenser, 1, error));
  CfCondenser *made = *condenser;
  *made = (CfCondenser){
      .dissection = dissection, .will_change = will_change, .index_count = index_count};
  CF_TRY(CF_ALLOCATE(made->nodes, dissection->patch_count, error));
  for (int i = 0; i < dissection->patch_count; i++) {
    const int child = dissection->patches[i].children[0];
    made->nodes[i].first_patch = child < 0 ? i : made->nodes[child].first_patch;
  }
  CF_TRY(CF_ALLOCATE(made->touching, index_count, error));
  CF_TRY(CF_ALLOCATE(made->places, index_count, error));
  CF_TRY(CF_ALLOCATE(made->list, 2 * (size_t)index_count + CF_MAX_LOCAL, error));
  CF_TRY(CF_ALLOCATE(made->fronts, dissection->patch_count, error));
  CF_TRY(CF_ALLOCATE(made->has_moved, index_count, error));
  CF_TRY(CF_ALLOCATE(made->runs, index_count, error));
  return CF_ALLOCATE(made->work, index_count + CF_LANES, error);
}

void cf_condenser_destroy(CfCondenser **condenser) {
  CfCondenser *owner = *condenser;
  if (!owner) return;
  for (int i = 0; owner->nodes && i < owner->dissection->patch_count; i++) {
    cf_front_clear(&owner->nodes[i].front);
    free(owner->nodes[i].leaf_indices);
    free(owner->nodes[i].condensed);
  }
  free(owner->nodes);
  free(owner->touching);
  free(owner->places);
  free(owner->list);
  free(owner->work);
  free(owner->runs);
  free(owner->has_moved);
  free(owner->fronts);
  free(owner->leaf);
  free(owner->blocks);
  free(owner);
  *condenser = NULL;
}

CfStatus cf_condenser_set_leaf(CfCondenser *condenser, int leaf, int count, const int *indices,
                               CfError *error) {
  Node *node = &condenser->nodes[leaf];
  CF_TRY(CF_RESERVE(node->leaf_indices, node->leaf_capacity, count + 1, error));
  node->stale = node->in_doubt = true;
  if (count == node->leaf_count &&
      memcmp(node->leaf_indices, indices, count * sizeof *indices) == 0)
    return CF_OK;
  for (int i = 0; i < node->leaf_count; i++) condenser->has_moved[node->leaf_indices[i]] = true;
  for (int i = 0; i < count; i++) condenser->has_moved[indices[i]] = true;
  memcpy(node->leaf_indices, indices, count * sizeof *indices);
  node->leaf_count = count;
  condenser->any_has_moved = true;
  return CF_OK;
}

/* The union of two children's outer unknowns, ascending. */
static int merge_outer(const CfFront *a, const CfFront *b, int *merged) {
  int count = 0;
  for (int i = a->inner, j = b->inner; i < a->size || j < b->size;) {
    const int from_a = i < a->size ? a->indices[i] : INT_MAX;
    const int from_b = j < b->size ? b->indices[j] : INT_MAX;
    merged[count++] = from_a < from_b ? from_a : from_b;
    i += from_a <= from_b;
    j += from_b <= from_a;
  }
  return count;
}

/* Lists a patch's unknowns anew. It is stale if they differ, or if a child is. */
static CfStatus analyse(CfCondenser *condenser, int patch, CfError *error) {
  Node *node = &condenser->nodes[patch];
  const int *children = condenser->dissection->patches[patch].children, *all = node->leaf_indices;
  int count = node->leaf_count, *ordered = condenser->list + condenser->index_count;
  if (children[0] >= 0) {
    const Node *a = &condenser->nodes[children[0]], *b = &condenser->nodes[children[1]];
    node->in_doubt = a->in_doubt || b->in_doubt;
    if (!node->in_doubt) return CF_OK;
    count = merge_outer(&a->front, &b->front, condenser->list);
    all = condenser->list;
    node->stale = a->stale || b->stale;
  }
  if (!node->in_doubt) return CF_OK;
  int size = 0, inner = 0;
  for (int pass = 0; pass < 2; pass++) {
    inner = size;
    for (int i = 0; i < count; i++) {
      const Leaves leaves = condenser->touching[all[i]];
      if (pass != (leaves.first >= node->first_patch && leaves.last <= patch))
        ordered[size++] = all[i];
    }
  }
  CfFront *front = &node->front;
  CF_TRY(CF_RESERVE(front->indices, front->index_capacity, size + inner + 1, error));
  if (size == front->size && inner == front->inner &&
      memcmp(ordered, front->indices, size * sizeof *ordered) == 0)
    return CF_OK;
  memcpy(front->indices, ordered, size * sizeof *ordered);
  front->size = size;
  front->inner = inner;
  node->stale = true;
  return CF_OK;
}

void cf_condenser_add(CfCondenser *condenser, int row_count, const int *rows, int column_count,
                      const int *columns, const double *block) {
  const int size = condenser->leaf_size;
  int *restrict places = condenser->list;
  for (int j = 0; j < column_count; j++) /* a spare column takes what is passed over */
    places[j] = columns[j] < 0 ? size : condenser->places[columns[j]];
  for (int i = 0; i < row_count; i++, block += column_count) {
    if (rows[i] < 0) continue;
    double *restrict row = &condenser->leaf[(size_t)condenser->places[rows[i]] * (size + 1)];
    for (int j = 0; j < column_count; j++) row[places[j]] += block[j];
  }
}

static CfStatus take_leaf(CfCondenser *condenser, int leaf, CfBlocks blocks, CfError *error) {
  const CfFront *front = &condenser->nodes[leaf].front;
  const size_t size = front->size, inner = front->inner, outer = size - inner;
  CF_TRY(CF_RESERVE(condenser->leaf, condenser->leaf_capacity, size * (size + 1) + 1, error));
  memset(condenser->leaf, 0, size * (size + 1) * sizeof(double));
  condenser->leaf_size = front->size;
  CF_TRY(condenser->assemble(condenser->context, leaf, error));
  for (size_t i = 0; i < size; i++) {
    const double *row = &condenser->leaf[i * (size + 1)];
    if (i < inner) {
      for (size_t j = 0; j < inner; j++) blocks.a[j * inner + i] = row[j];
      memcpy(&blocks.b_transposed[i * outer], &row[inner], outer * sizeof *row);
    } else {
      for (size_t j = 0; j < inner; j++) blocks.c[j * outer + i - inner] = row[j];
      for (size_t j = 0; j < outer; j++) blocks.d[j * outer + i - inner] = row[inner + j];
    }
  }
  return CF_OK;
}

/* The runs of places[count] that lie in [first, end), counted from `first`. */
static int find_runs(int count, const int *places, int first, int end, CfRun *runs) {
  int found = 0;
  for (int i = 0; i < count; i++) {
    if (places[i] < first || places[i] >= end) continue;
    if (i > 0 && places[i] > first && places[i] == places[i - 1] + 1)
      runs[found - 1].length++;
    else
      runs[found++] = (CfRun){i, places[i] - first, 1};
  }
  return found;
}

static void add_child(CfCondenser *condenser, const CfFront *front, const Node *child,
                      CfBlocks blocks) {
  const int count = child->front.size - child->front.inner, inner = front->inner;
  const size_t outer = front->size - inner;
  int *places = condenser->list, *outer_places = places + count;
  for (int i = 0; i < count; i++) {
    places[i] = condenser->places[child->front.indices[child->front.inner + i]];
    outer_places[i] = places[i] - inner;
  }
  CfRun *inner_runs = condenser->runs;
  const int inner_count = find_runs(count, places, 0, inner, inner_runs);
  CfRun *outer_runs = inner_runs + inner_count;
  const int outer_count = find_runs(count, places, inner, front->size, outer_runs);
  for (int first = 0, end = 0; first < count; first = end) {
    const bool is_inner = places[first] < inner;
    while (end < count && (places[end] < inner) == is_inner) end++;
    const double *columns = &child->condensed[(size_t)first * count];
    cf_kernels.add_runs(outer_count, outer_runs, end - first, columns, count,
                        &(is_inner ? places : outer_places)[first], is_inner ? blocks.c : blocks.d,
                        outer);
    if (is_inner)
      cf_kernels.add_runs(inner_count, inner_runs, end - first, columns, count, &places[first],
                          blocks.a, inner);
    for (int j = first; j < end && !is_inner; j++, columns += count)
      for (const CfRun *run = inner_runs; run < outer_runs; run++) {
        double *target = &blocks.b_transposed[run->to * outer + outer_places[j]];
        for (int i = 0; i < run->length; i++) target[i * outer] += columns[run->from + i];
      }
  }
}

static void drop_condensed(Node *node) {
  free(node->condensed);
  node->condensed = NULL;
  node->condensed_capacity = 0;
}

/* Room for a node's matrix, zeroed unless it is a leaf's. */
static CfStatus lay_out(CfCondenser *condenser, Node *node, bool is_leaf, CfBlocks *blocks,
                        CfError *error) {
  const size_t inner = node->front.inner, outer = node->front.size - inner;
  const size_t kept = outer * outer + CF_LANES, rest = inner * (inner + 2 * outer) + CF_LANES;
  if (!node->condensed || kept > (size_t)node->condensed_capacity) {
    drop_condensed(node);
    node->condensed = kept < INT_MAX ? malloc(kept * sizeof(double)) : NULL;
    if (!node->condensed) return CF_NO_MEMORY(error);
    node->condensed_capacity = (int)kept;
  }
  CF_TRY(CF_RESERVE(condenser->blocks, condenser->block_capacity, rest, error));
  double *a = condenser->blocks;
  *blocks = (CfBlocks){a, a + inner * inner, a + inner * (inner + outer), node->condensed};
  const size_t skipped[2] = {is_leaf ? rest - CF_LANES : 0, is_leaf ? kept - CF_LANES : 0};
  memset(a + skipped[0], 0, (rest - skipped[0]) * sizeof *a);
  memset(node->condensed + skipped[1], 0, (kept - skipped[1]) * sizeof *a);
  return CF_OK;
}

static CfStatus condense(CfCondenser *condenser, int index, CfError *error) {
  const CfPatch *patch = &condenser->dissection->patches[index];
  Node *node = &condenser->nodes[index];
  if (!node->stale && node->condensed) return CF_OK;
  const bool is_leaf = patch->children[0] < 0;
  for (int i = 0; i < 2 && !is_leaf; i++) CF_TRY(condense(condenser, patch->children[i], error));
  CfBlocks blocks;
  CF_TRY(lay_out(condenser, node, is_leaf, &blocks, error));
  for (int i = 0; i < node->front.size; i++) condenser->places[node->front.indices[i]] = i;
  if (is_leaf) CF_TRY(take_leaf(condenser, index, blocks, error));
  for (int i = 0; i < 2 && !is_leaf; i++) {
    Node *child = &condenser->nodes[patch->children[i]];
    add_child(condenser, &node->front, child, blocks);
    if (!condenser->will_change || patch->end - patch->first <= SMALLEST_KEPT)
      drop_condensed(child);
  }
  CF_TRY(cf_front_condense(&node->front, blocks, condenser->rounds, condenser->list, error));
  node->stale = false;
  return CF_OK;
}

static void find_touching_leaves(CfCondenser *condenser) {
  bool *has_moved = condenser->has_moved;
  for (int i = 0; i < condenser->index_count; i++)
    if (has_moved[i]) condenser->touching[i].first = -1;
  for (int patch = 0; patch < condenser->dissection->patch_count; patch++) {
    Node *node = &condenser->nodes[patch];
    for (int i = 0; i < node->leaf_count; i++) {
      if (!has_moved[node->leaf_indices[i]]) continue;
      Leaves *leaves = &condenser->touching[node->leaf_indices[i]];
      *leaves = (Leaves){leaves->first < 0 ? patch : leaves->first, patch};
      node->in_doubt = true;
    }
  }
  memset(has_moved, false, condenser->index_count);
  condenser->any_has_moved = false;
}

CfStatus cf_condenser_factorise(CfCondenser *condenser, CfLeafAssembler *assemble, void *context,
                                bool rounds, CfError *error) {
  const int patches = condenser->dissection->patch_count;
  condenser->assemble = assemble;
  condenser->context = context;
  condenser->rounds = rounds;
  if (condenser->any_has_moved) find_touching_leaves(condenser);
  for (int patch = 0; patch < patches; patch++) CF_TRY(analyse(condenser, patch, error));
  for (int patch = 0; patch < patches; patch++) condenser->nodes[patch].in_doubt = false;
  condenser->front_count = 0;
  CF_TRY(condense(condenser, patches - 1, error));
  for (const Node *node = condenser->nodes; node < condenser->nodes + patches; node++)
    if (node->front.inner) condenser->fronts[condenser->front_count++] = node->front;
  return CF_OK;
}

void cf_condenser_solve(CfCondenser *condenser, double *vector) {
  const CfFront *fronts = condenser->fronts;
  const int last = condenser->front_count - 1;
  for (int i = 0; i <= last; i++)
    cf_kernels.eliminate(&fronts[i], &fronts[i + (i < last)], vector, condenser->work);
  for (int i = last; i >= 0; i--)
    cf_kernels.substitute(&fronts[i], &fronts[i - (i > 0)], vector, condenser->work);
}

double cf_condenser_size(const CfCondenser *condenser) {
  double size = 0;
  for (int i = 0; i < condenser->dissection->patch_count; i++) {
    const CfFront *front = &condenser->nodes[i].front;
    size += front->inner * (2.0 * front->size - front->inner);
  }
  return size;
}
