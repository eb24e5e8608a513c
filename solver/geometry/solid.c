#include "geometry/solid.h"

#include "support/rotation.h"
#include "support/status.h"
#include <float.h>
#include <stdlib.h>

/* 500 times the round-off of a coordinate, and not a number that anyone would type. */
static const double relative_growth = 0x1p-43;

void cf_placed_set_state(CfPlacedBody *placed, CfBodyState state) {
  placed->state = state;
  placed->rotation = cf_rotation_matrix(state.angle);
}

void cf_placed_point(const CfPlacedBody *placed, const double local[3], double x[3]) {
  cf_apply(&placed->rotation, local, x);
  cf_add_scaled(x, 1, placed->state.centre, x);
}

static void start_part(CfSolid *solid) {
  CfPart *part = &solid->parts[solid->part_count++];
  part->first = part->end = solid->primitive_count;
  for (int i = 0; i < 3; i++) {
    part->lower[i] = INFINITY;
    part->upper[i] = -INFINITY;
  }
}

/* Adds a primitive to the last part, whose bounds then hold the ball of `reach` round `point`. */
static void add_primitive(CfSolid *solid, const CfPrimitive *primitive, double reach) {
  CfPart *part = &solid->parts[solid->part_count - 1];
  solid->primitives[solid->primitive_count++] = *primitive;
  part->end = solid->primitive_count;
  reach += 1e6 * solid->growth; /* growth lengthens a sharp corner by far more than itself */
  for (int i = 0; i < 3; i++) {
    part->lower[i] = fmin(part->lower[i], primitive->point[i] - reach);
    part->upper[i] = fmax(part->upper[i], primitive->point[i] + reach);
  }
}

static void place_polygon(CfSolid *solid, int body, double growth) {
  const CfPlacedBody *placed = &solid->bodies[body];
  const CfPolygon *polygon = &placed->body->polygon;
  for (int i = 0; i < polygon->side_count; i++) {
    const CfPolygonSide *side = &polygon->sides[i];
    if (i == 0 || side->part != side[-1].part) start_part(solid);
    /* The parts overlap along their diagonals, in a container too. */
    CfPrimitive plane = {.kind = CF_PRIMITIVE_PLANE,
                         .body = body,
                         .growth = side->is_diagonal ? solid->growth : growth,
                         .normal = {side->to[1] - side->from[1], side->from[0] - side->to[0], 0}};
    cf_normalise(plane.normal);
    cf_apply(&placed->rotation, plane.normal, plane.normal);
    cf_placed_point(placed, side->from, plane.point);
    add_primitive(solid, &plane, solid->dimension == 3 ? INFINITY : 0);
  }
}

static void place_body(CfSolid *solid, int body, const CfBodyState *state) {
  CfPlacedBody *placed = &solid->bodies[body];
  cf_placed_set_state(placed, *state);
  placed->first = solid->part_count;
  const double growth = placed->body->container ? -solid->growth : solid->growth;
  if (placed->body->shape == CF_SHAPE_POLYGON) {
    place_polygon(solid, body, growth);
  } else {
    const bool is_ball = placed->body->shape == CF_SHAPE_BALL;
    CfPrimitive primitive = {
        .kind = is_ball ? CF_PRIMITIVE_BALL : CF_PRIMITIVE_GENERAL, .body = body, .growth = growth};
    cf_copy(state->centre, primitive.point);
    start_part(solid);
    add_primitive(solid, &primitive, is_ball ? placed->body->radius : INFINITY);
  }
  placed->end = solid->part_count;
}

void cf_solid_place(CfSolid *solid, double time, const CfBodyState *states) {
  solid->time = time;
  solid->part_count = solid->primitive_count = 0;
  for (int body = 0; body < solid->body_count; body++) place_body(solid, body, &states[body]);
}

void cf_solid_erode(CfSolid *solid, int body, double depth) {
  const CfPlacedBody *placed = &solid->bodies[body];
  const int first = solid->parts[placed->first].first;
  for (int i = first; i < solid->parts[placed->end - 1].end; i++)
    if (placed->body->shape != CF_SHAPE_POLYGON ||
        !placed->body->polygon.sides[i - first].is_diagonal)
      solid->primitives[i].growth -= depth;
}

CfStatus cf_solid_build(const CfProblem *problem, CfSolid *solid, CfError *error) {
  *solid = (CfSolid){.dimension = problem->box.dimension, .body_count = problem->body_count};
  for (int i = 0; i < solid->dimension; i++)
    solid->growth = fmax(solid->growth, relative_growth * fmax(fabs(problem->box.lower[i]),
                                                               fabs(problem->box.upper[i])));
  int most = 0;
  for (int i = 0; i < problem->body_count; i++) most += 1 + problem->bodies[i]->polygon.side_count;
  CF_TRY(CF_ALLOCATE(solid->bodies, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(solid->parts, most, error));
  CF_TRY(CF_ALLOCATE(solid->primitives, most, error));
  for (int i = 0; i < problem->body_count; i++) {
    const CfBodyState state = cf_body_state_at(problem->bodies[i], 0);
    solid->bodies[i].body = problem->bodies[i];
    place_body(solid, i, &state);
  }
  return CF_OK;
}

void cf_solid_clear(CfSolid *solid) {
  free(solid->bodies);
  free(solid->parts);
  free(solid->primitives);
  *solid = (CfSolid){0};
}

static void evaluate_general(CfSolid *solid, const CfPrimitive *primitive, int count,
                             const double *points, double *values, double *gradients) {
  enum { BATCH = 64 };
  const CfPlacedBody *placed = &solid->bodies[primitive->body];
  const CfFunction function = placed->body->level_set;
  for (int first = 0; first < count; first += BATCH) {
    const int size = count - first < BATCH ? count - first : BATCH;
    double local[BATCH][3];
    for (int i = 0; i < size; i++) {
      cf_subtract(&points[3 * (first + i)], placed->state.centre, local[i]);
      cf_apply_transposed(&placed->rotation, local[i], local[i]);
    }
    function.evaluate(function.context, size, local[0], solid->time, &values[first],
                      &gradients[3 * first]);
  }
  for (int i = 0; i < count; i++) {
    double *gradient = &gradients[3 * i];
    if (solid->dimension == 2) gradient[2] = 0;
    /* A distance has no gradient at its centre. */
    if (!isfinite(cf_norm(gradient))) gradient[0] = gradient[1] = gradient[2] = 0;
    cf_apply(&placed->rotation, gradient, gradient);
    values[i] -= primitive->growth * cf_norm(gradient);
    if (isfinite(values[i])) continue;
    values[i] = 1;
    if (solid->undefined_body) continue;
    solid->undefined_body = placed->body;
    cf_copy(&points[3 * i], solid->undefined_at);
  }
}

void cf_solid_evaluate(CfSolid *solid, int primitive, int count, const double *points,
                       double *values, double *gradients) {
  const CfPrimitive *shape = &solid->primitives[primitive];
  if (shape->kind == CF_PRIMITIVE_GENERAL) {
    evaluate_general(solid, shape, count, points, values, gradients);
    return;
  }
  for (int i = 0; i < count; i++) {
    double *gradient = &gradients[3 * i];
    cf_subtract(&points[3 * i], shape->point, gradient);
    if (shape->kind == CF_PRIMITIVE_BALL) {
      values[i] = cf_normalise(gradient) - solid->bodies[shape->body].body->radius - shape->growth;
    } else {
      values[i] = cf_dot(gradient, shape->normal) - shape->growth;
      cf_copy(shape->normal, gradient);
    }
  }
}

CfStatus cf_solid_check(const CfSolid *solid, CfError *error) {
  const CfBody *body = solid->undefined_body;
  if (!body) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "shape").text,
                 "the level set of '%s' is not finite at %s", body->name,
                 cf_point_text(solid->undefined_at).text);
}

/* The sign of a part is the largest of its primitives'. Appends those that leave it open. */
static int part_sign(const CfPart *part, const signed char *signs, int *undecided, int *count) {
  for (int i = part->first; i < part->end; i++)
    if (signs[i] > 0) return 1;
  const int before = *count;
  for (int i = part->first; i < part->end; i++)
    if (signs[i] == 0) undecided[(*count)++] = i;
  return *count > before ? 0 : -1;
}

CfRegion cf_solid_classify(const CfSolid *solid, const signed char *signs, int *undecided,
                           int *count) {
  *count = 0;
  for (int body = 0; body < solid->body_count; body++) {
    const CfPlacedBody *placed = &solid->bodies[body];
    const int before = *count;
    int sign = 1;
    for (int part = placed->first; part < placed->end && sign >= 0; part++) {
      const int own = part_sign(&solid->parts[part], signs, undecided, count);
      if (own < sign) sign = own;
    }
    if (sign != 0) *count = before;
    if (sign == (placed->body->container ? 1 : -1)) return CF_SOLID;
  }
  return *count ? CF_CUT : CF_FLUID;
}

bool cf_solid_body_holds(CfSolid *solid, int body, const double x[3], double depth) {
  const CfPlacedBody *placed = &solid->bodies[body];
  const bool container = placed->body->container;
  for (int part = placed->first; part < placed->end; part++) {
    bool inside = true;
    for (int i = solid->parts[part].first; i < solid->parts[part].end && inside; i++) {
      double value, gradient[3];
      cf_solid_evaluate(solid, i, 1, x, &value, gradient);
      const bool is_diagonal =
          placed->body->shape == CF_SHAPE_POLYGON &&
          placed->body->polygon.sides[i - solid->parts[placed->first].first].is_diagonal;
      const double margin = container ? depth : (is_diagonal ? 0 : -depth);
      inside = value <= margin * cf_norm(gradient);
    }
    if (inside) return !container;
  }
  return container;
}

double cf_solid_distance(CfSolid *solid, int body, const double x[3]) {
  const CfPlacedBody *placed = &solid->bodies[body];
  double nearest = INFINITY;
  for (const CfPart *part = &solid->parts[placed->first]; part < &solid->parts[placed->end];
       part++) {
    double furthest = -INFINITY;
    for (int i = part->first; i < part->end; i++) {
      double value, gradient[3];
      cf_solid_evaluate(solid, i, 1, x, &value, gradient);
      if (solid->primitives[i].kind == CF_PRIMITIVE_GENERAL) value /= cf_norm(gradient) + DBL_MIN;
      if (value > furthest) furthest = value;
    }
    if (furthest < nearest) nearest = furthest;
  }
  return placed->body->container ? -nearest : nearest;
}
