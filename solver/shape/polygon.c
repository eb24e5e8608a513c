#include "shape/polygon.h"

#include "support/status.h"
#include "support/vector.h"
#include <stdlib.h>
#include <string.h>

typedef struct {
  double x[3];
  bool diagonal_follows;
} Corner;

/* The corners not yet given to a part. */
typedef struct {
  int count;
  Corner *corners;
} Ring;

static const double *at(const Ring *ring, int i) {
  return ring->corners[(i + ring->count) % ring->count].x;
}

static void drop(Ring *ring, int i) {
  ring->count--;
  memmove(&ring->corners[i], &ring->corners[i + 1], (ring->count - i) * sizeof(Corner));
}

/* Twice the signed area of a triangle; zero if its corners are in line to round-off. */
static double turn(const double *a, const double *b, const double *c) {
  const double area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  return fabs(area) <= 1e-14 * cf_distance(a, b) * cf_distance(a, c) ? 0 : area;
}

static void drop_needless_corners(Ring *ring) {
  double size = 0;
  for (int i = 0; i < ring->count; i++) size = fmax(size, cf_distance(at(ring, i), at(ring, 0)));
  for (int i = 0; i < ring->count && ring->count >= 3; i++) {
    if (cf_distance(at(ring, i), at(ring, i + 1)) > 1e-12 * size &&
        turn(at(ring, i - 1), at(ring, i), at(ring, i + 1)) != 0)
      continue;
    drop(ring, i);
    i = -1;
  }
}

static bool sides_meet(const double *a, const double *b, const double *c, const double *d) {
  for (int i = 0; i < 2; i++)
    if (fmax(a[i], b[i]) < fmin(c[i], d[i]) || fmax(c[i], d[i]) < fmin(a[i], b[i])) return false;
  return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

static bool is_simple(const Ring *ring) {
  for (int i = 0; i < ring->count; i++)
    for (int j = i + 2; j < ring->count - (i == 0); j++)
      if (sides_meet(at(ring, i), at(ring, i + 1), at(ring, j), at(ring, j + 1))) return false;
  return true;
}

static void make_counter_clockwise(Ring *ring) {
  double area = 0;
  for (int i = 2; i < ring->count; i++) area += turn(at(ring, 0), at(ring, i - 1), at(ring, i));
  for (int i = 0, j = ring->count - 1; area < 0 && i < j; i++, j--) {
    const Corner kept = ring->corners[i];
    ring->corners[i] = ring->corners[j];
    ring->corners[j] = kept;
  }
}

static bool is_convex(const Ring *ring) {
  for (int i = 0; i < ring->count; i++)
    if (turn(at(ring, i - 1), at(ring, i), at(ring, i + 1)) <= 0) return false;
  return true;
}

static bool is_ear(const Ring *ring, int i) {
  const double *a = at(ring, i - 1), *b = at(ring, i), *c = at(ring, i + 1);
  for (int j = i + 2; j < i + ring->count - 1; j++) {
    const double *x = at(ring, j);
    if (turn(a, b, x) >= 0 && turn(b, c, x) >= 0 && turn(c, a, x) >= 0) return false;
  }
  return true;
}

/* The ear with the best shape, or -1. */
static int best_ear(const Ring *ring) {
  int best = -1;
  double best_quality = 0;
  for (int i = 0; i < ring->count; i++) {
    const double *a = at(ring, i - 1), *b = at(ring, i), *c = at(ring, i + 1);
    const double perimeter = cf_distance(a, b) + cf_distance(b, c) + cf_distance(c, a);
    const double quality = turn(a, b, c) / (perimeter * perimeter);
    if (quality <= best_quality || !is_ear(ring, i)) continue;
    best = i;
    best_quality = quality;
  }
  return best;
}

static void add_part(const Ring *part, CfPolygon *polygon) {
  for (int i = 0; i < part->count; i++) {
    CfPolygonSide *side = &polygon->sides[polygon->side_count++];
    cf_copy(at(part, i), side->from);
    cf_copy(at(part, i + 1), side->to);
    side->part = polygon->part_count;
    side->is_diagonal = part->corners[i].diagonal_follows;
  }
  polygon->part_count++;
}

static CfStatus decompose(Ring *ring, const char *subject, CfPolygon *polygon, CfError *error) {
  drop_needless_corners(ring);
  if (ring->count < 3) return CF_FAIL(error, CF_BAD_INPUT, subject, "the polygon has no area");
  if (!is_simple(ring))
    return CF_FAIL(error, CF_BAD_INPUT, subject, "the polygon crosses or touches itself");
  make_counter_clockwise(ring);
  CF_TRY(CF_ALLOCATE(polygon->sides, 3 * ring->count, error));
  while (!is_convex(ring)) {
    const int ear = best_ear(ring);
    if (ear < 0) return CF_FAIL(error, CF_BAD_INPUT, subject, "the polygon is degenerate");
    Corner *before = &ring->corners[(ear + ring->count - 1) % ring->count];
    Corner triangle[3] = {*before, ring->corners[ear], ring->corners[(ear + 1) % ring->count]};
    triangle[2].diagonal_follows = before->diagonal_follows = true;
    add_part(&(Ring){3, triangle}, polygon);
    drop(ring, ear);
  }
  add_part(ring, polygon);
  return CF_OK;
}

CfStatus cf_polygon_build(int count, const double *corners, const char *subject, CfPolygon *polygon,
                          CfError *error) {
  if (count < 3 || count > CF_MAX_POLYGON_CORNERS)
    return CF_FAIL(error, CF_BAD_INPUT, subject, "a polygon takes 3 to %d corners, not %d",
                   CF_MAX_POLYGON_CORNERS, count);
  for (int i = 0; i < 2 * count; i++)
    if (!isfinite(corners[i]))
      return CF_FAIL(error, CF_BAD_INPUT, subject, "corner %d is not finite", i / 2 + 1);
  Ring ring = {count, NULL};
  CF_TRY(CF_ALLOCATE(ring.corners, count, error));
  for (int i = 0; i < 2 * count; i++) ring.corners[i / 2].x[i % 2] = corners[i];
  const CfStatus status = decompose(&ring, subject, polygon, error);
  free(ring.corners);
  return status;
}

void cf_polygon_clear(CfPolygon *polygon) {
  free(polygon->sides);
  *polygon = (CfPolygon){0};
}
