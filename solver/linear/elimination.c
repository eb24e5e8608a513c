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
  int task_size, batch_size, task_count;
  atomic_int next_task;
  pthread_mutex_t lock; /* of the assembler, and of what follows */
  int failed_task;      /* the first that has failed, or INT_MAX */
  CfStatus status;
  CfError *error;
} Elimination;

static bool is_due(const CfNode *node) {
  return node->stale || !node->condensed.entries;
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
  CF_TRY(CF_RESERVE(workspace->leaves, workspace->leaf_capacity,
                    workspace->filled + entries + CF_LANES, error));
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
  node->front.precision = condenser->precision;
  if (is_leaf) {
    const double *leaf = workspace->leaves + workspace->emptied;
    workspace->emptied += node->front.size * ((size_t)node->front.size + 1);
    CF_TRY(cf_front_condense_leaf(&node->front, leaf, &workspace->room, &node->condensed, error));
  } else {
    CfNode *a = &condenser->nodes[patch->children[0]], *b = &condenser->nodes[patch->children[1]];
    CF_TRY(cf_front_condense_pair(&node->front, (const CfFront *[]){&a->front, &b->front},
                                  (const CfCondensed *[]){&a->condensed, &b->condensed},
                                  &workspace->room, &node->condensed, error));
    const bool keeps = condenser->will_change && patch->end - patch->first > SMALLEST_KEPT;
    if (!keeps || a->is_restless) cf_condensed_clear(&a->condensed);
    if (!keeps || b->is_restless) cf_condensed_clear(&b->condensed);
  }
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

CfStatus cf_condenser_eliminate(CfCondenser *condenser, CfLeafAssembler *assemble, void *context,
                                CfError *error) {
  const int threads = condenser->thread_count;
  Elimination run = {.condenser = condenser,
                     .assemble = assemble,
                     .context = context,
                     .task_size = threads > 1 ? TASK_SIZE : INT_MAX,
                     .batch_size = threads > 1 ? BATCH_SIZE : 1,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .failed_task = INT_MAX,
                     .error = error};
  list_tasks(&run, condenser->dissection->patch_count - 1);
  cf_threads_run(threads < run.task_count ? threads : run.task_count, take_tasks, &run);
  return run.status;
}
