#include "geometry/solid.h"

#include "support/rotation.h"
#include "support/status.h"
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

void cf_placed_local(const CfPlacedBody *placed, const double x[3], double local[3]) {
  cf_subtract(x, placed->state.centre, local);
  cf_apply_transposed(&placed->rotation, local, local);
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

static void place_polygon(CfSolid *solid, int image, double growth) {
  const CfPlacedBody *placed = &solid->images[image];
  const CfPolygon *polygon = &placed->body->polygon;
  for (int i = 0; i < polygon->side_count; i++) {
    const CfPolygonSide *side = &polygon->sides[i];
    if (i == 0 || side->part != side[-1].part) start_part(solid);
    /* The parts overlap along their diagonals, in a container too. */
    CfPrimitive plane = {.kind = CF_PRIMITIVE_PLANE,
                         .body = placed->index,
                         .image = image,
                         .growth = side->is_diagonal ? solid->growth : growth,
                         .polarity = !side->is_diagonal,
                         .normal = {side->to[1] - side->from[1], side->from[0] - side->to[0], 0}};
    cf_normalise(plane.normal);
    cf_apply(&placed->rotation, plane.normal, plane.normal);
    cf_placed_point(placed, side->from, plane.point);
    add_primitive(solid, &plane, solid->dimension == 3 ? INFINITY : 0);
  }
}

static void place_plane(const CfSolid *solid, const CfPlacedBody *placed, CfPrimitive *plane) {
  double value, local[3] = {0};
  plane->level_set->evaluate(plane->level_set->context, 1, local, 0, &value, plane->normal);
  if (solid->dimension == 2) plane->normal[2] = 0;
  const double slope = cf_normalise(plane->normal);
  cf_scale(-value / slope, plane->normal, local);
  cf_placed_point(placed, local, plane->point);
  cf_apply(&placed->rotation, plane->normal, plane->normal);
  plane->kind = CF_PRIMITIVE_PLANE;
  /* With solid on both sides it goes outwards, which takes it beyond a wall that it lies on. */
  cf_between(solid->box.lower, solid->box.upper, 0.5, local);
  cf_subtract(plane->point, local, local);
  if (plane->polarity == 0) plane->growth = copysign(plane->growth, cf_dot(local, plane->normal));
}

/* A face with solid on both sides gives way by less than another body grows. */
static void place_csg(CfSolid *solid, int image, double growth) {
  const CfCsg *csg = &solid->images[image].body->csg;
  start_part(solid);
  for (int i = 0; i < csg->face_count; i++) {
    const CfFace *face = &csg->faces[i];
    CfPrimitive primitive = {.kind = CF_PRIMITIVE_GENERAL,
                             .body = solid->images[image].index,
                             .image = image,
                             .growth = growth * (csg->polarities[i] ? csg->polarities[i] : 0.5),
                             .polarity = csg->polarities[i],
                             .level_set = &face->level_set,
                             .is_singular = face->is_singular};
    if (face->is_singular) primitive.growth = 0;
    if (face->is_plane) place_plane(solid, &solid->images[image], &primitive);
    add_primitive(solid, &primitive, INFINITY);
  }
  const CfBounds bounds = cf_bounds_of(1, solid->images[image].state.centre,
                                       solid->images[image].body->radius + 1e6 * solid->growth);
  cf_copy(bounds.lower, solid->parts[solid->part_count - 1].lower);
  cf_copy(bounds.upper, solid->parts[solid->part_count - 1].upper);
}

static void place_one_primitive(CfSolid *solid, int image, double growth) {
  const CfBody *body = solid->images[image].body;
  CfPrimitive primitive = {.kind = CF_PRIMITIVE_GENERAL,
                           .body = solid->images[image].index,
                           .image = image,
                           .growth = growth,
                           .polarity = 1,
                           .level_set = &body->level_set};
  if (body->shape != CF_SHAPE_LEVEL_SET)
    primitive.kind = body->shape == CF_SHAPE_BALL ? CF_PRIMITIVE_BALL : CF_PRIMITIVE_TRIANGLES;
  const double reach =
      primitive.kind == CF_PRIMITIVE_TRIANGLES ? body->triangulation.reach : body->radius;
  cf_copy(solid->images[image].state.centre, primitive.point);
  start_part(solid);
  add_primitive(solid, &primitive, reach);
}

static void place_image(CfSolid *solid, int image) {
  CfPlacedBody *placed = &solid->images[image];
  placed->first = solid->part_count;
  const double growth = placed->body->container ? -solid->growth : solid->growth;
  if (placed->body->shape == CF_SHAPE_POLYGON)
    place_polygon(solid, image, growth);
  else if (cf_body_has_csg(placed->body))
    place_csg(solid, image, growth);
  else
    place_one_primitive(solid, image, growth);
  placed->end = solid->part_count;
}

/* Most cells are far from most images of a level set, and need not evaluate them. */
static void bound_level_set(CfSolid *solid, const CfPlacedBody *image) {
  const CfImageLattice *lattice = &solid->lattices[image->index];
  CfPart *part = &solid->parts[image->first];
  double middle[3];
  cf_placed_point(image, lattice->middle, middle);
  for (int axis = 0; axis < 3; axis++) {
    if (lattice->counts[axis] == 1) continue;
    part->lower[axis] = middle[axis] - lattice->reach;
    part->upper[axis] = middle[axis] + lattice->reach;
  }
}

/* Endless solids get bounds whose sums are still finite. */
static CfBounds bounds_of_image(const CfSolid *solid, const CfPlacedBody *image) {
  const double far = 1e300;
  CfBounds bounds = {{far, far, far}, {-far, -far, -far}};
  for (const CfPart *part = &solid->parts[image->first]; part < &solid->parts[image->end]; part++)
    for (int i = 0; i < 3; i++) {
      const bool is_endless = image->body->container;
      bounds.lower[i] = is_endless ? -far : fmin(bounds.lower[i], fmax(part->lower[i], -far));
      bounds.upper[i] = is_endless ? far : fmax(bounds.upper[i], fmin(part->upper[i], far));
    }
  if (solid->dimension == 2) bounds.lower[2] = bounds.upper[2] = 0;
  return bounds;
}

static void place_body(CfSolid *solid, int body, const CfBodyState *state) {
  CfPlacedBody *placed = &solid->bodies[body];
  const CfImageLattice *lattice = &solid->lattices[body];
  double middle[3], shift[3];
  cf_placed_set_state(placed, *state);
  cf_placed_point(placed, lattice->middle, middle);
  for (int i = placed->first; i < placed->end; i++) {
    CfPlacedBody *image = &solid->images[i];
    *image = *placed;
    cf_image_shift(lattice, &solid->box, middle, i - placed->first, shift);
    cf_add_scaled(state->centre, 1, shift, image->state.centre);
    place_image(solid, i);
    if (placed->body->shape == CF_SHAPE_LEVEL_SET && !placed->body->deforming)
      bound_level_set(solid, image);
    solid->bounds[i] = bounds_of_image(solid, image);
  }
}

void cf_solid_place(CfSolid *solid, double time, const CfBodyState *states) {
  solid->time = time;
  solid->part_count = solid->primitive_count = 0;
  for (int body = 0; body < solid->body_count; body++) place_body(solid, body, &states[body]);
  cf_box_tree_rebuild(solid->bounds, &solid->tree);
}

bool cf_solid_would_move(const CfSolid *solid, const CfBodyState *states) {
  for (int i = 0; i < solid->body_count; i++) {
    const CfPlacedBody *placed = &solid->bodies[i];
    if (placed->body->deforming || cf_distance(states[i].centre, placed->state.centre) > 0 ||
        (placed->body->shape != CF_SHAPE_BALL &&
         cf_distance(states[i].angle, placed->state.angle) > 0))
      return true;
  }
  return false;
}

void cf_solid_near_body(const CfSolid *solid, int body, const double x[3], double image[3]) {
  double middle[3];
  cf_placed_point(&solid->bodies[body], solid->lattices[body].middle, middle);
  cf_box_nearest_image(&solid->box, x, middle, image);
}

void cf_solid_erode(CfSolid *solid, int body, double depth) {
  const CfPlacedBody *placed = &solid->bodies[body];
  const int end = solid->parts[solid->images[placed->end - 1].end - 1].end;
  for (int i = solid->parts[solid->images[placed->first].first].first; i < end; i++)
    solid->primitives[i].growth -= solid->primitives[i].polarity * depth;
}

CfStatus cf_solid_build(const CfProblem *problem, CfSolid *solid, CfError *error) {
  *solid = (CfSolid){
      .dimension = problem->box.dimension, .box = problem->box, .body_count = problem->body_count};
  for (int i = 0; i < solid->dimension; i++)
    solid->growth = fmax(solid->growth, relative_growth * fmax(fabs(problem->box.lower[i]),
                                                               fabs(problem->box.upper[i])));
  CF_TRY(CF_ALLOCATE(solid->bodies, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(solid->lattices, problem->body_count, error));
  int most = 0, most_nodes = 0;
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    solid->lattices[i] = cf_image_lattice(&problem->box, body);
    const int *counts = solid->lattices[i].counts, images = counts[0] * counts[1] * counts[2];
    solid->bodies[i] =
        (CfPlacedBody){body, .first = solid->image_count, .end = solid->image_count + images,
                       .index = i, .can_move = cf_body_can_move(problem, body)};
    solid->image_count += images;
    most += images * (1 + body->polygon.side_count + body->csg.face_count);
    if (body->csg.node_count > most_nodes) most_nodes = body->csg.node_count;
  }
  CF_TRY(CF_ALLOCATE(solid->node_signs, most_nodes, error));
  CF_TRY(CF_ALLOCATE(solid->node_distances, most_nodes, error));
  CF_TRY(CF_ALLOCATE(solid->face_distances, most, error));
  CF_TRY(CF_ALLOCATE(solid->images, solid->image_count, error));
  CF_TRY(CF_ALLOCATE(solid->bounds, solid->image_count, error));
  CF_TRY(CF_ALLOCATE(solid->parts, most, error));
  CF_TRY(CF_ALLOCATE(solid->primitives, most + 1, error));
  solid->interface = most;
  solid->primitives[most] = (CfPrimitive){.kind = CF_PRIMITIVE_GENERAL, .body = -1, .image = -1};
  for (int i = 0; i < problem->body_count; i++) {
    const CfBodyState state = cf_body_state_at(problem->bodies[i], 0);
    place_body(solid, i, &state);
  }
  return cf_box_tree_build(solid->image_count, solid->bounds, &solid->tree, error);
}

void cf_solid_clear(CfSolid *solid) {
  free(solid->bodies);
  free(solid->images);
  free(solid->lattices);
  free(solid->bounds);
  cf_box_tree_clear(&solid->tree);
  free(solid->parts);
  free(solid->primitives);
  free(solid->node_signs);
  free(solid->node_distances);
  free(solid->face_distances);
  *solid = (CfSolid){0};
}

static void evaluate_general(CfSolid *solid, const CfPrimitive *primitive, int count,
                             const double *points, double *values, double *gradients) {
  enum { BATCH = 64 };
  const CfPlacedBody *placed = &solid->images[primitive->image];
  const CfFunction function = *primitive->level_set;
  for (int first = 0; first < count; first += BATCH) {
    const int size = count - first < BATCH ? count - first : BATCH;
    double local[BATCH][3];
    for (int i = 0; i < size; i++) cf_placed_local(placed, &points[3 * (first + i)], local[i]);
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

void cf_solid_probe(CfSolid *solid, int count, const double *points) {
  for (int image = 0; image < solid->image_count; image++) {
    const CfPrimitive whole = {.image = image, .level_set = &solid->images[image].body->level_set};
    for (int i = 0; i < count && cf_body_has_csg(solid->images[image].body); i++)
      if (cf_bounds_distance(&solid->bounds[image], &points[3 * i]) == 0)
        evaluate_general(solid, &whole, 1, &points[3 * i], &(double){0}, (double[3]){0});
  }
}

static double evaluate_triangles(const CfSolid *solid, const CfPrimitive *primitive,
                                 const double x[3], double gradient[3]) {
  const CfPlacedBody *placed = &solid->images[primitive->image];
  double local[3];
  cf_placed_local(placed, x, local);
  const double distance = cf_triangulation_distance(&placed->body->triangulation, local, gradient);
  cf_apply(&placed->rotation, gradient, gradient);
  return distance - primitive->growth;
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
    } else if (shape->kind == CF_PRIMITIVE_TRIANGLES) {
      values[i] = evaluate_triangles(solid, shape, &points[3 * i], gradient);
    } else {
      values[i] = cf_dot(gradient, shape->normal) - shape->growth;
      cf_copy(shape->normal, gradient);
    }
  }
}

bool cf_solid_is_reentrant(const CfSolid *solid) {
  for (int i = 0; i < solid->body_count; i++)
    if (solid->bodies[i].body->shape == CF_SHAPE_LEVEL_SET) return false;
  return true;
}

CfStatus cf_solid_check(const CfSolid *solid, CfError *error) {
  const CfBody *body = solid->undefined_body;
  if (!body) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "shape").text,
                 "the level set of '%s' is not finite at %s", body->name,
                 cf_point_text(solid->undefined_at).text);
}
