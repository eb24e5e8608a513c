#include "flow/system.h"

#include "body/aitken.h"
#include "flow/walls.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { SPARE_POCKETS = 64 }; /* that moving bodies may seal off */

CfStatus cf_system_allocate(CfFlow *flow, CfError *error) {
  flow->first_pressure_slot = flow->dimension * flow->velocity.node_count;
  flow->first_body_slot = flow->first_pressure_slot + flow->pressure.node_count;
  flow->first_mean_slot = flow->first_body_slot + CF_RIGID_MOTIONS * flow->problem->body_count;
  flow->slot_count = flow->first_mean_slot + flow->domain.pocket_count + SPARE_POCKETS;
  CF_TRY(CF_ALLOCATE(flow->state, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->load, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->residual, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->update, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->first_guess, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->support, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->in_use, flow->slot_count, error));
  CF_TRY(CF_ALLOCATE(flow->slot_of, flow->slot_count, error));
  return CF_ALLOCATE(flow->unknown_of, flow->slot_count, error);
}

void cf_system_free(CfFlow *flow) {
  free(flow->state);
  free(flow->load);
  free(flow->residual);
  free(flow->update);
  free(flow->first_guess);
  free(flow->support);
  free(flow->in_use);
  free(flow->slot_of);
  free(flow->unknown_of);
}

static void find_slots_in_use(CfFlow *flow) {
  const int used_tail = flow->first_mean_slot - flow->first_body_slot +
                        (flow->problem->lacks_pressure ? 0 : flow->domain.pocket_count);
  memset(flow->in_use, false, flow->slot_count);
  memset(&flow->in_use[flow->first_body_slot], true, used_tail);
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_strip_carries_velocity(&flow->strip, cell)) continue;
    int slots[CF_MAX_LOCAL], count = cf_flow_cell_slots(flow, cell, slots);
    if (!(cf_domain_is_active(&flow->domain, cell) || flow->extension == CF_EXTEND_WHOLE) ||
        flow->problem->lacks_pressure)
      count -= flow->pressure.basis.count;
    for (int i = 0; i < count; i++) flow->in_use[slots[i]] = true;
  }
}

/* A free motion starts from its given velocity. A start from Stokes flow holds a travelling body to
 * that, and finds a circle's spin. A body that has left the fluid has no equations. */
static void prescribe_bodies(CfFlow *flow) {
  const bool is_partitioned = cf_aitken_is_used(flow);
  for (int body = 0; body < flow->problem->body_count; body++) {
    CfPlacedBody *placed = &flow->solid.bodies[body];
    const bool is_held = flow->time > 0 ? is_partitioned || flow->bodies.anchors[body] < 0
                                        : cf_body_travels(flow->problem, placed->body);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
      const int slot = cf_body_slot(flow, body, motion);
      if (!placed->body->is_free[motion] || is_held) flow->unknown_of[slot] = -1;
      if (!placed->body->is_free[motion] || flow->time == 0)
        flow->state[slot] = *cf_state_rate(&placed->state, motion);
    }
  }
}

CfStatus cf_system_prescribe(CfFlow *flow, CfError *error) {
  prescribe_bodies(flow);
  return cf_walls_prescribe(flow, error);
}

CfStatus cf_system_number(CfFlow *flow, CfError *error) {
  if (flow->first_mean_slot + flow->domain.pocket_count > flow->slot_count)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies",
                   "the bodies seal off over %d new pockets of fluid", SPARE_POCKETS);
  find_slots_in_use(flow);
  for (int slot = 0; slot < flow->slot_count; slot++)
    flow->unknown_of[slot] = flow->in_use[slot] - 1;
  CF_TRY(cf_system_prescribe(flow, error));
  cf_walls_open_pockets(flow);
  flow->unknown_count = 0;
  for (int slot = 0; slot < flow->slot_count; slot++) {
    if (flow->unknown_of[slot] < 0) continue;
    flow->slot_of[flow->unknown_count] = slot;
    flow->unknown_of[slot] = flow->unknown_count++;
  }
  flow->statistics.value[CF_STAT_UNKNOWNS] = flow->unknown_count;
  return CF_OK;
}
