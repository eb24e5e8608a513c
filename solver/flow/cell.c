/* The cell in hand, as flow/state.h declares it. */
#include "flow/state.h"

#include "support/simd.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

int cf_flow_cell_slots(const CfFlow *flow, int cell, int *slots) {
  const int *velocity = cf_space_nodes(&flow->velocity, cell);
  const int *pressure = cf_space_nodes(&flow->pressure, cell);
  int count = 0;
  for (int c = 0; c < flow->dimension; c++)
    for (int i = 0; i < flow->velocity.basis.count; i++)
      slots[count++] = flow->dimension * velocity[i] + c;
  for (int i = 0; i < flow->pressure.basis.count; i++)
    slots[count++] = flow->first_pressure_slot + pressure[i];
  return count;
}

void cf_flow_enter_cell(CfFlow *flow, int cell) {
  flow->cell = cell;
  cf_cell_map(&flow->mesh, &flow->deformation, cell, &flow->map);
  CfLocalSystem *local = &flow->local;
  local->size = cf_flow_cell_slots(flow, cell, local->slots);
  for (int i = 0; i < local->size; i++) {
    local->state[i] = flow->state[local->slots[i]];
    local->residual[i] = 0;
  }
}

static CfStatus with_fields(CfFlow *flow, CfStatus status) {
  if (status == CF_OK) cf_values_interpolate(&flow->values, flow->local.state);
  return status;
}

static CfStatus use_kept(CfFlow *flow, const CfTabulation *tabulation, CfError *error) {
  cf_prefetch(tabulation->memory, tabulation->x[0] - tabulation->memory);
  return cf_values_use(&flow->values, tabulation, error);
}

static CfStatus tabulate_and_use(CfFlow *flow, int count, const CfPoint *points,
                                 CfTabulation *tabulation, CfError *error) {
  CF_TRY(cf_tabulate(&flow->values.element, &flow->map, count, points, tabulation, error));
  return cf_values_use(&flow->values, tabulation, error);
}

CfStatus cf_flow_point_values(CfFlow *flow, int count, const CfPoint *points, CfError *error) {
  return with_fields(flow, tabulate_and_use(flow, count, points, &flow->tabulation, error));
}

/* Sets *kept to NULL if the flow keeps nothing. */
static CfStatus find_kept_cell(CfFlow *flow, int cell, CfKeptCell **kept, CfError *error) {
  *kept = NULL;
  if (!flow->kept_cells) return CF_OK;
  if (!flow->kept_cells[cell]) CF_TRY(CF_ALLOCATE(flow->kept_cells[cell], 1, error));
  *kept = flow->kept_cells[cell];
  return CF_OK;
}

void cf_flow_forget_kept_cells(CfFlow *flow) {
  for (int cell = 0; flow->kept_cells && cell < flow->mesh.cell_count; cell++) {
    CfKeptCell *kept = flow->kept_cells[cell];
    if (!kept) continue;
    cf_tabulation_clear(&kept->volume);
    cf_tabulation_clear(&kept->surface);
    free(kept);
    flow->kept_cells[cell] = NULL;
  }
}

CfStatus cf_flow_volume_points(CfFlow *flow, int cell, CfError *error) {
  const CfCellCut *cut = &flow->domain.cuts[cell];
  if (cut->region != CF_CUT && !flow->map.basis)
    return cf_values_use_whole_cell(&flow->values, &flow->map.affine, error);
  CfKeptCell *kept;
  CF_TRY(find_kept_cell(flow, cell, &kept, error));
  if (kept && kept->volume.count) return use_kept(flow, &kept->volume, error);
  CfTabulation *tabulation = kept ? &kept->volume : &flow->tabulation;
  if (cut->region == CF_CUT)
    return tabulate_and_use(flow, cut->volume.count, &flow->domain.volume.items[cut->volume.first],
                            tabulation, error);
  CfPoints *points = &flow->domain.facet_points;
  points->count = 0;
  CF_TRY(cf_points_add_simplex(points, &flow->cell_rule, &flow->map.affine.simplex, &(CfPoint){0},
                               error));
  return tabulate_and_use(flow, points->count, points->items, tabulation, error);
}

CfStatus cf_flow_volume_values(CfFlow *flow, int cell, CfError *error) {
  return with_fields(flow, cf_flow_volume_points(flow, cell, error));
}

CfStatus cf_flow_wall_values(CfFlow *flow, int cell, int facet, CfError *error) {
  const CfPoints *points = &flow->domain.facet_points;
  CF_TRY(cf_domain_facet_points(&flow->domain, cell, facet, &flow->facet_rule, error));
  return cf_flow_point_values(flow, points->count, points->items, error);
}

static int body_at(const CfFlow *flow, int point) {
  return flow->solid.primitives[flow->domain.surface.items[point].tag].body;
}

static CfStatus use_surface_points(CfFlow *flow, int cell, int body, CfError *error) {
  CfKeptCell *kept = NULL;
  if (body == cf_flow_next_body(flow, cell, -1)) CF_TRY(find_kept_cell(flow, cell, &kept, error));
  if (kept && kept->surface.count) return use_kept(flow, &kept->surface, error);
  const CfRange range = flow->domain.cuts[cell].surface;
  CfPoints *chosen = &flow->domain.facet_points;
  chosen->count = 0;
  for (int i = range.first; i < range.first + range.count; i++)
    if (body_at(flow, i) == body)
      CF_TRY(cf_points_add(chosen, &flow->domain.surface.items[i], error));
  return tabulate_and_use(flow, chosen->count, chosen->items,
                          kept ? &kept->surface : &flow->tabulation, error);
}

CfStatus cf_flow_surface_values(CfFlow *flow, int cell, int body, CfError *error) {
  return with_fields(flow, use_surface_points(flow, cell, body, error));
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
  for (int q = 0; q < values->at.count; q++) {
    CfFieldValue tested = {0};
    cf_copy(values->vectors[q], tested.u);
    cf_values_set(values, q, &tested);
  }
  double load[CF_MAX_LOCAL];
  memset(load, 0, flow->local.size * sizeof *load);
  cf_values_integrate(values, load);
  cf_flow_scatter(flow, load, flow->load);
}

void cf_flow_unknowns(const CfFlow *flow, int count, const int *slots, int *unknowns) {
  for (int i = 0; i < count; i++) unknowns[i] = flow->unknown_of[slots[i]];
}
