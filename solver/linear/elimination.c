/* The numerical half of the condenser. Threads take patches in turn, and whichever finishes a
 * patch's last child goes on with it. Each patch's sums keep their order, so the factors are the
 * same to the bit on any number of threads. */
#include "linear/condenser_state.h"

#include "support/simd.h"
#include "support/status.h"
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Patches of up to this many cells are condensed again as a whole, which saves keeping their parts.
 */
enum { SMALLEST_KEPT = 16 };

/* In patches contained: what a thread takes at a time, and what it assembles at one turn. */
enum { TASK_SIZE = 64, BATCH_SIZE = 16 };

typedef struct {
  CfCondenser *condenser;
  CfLeafAssembler *assemble;
  void *context;
  bool rounds;
  int task_size, batch_size, task_count;
  atomic_int next_task;
  pthread_mutex_t lock; /* of the assembler, and of what follows */
  int failed_task;      /* the first that has failed, or INT_MAX */
  CfStatus status;
  CfError *error;
} Elimination;

static bool is_due(const CfNode *node) {
  return node->stale || !node->condensed;
}

static int size_of(const CfCondenser *condenser, int patch) {
  return patch - condenser->nodes[patch].first_patch + 1;
}

static void set_places(CfWorkspace *workspace, const CfFront *front) {
  for (int i = 0; i < front->size; i++) workspace->places[front->indices[i]] = i;
}

void cf_condenser_add(CfCondenser *condenser, int row_count, const int *rows, int column_count,
                      const int *columns, const double *block) {
  const CfWorkspace *workspace = condenser->assembling;
  const int size = condenser->leaf_size;
  int *restrict places = workspace->list;
  for (int j = 0; j < column_count; j++) /* a spare column takes what is passed over */
    places[j] = columns[j] < 0 ? size : workspace->places[columns[j]];
  for (int i = 0; i < row_count; i++, block += column_count) {
    if (rows[i] < 0) continue;
    double *restrict row =
        &workspace->leaves[workspace->filled + (size_t)workspace->places[rows[i]] * (size + 1)];
    for (int j = 0; j < column_count; j++) row[places[j]] += block[j];
  }
}

/* Assembles a patch's due leaves, in the order that condense() will meet them. */
static CfStatus assemble_leaves(Elimination *run, CfWorkspace *workspace, int patch,
                                CfError *error) {
  CfCondenser *condenser = run->condenser;
  const int *children = condenser->dissection->patches[patch].children;
  const CfFront *front = &condenser->nodes[patch].front;
  if (!is_due(&condenser->nodes[patch])) return CF_OK;
  if (children[0] >= 0) {
    CF_TRY(assemble_leaves(run, workspace, children[0], error));
    return assemble_leaves(run, workspace, children[1], error);
  }
  const size_t entries = front->size * ((size_t)front->size + 1);
  CF_TRY(CF_RESERVE(workspace->leaves, workspace->leaf_capacity, workspace->filled + entries + 1,
                    error));
  memset(workspace->leaves + workspace->filled, 0, entries * sizeof(double));
  set_places(workspace, front);
  condenser->assembling = workspace;
  condenser->leaf_size = front->size;
  CF_TRY(run->assemble(run->context, patch, error));
  workspace->filled += entries;
  return CF_OK;
}

static CfStatus assemble_batch(Elimination *run, CfWorkspace *workspace, int patch,
                               CfError *error) {
  workspace->filled = workspace->emptied = 0;
  pthread_mutex_lock(&run->lock);
  const CfStatus status = assemble_leaves(run, workspace, patch, error);
  pthread_mutex_unlock(&run->lock);
  return status;
}

static void take_leaf(CfWorkspace *workspace, const CfFront *front, CfBlocks blocks) {
  const size_t size = front->size, inner = front->inner, outer = size - inner;
  const double *matrix = workspace->leaves + workspace->emptied;
  workspace->emptied += size * (size + 1);
  for (size_t i = 0; i < size; i++) {
    const double *row = &matrix[i * (size + 1)];
    if (i < inner) {
      for (size_t j = 0; j < inner; j++) blocks.a[j * inner + i] = row[j];
      memcpy(&blocks.b_transposed[i * outer], &row[inner], outer * sizeof *row);
    } else {
      for (size_t j = 0; j < inner; j++) blocks.c[j * outer + i - inner] = row[j];
      for (size_t j = 0; j < outer; j++) blocks.d[j * outer + i - inner] = row[inner + j];
    }
  }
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

static void add_child(CfWorkspace *workspace, const CfFront *front, const CfNode *child,
                      CfBlocks blocks) {
  const int count = child->front.size - child->front.inner, inner = front->inner;
  const size_t outer = front->size - inner;
  int *places = workspace->list, *outer_places = places + count;
  for (int i = 0; i < count; i++) {
    places[i] = workspace->places[child->front.indices[child->front.inner + i]];
    outer_places[i] = places[i] - inner;
  }
  CfRun *inner_runs = workspace->runs;
  const int inner_count = find_runs(count, places, 0, inner, inner_runs);
  CfRun *outer_runs = inner_runs + inner_count;
  const int outer_count = find_runs(count, places, inner, front->size, outer_runs);
  for (int first = 0, end = 0; first < count; first = end) {
    const bool is_inner = places[first] < inner;
    while (end < count && (places[end] < inner) == is_inner) end++;
    const double *columns = &child->condensed[(size_t)first * count];
    CF_KERNEL(add_runs)
    (outer_count, outer_runs, end - first, columns, count,
     &(is_inner ? places : outer_places)[first], is_inner ? blocks.c : blocks.d, outer);
    if (is_inner) CF_KERNEL(add_runs)
    (inner_count, inner_runs, end - first, columns, count, &places[first], blocks.a, inner);
    for (int j = first; j < end && !is_inner; j++, columns += count)
      for (const CfRun *run = inner_runs; run < outer_runs; run++) {
        double *target = &blocks.b_transposed[run->to * outer + outer_places[j]];
        for (int i = 0; i < run->length; i++) target[i * outer] += columns[run->from + i];
      }
  }
}

static void drop_condensed(CfNode *node) {
  free(node->condensed);
  node->condensed = NULL;
  node->condensed_capacity = 0;
}

/* Room for a node's matrix, zeroed unless it is a leaf's. */
static CfStatus lay_out(CfWorkspace *workspace, CfNode *node, bool is_leaf, CfBlocks *blocks,
                        CfError *error) {
  const size_t inner = node->front.inner, outer = node->front.size - inner;
  const size_t kept = outer * outer + CF_LANES, rest = inner * (inner + 2 * outer) + CF_LANES;
  if (!node->condensed || kept > (size_t)node->condensed_capacity) {
    drop_condensed(node);
    node->condensed = kept < INT_MAX ? malloc(kept * sizeof(double)) : NULL;
    if (!node->condensed) return CF_NO_MEMORY(error);
    node->condensed_capacity = (int)kept;
  }
  CF_TRY(CF_RESERVE(workspace->blocks, workspace->block_capacity, rest, error));
  double *a = workspace->blocks;
  *blocks = (CfBlocks){a, a + inner * inner, a + inner * (inner + outer), node->condensed};
  const size_t skipped[2] = {is_leaf ? rest - CF_LANES : 0, is_leaf ? kept - CF_LANES : 0};
  memset(a + skipped[0], 0, (rest - skipped[0]) * sizeof *a);
  memset(node->condensed + skipped[1], 0, (kept - skipped[1]) * sizeof *a);
  return CF_OK;
}

static CfStatus condense(Elimination *run, CfWorkspace *workspace, int index, bool is_assembled,
                         CfError *error) {
  const CfCondenser *condenser = run->condenser;
  const CfPatch *patch = &condenser->dissection->patches[index];
  CfNode *node = &condenser->nodes[index];
  if (!is_due(node)) return CF_OK;
  if (!is_assembled && size_of(condenser, index) <= run->batch_size) {
    CF_TRY(assemble_batch(run, workspace, index, error));
    is_assembled = true;
  }
  const bool is_leaf = patch->children[0] < 0;
  for (int i = 0; i < 2 && !is_leaf; i++)
    CF_TRY(condense(run, workspace, patch->children[i], is_assembled, error));
  CfBlocks blocks;
  CF_TRY(lay_out(workspace, node, is_leaf, &blocks, error));
  if (is_leaf)
    take_leaf(workspace, &node->front, blocks);
  else
    set_places(workspace, &node->front);
  for (int i = 0; i < 2 && !is_leaf; i++) {
    CfNode *child = &condenser->nodes[patch->children[i]];
    add_child(workspace, &node->front, child, blocks);
    if (!condenser->will_change || child->is_restless || patch->end - patch->first <= SMALLEST_KEPT)
      drop_condensed(child);
  }
  CF_TRY(cf_front_condense(&node->front, blocks, run->rounds, workspace->list, error));
  node->stale = false;
  return CF_OK;
}

/* Lists the due patches within a due one that wait for no other task. */
static void list_tasks(Elimination *run, int patch) {
  CfCondenser *condenser = run->condenser;
  const int *children = condenser->dissection->patches[patch].children;
  int awaited = 0;
  for (int i = 0; i < 2 && size_of(condenser, patch) > run->task_size; i++) {
    if (!is_due(&condenser->nodes[children[i]])) continue;
    list_tasks(run, children[i]);
    awaited++;
  }
  condenser->nodes[patch].awaited = awaited;
  if (!awaited) condenser->tasks[run->task_count++] = patch;
}

static CfStatus climb(Elimination *run, CfWorkspace *workspace, int patch, CfError *error) {
  CfNode *nodes = run->condenser->nodes;
  do {
    CF_TRY(condense(run, workspace, patch, false, error));
    patch = run->condenser->dissection->patches[patch].parent;
  } while (patch >= 0 && --nodes[patch].awaited == 0);
  return CF_OK;
}

static void take_tasks(void *context, int thread) {
  Elimination *run = context;
  CfWorkspace workspace =
      run->condenser->workspaces[thread]; /* neighbours would share lines of the cache */
  for (int task; (task = run->next_task++) < run->task_count;) {
    CfError error;
    const CfStatus status = climb(run, &workspace, run->condenser->tasks[task], &error);
    if (status == CF_OK) continue;
    run->next_task = run->task_count;
    pthread_mutex_lock(&run->lock);
    if (task < run->failed_task) {
      run->failed_task = task;
      run->status = status;
      if (run->error) *run->error = error;
    }
    pthread_mutex_unlock(&run->lock);
  }
  run->condenser->workspaces[thread] = workspace;
}

CfStatus cf_condenser_eliminate(CfCondenser *condenser, int threads, CfLeafAssembler *assemble,
                                void *context, bool rounds, CfError *error) {
  Elimination run = {.condenser = condenser,
                     .assemble = assemble,
                     .context = context,
                     .rounds = rounds,
                     .task_size = threads > 1 ? TASK_SIZE : INT_MAX,
                     .batch_size = threads > 1 ? BATCH_SIZE : 1,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .failed_task = INT_MAX,
                     .error = error};
  list_tasks(&run, condenser->dissection->patch_count - 1);
  cf_threads_run(threads < run.task_count ? threads : run.task_count, take_tasks, &run);
  return run.status;
}
