/* Solving with the condenser's factors. The tree falls into a few branches, which threads take in
 * turn, and a trunk. What a branch subtracts from the trunk's unknowns is summed apart, and added
 * in a fixed order, so the solution is the same to the bit on any number of threads. */
#include "linear/condenser_state.h"

#include "support/status.h"
#include <math.h>

/* Less than this is swept in the time that it takes to share it out. */
static const double least_shared_bytes = 2e5;

static void add_branch(CfCondenser *condenser, int patch) {
  condenser->branches[condenser->branch_count++] = (CfBranch){.patch = patch};
}

/* Splits the heaviest again and again, and sorts them by weight. */
static void choose_branches(CfCondenser *condenser) {
  const CfPatch *patches = condenser->dissection->patches;
  const CfNode *nodes = condenser->nodes;
  CfBranch *branches = condenser->branches;
  const int root = condenser->dissection->patch_count - 1;
  condenser->branch_count = 0;
  add_branch(condenser, root);
  while (condenser->branch_count < CF_MAX_BRANCHES && patches[branches->patch].children[0] >= 0 &&
         nodes[branches->patch].bytes > fmax(least_shared_bytes, nodes[root].bytes / 6)) {
    const int *children = patches[branches->patch].children;
    branches->patch = children[0];
    add_branch(condenser, children[1]);
    for (int i = 1; i < condenser->branch_count; i++)
      for (int j = i; j > 0 && nodes[branches[j].patch].bytes > nodes[branches[j - 1].patch].bytes;
           j--) {
        const CfBranch kept = branches[j];
        branches[j] = branches[j - 1];
        branches[j - 1] = kept;
      }
  }
}

static void list_front(CfCondenser *condenser, int patch) {
  const CfFront *front = &condenser->nodes[patch].front;
  if (front->inner) condenser->fronts[condenser->front_count++] = *front;
}

static void list_trunk(CfCondenser *condenser, int patch) {
  for (int i = 0; i < condenser->branch_count; i++)
    if (condenser->branches[i].patch == patch) return;
  for (int i = 0; i < 2; i++)
    list_trunk(condenser, condenser->dissection->patches[patch].children[i]);
  list_front(condenser, patch);
}

CfStatus cf_condenser_plan_sweeps(CfCondenser *condenser, CfError *error) {
  const int root = condenser->dissection->patch_count - 1;
  CfNode *nodes = condenser->nodes;
  for (int patch = 0; patch <= root; patch++) {
    const int *children = condenser->dissection->patches[patch].children;
    nodes[patch].bytes = (double)nodes[patch].front.half_bytes;
    for (int i = 0; i < 2 && children[0] >= 0; i++) nodes[patch].bytes += nodes[children[i]].bytes;
  }
  choose_branches(condenser);
  int shares = 0;
  for (CfBranch *branch = condenser->branches;
       branch < condenser->branches + condenser->branch_count; branch++) {
    const CfNode *node = &nodes[branch->patch];
    branch->first_front = condenser->front_count;
    for (int patch = node->first_patch; patch <= branch->patch; patch++)
      list_front(condenser, patch);
    branch->end_front = condenser->front_count;
    branch->first_share = shares;
    shares += node->front.size - node->front.inner;
  }
  list_trunk(condenser, root);
  return CF_RESERVE(condenser->shares, condenser->share_capacity, shares + 1, error);
}

static void eliminate(const CfCondenser *condenser, int first, int end,
                      const CfWorkspace *workspace, double *vector) {
  const CfFront *fronts = condenser->fronts;
  for (int i = first; i < end; i++) CF_KERNEL(eliminate)
  (&fronts[i], &fronts[i + (i + 1 < end)], vector, workspace->sums, workspace->work);
}

static void substitute(const CfCondenser *condenser, int first, int end,
                       const CfWorkspace *workspace, double *vector) {
  const CfFront *fronts = condenser->fronts;
  for (int i = end - 1; i >= first; i--)
    CF_KERNEL(substitute)(&fronts[i], &fronts[i - (i > first)], vector, workspace->work);
}

typedef struct {
  const CfCondenser *condenser;
  double *vector;
  atomic_int next_branch;
} Sweep;

static void eliminate_branches(void *context, int thread) {
  Sweep *sweep = context;
  const CfCondenser *condenser = sweep->condenser;
  const CfWorkspace *workspace = &condenser->workspaces[thread];
  for (int index; (index = sweep->next_branch++) < condenser->branch_count;) {
    const CfBranch *branch = &condenser->branches[index];
    eliminate(condenser, branch->first_front, branch->end_front, workspace, sweep->vector);
    const CfFront *front = &condenser->nodes[branch->patch].front;
    double *share = &condenser->shares[branch->first_share];
    for (int i = front->inner; i < front->size; i++) {
      *share++ = workspace->sums[front->indices[i]];
      workspace->sums[front->indices[i]] = 0;
    }
  }
}

static void substitute_branches(void *context, int thread) {
  Sweep *sweep = context;
  const CfCondenser *condenser = sweep->condenser;
  for (int index; (index = sweep->next_branch++) < condenser->branch_count;)
    substitute(condenser, condenser->branches[index].first_front,
               condenser->branches[index].end_front, &condenser->workspaces[thread], sweep->vector);
}

void cf_condenser_solve(CfCondenser *condenser, double *vector) {
  const int count = condenser->branch_count, trunk = condenser->branches[count - 1].end_front;
  const int threads = condenser->thread_count < count ? condenser->thread_count : count;
  Sweep sweep = {condenser, vector, 0};
  cf_threads_run(threads, eliminate_branches, &sweep);
  const double *share = condenser->shares;
  for (const CfBranch *branch = condenser->branches; branch < condenser->branches + count;
       branch++) {
    const CfFront *front = &condenser->nodes[branch->patch].front;
    for (int i = front->inner; i < front->size; i++) vector[front->indices[i]] += *share++;
  }
  eliminate(condenser, trunk, condenser->front_count, condenser->workspaces, vector);
  substitute(condenser, trunk, condenser->front_count, condenser->workspaces, vector);
  sweep.next_branch = 0;
  cf_threads_run(threads, substitute_branches, &sweep);
}
