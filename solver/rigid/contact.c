/* Rigid contact constrains the rate w at which a gap d widens, as in Moreau's time stepping:
 *   w >= e |w before|  at an impact,  and otherwise  w >= -(d - rest) / (2 dt),
 * so a body comes to rest within a few levels, however long they are. A pressed gap holds that with
 * equality, by a penalty. */
#include "rigid/contact.h"

#include "rigid/rocking.h"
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
static int lesser_party(const CfBodies *bodies, const CfGap *gap) {
  const CfProblem *problem = bodies->problem;
  const int owner = cf_gap_owner(problem, gap);
  if (gap->other < 0 || !cf_body_travels(problem, problem->bodies[gap->other])) return owner;
  const CfMassProperties *masses = bodies->masses;
  return masses[gap->other].radius < masses[owner].radius ? gap->other : owner;
}

/* Below this width, steps are fitted to a body's gaps. */
static double near_width(const CfBodies *bodies, int body) {
  const CfProblem *problem = bodies->problem;
  if (problem->contact == CF_CONTACT_REPULSIVE) return problem->contact_range;
  return fmax(problem->contact_range, near_share * bodies->masses[body].radius);
}

CfStatus cf_contact_build(CfBodies *bodies, CfError *error) {
  const CfMesh *mesh = &bodies->geometry->mesh;
  if (!bodies->any_travels || bodies->problem->contact != CF_CONTACT_RIGID ||
      bodies->problem->contact_range > 0)
    return CF_OK;
  CF_TRY(CF_ALLOCATE(bodies->vertex_sizes, mesh->vertex_count, error));
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 0; i <= bodies->problem->box.dimension; i++) {
      double *size = &bodies->vertex_sizes[mesh->cells[cell].vertices[i]];
      *size = fmax(*size, mesh->shapes[cell].h);
    }
  return cf_cut_mesh_locator(bodies->geometry, error);
}

/* Interpolated, so that a body that slides along a wall feels no jolts. */
static double mesh_size_at(const CfBodies *bodies, const double place[3]) {
  double x[3] = {place[0], place[1], place[2]};
  cf_box_wrap_point(&bodies->problem->box, x);
  const int *cells;
  const int count = cf_locator_candidates(&bodies->geometry->locator, x, &cells);
  double size = INFINITY, deepest = -INFINITY;
  for (int i = 0; i < count && deepest < 0; i++) {
    const CfAffine affine = cf_mesh_affine(&bodies->geometry->mesh, cells[i]);
    double barycentric[CF_MAX_CORNERS], depth = 1, own = 0;
    cf_affine_barycentric(&affine, x, barycentric);
    for (int c = 0; c <= bodies->problem->box.dimension; c++) {
      depth = fmin(depth, barycentric[c]);
      own += fmax(barycentric[c], 0) *
             bodies->vertex_sizes[bodies->geometry->mesh.cells[cells[i]].vertices[c]];
    }
    if (depth > deepest) size = own;
    deepest = fmax(deepest, depth);
  }
  return size;
}

/* A film's conductance falls like d^3, and its pressure varies over sqrt(R d). At this width the
 * force on a sphere near a wall is off by 4 to 8 %, at orders 2 to 4, and below it the error grows
 * fast. */
static double unresolved_width(const CfBodies *bodies, int body, const double x[3]) {
  const double h = mesh_size_at(bodies, x), k = bodies->dofs->fields->order;
  return h / (k * k) * pow(h / bodies->masses[body].radius, (k - 1) / (k + 2));
}

static double range_of(const CfBodies *bodies, const CfGap *gap) {
  const int body = lesser_party(bodies, gap);
  const double near = near_width(bodies, body);
  if (!bodies->vertex_sizes) return bodies->problem->contact_range;
  return gap->width < near ? fmin(near, unresolved_width(bodies, body, gap->middle)) : near;
}

static bool lies_beyond_open_side(const CfBodies *bodies, const double x[3]) {
  const CfBox *box = &bodies->geometry->mesh.box;
  for (int side = 0; side < 2 * bodies->problem->box.dimension; side++)
    if (cf_wall_is_open(cf_problem_box_wall(bodies->problem, side)) &&
        (side % 2 ? x[side / 2] > box->upper[side / 2] : x[side / 2] < box->lower[side / 2]))
      return true;
  return false;
}

CfStatus cf_contact_find_gaps(const CfBodies *bodies, CfSolid *solid, CfGaps *gaps,
                              CfError *error) {
  double near = 0;
  for (int body = 0; body < solid->body_count; body++) near = fmax(near, near_width(bodies, body));
  CF_TRY(cf_gaps_find(bodies->problem, solid, bodies->masses, near, gaps, error));
  const int count = gaps->count;
  gaps->count = 0;
  for (CfGap *gap = gaps->items; gap < gaps->items + count; gap++) {
    if (lies_beyond_open_side(bodies, gap->middle)) continue;
    gap->range = range_of(bodies, gap);
    gaps->items[gaps->count++] = *gap;
  }
  return CF_OK;
}

static void find_levers(const CfBodies *bodies, const CfGap *gap, CfContact *contact) {
  contact->count = 0;
  for (int side = 0; side < (gap->other < 0 ? 1 : 2); side++) {
    const int body = side ? gap->other : gap->body;
    double *levers = &contact->levers[contact->count], arm[3];
    cf_scale(side ? -1 : 1, gap->normal, &levers[CF_MOVE_X]);
    cf_subtract(gap->x, bodies->geometry->solid.bodies[body].state.centre, arm);
    if (side) cf_subtract(arm, gap->shift, arm);
    cf_cross(arm, &levers[CF_MOVE_X], &levers[CF_TURN_X]);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
      contact->slots[contact->count++] = cf_body_slot(bodies, body, motion);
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
static double excess_widening(const CfBodies *bodies, const CfGap *gap, const CfContact *contact) {
  double excess = widening_in(bodies->dofs->state, contact);
  excess -= widening_by(contact, 0, &bodies->geometry->solid.bodies[gap->body].state);
  if (gap->other >= 0)
    excess -= widening_by(contact, 1, &bodies->geometry->solid.bodies[gap->other].state);
  return excess;
}

static void repel(const CfBodies *bodies, const CfGap *gap, CfContact *contact) {
  const double strength = bodies->problem->contact_strength;
  contact->damping = bodies->derivative->travel * strength * gap->range / (gap->width * gap->width);
  contact->force = strength * (gap->range - gap->width) / gap->width -
                   contact->damping * excess_widening(bodies, gap, contact);
}

/* By how much a gap widens faster than rigid contact demands. `slope` is its derivative by w. */
static double slack(const CfBodies *bodies, const CfGap *gap, const CfContact *contact,
                    double *slope) {
  const double rate = widening_in(bodies->dofs->state, contact),
               travel = bodies->derivative->travel;
  *slope = 1;
  if (gap->rebound > 0 || travel == 0) return rate - gap->rebound;
  const double width = gap->width + travel * excess_widening(bodies, gap, contact);
  *slope += closing_share / 2;
  return rate + closing_share * (width - rest_share * gap->range) / (2 * travel);
}

static void hold(const CfBodies *bodies, const CfGap *gap, CfContact *contact) {
  const CfProblem *problem = bodies->problem;
  const int body = lesser_party(bodies, gap);
  const CfMassProperties *properties = &bodies->masses[body];
  const double resistance =
      properties->volume *
      ((problem->bodies[body]->density + problem->density) * bodies->derivative->present +
       problem->viscosity / (properties->radius * gap->range));
  const double penalty = gap->is_pressed ? penalty_factor * resistance : 0;
  double slope;
  contact->force = -penalty * slack(bodies, gap, contact, &slope);
  contact->damping = penalty * slope;
}

static bool is_in_range(const CfGap *gap) {
  return gap->width < gap->range && gap->range > 0;
}

bool cf_contact_across(const CfBodies *bodies, const CfGap *gap, CfContact *contact) {
  if (!is_in_range(gap)) return false;
  find_levers(bodies, gap, contact);
  (bodies->problem->contact == CF_CONTACT_RIGID ? hold : repel)(bodies, gap, contact);
  return true;
}

bool cf_contact_is_made(const CfBodies *bodies) {
  const CfGaps *gaps = &bodies->gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (is_in_range(gap)) return true;
  return false;
}

const CfGap *cf_contact_acting(const CfBodies *bodies) {
  const CfGaps *gaps = &bodies->gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (bodies->problem->contact == CF_CONTACT_RIGID ? gap->is_pressed : is_in_range(gap))
      return gap;
  return NULL;
}

/* A rebound must be able to leave the range, against the body's weight and against the film, whose
 * Stokes number is 2 rho w R / (9 mu). */
static bool is_impact(const CfBodies *bodies, const CfGap *gap, double speed) {
  const CfProblem *problem = bodies->problem;
  const int body = lesser_party(bodies, gap);
  return speed > least_impact_share * bodies->top_speed &&
         speed * speed > cf_norm(problem->gravity) * gap->range &&
         2 * problem->bodies[body]->density * speed * bodies->masses[body].radius >
             9 * problem->viscosity;
}

void cf_contact_guess_pressed(CfBodies *bodies, const double *before) {
  CfGaps *gaps = &bodies->gaps;
  for (CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    gap->is_pressed = false;
    if (bodies->problem->contact != CF_CONTACT_RIGID || !is_in_range(gap)) continue;
    CfContact contact;
    double slope;
    find_levers(bodies, gap, &contact);
    const double speed = -widening_in(before, &contact);
    gap->rocking = cf_rocking_damping(bodies, gap);
    gap->rebound = is_impact(bodies, gap, speed) ? bodies->problem->restitution * speed : 0;
    gap->is_pressed =
        slack(bodies, gap, &contact, &slope) * bodies->derivative->travel < 1e-3 * gap->range;
  }
}

bool cf_contact_revise_pressed(CfBodies *bodies) {
  CfGaps *gaps = &bodies->gaps;
  bool changed = false;
  for (CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    if (bodies->problem->contact != CF_CONTACT_RIGID || !is_in_range(gap)) continue;
    CfContact contact;
    double slope;
    find_levers(bodies, gap, &contact);
    const double way = slack(bodies, gap, &contact, &slope) * bodies->derivative->travel;
    const bool is_pressed = way < (gap->is_pressed ? 0 : -1e-4 * gap->range);
    changed |= is_pressed != gap->is_pressed;
    gap->is_pressed = is_pressed;
  }
  return changed;
}

bool cf_contact_has_impact(const CfBodies *bodies) {
  const CfGaps *gaps = &bodies->gaps;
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

static bool rocks_too_fast(const CfBodies *bodies, const CfGap *gap, double step) {
  return is_in_range(gap) && cf_rocking_rate(bodies, gap) * step > longest_rocking_step &&
         is_only_contact(&bodies->gaps, gap);
}

int cf_contact_too_fast(const CfBodies *bodies, const CfBodyState *states, double step) {
  const CfGaps *gaps = &bodies->gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    const int body = lesser_party(bodies, gap);
    const double near = near_width(bodies, body);
    CfContact contact;
    find_levers(bodies, gap, &contact);
    const double now = widening_in(bodies->dofs->state, &contact);
    const double then = widening_by(&contact, 0, &states[gap->body]) +
                        (gap->other < 0 ? 0 : widening_by(&contact, 1, &states[gap->other]));
    const double speed = gap->width < near ? fmax(fabs(now), fabs(then)) : -fmin(now, then);
    const double room = fmax(gap->width - near, 0) +
                        cf_option(bodies->problem, CF_OPTION_CONTACT_STEP) * fmin(gap->width, near);
    if (speed * step > room || rocks_too_fast(bodies, gap, step)) return body;
  }
  return -1;
}

int cf_contact_too_near(const CfBodies *bodies, const CfGaps *coming, double share) {
  for (const CfGap *gap = coming->items; gap < coming->items + coming->count; gap++) {
    const int body = lesser_party(bodies, gap);
    if (gap->width > near_width(bodies, body)) continue;
    const double present = fmin(cf_gaps_narrowest(&bodies->gaps, body), near_width(bodies, body));
    if (!(gap->width > (1 - share) * present)) return body;
  }
  return -1;
}

CfLoad cf_contact_load(const CfBodies *bodies, int body) {
  CfLoad load = {0};
  const CfGaps *gaps = &bodies->gaps;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count && body >= 0; gap++) {
    CfContact contact;
    if ((gap->body != body && gap->other != body) || !cf_contact_across(bodies, gap, &contact))
      continue;
    const double *levers = &contact.levers[gap->body == body ? 0 : CF_RIGID_MOTIONS];
    cf_add_scaled(load.force, contact.force, &levers[CF_MOVE_X], load.force);
    cf_add_scaled(load.torque, contact.force, &levers[CF_TURN_X], load.torque);
    for (int i = 0; i < 3 && gap->is_pressed && gap->body == body; i++)
      load.torque[i] -= cf_dot(gap->rocking.m[i], &bodies->dofs->state[contact.slots[CF_TURN_X]]);
  }
  return load;
}
