/* The Jacobian as the leaves of linear/condenser.h. */
#include "flow/jacobian.h"
#include "flow/partition.h"
#include "flow/system.h"
#include "support/status.h"
#include <stdlib.h>

/* Sets homes[slot] to the smallest patch with all of the slot's cells, and lists the slots as the
 * leaves meet them. Both arrive zeroed; homes count from 1. Returns the length of the list. */
static int find_homes(const CfFlow *flow, int *homes, int *met) {
  const CfDissection *dissection = &flow->jacobian->dissection;
  int count = 0;
  for (int leaf = 0; leaf < dissection->patch_count; leaf++) {
    const CfPatch *patch = &dissection->patches[leaf];
    for (int place = patch->first; place < patch->end && patch->children[0] < 0; place++) {
      int slots[CF_MAX_LOCAL];
      for (int i = cf_flow_cell_slots(flow, dissection->cells[place], slots) - 1; i >= 0; i--) {
        int *home = &homes[slots[i]];
        if (!*home) {
          met[count++] = slots[i];
          *home = leaf + 1;
        }
        while (*home <= leaf) *home = dissection->patches[*home - 1].parent + 1;
      }
    }
  }
  return count;
}

/* By the patch that will condense them, so that a patch's unknowns lie in long runs in its parent.
 */
static CfStatus number_slots(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const int patches = jacobian->dissection.patch_count;
  int *starts;
  CF_TRY(CF_ALLOCATE(jacobian->index_of, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(starts, patches + 1 + 2 * (size_t)flow->slot_count, error));
  int *homes = starts + patches + 1, *met = homes + flow->slot_count;
  int count = find_homes(flow, homes, met);
  for (int i = 0; i < count; i++) starts[homes[met[i]]]++;
  for (int patch = 0; patch < patches; patch++) starts[patch + 1] += starts[patch];
  for (int i = 0; i < count; i++) jacobian->index_of[met[i]] = starts[homes[met[i]] - 1]++;
  for (int slot = 0; slot < flow->slot_count; slot++)
    if (!homes[slot]) jacobian->index_of[slot] = count++;
  free(starts);
  return CF_OK;
}

CfStatus cf_jacobian_dissect(CfFlow *flow, CfError *error) {
  if (flow->jacobian->index_of) return CF_OK;
  const int order = flow->velocity.basis.order, leaf_cells = order > 3 ? 2 : 12 >> (order - 1);
  CF_TRY(cf_flow_dissect(flow, leaf_cells, &flow->jacobian->dissection, error));
  return number_slots(flow, error);
}

static CfStatus create_condenser(CfFlow *flow, CfError *error) {
  const CfProblem *problem = flow->problem;
  CF_TRY(cf_jacobian_dissect(flow, error));
  const bool is_constant =
      problem->model == CF_STOKES || cf_scheme_is_explicit(cf_problem_scheme(problem));
  const bool will_change = problem->step > 0 && (!is_constant || flow->strip.width > 0);
  return cf_condenser_create(&flow->jacobian->dissection, flow->slot_count, will_change,
                             &flow->jacobian->condenser, error);
}

static CfStatus assemble_leaf(void *context, int leaf, CfError *error) {
  CfFlow *flow = context;
  const CfDissection *dissection = &flow->jacobian->dissection;
  const CfPatch *patch = &dissection->patches[leaf];
  return cf_jacobian_assemble_cells(flow, patch->end - patch->first,
                                    &dissection->cells[patch->first], error);
}

static CfStatus renew_leaf_if_stale(CfFlow *flow, int leaf, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  const CfPatch *patch = &jacobian->dissection.patches[leaf];
  const int *cells = jacobian->dissection.cells;
  bool stale = false;
  for (int i = patch->first; i < patch->end; i++) stale |= jacobian->stale[cells[i]];
  if (!stale) return CF_OK;
  CfPattern *pattern = &jacobian->pattern;
  pattern->length = 0;
  CF_TRY(cf_pattern_add(pattern, 0, NULL, error));
  for (int i = patch->first; i < patch->end; i++)
    CF_TRY(cf_system_cell_pattern(flow, cells[i], pattern, error));
  const int count = cf_pattern_unite(pattern, jacobian->is_listed);
  for (int i = 0; i < count; i++)
    pattern->data[i] = jacobian->index_of[flow->slot_of[pattern->data[i]]];
  cf_sort_short(count, pattern->data);
  return cf_condenser_set_leaf(jacobian->condenser, leaf, count, pattern->data, error);
}

CfStatus cf_jacobian_condense(CfFlow *flow, CfError *error) {
  CfJacobian *jacobian = flow->jacobian;
  if (!jacobian->condenser) CF_TRY(create_condenser(flow, error));
  for (int i = 0; i < jacobian->dissection.patch_count; i++)
    if (jacobian->dissection.patches[i].children[0] < 0)
      CF_TRY(renew_leaf_if_stale(flow, i, error));
  jacobian->assembling_matrix = false;
  CF_TRY(cf_condenser_factorise(jacobian->condenser, assemble_leaf, flow,
                                cf_jacobian_is_rounded(flow), error));
  flow->statistics.value[CF_STAT_FACTORISATIONS]++;
  flow->statistics.value[CF_STAT_NONZEROS] = cf_condenser_size(jacobian->condenser);
  return CF_OK;
}
