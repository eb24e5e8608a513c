#include "linear/condenser.h"

#include "linear/blas.h"
#include "linear/front.h"
#include "support/status.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Patches of up to this many cells are condensed again as a whole, which saves keeping their parts.
 */
enum { SMALLEST_KEPT = 16 };

typedef struct {
  CfFront front;
  int first_patch; /* it contains the patches from this one to itself */
  bool stale;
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
  Leaves *touching; /* [index] */
  int *places;      /* [index] in the front in hand */
  int *list;        /* [2 index_count] */
  double *work;     /* [index] */
  int matrix_size, matrix_capacity;
  double *matrix;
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
  CF_TRY(CF_ALLOCATE(made->list, 2 * (size_t)index_count, error));
  return CF_ALLOCATE(made->work, index_count, error);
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
  free(owner->matrix);
  free(owner);
  *condenser = NULL;
}

CfStatus cf_condenser_set_leaf(CfCondenser *condenser, int leaf, int count, const int *indices,
                               CfError *error) {
  Node *node = &condenser->nodes[leaf];
  CF_TRY(CF_RESERVE(node->leaf_indices, node->leaf_capacity, count + 1, error));
  memcpy(node->leaf_indices, indices, count * sizeof *indices);
  node->leaf_count = count;
  node->stale = true;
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
    count = merge_outer(&a->front, &b->front, condenser->list);
    all = condenser->list;
    node->stale = a->stale || b->stale;
  }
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
  CF_TRY(CF_RESERVE(front->indices, front->index_capacity, size + 1, error));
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
  for (int j = 0; j < column_count; j++) {
    if (columns[j] < 0) continue;
    double *column =
        &condenser->matrix[(size_t)condenser->places[columns[j]] * condenser->matrix_size];
    for (int i = 0; i < row_count; i++)
      if (rows[i] >= 0) column[condenser->places[rows[i]]] += block[i * column_count + j];
  }
}

static void add_child(CfCondenser *condenser, Node *child, bool keep) {
  const int outer = child->front.size - child->front.inner;
  int *places = condenser->list;
  for (int i = 0; i < outer; i++)
    places[i] = condenser->places[child->front.indices[child->front.inner + i]];
  for (size_t j = 0; j < (size_t)outer; j++) {
    double *restrict column = &condenser->matrix[(size_t)places[j] * condenser->matrix_size];
    const double *restrict source = &child->condensed[j * outer];
    for (int i = 0; i < outer; i++) column[places[i]] += source[i];
  }
  if (keep) return;
  free(child->condensed);
  child->condensed = NULL;
  child->condensed_capacity = 0;
}

static CfStatus condense(CfCondenser *condenser, int index, CfLeafAssembler *assemble,
                         void *context, CfError *error) {
  const CfPatch *patch = &condenser->dissection->patches[index];
  Node *node = &condenser->nodes[index];
  if (!node->stale && node->condensed) return CF_OK;
  const bool is_leaf = patch->children[0] < 0;
  for (int i = 0; i < 2 && !is_leaf; i++)
    CF_TRY(condense(condenser, patch->children[i], assemble, context, error));
  const size_t size = node->front.size, inner = node->front.inner, outer = size - inner;
  CF_TRY(CF_RESERVE(condenser->matrix, condenser->matrix_capacity, size * size + 1, error));
  memset(condenser->matrix, 0, size * size * sizeof(double));
  condenser->matrix_size = node->front.size;
  for (int i = 0; i < node->front.size; i++) condenser->places[node->front.indices[i]] = i;
  if (is_leaf) CF_TRY(assemble(context, index, error));
  for (int i = 0; i < 2 && !is_leaf; i++)
    add_child(condenser, &condenser->nodes[patch->children[i]],
              condenser->will_change && patch->end - patch->first > SMALLEST_KEPT);
  CF_TRY(cf_front_condense(&node->front, condenser->matrix, error));
  CF_TRY(CF_RESERVE(node->condensed, node->condensed_capacity, outer * outer + 1, error));
  for (size_t j = 0; j < outer; j++)
    memcpy(&node->condensed[j * outer], &condenser->matrix[(inner + j) * size + inner],
           outer * sizeof(double));
  node->stale = false;
  return CF_OK;
}

CfStatus cf_condenser_factorise(CfCondenser *condenser, CfLeafAssembler *assemble, void *context,
                                CfError *error) {
  const int patches = condenser->dissection->patch_count;
  for (int i = 0; i < condenser->index_count; i++) condenser->touching[i].first = -1;
  for (int patch = 0; patch < patches; patch++)
    for (int i = 0; i < condenser->nodes[patch].leaf_count; i++) {
      Leaves *leaves = &condenser->touching[condenser->nodes[patch].leaf_indices[i]];
      *leaves = (Leaves){leaves->first < 0 ? patch : leaves->first, patch};
    }
  for (int patch = 0; patch < patches; patch++) CF_TRY(analyse(condenser, patch, error));
  return condense(condenser, patches - 1, assemble, context, error);
}

void cf_condenser_solve(CfCondenser *condenser, double *vector) {
  const int patches = condenser->dissection->patch_count;
  for (int i = 0; i < patches; i++)
    cf_front_eliminate(&condenser->nodes[i].front, vector, condenser->work);
  for (int i = patches - 1; i >= 0; i--)
    cf_front_substitute(&condenser->nodes[i].front, vector, condenser->work);
}

double cf_condenser_size(const CfCondenser *condenser) {
  double size = 0;
  for (int i = 0; i < condenser->dissection->patch_count; i++) {
    const CfFront *front = &condenser->nodes[i].front;
    size += front->inner * (2.0 * front->size - front->inner);
  }
  return size;
}
