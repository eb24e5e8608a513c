/* Fixes the pressure's mean in a closed pocket by a multiplier: lambda (q, 1) + (p, 1) eta. */
#include "flow/terms.h"

void cf_mean_add(CfFlow *flow, int pocket) {
  if (!cf_pocket_is_closed(flow, pocket)) return;
  const CfValues *values = &flow->values;
  CfLocalSystem *local = &flow->local;
  const int nodes = values->pressure->count, first = local->size - nodes;
  const int slot = flow->first_mean_slot + pocket;
  double integrals[CF_MAX_NODES] = {0};
  for (int q = 0; q < values->count; q++)
    for (int i = 0; i < nodes; i++) integrals[i] += values->weight[q] * values->psi[q * nodes + i];
  for (int i = 0; i < nodes; i++) {
    local->residual[first + i] += flow->state[slot] * integrals[i];
    flow->residual[slot] += local->state[first + i] * integrals[i];
  }
  if (!local->jacobian) return;
  int unknowns[CF_MAX_NODES];
  cf_flow_unknowns(flow, nodes, &local->slots[first], unknowns);
  cf_matrix_add(flow->matrix, 1, &flow->unknown_of[slot], nodes, unknowns, integrals);
  cf_matrix_add(flow->matrix, nodes, unknowns, 1, &flow->unknown_of[slot], integrals);
}
