#include "flow/system.h"

#include "flow/terms.h"
#include "flow/walls.h"
#include "support/field.h"
#include "support/status.h"
#include <string.h>

/* The cell across a facet if the ghost penalty is this cell's to add there, else -1. */
static int ghost_partner(const CfFlow *flow, int cell, int facet) {
  const int other = flow->mesh.cells[cell].neighbours[facet];
  return other > cell && cf_domain_is_ghost_facet(&flow->domain, cell, facet) &&
                 cf_ghost_penalty_is_on(flow)
             ? other
             : -1;
}

static CfStatus add_cell_pattern(CfFlow *flow, int cell, CfPattern *pattern, CfError *error) {
  cf_flow_enter_cell(flow, cell);
  const int size = flow->local.size, pressures = flow->pressure.basis.count;
  int unknowns[CF_MAX_LOCAL + CF_RIGID_MOTIONS];
  cf_flow_unknowns(flow, size, flow->local.slots, unknowns);
  CF_TRY(cf_pattern_add(pattern, size, unknowns, error));
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
    memcpy(&unknowns[size], &flow->unknown_of[cf_body_slot(flow, body, CF_MOVE_X)],
           sizeof(int[CF_RIGID_MOTIONS]));
    CF_TRY(cf_pattern_add(pattern, size + CF_RIGID_MOTIONS, unknowns, error));
  }
  unknowns[size] = flow->unknown_of[flow->first_mean_slot + flow->domain.cuts[cell].pocket];
  CF_TRY(cf_pattern_add(pattern, pressures + 1, &unknowns[size - pressures], error));
  for (int facet = 0; facet <= flow->dimension; facet++) {
    const int other = ghost_partner(flow, cell, facet);
    if (other >= 0) CF_TRY(cf_ghost_penalty_pattern(flow, cell, other, pattern, error));
  }
  return CF_OK;
}

static CfStatus create_matrix(CfFlow *flow, CfError *error) {
  CfPattern pattern = {0};
  CfStatus status = CF_OK;
  for (int cell = 0; cell < flow->mesh.cell_count && status == CF_OK; cell++)
    if (cf_domain_is_active(&flow->domain, cell))
      status = add_cell_pattern(flow, cell, &pattern, error);
  bool symmetric = flow->problem->model == CF_STOKES;
  for (int body = 0; body < flow->problem->body_count; body++)
    symmetric = symmetric && !cf_body_is_free(flow->problem->bodies[body]);
  if (status == CF_OK)
    status = cf_matrix_create(flow->unknown_count, &pattern, symmetric, &flow->matrix, error);
  cf_pattern_clear(&pattern);
  if (status == CF_OK)
    flow->statistics.value[CF_STAT_NONZEROS] = cf_matrix_nonzeros(flow->matrix);
  else
    cf_matrix_destroy(&flow->matrix);
  return status;
}

static CfStatus add_cell(CfFlow *flow, int cell, CfError *error) {
  CfLocalSystem *local = &flow->local;
  cf_flow_enter_cell(flow, cell);
  if (local->jacobian) memset(local->jacobian, 0, sizeof(double) * local->size * local->size);
  CF_TRY(cf_flow_volume_values(flow, cell, error));
  CF_TRY(cf_bulk_add(flow, error));
  cf_mean_add(flow, flow->domain.cuts[cell].pocket);
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
    CF_TRY(cf_flow_surface_values(flow, cell, body, error));
    CF_TRY(cf_nitsche_add(flow, body, error));
    if (!cf_body_is_free(flow->problem->bodies[body])) continue;
    cf_values_interpolate(&flow->values, local->state);
    CF_TRY(cf_free_body_add(flow, body, error));
  }
  cf_flow_scatter(flow, local->residual, flow->residual);
  if (!local->jacobian) return CF_OK;
  int unknowns[CF_MAX_LOCAL];
  cf_flow_unknowns(flow, local->size, local->slots, unknowns);
  cf_matrix_add(flow->matrix, local->size, unknowns, local->size, unknowns, local->jacobian);
  return CF_OK;
}

CfStatus cf_system_assemble(CfFlow *flow, bool with_jacobian, CfError *error) {
  if (with_jacobian) {
    if (!flow->matrix) CF_TRY(create_matrix(flow, error));
    cf_matrix_zero(flow->matrix);
  }
  flow->local.jacobian = with_jacobian ? flow->local_jacobian : NULL;
  for (int slot = 0; slot < flow->slot_count; slot++) flow->residual[slot] = -flow->load[slot];
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    CF_TRY(add_cell(flow, cell, error));
    for (int facet = 0; facet <= flow->dimension; facet++) {
      const int other = ghost_partner(flow, cell, facet);
      if (other >= 0) cf_ghost_penalty_add(flow, cell, other);
    }
  }
  return CF_OK;
}

CfStatus cf_system_assemble_load(CfFlow *flow, CfError *error) {
  CfValues *values = &flow->values;
  memset(flow->load, 0, flow->slot_count * sizeof *flow->load);
  for (int cell = 0; cell < flow->mesh.cell_count && flow->problem->force.evaluate; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_values(flow, cell, error));
    CF_TRY(cf_field_evaluate(flow->problem->force, "fluid.force", 3, values->count, values->x[0],
                             flow->time, values->vectors[0], NULL, error));
    cf_flow_add_load(flow);
  }
  return cf_walls_add_load(flow, error);
}
