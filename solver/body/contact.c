/* Rigid contact constrains the rate w at which a gap d widens, as in Moreau's time stepping:
 *   w >= e |w before|  at an impact,  and otherwise  w >= -(d - rest) / (2 dt),
 * so a body comes to rest within a few levels, however long they are. A pressed gap holds that with
 * equality, by a penalty. */
#include "body/contact.h"

#include "body/rocking.h"
#include "support/status.h"

/* Steps are fitted to a gap below this share of the body's radius. No default range is wider. */
static const double near_share = 0.05;
static const double rest_share = 0.75;          /* of the range */
static const double closing_share = 0.5;        /* of what is left of the gap, in one level */
static const double penalty_factor = 1e5;       /* times the body's own resistance */
static const double longest_rocking_step = 0.6; /* in radians of its phase */
/* Slower than this share of the top speed, a body does not rebound: else it would for ever. */
static const double least_impact_share = 0.02;

/* The one with the smaller radius, if both travel. */
static int lesser_party(const CfFlow *flow, const CfGap *gap) {
  const CfProblem *problem = flow->problem;
  const int owner = cf_gap_owner(problem, gap);
  if (gap->other < 0 || !cf_body_travels(problem, problem->bodies[gap->other])) return owner;
  const CfFigure *figures = flow->bodies.figures;
  return figures[gap->other].radius < figures[owner].radius ? gap->other : owner;
}

/* Below this width, steps are fitted to a body's gaps. */
static double near_width(const CfFlow *flow, int body) {
  const CfProblem *problem = flow->problem;
  if (problem->contact == CF_CONTACT_REPULSIVE) return problem->contact_range;
  return fmax(problem->contact_range, near_share * flow->bodies.figures[body].radius);
}

CfStatus cf_contact_build(CfFlow *flow, CfError *error) {
  const CfMesh *mesh = &flow->mesh;
  if (!flow->bodies.any_travels || flow->problem->contact != CF_CONTACT_RIGID ||
      flow->problem->contact_range > 0)
    return CF_OK;
  CF_TRY(CF_ALLOCATE(flow->bodies.vertex_sizes, mesh->vertex_count, error));
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 0; i <= flow->dimension; i++) {
      double *size = &flow->bodies.vertex_sizes[mesh->cells[cell].vertices[i]];
      *size = fmax(*size, mesh->shapes[cell].h);
    }
  return cf_locator_build(mesh, &flow->locator, error);
}

/* Interpolated, so that a body that slides along a wall feels no jolts. */
static double mesh_size_at(const CfFlow *flow, const double x[3]) {
  const int *cells;
  const int count = cf_locator_candidates(&flow->locator, x, &cells);
  double size = INFINITY, deepest = -INFINITY;
  for (int i = 0; i < count && deepest < 0; i++) {
    const CfAffine affine = cf_mesh_affine(&flow->mesh, cells[i]);
    double barycentric[CF_MAX_CORNERS], depth = 1, own = 0;
    cf_affine_barycentric(&affine, x, barycentric);
    for (int c = 0; c <= flow->dimension; c++) {
      depth = fmin(depth, barycentric[c]);
      own += fmax(barycentric[c], 0) *
             flow->bodies.vertex_sizes[flow->mesh.cells[cells[i]].vertices[c]];
    }
    if (depth > deepest) size = own;
    deepest = fmax(deepest, depth);
  }
  return size;
}

/* A film's conductance falls like d^3, and its pressure varies over sqrt(R d). At this width the
 * force on a sphere near a wall is off by 4 to 8 %, at orders 2 to 4, and below it the error grows
 * fast. */
static double unresolved_width(const CfFlow *flow, int body, const double x[3]) {
  const double h = mesh_size_at(flow, x), k = flow->velocity.basis.order;
  return h / (k * k) * pow(h / flow->bodies.figures[body].radius, (k - 1) / (k + 2));
}

static double range_of(const CfFlow *flow, const CfGap *gap) {
  const int body = lesser_party(flow, gap);
  const double near = near_width(flow, body);
  if (!flow->bodies.vertex_sizes) return flow->problem->contact_range;
  return gap->width < near ? fmin(near, unresolved_width(flow, body, gap->middle)) : near;
}

static bool lies_beyond_open_side(const CfFlow *flow, const double x[3]) {
  const CfBox *box = &flow->mesh.box;
  for (int side = 0; side < 2 * flow->dimension; side++)
    if (cf_wall_is_open(cf_problem_box_wall(flow->problem, side)) &&
        (side % 2 ? x[side / 2] > box->upper[side / 2] : x[side / 2] < box->lower[side / 2]))
      return true;
  return false;
}

CfStatus cf_contact_find_gaps(const CfFlow *flow, CfSolid *solid, CfGaps *gaps, CfError *error) {
  double near = 0;
  for (int body = 0; body < solid->body_count; body++) near = fmax(near, near_width(flow, body));
  CF_TRY(cf_gaps_find(flow->problem, solid, flow->bodies.figures, near, gaps, error));
  const int count = gaps->count;
  gaps->count = 0;
  for (CfGap *gap = gaps->items; gap < gaps->items + count; gap++) {
    if (lies_beyond_open_side(flow, gap->middle)) continue;
    gap->range = range_of(flow, gap);
    gaps->items[gaps->count++] = *gap;
  }
  return CF_OK;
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

static double widening_in(const double *state, const CfContact *contact) {
  double rate = 0;
  for (int i = 0; i < contact->count; i++) rate += contact->levers[i] * state[contact->slots[i]];
  return rate;
}

/* side is 0 for the gap's body, and 1 for the other. */
static double widening_by(const CfContact *contact, int side, const CfBodyState *state) {
  const double *levers = &contact->levers[CF_RIGID_MOTIONS * side];
  return cf_dot(&levers[CF_MOVE_X], state->velocity) + cf_dot(&levers[CF_TURN_X], state->spin);
}

/* The bodies were placed by extrapolated velocities. Both laws see how far the true ones would have
 * taken them beyond that, which keeps a body at rest stable under any step. */
static double excess_widening(const CfFlow *flow, const CfGap *gap, const CfContact *contact) {
  double excess = widening_in(flow->state, contact);
  excess -= widening_by(contact, 0, &flow->solid.bodies[gap->body].state);
  if (gap->other >= 0) excess -= widening_by(contact, 1, &flow->solid.bodies[gap->other].state);
  return excess;
}

static void repel(const CfFlow *flow, const CfGap *gap, CfContact *contact) {
  const double strength = flow->problem->contact_strength;
  contact->damping = flow->inertia.travel * strength * gap->range / (gap->width * gap->width);
  contact->force = strength * (gap->range - gap->width) / gap->width -
                   contact->damping * excess_widening(flow, gap, contact);
}

/* By how much a gap widens faster than rigid contact demands. `slope` is its derivative by w. */
static double slack(const CfFlow *flow, const CfGap *gap, const CfContact *contact, double *slope) {
  const double rate = widening_in(flow->state, contact), travel = flow->inertia.travel;
  *slope = 1;
  if (gap->rebound > 0 || travel == 0) return rate - gap->rebound;
  const double width = gap->width + travel * excess_widening(flow, gap, contact);
  *slope += closing_share / 2;
  return rate + closing_share * (width - rest_share * gap->range) / (2 * travel);
}

static void hold(const CfFlow *flow, const CfGap *gap, CfContact *contact) {
  const CfProblem *problem = flow->problem;
  const int body = lesser_party(flow, gap);
  const CfFigure *figure = &flow->bodies.figures[body];
  const double resistance = figure->volume * ((problem->bodies[body]->density + problem->density) *
                                                  flow->inertia.present +
                                              problem->viscosity / (figure->radius * gap->range));
  const double penalty = gap->is_pressed ? penalty_factor * resistance : 0;
  double slope;
  contact->force = -penalty * slack(flow, gap, contact, &slope);
  contact->damping = penalty * slope;
}

static bool is_in_range(const CfGap *gap) {
  return gap->width < gap->range && gap->range > 0;
}

bool cf_contact_across(const CfFlow *flow, const CfGap *gap, CfContact *contact) {
  if (!is_in_range(gap)) return false;
  find_levers(flow, gap, contact);
  (flow->problem->contact == CF_CONTACT_RIGID ? hold : repel)(flow, gap, contact);
  return true;
}

bool cf_contact_is_made(const CfFlow *flow) {
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (is_in_range(gap)) return true;
  return false;
}

const CfGap *cf_contact_acting(const CfFlow *flow) {
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (flow->problem->contact == CF_CONTACT_RIGID ? gap->is_pressed : is_in_range(gap)) return gap;
  return NULL;
}

/* A rebound must be able to leave the range, against the body's weight and against the film, whose
 * Stokes number is 2 rho w R / (9 mu). */
static bool is_impact(const CfFlow *flow, const CfGap *gap, double speed) {
  const CfProblem *problem = flow->problem;
  const int body = lesser_party(flow, gap);
  return speed > least_impact_share * flow->bodies.top_speed &&
         speed * speed > cf_norm(problem->gravity) * gap->range &&
         2 * problem->bodies[body]->density * speed * flow->bodies.figures[body].radius >
             9 * problem->viscosity;
}

void cf_contact_guess_pressed(CfFlow *flow, const double *before) {
  CfGaps *gaps = &flow->bodies.gaps;
  for (CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    gap->is_pressed = false;
    if (flow->problem->contact != CF_CONTACT_RIGID || !is_in_range(gap)) continue;
    CfContact contact;
    double slope;
    find_levers(flow, gap, &contact);
    const double speed = -widening_in(before, &contact);
    gap->rocking = cf_rocking_damping(flow, gap);
    gap->rebound = is_impact(flow, gap, speed) ? flow->problem->restitution * speed : 0;
    gap->is_pressed = slack(flow, gap, &contact, &slope) * flow->inertia.travel < 1e-3 * gap->range;
  }
}

bool cf_contact_revise_pressed(CfFlow *flow) {
  CfGaps *gaps = &flow->bodies.gaps;
  bool changed = false;
  for (CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    if (flow->problem->contact != CF_CONTACT_RIGID || !is_in_range(gap)) continue;
    CfContact contact;
    double slope;
    find_levers(flow, gap, &contact);
    const double way = slack(flow, gap, &contact, &slope) * flow->inertia.travel;
    const bool is_pressed = way < (gap->is_pressed ? 0 : -1e-4 * gap->range);
    changed |= is_pressed != gap->is_pressed;
    gap->is_pressed = is_pressed;
  }
  return changed;
}

bool cf_contact_has_impact(const CfFlow *flow) {
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (gap->is_pressed && gap->rebound > 0) return true;
  return false;
}

static bool is_only_contact(const CfGaps *gaps, const CfGap *gap) {
  for (const CfGap *other = gaps->items; other < gaps->items + gaps->count; other++)
    if (other != gap && other->body == gap->body && other->other == gap->other &&
        is_in_range(other))
      return false;
  return true;
}

static bool rocks_too_fast(const CfFlow *flow, const CfGap *gap, double step) {
  return is_in_range(gap) && cf_rocking_rate(flow, gap) * step > longest_rocking_step &&
         is_only_contact(&flow->bodies.gaps, gap);
}

int cf_contact_too_fast(const CfFlow *flow, const CfBodyState *states, double step) {
  const CfGaps *gaps = &flow->bodies.gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    const int body = lesser_party(flow, gap);
    const double near = near_width(flow, body);
    CfContact contact;
    find_levers(flow, gap, &contact);
    const double now = widening_in(flow->state, &contact);
    const double then = widening_by(&contact, 0, &states[gap->body]) +
                        (gap->other < 0 ? 0 : widening_by(&contact, 1, &states[gap->other]));
    const double speed = gap->width < near ? fmax(fabs(now), fabs(then)) : -fmin(now, then);
    const double room = fmax(gap->width - near, 0) +
                        cf_option(flow, CF_OPTION_CONTACT_STEP) * fmin(gap->width, near);
    if (speed * step > room || rocks_too_fast(flow, gap, step)) return body;
  }
  return -1;
}

int cf_contact_too_near(const CfFlow *flow, const CfGaps *coming, double share) {
  for (const CfGap *gap = coming->items; gap < coming->items + coming->count; gap++) {
    const int body = lesser_party(flow, gap);
    const double present =
        fmin(cf_gaps_narrowest(&flow->bodies.gaps, body), near_width(flow, body));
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
    for (int i = 0; i < 3 && gap->is_pressed && gap->body == body; i++)
      load.torque[i] -= cf_dot(gap->rocking.m[i], &flow->state[contact.slots[CF_TURN_X]]);
  }
  return load;
}

double cf_flow_body_gap(const CfFlow *flow, int body) {
  return body < 0 ? NAN : cf_gaps_narrowest(&flow->bodies.gaps, body);
}
