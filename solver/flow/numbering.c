#include "flow/system.h"

#include "flow/walls.h"
#include "support/status.h"

static CfStatus allocate_slots(CfFlow *flow, CfError *error) {
  flow->first_pressure_slot = flow->dimension * flow->velocity.node_count;
  flow->first_body_slot = flow->first_pressure_slot + flow->pressure.node_count;
  flow->first_mean_slot = flow->first_body_slot + CF_RIGID_MOTIONS * flow->problem->body_count;
  flow->slot_count = flow->first_mean_slot + flow->domain.pocket_count;
  CF_TRY(CF_ALLOCATE(flow->state, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->load, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->residual, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->support, flow->slot_count, error));
  return CF_ALLOCATE(flow->unknown_of, flow->slot_count, error);
}

static void prescribe_bodies(CfFlow *flow) {
  for (int body = 0; body < flow->problem->body_count; body++) {
    const CfPlacedBody *placed = &flow->solid.bodies[body];
    const int first = cf_body_slot(flow, body, CF_MOVE_X);
    cf_copy(placed->state.velocity, &flow->state[first + CF_MOVE_X]);
    cf_copy(placed->state.spin, &flow->state[first + CF_TURN_X]);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
      flow->unknown_of[first + motion] = placed->body->is_free[motion] ? 0 : -1;
  }
}

CfStatus cf_system_number(CfFlow *flow, CfError *error) {
  CF_TRY(allocate_slots(flow, error));
  for (int slot = 0; slot < flow->first_mean_slot; slot++) flow->unknown_of[slot] = -1;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    for (int i = 0; i < flow->local.size; i++) flow->unknown_of[flow->local.slots[i]] = 0;
  }
  prescribe_bodies(flow);
  CF_TRY(cf_walls_prescribe(flow, error));
  cf_walls_open_pockets(flow);
  flow->unknown_count = 0;
  for (int slot = 0; slot < flow->slot_count; slot++)
    if (flow->unknown_of[slot] >= 0) flow->unknown_of[slot] = flow->unknown_count++;
  flow->statistics.value[CF_STAT_UNKNOWNS] = flow->unknown_count;
  return CF_OK;
}
