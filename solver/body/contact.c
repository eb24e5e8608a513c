#include "body/contact.h"

/* Without given parameters the range is a share of the body's radius, and the force is such that
 * neither the fastest body so far, nor its weight, nor a viscous drag halves the gap by much. */
static const double default_range = 0.05, weights_held = 10, drags_held = 100;

/* The one with the smaller radius, if both travel. */
static int lesser_party(const CfFlow *flow, const CfGap *gap) {
  const CfProblem *problem = flow->problem;
  const int owner = cf_gap_owner(problem, gap);
  if (gap->other < 0 || !cf_body_travels(problem, problem->bodies[gap->other])) return owner;
  const CfFigure *figures = flow->bodies.figures;
  return figures[gap->other].radius < figures[owner].radius ? gap->other : owner;
}

static double range_of(const CfFlow *flow, int body) {
  const double given = flow->problem->contact_range;
  return given > 0 ? given : default_range * flow->bodies.figures[body].radius;
}

static double strength_of(const CfFlow *flow, int body) {
  const CfProblem *problem = flow->problem;
  if (problem->contact_range > 0) return problem->contact_strength;
  const CfFigure *figure = &flow->bodies.figures[body];
  const double mass = (problem->bodies[body]->density + problem->density) * figure->volume;
  const double speed = flow->bodies.top_speed;
  return mass * (speed * speed / range_of(flow, body) + weights_held * cf_norm(problem->gravity)) +
         drags_held * problem->viscosity * speed * figure->volume / pow(figure->radius, 2);
}

CfStatus cf_contact_find_gaps(const CfFlow *flow, CfSolid *solid, CfGaps *gaps, CfError *error) {
  double range = 0;
  for (int body = 0; body < solid->body_count; body++) range = fmax(range, range_of(flow, body));
  return cf_gaps_find(flow->problem, solid, flow->bodies.figures, range, gaps, error);
}

static void find_levers(const CfFlow *flow, const CfGap *gap, CfContact *contact) {
  contact->count = 0;
  for (int side = 0; side < (gap->other < 0 ? 1 : 2); side++) {
    const int body = side ? gap->other : gap->body;
    double *levers = &contact->levers[contact->count], arm[3];
    cf_scale(side ? -1 : 1, gap->normal, &levers[CF_MOVE_X]);
    cf_subtract(gap->x, flow->solid.bodies[body].state.centre, arm);
    cf_cross(arm, &levers[CF_MOVE_X], &levers[CF_TURN_X]);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
      contact->slots[contact->count++] = cf_body_slot(flow, body, motion);
  }
}

static double widening_in_state(const CfFlow *flow, const CfContact *contact) {
  double rate = 0;
  for (int i = 0; i < contact->count; i++)
    rate += contact->levers[i] * flow->state[contact->slots[i]];
  return rate;
}

/* side is 0 for the gap's body, and 1 for the other. */
static double widening_by(const CfContact *contact, int side, const CfBodyState *state) {
  const double *levers = &contact->levers[CF_RIGID_MOTIONS * side];
  return cf_dot(&levers[CF_MOVE_X], state->velocity) + cf_dot(&levers[CF_TURN_X], state->spin);
}

/* The bodies were placed by extrapolated velocities. The force is linearised in how far the true
 * ones would have taken them beyond that, which keeps a body at rest stable under any step. */
bool cf_contact_across(const CfFlow *flow, const CfGap *gap, CfContact *contact) {
  const int body = lesser_party(flow, gap);
  const double range = range_of(flow, body), strength = strength_of(flow, body);
  if (gap->width >= range) return false;
  find_levers(flow, gap, contact);
  double excess = widening_in_state(flow, contact);
  excess -= widening_by(contact, 0, &flow->solid.bodies[gap->body].state);
  if (gap->other >= 0) excess -= widening_by(contact, 1, &flow->solid.bodies[gap->other].state);
  contact->damping = flow->inertia.travel * strength * range / (gap->width * gap->width);
  contact->force = strength * (range - gap->width) / gap->width - contact->damping * excess;
  return true;
}

bool cf_contact_is_made(const CfFlow *flow) {
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (gap->width < range_of(flow, lesser_party(flow, gap))) return true;
  return false;
}

int cf_contact_too_fast(const CfFlow *flow, const CfBodyState *states, double step) {
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    const int body = lesser_party(flow, gap);
    const double range = range_of(flow, body);
    CfContact contact;
    find_levers(flow, gap, &contact);
    const double now = widening_in_state(flow, &contact);
    const double then = widening_by(&contact, 0, &states[gap->body]) +
                        (gap->other < 0 ? 0 : widening_by(&contact, 1, &states[gap->other]));
    const double speed = gap->width < range ? fmax(fabs(now), fabs(then)) : -fmin(now, then);
    const double room = fmax(gap->width - range, 0) +
                        cf_option(flow, CF_OPTION_CONTACT_STEP) * fmin(gap->width, range);
    if (speed * step > room) return body;
  }
  return -1;
}

int cf_contact_too_near(const CfFlow *flow, const CfGaps *coming, double share) {
  for (const CfGap *gap = coming->items; gap < coming->items + coming->count; gap++) {
    const int body = lesser_party(flow, gap);
    const double present = fmin(cf_gaps_narrowest(&flow->bodies.gaps, body), range_of(flow, body));
    if (!(gap->width > (1 - share) * present)) return body;
  }
  return -1;
}

CfLoad cf_flow_body_contact(const CfFlow *flow, int body) {
  CfLoad load = {0};
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count && body >= 0; gap++) {
    CfContact contact;
    if ((gap->body != body && gap->other != body) || !cf_contact_across(flow, gap, &contact))
      continue;
    const double *levers = &contact.levers[gap->body == body ? 0 : CF_RIGID_MOTIONS];
    cf_add_scaled(load.force, contact.force, &levers[CF_MOVE_X], load.force);
    cf_add_scaled(load.torque, contact.force, &levers[CF_TURN_X], load.torque);
  }
  return load;
}

double cf_flow_body_gap(const CfFlow *flow, int body) {
  return body < 0 ? NAN : cf_gaps_narrowest(&flow->bodies.gaps, body);
}
