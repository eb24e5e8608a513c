/* Where sets and points lie to the bodies of geometry/solid.h. */
#include "geometry/solid.h"

#include <float.h>

/* The sign of a part is the largest of its primitives'. Appends those that leave it open. */
static int part_sign(const CfPart *part, const signed char *signs, int *undecided, int *count) {
  for (int i = part->first; i < part->end; i++)
    if (signs[i] > 0) return 1;
  const int before = *count;
  for (int i = part->first; i < part->end; i++)
    if (signs[i] == 0) undecided[(*count)++] = i;
  return *count > before ? 0 : -1;
}

static signed char look_up(void *signs, int face) {
  return ((const signed char *)signs)[face];
}

static int shape_sign(const CfSolid *solid, const CfPlacedBody *placed, const signed char *signs,
                      int *undecided, int *count) {
  if (cf_body_has_csg(placed->body)) {
    const int first = solid->parts[placed->first].first;
    const int sign =
        cf_csg_sign(&placed->body->csg, look_up, (void *)&signs[first], solid->node_signs);
    cf_csg_list_undecided(&placed->body->csg, solid->node_signs, first, undecided, count);
    return sign;
  }
  int sign = 1;
  for (int part = placed->first; part < placed->end && sign >= 0; part++) {
    const int own = part_sign(&solid->parts[part], signs, undecided, count);
    if (own < sign) sign = own;
  }
  return sign;
}

CfRegion cf_solid_classify(const CfSolid *solid, int image_count, const int *images,
                           const signed char *signs, int *undecided, int *count) {
  *count = 0;
  for (int i = 0; i < image_count; i++) {
    const CfPlacedBody *placed = &solid->images[images[i]];
    const int before = *count, sign = shape_sign(solid, placed, signs, undecided, count);
    if (sign != 0) *count = before;
    if (sign == (placed->body->container ? 1 : -1)) return CF_SOLID;
  }
  return *count ? CF_CUT : CF_FLUID;
}

static double primitive_distance(CfSolid *solid, int primitive, const double x[3],
                                 double direction[3]) {
  double value;
  cf_solid_evaluate(solid, primitive, 1, x, &value, direction);
  return solid->primitives[primitive].kind == CF_PRIMITIVE_GENERAL
             ? value / (cf_normalise(direction) + DBL_MIN)
             : value;
}

static double csg_distance(CfSolid *solid, const CfPlacedBody *placed, const double x[3],
                           double direction[3]) {
  const CfPart *part = &solid->parts[placed->first];
  for (int i = part->first; i < part->end; i++)
    solid->face_distances[i - part->first] = primitive_distance(solid, i, x, direction);
  const CfCsgDistance found =
      cf_csg_distance(&placed->body->csg, solid->face_distances, solid->node_distances);
  primitive_distance(solid, part->first + found.face, x, direction);
  cf_scale(found.sign, direction, direction);
  return found.distance;
}

static double parts_distance(CfSolid *solid, const CfPlacedBody *placed, const double x[3],
                             double direction[3]) {
  double nearest = INFINITY;
  cf_copy((double[3]){0}, direction);
  for (const CfPart *part = &solid->parts[placed->first]; part < &solid->parts[placed->end];
       part++) {
    double furthest = -INFINITY, outwards[3] = {0}, own[3];
    for (int i = part->first; i < part->end; i++) {
      const double distance = primitive_distance(solid, i, x, own);
      if (!(distance > furthest)) continue;
      furthest = distance;
      cf_copy(own, outwards);
    }
    if (!(furthest < nearest)) continue;
    nearest = furthest;
    cf_copy(outwards, direction);
  }
  return nearest;
}

static double image_distance(CfSolid *solid, const CfPlacedBody *placed, const double x[3],
                             double direction[3]) {
  const double sign = placed->body->container ? -1 : 1;
  const double distance =
      (cf_body_has_csg(placed->body) ? csg_distance : parts_distance)(solid, placed, x, direction);
  cf_scale(sign, direction, direction);
  return sign * distance;
}

double cf_solid_distance_along(CfSolid *solid, int body, const double x[3], double direction[3]) {
  const CfPlacedBody *placed = &solid->bodies[body];
  double inside[3] = {x[0], x[1], x[2]}, other[3];
  cf_box_wrap_point(&solid->box, inside);
  double nearest = image_distance(solid, &solid->images[placed->first], inside, direction);
  for (int image = placed->first + 1; image < placed->end; image++) {
    const double distance = image_distance(solid, &solid->images[image], inside, other);
    if (!(distance < nearest)) continue;
    nearest = distance;
    cf_copy(other, direction);
  }
  return nearest;
}

double cf_solid_distance(CfSolid *solid, int body, const double x[3]) {
  const CfPlacedBody *placed = &solid->bodies[body];
  if (placed->body->shape == CF_SHAPE_BALL &&
      !cf_box_is_periodic(&solid->box)) { /* the commonest */
    const CfPrimitive *ball =
        &solid->primitives[solid->parts[solid->images[placed->first].first].first];
    const double distance = cf_distance(x, ball->point) - placed->body->radius - ball->growth;
    return placed->body->container ? -distance : distance;
  }
  return cf_solid_distance_along(solid, body, x, (double[3]){0});
}

static bool image_holds(CfSolid *solid, const CfPlacedBody *placed, const double x[3],
                        double depth) {
  if (cf_body_has_csg(placed->body))
    return image_distance(solid, placed, x, (double[3]){0}) <= -depth;
  const bool container = placed->body->container;
  for (int part = placed->first; part < placed->end; part++) {
    bool inside = true;
    for (int i = solid->parts[part].first; i < solid->parts[part].end && inside; i++) {
      double value, gradient[3];
      cf_solid_evaluate(solid, i, 1, x, &value, gradient);
      const double margin = container ? depth : -depth * solid->primitives[i].polarity;
      inside = value <= margin * cf_norm(gradient);
    }
    if (inside) return !container;
  }
  return container;
}

bool cf_solid_body_holds(CfSolid *solid, int body, const double x[3], double depth) {
  double inside[3] = {x[0], x[1], x[2]};
  cf_box_wrap_point(&solid->box, inside);
  for (int image = solid->bodies[body].first; image < solid->bodies[body].end; image++)
    if (image_holds(solid, &solid->images[image], inside, depth)) return true;
  return false;
}
