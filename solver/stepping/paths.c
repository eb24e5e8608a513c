/* A point follows each body by a share. The shares go by the inverse squares of the distances, from
 * bodies and walls alike, and fade out between a half and twice the body's size. So each surface
 * takes its own neighbourhood along, and a path stays in the fluid. In a crowd only the nearest
 * bodies count. */
#include "stepping/paths.h"

#include "geometry/neighbours.h"
#include <string.h>

static const double fading_start = 0.5, fading_end = 2;

/* Half the largest extent of each body's surface, along its own axes. */
static void find_radii(const CfCutMesh *geometry, CfCarrier *carriers) {
  const CfSolid *solid = &geometry->solid;
  const CfPoints *surface = &geometry->domain.surface;
  for (int body = 0; body < solid->body_count; body++)
    carriers[body].extent = cf_bounds_of(0, NULL, 0);
  for (const CfPoint *point = surface->items; point < surface->items + surface->count; point++) {
    const CfPrimitive *primitive = &solid->primitives[point->tag];
    CfBounds *extent = &carriers[primitive->body].extent;
    double local[3];
    cf_placed_local(&solid->images[primitive->image], point->x, local);
    for (int axis = 0; axis < solid->dimension; axis++) {
      extent->lower[axis] = fmin(extent->lower[axis], local[axis]);
      extent->upper[axis] = fmax(extent->upper[axis], local[axis]);
    }
  }
  for (int body = 0; body < solid->body_count; body++) {
    const CfBody *own = solid->bodies[body].body;
    CfCarrier *carrier = &carriers[body];
    carrier->radius = own->container ? INFINITY : own->shape == CF_SHAPE_BALL ? own->radius : 0;
    for (int axis = 0; axis < solid->dimension && own->shape != CF_SHAPE_BALL; axis++)
      carrier->radius =
          fmax(carrier->radius, (carrier->extent.upper[axis] - carrier->extent.lower[axis]) / 2);
  }
}

static void find_map(const CfPlacedBody *placed, const CfBodyState *then, double shift[3],
                     CfTensor *turn) {
  cf_subtract(then->centre, placed->state.centre, shift);
  *turn = (CfTensor){0};
  if (placed->body->shape == CF_SHAPE_BALL || cf_distance(then->angle, placed->state.angle) == 0)
    return;
  CfPlacedBody old = *placed;
  cf_placed_set_state(&old, *then);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      turn->m[i][j] = cf_dot(old.rotation.m[i], placed->rotation.m[j]) - (i == j);
}

static bool moves_along(const CfCarrier *carrier, int count, int axis) {
  for (int j = 0; j < count; j++)
    if (carrier->shifts[j][axis] != 0 || cf_norm(carrier->turns[j].m[axis]) > 0) return true;
  return false;
}

/* Paths may slide along a plane of symmetry. */
static void find_walls(const CfProblem *problem, const CfCutMesh *geometry, CfPaths *paths) {
  memset(paths->holds_back, 0, sizeof paths->holds_back);
  for (const CfFacet *wall = geometry->mesh.walls;
       wall < geometry->mesh.walls + geometry->mesh.wall_count; wall++) {
    const int side = cf_mesh_side(&geometry->mesh, wall->cell, wall->facet);
    if (side >= 0 && cf_domain_is_wet(&geometry->domain, wall->cell, wall->facet))
      paths->holds_back[side] = true;
  }
  for (int side = 0; side < 2 * geometry->solid.dimension; side++) {
    const CfWallKind kind = cf_problem_box_wall(problem, side)->kind;
    bool slides = kind == CF_AXIS || kind == CF_SLIP;
    for (int body = 0; body < geometry->solid.body_count; body++)
      slides = slides && !moves_along(&paths->carriers[body], paths->count, side / 2);
    paths->holds_back[side] &= !slides;
  }
}

void cf_paths_prepare(const CfProblem *problem, CfCutMesh *geometry, const CfBodyState *trail,
                      const double *marks, int count, CfPaths *paths) {
  const int bodies = geometry->solid.body_count;

  paths->solid = &geometry->solid;
  paths->box = &geometry->mesh.box;
  paths->count = count;
  find_radii(geometry, paths->carriers);
  for (int j = 0; j < count; j++) paths->times[j] = marks[j] * problem->step;
  for (int body = 0; body < bodies; body++) {
    CfCarrier *carrier = &paths->carriers[body];
    for (int j = 0; j < count; j++)
      find_map(&geometry->solid.bodies[body], &trail[j * bodies + body], carrier->shifts[j],
               &carrier->turns[j]);
    carrier->size = carrier->radius;
    carrier->moves = carrier->size > 0 && problem->bodies[body]->deforming;
    for (int axis = 0; axis < geometry->solid.dimension; axis++)
      carrier->moves |= carrier->size > 0 && moves_along(carrier, count, axis);
    /* A long step must take enough fluid along to leave room for the body. */
    for (int j = 0; j < count && carrier->moves; j++)
      carrier->size = fmax(carrier->size, cf_norm(carrier->shifts[j]));
  }
  find_walls(problem, geometry, paths);
}

void cf_paths_enter(CfPaths *paths, const double x[3], double radius) {
  paths->near_count = cf_solid_neighbours(paths->solid, x, radius, paths->near);
}

bool cf_paths_move_near(CfPaths *paths, const double x[3], double radius) {
  cf_paths_enter(paths, x, radius);
  for (const int *body = paths->near; body < paths->near + paths->near_count; body++)
    if (paths->carriers[*body].moves && !(cf_solid_distance(paths->solid, *body, x) >=
                                          fading_end * paths->carriers[*body].size + radius))
      return true;
  return false;
}

static double fading(double distance, double size) {
  const double s = fmin(fmax((distance / size - fading_start) / (fading_end - fading_start), 0), 1);
  return 1 - s * s * (3 - 2 * s);
}

static double weight_at(const CfPaths *paths, double distance) {
  const double held = fmax(distance, paths->solid->growth);
  return 1 / (held * held);
}

/* A point keeps its value of a level set that deforms, to first order, by moving along the
 * gradient. All levels are shortened alike where that is too flat, so the path stays smooth in
 * time. */
static void find_drifts(const CfPaths *paths, int body, const double x[3],
                        double drifts[CF_KEPT_LEVELS][3]) {
  const CfPlacedBody *placed = &paths->solid->bodies[body];
  const CfFunction shape = placed->body->level_set;
  double local[3], now, direction[3], distances[CF_KEPT_LEVELS], longest = 0;
  cf_placed_local(placed, x, local);
  shape.evaluate(shape.context, 1, local, paths->solid->time, &now, direction);
  if (paths->box->dimension == 2) direction[2] = 0;
  const double slope = cf_normalise(direction);
  cf_apply(&placed->rotation, direction, direction);
  for (int j = 0; j < paths->count; j++) {
    shape.evaluate(shape.context, 1, local, paths->times[j], &distances[j], (double[3]){0});
    distances[j] = (now - distances[j]) / slope;
    if (!(fabs(distances[j]) <= longest)) longest = fabs(distances[j]);
  }
  const double limit =
      fmin(paths->carriers[body].size, cf_distance(paths->box->lower, paths->box->upper) / 8);
  for (int j = 0; j < paths->count && isfinite(longest); j++)
    cf_scale(distances[j] / fmax(1, longest / limit), direction, drifts[j]);
}

static void add_carried(const CfPaths *paths, int body, const double place[3], double share,
                        double offsets[CF_KEPT_LEVELS][3]) {
  const CfCarrier *carrier = &paths->carriers[body];
  const CfPlacedBody *placed = &paths->solid->bodies[body];
  double arm[3], offset[3], drifts[CF_KEPT_LEVELS][3] = {{0}}, x[3];
  cf_copy(place, x);
  if (placed->end - placed->first > 1) cf_solid_near_body(paths->solid, body, place, x);
  if (placed->body->deforming && placed->body->shape == CF_SHAPE_LEVEL_SET)
    find_drifts(paths, body, x, drifts);
  cf_subtract(x, placed->state.centre, arm);
  for (int j = 0; j < paths->count; j++) {
    cf_apply(&carrier->turns[j], arm, offset);
    for (int i = 0; i < 3; i++)
      offsets[j][i] += share * (offset[i] + carrier->shifts[j][i] + drifts[j][i]);
  }
}

int cf_paths_follow_nearest(const CfPaths *paths, const double x[3],
                            double offsets[CF_KEPT_LEVELS][3]) {
  int nearest = 0;
  double least = INFINITY;
  for (int i = 0; i < paths->near_count; i++) {
    const int body = paths->near[i];
    const double distance = cf_solid_distance(paths->solid, body, x);
    if (distance < least) nearest = body;
    least = fmin(least, distance);
  }
  memset(offsets, 0, CF_KEPT_LEVELS * sizeof *offsets);
  add_carried(paths, nearest, x, 1, offsets);
  return nearest;
}

void cf_paths_trace(const CfPaths *paths, const double x[3], double offsets[CF_KEPT_LEVELS][3]) {
  double total = 0;
  memset(offsets, 0, CF_KEPT_LEVELS * sizeof *offsets);
  for (int side = 0; side < CF_SIDES; side++)
    if (paths->holds_back[side])
      total += weight_at(
          paths, fabs(x[side / 2] - (side % 2 ? paths->box->upper : paths->box->lower)[side / 2]));
  for (int i = 0; i < paths->near_count; i++) {
    const int body = paths->near[i];
    const CfCarrier *carrier = &paths->carriers[body];
    const double distance = cf_solid_distance(paths->solid, body, x),
                 weight = weight_at(paths, distance);
    total += weight;
    if (!carrier->moves) continue;
    const double share = weight * fading(distance, carrier->size);
    if (share > 0) add_carried(paths, body, x, share, offsets);
  }
  for (int j = 0; j < paths->count && total > 0; j++) cf_scale(1 / total, offsets[j], offsets[j]);
}
