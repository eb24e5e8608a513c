#include "linear/condenser_state.h"

#include "linear/blas.h"
#include "support/simd.h"
#include "support/status.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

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
  CF_TRY(CF_ALLOCATE(made->tasks, dissection->patch_count, error));
  CF_TRY(CF_ALLOCATE(made->fronts, dissection->patch_count, error));
  return CF_ALLOCATE(made->has_moved, index_count, error);
}

void cf_condenser_destroy(CfCondenser **condenser) {
  CfCondenser *owner = *condenser;
  if (!owner) return;
  for (int i = 0; owner->nodes && i < owner->dissection->patch_count; i++) {
    cf_front_clear(&owner->nodes[i].front);
    free(owner->nodes[i].leaf_indices);
    cf_condensed_clear(&owner->nodes[i].condensed);
  }
  free(owner->nodes);
  free(owner->touching);
  free(owner->tasks);
  free(owner->shares);
  free(owner->has_moved);
  free(owner->fronts);
  for (CfWorkspace *workspace = owner->workspaces; workspace < owner->workspaces + CF_MAX_THREADS;
       workspace++) {
    free(workspace->places);
    free(workspace->list);
    free(workspace->leaves);
    free(workspace->work);
    free(workspace->sums);
    cf_front_room_clear(&workspace->room);
  }
  free(owner);
  *condenser = NULL;
}

CfStatus cf_condenser_set_leaf(CfCondenser *condenser, int leaf, int count, const int *indices,
                               CfError *error) {
  CfNode *node = &condenser->nodes[leaf];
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

void cf_condenser_set_restless(CfCondenser *condenser, int leaf, bool is_restless) {
  condenser->nodes[leaf].is_restless = is_restless;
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
  CfNode *node = &condenser->nodes[patch];
  const int *children = condenser->dissection->patches[patch].children, *all = node->leaf_indices;
  int count = node->leaf_count, *list = condenser->workspaces[0].list,
      *ordered = list + condenser->index_count;
  if (children[0] >= 0) {
    const CfNode *a = &condenser->nodes[children[0]], *b = &condenser->nodes[children[1]];
    node->is_restless = a->is_restless || b->is_restless;
    node->in_doubt = a->in_doubt || b->in_doubt;
    if (!node->in_doubt) return CF_OK;
    count = merge_outer(&a->front, &b->front, list);
    all = list;
    node->stale = a->stale || b->stale;
  }
  if (!node->in_doubt) return CF_OK;
  int size = 0, inner = 0;
  for (int pass = 0; pass < 2; pass++) {
    inner = size;
    for (int i = 0; i < count; i++) {
      const CfLeafRange leaves = condenser->touching[all[i]];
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

static void find_touching_leaves(CfCondenser *condenser) {
  bool *has_moved = condenser->has_moved;
  for (int i = 0; i < condenser->index_count; i++)
    if (has_moved[i]) condenser->touching[i].first = -1;
  for (int patch = 0; patch < condenser->dissection->patch_count; patch++) {
    CfNode *node = &condenser->nodes[patch];
    for (int i = 0; i < node->leaf_count; i++) {
      if (!has_moved[node->leaf_indices[i]]) continue;
      CfLeafRange *leaves = &condenser->touching[node->leaf_indices[i]];
      *leaves = (CfLeafRange){leaves->first < 0 ? patch : leaves->first, patch};
      node->in_doubt = true;
    }
  }
  memset(has_moved, false, condenser->index_count);
  condenser->any_has_moved = false;
}

static CfStatus allocate_workspace(CfCondenser *condenser, int index, CfError *error) {
  CfWorkspace *workspace = &condenser->workspaces[index];
  const size_t count = condenser->index_count;
  if (!workspace->places) CF_TRY(CF_ALLOCATE(workspace->places, count, error));
  if (!workspace->work) CF_TRY(CF_ALLOCATE(workspace->work, count + CF_LANES, error));
  if (!workspace->sums) CF_TRY(CF_ALLOCATE(workspace->sums, count, error));
  return workspace->list ? CF_OK : CF_ALLOCATE(workspace->list, 2 * count + CF_MAX_BLOCK, error);
}

CfStatus cf_condenser_factorise(CfCondenser *condenser, CfLeafAssembler *assemble, void *context,
                                CfPrecision precision, CfError *error) {
  const int patches = condenser->dissection->patch_count;
  const int threads = cf_thread_count();
  for (int i = 0; i < threads; i++) CF_TRY(allocate_workspace(condenser, i, error));
  condenser->thread_count = threads;
  if (condenser->any_has_moved) find_touching_leaves(condenser);
  for (int patch = 0; patch < patches; patch++) CF_TRY(analyse(condenser, patch, error));
  for (CfNode *node = condenser->nodes; node < condenser->nodes + patches; node++) {
    node->in_doubt = false;
    node->stale |= precision != condenser->precision;
  }
  condenser->precision = precision;
  condenser->front_count = 0;
  CF_TRY(cf_condenser_eliminate(condenser, assemble, context, error));
  return cf_condenser_plan_sweeps(condenser, error);
}

double cf_condenser_size(const CfCondenser *condenser) {
  double size = 0;
  for (int i = 0; i < condenser->dissection->patch_count; i++) {
    const CfFront *front = &condenser->nodes[i].front;
    size += front->inner * (2.0 * front->size - front->inner);
  }
  return size;
}
