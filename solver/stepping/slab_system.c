/* The residual and the Jacobian of a slab, from those of its moments. */
#include "stepping/slab.h"

#include "support/status.h"
#include <string.h>

static int index_of(const CfSlab *slab, int slot, int stage) {
  const CfDiscretisation *d = slab->start.at;
  return slot < 0 || d->dofs.unknown_of[slot] < 0
             ? -1
             : d->jacobian->index_of[slot] * slab->stage_count + stage;
}

/* As a CfMatrixSink, adds the block for each pair of stages, times slab->factors. */
static void add_to_stages(void *context, int row_count, const int *rows, int column_count,
                          const int *columns, const double *block) {
  CfSlab *slab = context;
  int own_rows[CF_MAX_LOCAL] = {0}, own_columns[CF_MAX_LOCAL] = {0};
  for (int j = 0; j < slab->stage_count; j++)
    for (int l = 0; l < slab->stage_count; l++) {
      for (int i = 0; i < row_count; i++) own_rows[i] = index_of(slab, rows[i], j);
      for (int i = 0; i < column_count; i++) own_columns[i] = index_of(slab, columns[i], l);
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

static CfStatus add_mass(CfSlab *slab, CfDiscretisation *own, int cell, CfError *error) {
  if (!cf_domain_is_active(&own->geometry.domain, cell)) return CF_OK;
  CfValues *at = cf_evaluator_enter(&own->evaluator, cell);
  CF_TRY(cf_evaluator_volume_points(&own->evaluator, error));
  const CfTable phi = cf_value_table(at, CF_U);
  double *block = memset(own->system.local.jacobian, 0, sizeof *block * phi.count * phi.count);
  cf_add_products(at, own->problem->density, NULL, phi, phi, block, phi.count);
  for (int c = 0; c < at->dimension; c++)
    add_to_stages(slab, phi.count, &at->slots[c * phi.count], phi.count, &at->slots[c * phi.count],
                  block);
  return CF_OK;
}

static CfStatus add_cell(CfSlab *slab, int cell, CfError *error) {
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    set_factors(slab, moment->weight, moment->chi, moment->chi);
    CF_TRY(cf_system_add_jacobian(&moment->at->system, cell, (CfMatrixSink){add_to_stages, slab},
                                  error));
    set_factors(slab, moment->weight / slab->step, moment->chi, moment->slopes);
    CF_TRY(add_mass(slab, moment->at, cell, error));
  }
  slab->start.at->jacobian->drift[cell] = 0;
  set_factors(slab, 1 / slab->step, slab->start.chi, slab->start.chi);
  return add_mass(slab, slab->start.at, cell, error);
}

static CfStatus assemble_leaf(void *context, int leaf, CfError *error) {
  CfSlab *slab = context;
  const CfDiscretisation *d = slab->start.at;
  const CfDissection *dissection = &d->jacobian->dissection;
  const double start = cf_clock();
  for (int i = dissection->patches[leaf].first; i < dissection->patches[leaf].end; i++)
    CF_TRY(add_cell(slab, dissection->cells[i], error));
  d->statistics->value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}

static CfStatus renew_leaf(CfSlab *slab, int leaf, CfError *error) {
  const CfDiscretisation *d = slab->start.at;
  CfJacobian *jacobian = d->jacobian;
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
      CF_TRY(cf_system_add_pattern(&(m < 0 ? &slab->start : &slab->moments[m])->at->system,
                                   cells[i], pattern, error));
  const int count = cf_pattern_unite(pattern, jacobian->is_listed);
  CF_TRY(CF_RESERVE(pattern->data, pattern->capacity, stages * count, error));
  for (int i = stages * count - 1; i >= 0; i--)
    pattern->data[i] = index_of(slab, pattern->data[i / stages], i % stages);
  cf_sort_short(stages * count, pattern->data);
  return cf_condenser_set_leaf(slab->condenser, leaf, stages * count, pattern->data, error);
}

static CfStatus refresh(CfSlab *slab, CfError *error) {
  const CfDiscretisation *d = slab->start.at;
  CfJacobian *jacobian = d->jacobian;
  const size_t cells = d->geometry.mesh.cell_count;
  for (int m = 0; m < slab->moment_count; m++) {
    bool *stale = slab->moments[m].at->jacobian->stale;
    for (size_t cell = 0; cell < cells; cell++) jacobian->stale[cell] |= stale[cell];
    memset(stale, false, cells);
  }
  if (!memchr(jacobian->stale, true, cells)) return CF_OK;
  double *figures = d->statistics->value;
  const double start = cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY];
  for (int i = 0; i < jacobian->dissection.patch_count; i++)
    if (jacobian->dissection.patches[i].children[0] < 0) CF_TRY(renew_leaf(slab, i, error));
  CF_TRY(cf_condenser_factorise(slab->condenser, assemble_leaf, slab, false, error));
  memset(jacobian->stale, false, cells);
  figures[CF_STAT_FACTORISATIONS]++;
  figures[CF_STAT_NONZEROS] = cf_condenser_size(slab->condenser);
  figures[CF_STAT_SECONDS_FACTORISATION] += cf_clock() - figures[CF_STAT_SECONDS_ASSEMBLY] - start;
  return CF_OK;
}

/* rho (u(0) - u_old, v) into the start's residual. */
static CfStatus assemble_jump(const CfSlab *slab, CfError *error) {
  CfDiscretisation *d = slab->start.at;
  memset(d->system.residual, 0, d->dofs.slot_count * sizeof(double));
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&d->geometry.domain, cell)) continue;
    CfValues *at = cf_evaluator_enter(&d->evaluator, cell);
    CF_TRY(cf_evaluator_volume_points(&d->evaluator, error));
    const CfTable phi = cf_value_table(at, CF_U);
    double jump[CF_MAX_LOCAL], residual[CF_MAX_LOCAL];
    for (int i = 0; i < at->dimension * phi.count; i++) {
      jump[i] = -slab->history->levels[0][at->slots[i]];
      residual[i] = 0;
      for (int l = 0; l < slab->stage_count; l++)
        jump[i] += slab->start.chi[l] * slab->stages[(size_t)l * d->dofs.slot_count + at->slots[i]];
    }
    cf_values_combine(at, CF_U, jump, at->rows);
    for (int c = 0; c < at->dimension; c++) {
      for (int q = 0; q < at->points.stride; q++)
        at->rows[c][q] *= d->problem->density * at->points.weight[q];
      CF_KERNEL(project)(phi, at->rows[c], at->points.stride, &residual[c * phi.count]);
    }
    for (int i = 0; i < at->dimension * phi.count; i++)
      d->system.residual[at->slots[i]] += residual[i];
  }
  return CF_OK;
}

static void add_residual(CfSlab *slab, const CfMoment *moment, double weight) {
  const CfDiscretisation *d = slab->start.at;
  for (int i = 0; i < d->dofs.unknown_count; i++)
    for (int j = 0; j < slab->stage_count; j++)
      slab->vector[index_of(slab, d->dofs.slot_of[i], j)] +=
          weight * moment->chi[j] * moment->at->system.residual[d->dofs.slot_of[i]];
}

CfStatus cf_slab_find_update(void *context, double *update, CfError *error) {
  CfSlab *slab = context;
  const CfDiscretisation *d = slab->start.at;
  double *figures = d->statistics->value;
  cf_slab_spread(slab);
  CF_TRY(refresh(slab, error));
  const double start = cf_clock();
  memset(slab->vector, 0, sizeof(double) * slab->stage_count * d->dofs.slot_count);
  CF_TRY(assemble_jump(slab, error));
  add_residual(slab, &slab->start, 1 / slab->step);
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    CF_TRY(cf_system_assemble_residual(&moment->at->system, error));
    add_residual(slab, moment, moment->weight);
  }
  const double assembled = cf_clock();
  cf_condenser_solve(slab->condenser, slab->vector);
  for (int slot = 0; slot < d->dofs.slot_count; slot++) {
    const int index = index_of(slab, slot, slab->stage_count - 1);
    update[slot] = index < 0 ? 0 : slab->vector[index];
  }
  figures[CF_STAT_LINEAR_SOLVES]++;
  figures[CF_STAT_SECONDS_ASSEMBLY] += assembled - start;
  figures[CF_STAT_SECONDS_SOLVES] += cf_clock() - assembled;
  return CF_OK;
}

void cf_slab_apply_update(void *context) {
  CfSlab *slab = context;
  const CfDiscretisation *d = slab->start.at;
  for (int i = 0; i < d->dofs.unknown_count; i++)
    for (int l = 0; l < slab->stage_count; l++)
      slab->stages[(size_t)l * d->dofs.slot_count + d->dofs.slot_of[i]] -=
          slab->vector[index_of(slab, d->dofs.slot_of[i], l)];
}
