/* Each process takes a stretch of the nested dissection's order, which keeps its cells together. */
#include "flow/partition.h"

#include "support/status.h"
#include <cutfem/runtime.h>
#include <stdlib.h>

/* A cut through ghost facets leaves whole cells in the separator. A cut cell, with its facets,
 * takes as long to assemble as so many whole ones. */
enum { GHOST_WEIGHT = 3, CUT_COST = 8, PIECES_A_PROCESS = 256 };

static bool can_move(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count && problem->step > 0; i++) {
    const CfBody *body = problem->bodies[i];
    if (body->motion || body->deforming || cf_body_travels(problem, body)) return true;
  }
  return false;
}

CfStatus cf_flow_dissect(const CfFlow *flow, int leaf_cells, CfDissection *dissection,
                         CfError *error) {
  unsigned char *weights;
  CF_TRY(CF_ALLOCATE(weights, flow->mesh.cell_count, error));
  const bool moves = can_move(flow->problem) || flow->extension == CF_EXTEND_WHOLE;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    const CfRegion region = moves ? CF_FLUID : flow->domain.cuts[cell].region;
    weights[cell] = region == CF_CUT ? GHOST_WEIGHT : region == CF_FLUID;
  }
  const CfStatus status = cf_dissect(&flow->mesh, weights, leaf_cells, dissection, error);
  free(weights);
  return status;
}

static int cost_of(const CfFlow *flow, int cell) {
  return flow->domain.cuts[cell].region == CF_CUT ? CUT_COST : 1;
}

static void deal(CfFlow *flow, const CfDissection *dissection) {
  const int count = dissection->patches[dissection->patch_count - 1].end;
  double total = 0, done = 0;
  for (int i = 0; i < count; i++) total += cost_of(flow, dissection->cells[i]);
  for (int i = 0; i < count; i++) {
    const int cell = dissection->cells[i], rank = (int)(done / total * cf_runtime_rank_count());
    done += cost_of(flow, cell);
    flow->is_own[cell] = rank == cf_runtime_rank();
    int slots[CF_MAX_LOCAL];
    for (int j = cf_flow_cell_slots(flow, cell, slots) - 1; j >= 0; j--)
      flow->owners[slots[j]] = rank;
  }
}

CfStatus cf_flow_partition(CfFlow *flow, CfError *error) {
  const int cells = flow->mesh.cell_count, ranks = cf_runtime_rank_count();
  CF_TRY(CF_ALLOCATE(flow->own_cells, cells, error));
  CF_TRY(CF_ALLOCATE(flow->is_own, cells, error));
  if (ranks > 1) {
    CF_TRY(CF_ALLOCATE(flow->owners, flow->slot_count, error));
    CfDissection dissection = {0};
    const CfStatus status =
        cf_flow_dissect(flow, 1 + cells / ranks / PIECES_A_PROCESS, &dissection, error);
    if (status == CF_OK) deal(flow, &dissection);
    cf_dissection_clear(&dissection);
    CF_TRY(status);
  }
  for (int cell = 0; cell < cells; cell++) {
    flow->is_own[cell] |= ranks == 1;
    if (flow->is_own[cell]) flow->own_cells[flow->own_count++] = cell;
  }
  flow->statistics.value[CF_STAT_RANKS] = ranks;
  return CF_OK;
}
