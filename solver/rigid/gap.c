/* Points of one body, its probes, are held against the distance from the other. Balls and polygons
 * are exact. Any other shape is known by its outline, whose nearest points slide along the surface
 * to the true ones. */
#include "rigid/gap.h"

#include "geometry/neighbours.h"
#include "support/pairs.h"
#include "support/status.h"
#include <stdlib.h>

enum { PROJECTIONS = 4, SLIDES = 12 };

typedef struct {
  const CfProblem *problem;
  CfSolid *solid;
  const CfMassProperties *masses;
  double range;
  CfGaps *gaps;
  CfError *error;
  CfGap narrowest; /* of the pair in hand; it is listed last */
  double shift[3]; /* of the other body, for the probe in hand */
  CfGap last;      /* the narrowest of the last probe */
} Search;

typedef struct {
  int body;
  double x[3], radius;
  bool counts; /* within the range it is listed even if another is nearer */
} Probe;

static CfStatus list(Search *search, const CfGap *gap) {
  CfGaps *gaps = search->gaps;
  CF_TRY(CF_RESERVE(gaps->items, gaps->capacity, gaps->count + 1, search->error));
  gaps->items[gaps->count++] = *gap;
  return CF_OK;
}

static CfStatus offer(Search *search, CfGap gap, bool counts) {
  cf_copy(search->shift, gap.shift);
  cf_add_scaled(gap.x, 1, gap.shift, gap.x);
  cf_add_scaled(gap.middle, 1, gap.shift, gap.middle);
  if (gap.width < search->last.width) search->last = gap;
  if (gap.width < search->narrowest.width) {
    const CfGap wider = search->narrowest;
    search->narrowest = gap;
    gap = wider;
  }
  return counts && gap.width < search->range ? list(search, &gap) : CF_OK;
}

/* `sign` is -1 if the probe lies in the other's solid. */
static CfGap gap_to_point(const Probe *probe, int other, const double point[3], double sign) {
  CfGap gap = {.body = probe->body, .other = other};
  cf_copy(probe->x, gap.x);
  cf_subtract(probe->x, point, gap.normal);
  gap.width = sign * cf_normalise(gap.normal) - probe->radius;
  cf_scale(sign, gap.normal, gap.normal);
  cf_add_scaled(gap.x, -probe->radius - gap.width / 2, gap.normal, gap.middle);
  return gap;
}

static CfGap gap_to_wall(const Search *search, const Probe *probe, int other) {
  const int side = -1 - other, axis = side / 2;
  const CfBox *box = &search->problem->box;
  CfGap gap = {.body = probe->body, .other = other};
  cf_copy(probe->x, gap.x);
  gap.normal[axis] = side % 2 ? -1 : 1;
  gap.width = gap.normal[axis] * (probe->x[axis] - (side % 2 ? box->upper : box->lower)[axis]) -
              probe->radius;
  cf_add_scaled(gap.x, -probe->radius - gap.width / 2, gap.normal, gap.middle);
  return gap;
}

static CfGap gap_to_ball(const Search *search, const Probe *probe, int other) {
  const CfPlacedBody *ball = &search->solid->bodies[other];
  const double sign = ball->body->container ? -1 : 1;
  CfGap gap = gap_to_point(probe, other, ball->state.centre, sign);
  gap.width -= sign * ball->body->radius;
  cf_add_scaled(gap.x, -probe->radius - gap.width / 2, gap.normal, gap.middle);
  return gap;
}

static CfGap gap_to_level_set(const Search *search, const Probe *probe, int other) {
  double foot[3], sign = 1;
  cf_copy(probe->x, foot);
  for (int i = 0; i < PROJECTIONS; i++) {
    double direction[3];
    const double distance = cf_solid_distance_along(search->solid, other, foot, direction);
    if (i == 0 && distance < 0) sign = -1;
    if (cf_norm(direction) == 0)
      return (CfGap){.body = probe->body, .other = other, .width = sign * INFINITY};
    cf_add_scaled(foot, -distance, direction, foot);
    /* Far away the first estimate will do, and the level set need not be defined further on. */
    if (fabs(distance) > search->masses[probe->body].reach) break;
  }
  return gap_to_point(probe, other, foot, sign);
}

/* A side counts if the probe faces it, and the end of a side only if nothing is nearer. */
static CfStatus probe_polygon(Search *search, const Probe *probe, int other) {
  const CfPlacedBody *placed = &search->solid->bodies[other];
  const CfPolygon *polygon = &placed->body->polygon;
  const double sign = cf_solid_body_holds(search->solid, other, probe->x, 0) ? -1 : 1;
  CfGap nearest = {.width = INFINITY};
  double least = INFINITY;
  bool is_offered = false;
  for (const CfPolygonSide *side = polygon->sides; side < polygon->sides + polygon->side_count;
       side++) {
    if (side->is_diagonal) continue;
    double from[3], along[3], offset[3];
    cf_placed_point(placed, side->from, from);
    cf_placed_point(placed, side->to, along);
    cf_subtract(along, from, along);
    cf_subtract(probe->x, from, offset);
    const double share = cf_dot(offset, along) / cf_dot(along, along);
    const bool is_outside = offset[0] * along[1] > offset[1] * along[0];
    cf_add_scaled(from, fmin(fmax(share, 0), 1), along, from);
    const CfGap gap = gap_to_point(probe, other, from, sign);
    const bool faces = sign > 0 && share > 0 && share < 1 && is_outside != placed->body->container;
    if (faces) CF_TRY(offer(search, gap, probe->counts));
    if (cf_distance(probe->x, from) >= least) continue;
    least = cf_distance(probe->x, from);
    nearest = gap;
    is_offered = faces;
  }
  return is_offered ? CF_OK : offer(search, nearest, probe->counts);
}

/* The probe is brought to the other body by whole periods, and the gap is taken back. */
static CfStatus apply_probe(Search *search, const Probe *given, int other) {
  Probe moved = *given, *probe = &moved;
  cf_copy((double[3]){0}, search->shift);
  if (other < 0) return offer(search, gap_to_wall(search, probe, other), probe->counts);
  cf_solid_near_body(search->solid, other, given->x, moved.x);
  cf_subtract(given->x, moved.x, search->shift);
  const CfShapeKind shape = search->problem->bodies[other]->shape;
  if (shape == CF_SHAPE_POLYGON) return probe_polygon(search, probe, other);
  return offer(search,
               (shape == CF_SHAPE_BALL ? gap_to_ball : gap_to_level_set)(search, probe, other),
               probe->counts);
}

static CfStatus probe_with_corners(Search *search, int body, int other) {
  const CfPlacedBody *placed = &search->solid->bodies[body];
  const CfPolygon *polygon = &placed->body->polygon;
  for (int i = 0; i < polygon->side_count && placed->body->shape == CF_SHAPE_POLYGON; i++) {
    if (polygon->sides[i].is_diagonal) continue;
    Probe probe = {.body = body, .counts = true};
    cf_placed_point(placed, polygon->sides[i].from, probe.x);
    CF_TRY(apply_probe(search, &probe, other));
  }
  return CF_OK;
}

/* The gap at a point of a body's surface. It is not listed. */
static CfGap gap_at(const Search *search, int body, int other, const double x[3]) {
  Search trial = *search;
  Probe probe = {.body = body};
  cf_copy(x, probe.x);
  trial.last = (CfGap){.body = body, .other = other, .width = INFINITY};
  apply_probe(&trial, &probe, other); /* which fails only in listing */
  return trial.last;
}

/* Descends along the surface, with the step lengths of Barzilai and Borwein. */
static CfGap slide(const Search *search, CfGap gap) {
  const double reach = search->masses[gap.body].reach;
  double length = reach / 4, slope[3], last_slope[3] = {0}, move[3] = {0}, normal[3], x[3];
  for (int i = 0; i < SLIDES; i++) {
    cf_solid_distance_along(search->solid, gap.body, gap.x, normal);
    cf_add_scaled(gap.normal, -cf_dot(gap.normal, normal), normal, slope);
    if (cf_norm(slope) < 1e-7) break;
    if (cf_norm(move) > 0) {
      const double curvature = cf_dot(slope, move) - cf_dot(last_slope, move);
      length = curvature > 0 ? cf_dot(move, move) / curvature : 2 * length;
    }
    length = fmin(length, reach / 8 / cf_norm(slope));
    cf_add_scaled(gap.x, -length, slope, x);
    for (int j = 0; j < PROJECTIONS; j++) {
      const double distance = cf_solid_distance_along(search->solid, gap.body, x, normal);
      cf_add_scaled(x, -distance, normal, x);
    }
    const CfGap trial = gap_at(search, gap.body, gap.other, x);
    cf_scale(0, move, move);
    length /= 4;
    if (!(trial.width < gap.width) ||
        fabs(cf_solid_distance(search->solid, gap.body, x)) > 1e-6 * reach)
      continue;
    cf_subtract(x, gap.x, move);
    cf_copy(slope, last_slope);
    gap = trial;
  }
  return gap;
}

static int by_width(const void *a, const void *b) {
  const CfGap *first = a, *second = b;
  return (first->width > second->width) - (first->width < second->width);
}

static bool is_apart(const CfGap *gap, int count, const CfGap *others, double spacing) {
  for (int i = 0; i < count; i++)
    if (cf_distance(gap->x, others[i].x) < spacing) return false;
  return true;
}

/* Keeps the narrowest of the gaps from `first` on, and then each that lies apart from those. */
static void thin_out(const Search *search, int first, double spacing) {
  CfGap *items = search->gaps->items + first;
  const int count = search->gaps->count - first;
  int kept = 0;
  qsort(items, count, sizeof *items, by_width);
  for (int i = 0; i < count; i++) {
    if (!is_apart(&items[i], kept, items, spacing)) continue;
    const CfGap slid = items[i].width < 4 * spacing ? slide(search, items[i]) : items[i];
    const CfGap own = is_apart(&slid, kept, items, spacing) ? slid : items[i];
    items[kept++] = own;
  }
  search->gaps->count = first + kept;
}

static CfStatus probe_with_outline(Search *search, int body, int other) {
  const CfMassProperties *properties = &search->masses[body];
  const int first = search->gaps->count;
  CfGap nearest = {.width = INFINITY};
  for (int i = 0; i < properties->outline.count; i++) {
    double x[3];
    cf_placed_point(&search->solid->bodies[body], properties->outline.items[i].x, x);
    const CfGap gap = gap_at(search, body, other, x);
    if (gap.width < search->range) CF_TRY(list(search, &gap));
    if (gap.width < nearest.width) nearest = gap;
  }
  if (search->gaps->count == first && nearest.width < INFINITY) CF_TRY(list(search, &nearest));
  if (search->gaps->count > first) thin_out(search, first, properties->radius / 2);
  return CF_OK;
}

static CfStatus probe_with_ball(Search *search, int body, int other) {
  const CfPlacedBody *ball = &search->solid->bodies[body];
  Probe probe = {.body = body, .radius = ball->body->radius, .counts = true};
  cf_copy(ball->state.centre, probe.x);
  return apply_probe(search, &probe, other);
}

static CfStatus probe_pair(Search *search, int body, int other) {
  const CfBody *own = search->problem->bodies[body];
  const CfBody *partner = other < 0 ? NULL : search->problem->bodies[other];
  if (own->shape >= CF_SHAPE_LEVEL_SET || (partner && partner->shape >= CF_SHAPE_LEVEL_SET))
    return probe_with_outline(search, body, other);
  if (own->shape == CF_SHAPE_BALL) return probe_with_ball(search, body, other);
  if (partner && partner->shape == CF_SHAPE_BALL && !partner->container)
    return probe_with_ball(search, other, body);
  CF_TRY(probe_with_corners(search, body, other));
  return partner ? probe_with_corners(search, other, body) : CF_OK;
}

bool cf_body_slides_along(const CfBody *body, CfSide side) {
  return !body->is_free[CF_MOVE_X + side / 2] &&
         (body->shape == CF_SHAPE_BALL || !cf_body_turns_freely(body));
}

/* A pair of travelling bodies is met once. */
static bool can_collide(const CfProblem *problem, int body, int other) {
  if (other < 0)
    return !problem->box.is_periodic[(-1 - other) / 2] &&
           !cf_wall_is_open(cf_problem_box_wall(problem, -1 - other)) &&
           !cf_body_slides_along(problem->bodies[body], -1 - other);
  return other > body || (other < body && !cf_body_travels(problem, problem->bodies[other]));
}

static CfStatus add_pair(const CfProblem *problem, int body, int other, CfPairs *pairs,
                         CfError *error) {
  return can_collide(problem, body, other) ? cf_pairs_add(pairs, body, other, error) : CF_OK;
}

/* near[body] is room. */
static CfStatus find_pairs(const Search *search, int *near, CfPairs *pairs) {
  const CfProblem *problem = search->problem;
  for (int body = 0; body < problem->body_count; body++) {
    if (!cf_body_travels(problem, problem->bodies[body])) continue;
    const int count = cf_solid_neighbours(search->solid, search->solid->bodies[body].state.centre,
                                          2 * search->masses[body].reach + search->range, near);
    for (int other = -2 * problem->box.dimension; other < 0; other++)
      CF_TRY(add_pair(problem, body, other, pairs, search->error));
    for (int i = 0; i < count; i++) {
      const bool leads = near[i] < body && cf_body_travels(problem, problem->bodies[near[i]]);
      CF_TRY(
          add_pair(problem, leads ? near[i] : body, leads ? body : near[i], pairs, search->error));
    }
  }
  cf_pairs_sort(pairs);
  return CF_OK;
}

static CfStatus probe_pairs(Search *search, const CfPairs *pairs) {
  for (int i = 0; i < pairs->count; i++) {
    search->narrowest.width = INFINITY;
    CF_TRY(probe_pair(search, pairs->items[i][0], pairs->items[i][1]));
    if (search->narrowest.width < INFINITY) CF_TRY(list(search, &search->narrowest));
  }
  return CF_OK;
}

CfStatus cf_gaps_find(const CfProblem *problem, CfSolid *solid, const CfMassProperties *masses,
                      double range, CfGaps *gaps, CfError *error) {
  Search search = {.problem = problem,
                   .solid = solid,
                   .masses = masses,
                   .range = range,
                   .gaps = gaps,
                   .error = error};
  CfPairs pairs = {0};
  int *near;
  gaps->count = 0;
  CfStatus status = CF_ALLOCATE(near, problem->body_count, error);
  if (status == CF_OK) status = find_pairs(&search, near, &pairs);
  if (status == CF_OK) status = probe_pairs(&search, &pairs);
  free(near);
  free(pairs.items);
  return status;
}

double cf_gaps_narrowest(const CfGaps *gaps, int body) {
  double width = INFINITY;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
    if (gap->body == body || gap->other == body) width = fmin(width, gap->width);
  return width;
}
