#include "flow/system.h"

#include "body/law.h"
#include "flow/frame.h"
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/terms.h"
#include "flow/walls.h"
#include "linear/ranks.h"
#include "support/field.h"
#include "support/status.h"
#include <string.h>

static bool has_unknown_motion(const CfFlow *flow, int body) {
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (flow->unknown_of[cf_body_slot(flow, body, motion)] >= 0) return true;
  return false;
}

/* unknowns[size] has room for the body's. */
static CfStatus add_with_body(const CfFlow *flow, int body, int size, int *unknowns,
                              CfPattern *pattern, CfError *error) {
  memcpy(&unknowns[size], &flow->unknown_of[cf_body_slot(flow, body, CF_MOVE_X)],
         sizeof(int[CF_RIGID_MOTIONS]));
  return cf_pattern_add(pattern, size + CF_RIGID_MOTIONS, unknowns, error);
}

CfStatus cf_system_cell_pattern(const CfFlow *flow, int cell, CfPattern *pattern, CfError *error) {
  for (int facet = 0; facet <= flow->dimension; facet++) {
    const CfGhostFacet *ghost = cf_ghost_facet(flow, cell, facet);
    if (ghost) CF_TRY(cf_ghost_penalty_pattern(flow, ghost, pattern, error));
  }
  if (!cf_domain_is_active(&flow->domain, cell)) return CF_OK;
  if (flow->stabilisation == CF_STABILISE_INTERIOR)
    CF_TRY(cf_interior_penalty_pattern(flow, cell, pattern, error));
  int unknowns[CF_MAX_LOCAL + CF_RIGID_MOTIONS];
  const int size = cf_flow_cell_slots(flow, cell, unknowns), pressures = flow->pressure.basis.count;
  cf_flow_unknowns(flow, size, unknowns, unknowns);
  CF_TRY(cf_pattern_add(pattern, size, unknowns, error));
  if (cf_frame_is_unknown(flow))
    CF_TRY(add_with_body(flow, flow->frame_body, size, unknowns, pattern, error));
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
    if (!has_unknown_motion(flow, body)) continue;
    CF_TRY(add_with_body(flow, body, size, unknowns, pattern, error));
    if (flow->bodies.anchors[body] == cell) CF_TRY(cf_law_pattern(flow, body, pattern, error));
  }
  unknowns[size] = flow->unknown_of[flow->first_mean_slot + flow->domain.cuts[cell].pocket];
  if (unknowns[size] < 0) return CF_OK;
  return cf_pattern_add(pattern, pressures + 1, &unknowns[size - pressures], error);
}

static CfStatus add_fluid(CfFlow *flow, int cell, CfError *error) {
  CfLocalSystem *local = &flow->local;
  cf_flow_enter_cell(flow, cell);
  if (local->jacobian) memset(local->jacobian, 0, sizeof(double) * local->size * local->size);
  CF_TRY(cf_flow_volume_values(flow, cell, error));
  if (local->jacobian && cf_frame_is_unknown(flow)) cf_frame_add_jacobian(flow);
  CF_TRY(cf_bulk_add(flow, cf_path_points(flow, cell), error));
  cf_mean_add(flow, flow->domain.cuts[cell].pocket);
  if (flow->stabilisation == CF_STABILISE_RESIDUAL)
    CF_TRY(cf_residual_based_add(flow, cell, error));
  if (cf_option(flow, CF_OPTION_BACKFLOW) > 0) CF_TRY(cf_backflow_add(flow, cell, error));
  if (flow->has_symmetric_form) {
    cf_symmetric_add(flow);
    CF_TRY(cf_symmetric_add_walls(flow, cell, error));
  }
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
    CF_TRY(cf_flow_surface_values(flow, cell, body, error));
    CF_TRY(cf_nitsche_add(flow, body, error));
    if (!has_unknown_motion(flow, body)) continue;
    cf_values_interpolate(&flow->values, local->state);
    CF_TRY(cf_free_body_add(flow, body, error));
    if (flow->bodies.anchors[body] == cell) cf_law_add(flow, body);
  }
  if (local->jacobian)
    cf_jacobian_add(flow, local->size, local->slots, local->size, local->slots, local->jacobian);
  else
    cf_flow_scatter(flow, local->residual, flow->residual);
  return flow->stabilisation == CF_STABILISE_INTERIOR ? cf_interior_penalty_add(flow, cell, error)
                                                      : CF_OK;
}

static CfStatus add_ghost_facets(CfFlow *flow, int cell, CfError *error) {
  for (int facet = 0; facet <= flow->dimension; facet++) {
    CfGhostFacet *ghost = cf_ghost_facet(flow, cell, facet);
    if (ghost) CF_TRY(cf_ghost_penalty_add(flow, ghost, error));
  }
  return CF_OK;
}

CfStatus cf_system_add_jacobian(CfFlow *flow, int cell, CfError *error) {
  flow->local.jacobian = flow->local_jacobian;
  if (cf_domain_is_active(&flow->domain, cell)) CF_TRY(add_fluid(flow, cell, error));
  return add_ghost_facets(flow, cell, error);
}

CfStatus cf_system_assemble_residual(CfFlow *flow, CfError *error) {
  const double start = cf_clock();
  for (int slot = 0; slot < flow->slot_count; slot++) flow->residual[slot] = -flow->load[slot];
  flow->local.jacobian = NULL;
  cf_whole_cells_add(flow, flow->own_count, flow->own_cells, flow->is_done);
  for (int i = 0; i < flow->own_count; i++) {
    const int cell = flow->own_cells[i];
    if (!flow->is_done[cell] && cf_domain_is_active(&flow->domain, cell))
      CF_TRY(add_fluid(flow, cell, error));
    CF_TRY(add_ghost_facets(flow, cell, error));
  }
  CF_TRY(cf_ranks_sum(flow->slot_count, flow->residual, error));
  flow->statistics.value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}

CfStatus cf_system_assemble_load(CfFlow *flow, CfError *error) {
  CfValues *values = &flow->values;
  const double start = cf_clock();
  memset(flow->load, 0, flow->slot_count * sizeof *flow->load);
  for (int cell = 0; cell < flow->mesh.cell_count && flow->problem->force.evaluate; cell++) {
    if (!flow->is_own[cell] || !cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_points(flow, cell, error));
    CF_TRY(cf_field_evaluate(flow->problem->force, "fluid.force", 3, values->at.count,
                             values->at.x[0], flow->time, values->vectors[0], NULL, error));
    cf_flow_add_load(flow);
  }
  CF_TRY(cf_walls_add_load(flow, error));
  flow->statistics.value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}
