/* The cell in hand, as flow/state.h declares it. */
#include "flow/state.h"

#include "support/status.h"

void cf_flow_enter_cell(CfFlow *flow, int cell) {
  cf_cell_map(&flow->mesh, &flow->deformation, cell, &flow->map);
  CfLocalSystem *local = &flow->local;
  local->size = 0;
  for (int c = 0; c < flow->dimension; c++)
    for (int i = 0; i < flow->velocity.basis.count; i++)
      local->slots[local->size++] = flow->dimension * cf_space_nodes(&flow->velocity, cell)[i] + c;
  for (int i = 0; i < flow->pressure.basis.count; i++)
    local->slots[local->size++] =
        flow->first_pressure_slot + cf_space_nodes(&flow->pressure, cell)[i];
  for (int i = 0; i < local->size; i++) {
    local->state[i] = flow->state[local->slots[i]];
    local->residual[i] = 0;
  }
}

static CfStatus values_at(CfFlow *flow, int count, const CfPoint *points, CfError *error) {
  CF_TRY(cf_values_on_points(&flow->values, &flow->map, count, points, error));
  cf_values_interpolate(&flow->values, flow->local.state);
  return CF_OK;
}

CfStatus cf_flow_volume_values(CfFlow *flow, int cell, CfError *error) {
  const CfCellCut *cut = &flow->domain.cuts[cell];
  if (cut->region == CF_CUT)
    return values_at(flow, cut->volume.count, &flow->domain.volume.items[cut->volume.first], error);
  CF_TRY(cf_values_on_whole_cell(&flow->values, &flow->map, error));
  cf_values_interpolate(&flow->values, flow->local.state);
  return CF_OK;
}

CfStatus cf_flow_wall_values(CfFlow *flow, int cell, int facet, CfError *error) {
  CF_TRY(cf_domain_facet_points(&flow->domain, cell, facet, &flow->facet_rule, error));
  return values_at(flow, flow->domain.facet_points.count, flow->domain.facet_points.items, error);
}

static int body_at(const CfFlow *flow, int point) {
  return flow->solid.primitives[flow->domain.surface.items[point].tag].body;
}

CfStatus cf_flow_surface_values(CfFlow *flow, int cell, int body, CfError *error) {
  const CfRange range = flow->domain.cuts[cell].surface;
  CfPoints *chosen = &flow->domain.facet_points;
  chosen->count = 0;
  for (int i = range.first; i < range.first + range.count; i++)
    if (body_at(flow, i) == body)
      CF_TRY(cf_points_add(chosen, &flow->domain.surface.items[i], error));
  return values_at(flow, chosen->count, chosen->items, error);
}

int cf_flow_next_body(const CfFlow *flow, int cell, int body) {
  const CfRange range = flow->domain.cuts[cell].surface;
  int next = -1;
  for (int i = range.first; i < range.first + range.count; i++)
    if (body_at(flow, i) > body && (next < 0 || body_at(flow, i) < next)) next = body_at(flow, i);
  return next;
}

void cf_flow_scatter(const CfFlow *flow, const double *local, double *global) {
  for (int i = 0; i < flow->local.size; i++) global[flow->local.slots[i]] += local[i];
}

void cf_flow_add_load(CfFlow *flow) {
  CfValues *values = &flow->values;
  for (int q = 0; q < values->count; q++) {
    values->fields[q] = (CfFieldValue){0};
    cf_copy(values->vectors[q], values->fields[q].u);
  }
  double load[CF_MAX_LOCAL] = {0};
  cf_values_integrate(values, load);
  cf_flow_scatter(flow, load, flow->load);
}

void cf_flow_unknowns(const CfFlow *flow, int count, const int *slots, int *unknowns) {
  for (int i = 0; i < count; i++) unknowns[i] = flow->unknown_of[slots[i]];
}
