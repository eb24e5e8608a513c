/* The residual and the Jacobian of a slab, from those of its moments. */
#include "stepping/slab.h"

#include "flow/jacobian.h"
#include "flow/system.h"
#include "kernels/kernels.h"
#include "stepping/stepper.h"
#include "support/status.h"
#include <string.h>

static int index_of(const CfFlow *flow, int slot, int stage) {
  return slot < 0 || flow->unknown_of[slot] < 0
             ? -1
             : flow->jacobian->index_of[slot] * flow->slab->stage_count + stage;
}

/* A CfDiversion: adds the block for each pair of stages, times slab->factors. */
static void add_to_stages(CfFlow *flow, int row_count, const int *rows, int column_count,
                          const int *columns, const double *block) {
  CfSlab *slab = flow->slab;
  int own_rows[CF_MAX_LOCAL] = {0}, own_columns[CF_MAX_LOCAL] = {0};
  for (int j = 0; j < slab->stage_count; j++)
    for (int l = 0; l < slab->stage_count; l++) {
      for (int i = 0; i < row_count; i++) own_rows[i] = index_of(flow, rows[i], j);
      for (int i = 0; i < column_count; i++) own_columns[i] = index_of(flow, columns[i], l);
      for (int i = 0; i < row_count * column_count; i++)
        slab->block[i] = slab->factors[j][l] * block[i];
      cf_condenser_add(slab->condenser, row_count, own_rows, column_count, own_columns,
                       slab->block);
    }
}

static void set_factors(CfSlab *slab, double weight, const double *tests, const double *trials) {
  for (int j = 0; j < slab->stage_count; j++)
    for (int l = 0; l < slab->stage_count; l++) slab->factors[j][l] = weight * tests[j] * trials[l];
}

static CfStatus add_mass(CfFlow *flow, CfFlow *moment, int cell, CfError *error) {
  if (!cf_domain_is_active(&moment->domain, cell)) return CF_OK;
  cf_flow_enter_cell(moment, cell);
  CF_TRY(cf_flow_volume_points(moment, cell, error));
  const CfTable phi = cf_velocity_table(&moment->values);
  double *block = memset(moment->local_jacobian, 0, sizeof *block * phi.count * phi.count);
  cf_add_products(&moment->values, flow->problem->density, NULL, phi, phi, block, phi.count);
  for (int c = 0; c < flow->dimension; c++) {
    const int *slots = &moment->local.slots[c * phi.count];
    add_to_stages(flow, phi.count, slots, phi.count, slots, block);
  }
  return CF_OK;
}

static CfStatus add_cell(CfFlow *flow, int cell, CfError *error) {
  CfSlab *slab = flow->slab;
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    moment->flow->jacobian->diversion = add_to_stages;
    moment->flow->jacobian->diverted_to = flow;
    set_factors(slab, moment->weight, moment->chi, moment->chi);
    CF_TRY(cf_system_add_jacobian(moment->flow, cell, error));
    set_factors(slab, moment->weight / slab->step, moment->chi, moment->slopes);
    CF_TRY(add_mass(flow, moment->flow, cell, error));
  }
  flow->jacobian->drift[cell] = 0;
  set_factors(slab, 1 / slab->step, slab->start.chi, slab->start.chi);
  return add_mass(flow, flow, cell, error);
}

static CfStatus assemble_leaf(void *context, int leaf, CfError *error) {
  CfFlow *flow = context;
  const CfDissection *dissection = &flow->jacobian->dissection;
  const double start = cf_clock();
  for (int i = dissection->patches[leaf].first; i < dissection->patches[leaf].end; i++)
    CF_TRY(add_cell(flow, dissection->cells[i], error));
  flow->statistics.value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}

static CfStatus renew_leaf(CfFlow *flow, int leaf, CfError *error) {
  const CfSlab *slab = flow->slab;
  CfJacobian *jacobian = flow->jacobian;
  const CfPatch *patch = &jacobian->dissection.patches[leaf];
  const int *cells = jacobian->dissection.cells, stages = slab->stage_count;
  CfPattern *pattern = &jacobian->pattern;
  bool stale = false;
  for (int i = patch->first; i < patch->end; i++) stale |= jacobian->stale[cells[i]];
  if (!stale) return CF_OK;
  pattern->length = 0;
  CF_TRY(cf_pattern_add(pattern, 0, NULL, error));
  for (int i = patch->first; i < patch->end; i++)
    for (int m = -1; m < slab->moment_count; m++)
      CF_TRY(
          cf_system_cell_pattern(m < 0 ? flow : slab->moments[m].flow, cells[i], pattern, error));
  const int count = cf_pattern_unite(pattern, jacobian->is_listed);
  CF_TRY(CF_RESERVE(pattern->data, pattern->capacity, stages * count, error));
  for (int i = stages * count - 1; i >= 0; i--)
    pattern->data[i] = index_of(flow, flow->slot_of[pattern->data[i / stages]], i % stages);
  cf_sort_short(stages * count, pattern->data);
  return cf_condenser_set_leaf(slab->condenser, leaf, stages * count, pattern->data, error);
}

static CfStatus refresh(CfFlow *flow, CfError *error) {
  const CfSlab *slab = flow->slab;
  CfJacobian *jacobian = flow->jacobian;
  const size_t cells = flow->mesh.cell_count;
  for (int m = 0; m < slab->moment_count; m++) {
    bool *stale = slab->moments[m].flow->jacobian->stale;
    for (size_t cell = 0; cell < cells; cell++) jacobian->stale[cell] |= stale[cell];
    memset(stale, false, cells);
  }
  if (!memchr(jacobian->stale, true, cells)) return CF_OK;
  double *figures = flow->statistics.value;
  const double start = cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY];
  for (int i = 0; i < jacobian->dissection.patch_count; i++)
    if (jacobian->dissection.patches[i].children[0] < 0) CF_TRY(renew_leaf(flow, i, error));
  CF_TRY(cf_condenser_factorise(slab->condenser, assemble_leaf, flow, false, error));
  memset(jacobian->stale, false, cells);
  figures[CF_STAT_FACTORISATIONS]++;
  figures[CF_STAT_NONZEROS] = cf_condenser_size(slab->condenser);
  figures[CF_STAT_SECONDS_FACTORISATION] += cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY] - start;
  return CF_OK;
}

/* rho (u(0) - u_old, v) into flow->residual. */
static CfStatus assemble_jump(CfFlow *flow, CfError *error) {
  const CfSlab *slab = flow->slab;
  CfValues *values = &flow->values;
  CfLocalSystem *local = &flow->local;
  memset(flow->residual, 0, flow->slot_count * sizeof *flow->residual);
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_points(flow, cell, error));
    for (int i = 0; i < local->size; i++) {
      local->state[i] = -flow->stepper->levels[0][local->slots[i]];
      for (int l = 0; l < slab->stage_count; l++)
        local->state[i] +=
            slab->start.chi[l] * slab->stages[(size_t)l * flow->slot_count + local->slots[i]];
    }
    cf_values_interpolate_velocity(values, local->state, values->u);
    const CfTable phi = cf_velocity_table(values);
    for (int c = 0; c < flow->dimension; c++) {
      for (int q = 0; q < values->at.stride; q++)
        values->u[c][q] *= flow->problem->density * values->at.weight[q];
      cf_kernels.project(phi, values->u[c], values->at.stride, &local->residual[c * phi.count]);
    }
    cf_flow_scatter(flow, local->residual, flow->residual);
  }
  return CF_OK;
}

static void add_residual(CfFlow *flow, const CfMoment *moment, double weight) {
  for (int i = 0; i < flow->unknown_count; i++)
    for (int j = 0; j < flow->slab->stage_count; j++)
      flow->slab->vector[index_of(flow, flow->slot_of[i], j)] +=
          weight * moment->chi[j] * moment->flow->residual[flow->slot_of[i]];
}

CfStatus cf_slab_find_update(CfFlow *flow, CfError *error) {
  const CfSlab *slab = flow->slab;
  double *figures = flow->statistics.value;
  cf_slab_spread(flow);
  CF_TRY(refresh(flow, error));
  const double start = cf_clock();
  memset(slab->vector, 0, sizeof(double) * slab->stage_count * flow->slot_count);
  CF_TRY(assemble_jump(flow, error));
  add_residual(flow, &slab->start, 1 / slab->step);
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    CF_TRY(cf_system_assemble_residual(moment->flow, error));
    add_residual(flow, moment, moment->weight);
  }
  const double assembled = cf_clock();
  cf_condenser_solve(slab->condenser, slab->vector);
  for (int slot = 0; slot < flow->slot_count; slot++) {
    const int index = index_of(flow, slot, slab->stage_count - 1);
    flow->update[slot] = index < 0 ? 0 : slab->vector[index];
  }
  figures[CF_STAT_LINEAR_SOLVES]++;
  figures[CF_STAT_SECONDS_ASSEMBLY] += assembled - start;
  figures[CF_STAT_SECONDS_SOLVES] += cf_clock() - assembled;
  return CF_OK;
}

void cf_slab_apply_update(CfFlow *flow) {
  const CfSlab *slab = flow->slab;
  for (int i = 0; i < flow->unknown_count; i++)
    for (int l = 0; l < slab->stage_count; l++)
      slab->stages[(size_t)l * flow->slot_count + flow->slot_of[i]] -=
          slab->vector[index_of(flow, flow->slot_of[i], l)];
}
