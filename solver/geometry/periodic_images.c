#include "geometry/periodic_images.h"

#include "support/rotation.h"

enum { PERIOD_TRIALS = 64, MOST_IMAGES = 9 };

/* A level set at time 0, in the world's frame. */
typedef struct {
  const CfBox *box;
  const CfBody *body;
  double centre[3];
  CfTensor rotation;
} Shape;

static void to_body(const Shape *shape, const double x[3], double local[3]) {
  cf_subtract(x, shape->centre, local);
  cf_apply_transposed(&shape->rotation, local, local);
}

static double level_at(const Shape *shape, const double x[3], double *slope) {
  const CfFunction function = shape->body->level_set;
  double local[3], value, gradient[3];
  to_body(shape, x, local);
  function.evaluate(function.context, 1, local, 0, &value, gradient);
  *slope = cf_norm(gradient);
  return value;
}

static bool repeats_along(const Shape *shape, int axis) {
  static const double irrational[3] = {M_SQRT2, M_PI, M_E};
  const CfBox *box = shape->box;
  for (int trial = 1; trial <= PERIOD_TRIALS; trial++) {
    double x[3] = {0}, slope;
    for (int i = 0; i < 3 && i < box->dimension; i++)
      x[i] = box->lower[i] + fmod(trial * irrational[i], 1) * cf_box_length(box, i);
    const double here = level_at(shape, x, &slope);
    x[axis] += cf_box_length(box, axis);
    const double there = level_at(shape, x, &slope);
    if (!(fabs(here - there) <= 1e-9 * (fabs(here) + slope * cf_box_length(box, axis))))
      return false;
  }
  return true;
}

/* Samples a window of three periods round the box, or round a centre that lies outside it. A sample
 * counts if it is within about a spacing of the solid. Drops the axes along which that has no end.
 */
static void bound_level_set(const Shape *shape, bool has_images[3], CfImageLattice *lattice) {
  const CfBox *box = shape->box;
  const int n = box->dimension == 2 ? 96 : 36;
  double start[3] = {0}, steps[3] = {0}, inside[3], middle[3], half[3] = {0};
  double lower[3] = {INFINITY, INFINITY, INFINITY}, upper[3] = {-INFINITY, -INFINITY, -INFINITY};
  cf_copy(shape->centre, inside);
  cf_box_wrap_point(box, inside);
  for (int axis = 0; axis < box->dimension; axis++) {
    const double length = cf_box_length(box, axis);
    const bool is_far = fabs(shape->centre[axis] - inside[axis]) > 1.5 * length;
    start[axis] =
        box->lower[axis] +
        (has_images[axis] ? (is_far ? shape->centre[axis] - inside[axis] : 0) - length : 0);
    steps[axis] = (has_images[axis] ? 3 : 1) * length / (n - 1);
  }
  for (int i = 0; i < n * n * (box->dimension == 3 ? n : 1); i++) {
    const int place[3] = {i % n, i / n % n, i / n / n};
    double x[3], slope;
    for (int axis = 0; axis < 3; axis++) x[axis] = start[axis] + place[axis] * steps[axis];
    const double value = level_at(shape, x, &slope);
    if (!(value < slope * cf_norm(steps))) continue;
    for (int axis = 0; axis < 3; axis++) {
      has_images[axis] &= !(value < 0 && (place[axis] == 0 || place[axis] == n - 1));
      lower[axis] = fmin(lower[axis], x[axis] - steps[axis]);
      upper[axis] = fmax(upper[axis], x[axis] + steps[axis]);
    }
  }
  if (!(lower[0] < upper[0])) return;
  cf_between(lower, upper, 0.5, middle);
  to_body(shape, middle, lattice->middle);
  const bool may_turn = shape->body->motion || cf_body_turns_freely(shape->body);
  for (int axis = 0; axis < 3; axis++)
    if (has_images[axis] || may_turn) half[axis] = upper[axis] - middle[axis];
  lattice->reach = may_turn ? cf_norm(half) : fmax(half[0], fmax(half[1], half[2]));
}

static void bound_polygon(const CfPolygon *polygon, CfImageLattice *lattice) {
  for (int i = 0; i < polygon->side_count; i++)
    cf_add_scaled(lattice->middle, 1.0 / polygon->side_count, polygon->sides[i].from,
                  lattice->middle);
  for (int i = 0; i < polygon->side_count; i++)
    lattice->reach = fmax(lattice->reach, cf_distance(lattice->middle, polygon->sides[i].from));
}

CfImageLattice cf_image_lattice(const CfBox *box, const CfBody *body) {
  CfImageLattice lattice = {.counts = {1, 1, 1}};
  if (!cf_box_is_periodic(box) || body->container) return lattice;
  const CfBodyState state = cf_body_state_at(body, 0);
  Shape shape = {box, body, .rotation = cf_rotation_matrix(state.angle)};
  cf_copy(state.centre, shape.centre);
  bool has_images[3];
  for (int axis = 0; axis < 3; axis++)
    has_images[axis] = box->is_periodic[axis] && !(body->shape == CF_SHAPE_POLYGON && axis == 2) &&
                       !(body->shape == CF_SHAPE_LEVEL_SET && repeats_along(&shape, axis));
  if (body->shape == CF_SHAPE_LEVEL_SET)
    bound_level_set(&shape, has_images, &lattice);
  else if (body->shape == CF_SHAPE_POLYGON)
    bound_polygon(&body->polygon, &lattice);
  else
    lattice.reach = body->shape == CF_SHAPE_BALL ? body->radius : body->triangulation.reach;
  for (int axis = 0; axis < 3; axis++)
    if (has_images[axis])
      lattice.counts[axis] =
          (int)fmin(2 + body->deforming + floor(2.001 * lattice.reach / cf_box_length(box, axis)),
                    MOST_IMAGES);
  return lattice;
}

void cf_image_shift(const CfImageLattice *lattice, const CfBox *box, const double middle[3],
                    int index, double shift[3]) {
  for (int axis = 0; axis < 3; index /= lattice->counts[axis++]) {
    const int count = lattice->counts[axis], own = index % count;
    const double length = cf_box_length(box, axis),
                 offset = (box->lower[axis] + box->upper[axis]) / 2 - middle[axis];
    shift[axis] = count == 1 ? 0 : length * (own + count * round((offset / length - own) / count));
  }
}
