/* Fixes the pressure's mean in a closed pocket by a multiplier: lambda (q, 1) + (p, 1) eta. */
#include "flow/terms.h"

#include "flow/jacobian.h"
#include "kernels/kernels.h"

void cf_mean_add(CfFlow *flow, int pocket) {
  if (!cf_pocket_is_closed(flow, pocket)) return;
  const CfValues *values = &flow->values;
  CfLocalSystem *local = &flow->local;
  const CfTable psi = cf_pressure_table(values);
  const int first = local->size - psi.count, slot = flow->first_mean_slot + pocket;
  double integrals[CF_MAX_NODES];
  for (int i = 0; i < psi.count; i++) integrals[i] = 0;
  cf_kernels.project(psi, values->at.weight, values->at.stride, integrals);
  for (int i = 0; i < psi.count; i++) {
    local->residual[first + i] += flow->state[slot] * integrals[i];
    flow->residual[slot] += local->state[first + i] * integrals[i];
  }
  if (!local->jacobian) return;
  cf_jacobian_add(flow, 1, &slot, psi.count, &local->slots[first], integrals);
  cf_jacobian_add(flow, psi.count, &local->slots[first], 1, &slot, integrals);
}
