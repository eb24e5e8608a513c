/* Cuts by the level sets themselves: divides a simplex until its surfaces are gentle graphs over
 * one line, which geometry/strips.c integrates. In 3D the gentle pieces are cut straight, which
 * finds every body but is no accurate quadrature. */
#include "geometry/strips.h"

#include "support/status.h"

enum { MAX_DEPTH = 24, TRIAL_DIRECTIONS = 16 };

/* A graph's Gauss rule converges at a rate set by how far its normals turn, against how far they
 * are from tipping over. At this ratio each further point gains about two digits. */
static const double allowed_turn = 0.17;
static const double flat_turn = 0.8;

/* The normals of a primitive over a piece lie within `turn` of `axis`. */
typedef struct {
  double axis[3], turn;
} Cone;

static Cone cone_of(CfCutter *cutter, int primitive, const CfSimplex *simplex) {
  double values[CF_MAX_NODES], normals[CF_MAX_NODES][3];
  const int count = cf_cutter_sample(cutter, primitive, simplex, values, normals);
  Cone cone = {0};
  for (int i = 0; i < count; i++) {
    cf_normalise(normals[i]);
    cf_add_scaled(cone.axis, 1, normals[i], cone.axis);
  }
  cf_normalise(cone.axis);
  double least = 1;
  for (int i = 0; i < count; i++) least = fmin(least, cf_dot(cone.axis, normals[i]));
  cone.turn = acos(fmax(least, -1));
  return cone;
}

/* The direction that suits all open primitives best. False if even that one will not do. */
static bool choose_direction(CfCutter *cutter, const CfSimplex *triangle, double up[3]) {
  const int count = cutter->open_count;
  Cone cones[CF_MAX_STRIP_PRIMITIVES];
  for (int i = 0; i < count; i++) cones[i] = cone_of(cutter, cutter->open[i], triangle);
  double best = 0;
  for (int trial = 0; trial < count + (count > 1 ? TRIAL_DIRECTIONS : 0); trial++) {
    const double angle = M_PI * trial / TRIAL_DIRECTIONS;
    double direction[3] = {cos(angle), sin(angle), 0};
    if (trial < count) cf_copy(cones[trial].axis, direction);
    double slack = INFINITY;
    for (int i = 0; i < count; i++) {
      const double from_tipping = asin(fmin(fabs(cf_dot(cones[i].axis, direction)), 1));
      slack = fmin(slack, allowed_turn * from_tipping - cones[i].turn);
    }
    if (slack <= best) continue;
    best = slack;
    cf_copy(direction, up);
  }
  return best > 0;
}

static bool only_planes_are_open(const CfCutter *cutter) {
  for (int i = 0; i < cutter->open_count; i++)
    if (cutter->solid->primitives[cutter->open[i]].kind != CF_PRIMITIVE_PLANE) return false;
  return true;
}

static bool is_nearly_flat(CfCutter *cutter, const CfSimplex *simplex) {
  for (int i = 0; i < cutter->open_count; i++)
    if (cone_of(cutter, cutter->open[i], simplex).turn > flat_turn) return false;
  return true;
}

static CfStatus cut_piece(CfCutter *cutter, const CfSimplex *simplex, int depth) {
  const CfRegion region = cf_cutter_survey(cutter, simplex, true);
  if (region != CF_CUT) return region == CF_FLUID ? cf_cutter_add_whole(cutter, simplex) : CF_OK;
  if (only_planes_are_open(cutter)) return cf_cut_straight(cutter, simplex);
  if (cutter->solid->dimension == 3) {
    if (is_nearly_flat(cutter, simplex)) return cf_cut_straight(cutter, simplex);
  } else if (cutter->open_count <= CF_MAX_STRIP_PRIMITIVES) {
    double up[3];
    if (simplex->dimension == 1) return cf_strips_cut_segment(cutter, simplex);
    if (choose_direction(cutter, simplex, up)) return cf_strips_cut_triangle(cutter, simplex, up);
  }
  /* A kink, as min, max and abs make, never becomes gentle. */
  if (depth == MAX_DEPTH || cutter->pieces_left <= 0) {
    cutter->straightened_pieces++;
    return cf_cut_straight(cutter, simplex);
  }
  CfSimplex children[CF_MAX_CHILDREN];
  const int count = cf_simplex_children(simplex, children);
  cutter->pieces_left -= count;
  for (int i = 0; i < count; i++) CF_TRY(cut_piece(cutter, &children[i], depth + 1));
  return CF_OK;
}

CfStatus cf_cut_curved(CfCutter *cutter, const CfSimplex *simplex) {
  return cut_piece(cutter, simplex, 0);
}
