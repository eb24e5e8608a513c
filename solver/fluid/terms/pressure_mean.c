/* Fixes the pressure's mean in a closed pocket by a multiplier: lambda (q, 1) + (p, 1) eta. */
#include "fluid/values.h"

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return cf_pocket_is_closed(fluid, site->pocket);
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  const int slot = fluid->first_mean_slot + at->site.pocket;
  const CfFieldValues *pressure = &at->fields[CF_P];
  double integral = 0;
  for (int q = 0; q < at->points.count; q++) {
    pressure->tested.value[0][q] += fluid->dofs->state[slot];
    integral += at->points.weight[q] * pressure->state.value[0][q];
  }
  local->global_residual[slot] += integral;
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  const CfTable psi = cf_value_table(at, CF_P);
  const int slot = fluid->first_mean_slot + at->site.pocket,
            *slots = &at->slots[at->fields[CF_P].of->first_local];
  double integrals[CF_MAX_NODES];
  for (int i = 0; i < psi.count; i++) integrals[i] = 0;
  CF_KERNEL(project)(psi, at->points.weight, at->points.stride, integrals);
  cf_local_add_entries(local, 1, &slot, psi.count, slots, integrals);
  cf_local_add_entries(local, psi.count, slots, 1, &slot, integrals);
  return CF_OK;
}

static CfStatus add_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                            CfError *error) {
  const CfFluid *fluid = parameters;
  if (!cf_pocket_is_closed(fluid, site->pocket)) return CF_OK;
  const CfField *pressure = &fluid->dofs->fields[CF_P];
  int slots[CF_MAX_NODES + 1] = {fluid->first_mean_slot + site->pocket};
  for (int i = 0; i < pressure->space.basis.count; i++)
    slots[1 + i] = cf_field_slots(pressure, site->piece)[i];
  return cf_pattern_add(pattern, 1 + pressure->space.basis.count, slots, error);
}

const CfTerm cf_term_pressure_mean = {"pressure_mean",
                                      CF_OVER_VOLUME,
                                      .acts_at = acts_at,
                                      .add_residual = add_residual,
                                      .add_jacobian = add_jacobian,
                                      .add_pattern = add_pattern,
                                      .is_fused = true};
