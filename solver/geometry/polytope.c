#include "geometry/polytope.h"

#include "support/status.h"
#include "support/vector.h"
#include <stdlib.h>

double cf_plane_height(const CfPlane *plane, const double x[3]) {
  double offset[3];
  cf_subtract(x, plane->point, offset);
  return cf_dot(offset, plane->normal);
}

static int side_of(const CfPlane *plane, const double x[3], double tolerance) {
  const double height = cf_plane_height(plane, x);
  return (height > tolerance) - (height < -tolerance);
}

static CfStatus make_room(CfRings *rings, int corners, CfError *error) {
  CF_TRY(CF_RESERVE(rings->rings, rings->capacity, rings->count + 1, error));
  return CF_RESERVE(rings->corners, rings->corner_capacity, rings->corner_count + corners, error);
}

/* Takes the corners that were written after the last ring's as another. */
static void close_ring(CfRings *rings, int count, int tag) {
  if (count < 3) return;
  rings->rings[rings->count++] = (CfRing){rings->corner_count, count, tag};
  rings->corner_count += count;
}

CfStatus cf_rings_add(CfRings *rings, int count, const double *corners, int tag, CfError *error) {
  CF_TRY(make_room(rings, count, error));
  for (int i = 0; i < count; i++) cf_copy(&corners[3 * i], rings->corners[rings->corner_count + i]);
  close_ring(rings, count, tag);
  return CF_OK;
}

void cf_rings_clear(CfRings *rings) {
  free(rings->rings);
  free(rings->corners);
  *rings = (CfRings){0};
}

bool cf_rings_straddle(const CfRings *rings, const CfPlane *plane, double tolerance) {
  bool seen[3] = {false};
  for (int i = 0; i < rings->corner_count; i++)
    seen[1 + side_of(plane, rings->corners[i], tolerance)] = true;
  return seen[0] && seen[2];
}

CfStatus cf_rings_clip(const CfRings *rings, const CfPlane *plane, int side, double tolerance,
                       CfRings *clipped, CfError *error) {
  for (const CfRing *ring = rings->rings; ring < rings->rings + rings->count; ring++) {
    CF_TRY(make_room(clipped, 2 * ring->count, error));
    double(*kept)[3] = &clipped->corners[clipped->corner_count];
    int count = 0;
    bool leaves_plane = false;
    for (int i = 0; i < ring->count; i++) {
      const double *ends[2] = {rings->corners[ring->first + i],
                               rings->corners[ring->first + (i + 1) % ring->count]};
      const int own = side_of(plane, ends[0], tolerance);
      leaves_plane |= own == side;
      if (own != -side) cf_copy(ends[0], kept[count++]);
      if (own * side_of(plane, ends[1], tolerance) >= 0) continue;
      /* From the lower end, so that both faces at an edge find the very same point. */
      const double *low = ends[own > 0], *high = ends[own < 0];
      const double depth = cf_plane_height(plane, low);
      cf_between(low, high, depth / (depth - cf_plane_height(plane, high)), kept[count++]);
    }
    if (leaves_plane) close_ring(clipped, count, ring->tag);
  }
  return CF_OK;
}

/* Whether b comes before a, on the way round a convex ring from its first corner. */
static bool turns_back(const double first[3], const double a[3], const double b[3],
                       const double normal[3]) {
  double to_a[3], to_b[3], turn[3];
  cf_subtract(a, first, to_a);
  cf_subtract(b, first, to_b);
  cf_cross(to_a, to_b, turn);
  return cf_dot(turn, normal) < 0;
}

/* Orders points in convex position by their angle about their middle. */
static void sort_round(int count, double (*points)[3], const double normal[3]) {
  double middle[3] = {0};
  for (int i = 0; i < count; i++) cf_add_scaled(middle, 1.0 / count, points[i], middle);
  for (int i = 2; i < count; i++)
    for (int j = i; j > 1; j--) {
      const bool is_late[2] = {turns_back(middle, points[0], points[j - 1], normal),
                               turns_back(middle, points[0], points[j], normal)};
      if (is_late[0] != is_late[1] ? is_late[1]
                                   : !turns_back(middle, points[j - 1], points[j], normal))
        break;
      double kept[3];
      cf_copy(points[j], kept);
      cf_copy(points[j - 1], points[j]);
      cf_copy(kept, points[j - 1]);
    }
}

CfStatus cf_rings_cap(CfRings *faces, const CfPlane *plane, double tolerance, CfError *error) {
  CF_TRY(make_room(faces, faces->corner_count, error));
  double(*cap)[3] = &faces->corners[faces->corner_count];
  int count = 0;
  for (int i = 0; i < faces->corner_count; i++) {
    bool is_new = side_of(plane, faces->corners[i], tolerance) == 0;
    for (int j = 0; j < count && is_new; j++)
      is_new = cf_distance(cap[j], faces->corners[i]) > tolerance;
    if (is_new) cf_copy(faces->corners[i], cap[count++]);
  }
  sort_round(count, cap, plane->normal);
  close_ring(faces, count, -1);
  return CF_OK;
}
