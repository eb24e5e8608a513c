/* Cuts by the level sets themselves: divides a simplex until its surfaces are gentle graphs over
 * one line, which geometry/height_functions.c integrates. In 3D the gentle or small pieces are cut
 * straight, which finds every body but is no accurate quadrature. */
#include "geometry/height_functions.h"

#include "support/status.h"

enum {
  MAX_DEPTH = 24,
  ROOT_DEPTH = 7,
  MAX_PIECES = 4000, /* that one cell may be divided into */
  TRIAL_DIRECTIONS = 16
};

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
  Cone cones[CF_MAX_HEIGHT_FUNCTIONS];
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

/* A root's gradient may turn within a layer too thin for the samples, along the plane where the
 * root begins. */
static bool may_hide_a_turn(const CfCutter *cutter, int depth) {
  bool has_root = false, has_plane = false;
  for (int i = 0; i < cutter->open_count; i++) {
    has_root |= cutter->solid->primitives[cutter->open[i]].is_singular;
    has_plane |= cutter->solid->primitives[cutter->open[i]].kind == CF_PRIMITIVE_PLANE;
  }
  return has_root && has_plane && depth < ROOT_DEPTH && depth < cutter->depth_limit;
}

static bool is_nearly_flat(CfCutter *cutter, const CfSimplex *simplex) {
  for (int i = 0; i < cutter->open_count; i++)
    if (!cf_primitive_is_flat(&cutter->solid->primitives[cutter->open[i]]) &&
        cone_of(cutter, cutter->open[i], simplex).turn > flat_turn)
      return false;
  return true;
}

static CfStatus cut_piece(CfCutter *cutter, const CfSimplex *simplex, int depth) {
  const CfRegion region = cf_cutter_survey(cutter, simplex, true);
  if (region != CF_CUT) return region == CF_FLUID ? cf_cutter_add_whole(cutter, simplex) : CF_OK;
  if (cf_cutter_opens_only_flat(cutter)) return cf_cut_straight(cutter, simplex);
  if (cutter->solid->dimension == 3) {
    if (is_nearly_flat(cutter, simplex) ||
        (depth >= 2 && cf_cutter_survey(cutter, simplex, false) == CF_CUT))
      return cf_cut_straight(cutter, simplex);
  } else if (cutter->open_count <= CF_MAX_HEIGHT_FUNCTIONS) {
    double up[3];
    if (simplex->dimension == 1) return cf_height_cut_segment(cutter, simplex);
    if (!may_hide_a_turn(cutter, depth) && choose_direction(cutter, simplex, up))
      return cf_height_cut_triangle(cutter, simplex, up);
  }
  /* A kink within one primitive never becomes gentle. */
  if (depth == cutter->depth_limit || cutter->pieces_left <= 0) {
    const int before = cutter->surface ? cutter->surface->count : 0;
    CF_TRY(cf_cut_straight(cutter, simplex));
    CfStraightened own = {.count = 1};
    if (cutter->surface && cutter->surface->count > before) own.share = ldexp(1, -depth);
    cf_copy(simplex->corners[0], own.x);
    cf_straightened_add(&cutter->straightened, &own);
    return CF_OK;
  }
  CfSimplex children[CF_MAX_CHILDREN];
  const int count = cf_simplex_children(simplex, children);
  cutter->pieces_left -= count;
  for (int i = 0; i < count; i++) CF_TRY(cut_piece(cutter, &children[i], depth + 1));
  return CF_OK;
}

/* Where the pieces run out, one corner of the cell has used them up. Then it is done again, with
 * less depth. */
CfStatus cf_cut_curved(CfCutter *cutter, const CfSimplex *simplex) {
  const int volume = cutter->volume->count, surface = cutter->surface ? cutter->surface->count : 0;
  const CfStraightened straightened = cutter->straightened;
  for (cutter->depth_limit = MAX_DEPTH;; cutter->depth_limit /= 2) {
    cutter->pieces_left = MAX_PIECES;
    CF_TRY(cut_piece(cutter, simplex, 0));
    if (cutter->pieces_left > 0) return CF_OK;
    cutter->volume->count = volume;
    if (cutter->surface) cutter->surface->count = surface;
    cutter->straightened = straightened;
  }
}
