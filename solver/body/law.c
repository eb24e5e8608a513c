/* With M the integrals of R . R' over the body, and W its six velocities:
 *   d/dt (rho_s M W) - (rho_s - rho) M (g, 0) - contact - applied load = load.
 * The angular momenta of all levels are taken about one point, the present centre. So the backward
 * difference conserves both momenta, wherever the centroid lies. */
#include "body/law.h"

#include "body/applied_load.h"
#include "body/contact.h"
#include "flow/jacobian.h"
#include "support/status.h"

typedef double Matrix[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS];

void cf_law_add_momentum(const CfFlow *flow, int body, const CfBodyState *place,
                         const double *velocities, double factor, double *sum) {
  CfPlacedBody then = flow->solid.bodies[body];
  double arm[3], momentum[CF_RIGID_MOTIONS] = {0}, moment[3];
  cf_subtract(place->centre, then.state.centre, arm);
  cf_placed_set_state(&then, *place);
  Matrix mass;
  cf_figure_mass_matrix(&flow->bodies.figures[body], &then, mass);
  for (int i = 0; i < CF_RIGID_MOTIONS; i++)
    for (int j = 0; j < CF_RIGID_MOTIONS; j++) momentum[i] += mass[i][j] * velocities[j];
  cf_cross(arm, &momentum[CF_MOVE_X], moment);
  cf_add_scaled(&momentum[CF_TURN_X], 1, moment, &momentum[CF_TURN_X]);
  for (int i = 0; i < CF_RIGID_MOTIONS; i++) sum[i] += factor * then.body->density * momentum[i];
}

static void add_inertia_and_weight(CfFlow *flow, int body) {
  const CfPlacedBody *placed = &flow->solid.bodies[body];
  const CfFigure *figure = &flow->bodies.figures[body];
  const CfInertia *inertia = &flow->inertia;
  const double density = placed->body->density;
  Matrix mass;
  cf_figure_mass_matrix(figure, placed, mass);

  int slots[CF_RIGID_MOTIONS];
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    slots[motion] = cf_body_slot(flow, body, motion);
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
    double *residual = &flow->residual[slots[motion]], *row = mass[motion];
    *residual -= (density - flow->problem->density) * cf_dot(row, flow->problem->gravity);
    if (inertia->past) *residual += inertia->past[slots[motion]];
    for (int other = 0; other < CF_RIGID_MOTIONS; other++) {

      row[other] *= density * inertia->present;
      *residual += row[other] * flow->state[slots[other]];
    }
  }
  if (flow->local.jacobian)
    cf_jacobian_add(flow, CF_RIGID_MOTIONS, slots, CF_RIGID_MOTIONS, slots, mass[0]);
}

static void add_contact(CfFlow *flow, const CfContact *contact) {
  const int count = contact->count;
  double block[CF_CONTACT_SLOTS * CF_CONTACT_SLOTS];
  for (int i = 0; i < count; i++) {
    flow->residual[contact->slots[i]] -= contact->force * contact->levers[i];
    for (int j = 0; j < count; j++)
      block[i * count + j] = contact->damping * contact->levers[i] * contact->levers[j];
  }
  if (flow->local.jacobian)
    cf_jacobian_add(flow, count, contact->slots, count, contact->slots, block);
}

static void add_rocking(CfFlow *flow, const CfGap *gap, const CfContact *contact) {
  const int *slots = &contact->slots[CF_TURN_X];
  for (int i = 0; i < 3; i++)
    flow->residual[slots[i]] += cf_dot(gap->rocking.m[i], &flow->state[slots[0]]);
  if (flow->local.jacobian) cf_jacobian_add(flow, 3, slots, 3, slots, gap->rocking.m[0]);
}

static bool owns_contact(const CfFlow *flow, int body, int gap, CfContact *contact) {
  const CfGap *item = &flow->bodies.gaps.items[gap];
  return cf_gap_owner(flow->problem, item) == body && cf_contact_across(flow, item, contact);
}

void cf_law_add(CfFlow *flow, int body) {
  add_inertia_and_weight(flow, body);
  cf_applied_load_add(flow, body);
  CfContact contact;
  for (int gap = 0; gap < flow->bodies.gaps.count; gap++) {
    if (!owns_contact(flow, body, gap, &contact)) continue;
    add_contact(flow, &contact);
    if (flow->bodies.gaps.items[gap].is_pressed)
      add_rocking(flow, &flow->bodies.gaps.items[gap], &contact);
  }
}

CfStatus cf_law_pattern(const CfFlow *flow, int body, CfPattern *pattern, CfError *error) {
  CfContact contact;
  for (int gap = 0; gap < flow->bodies.gaps.count; gap++) {
    if (!owns_contact(flow, body, gap, &contact)) continue;
    cf_flow_unknowns(flow, contact.count, contact.slots, contact.slots);
    CF_TRY(cf_pattern_add(pattern, contact.count, contact.slots, error));
  }
  return cf_applied_load_pattern(flow, body, pattern, error);
}
