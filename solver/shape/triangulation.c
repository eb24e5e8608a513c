/* From loose triangles to a closed surface: welding, the checks, and the outward normals. */
#include "shape/triangulation.h"

#include "support/status.h"
#include "support/vector.h"
#include <stdint.h>
#include <stdlib.h>

/* Of the size. Files hold their corners in single precision. */
static const double welding_distance = 1e-7;

typedef struct {
  CfTriangulation *surface;
  const char *subject;
  CfError *error;
  struct Corner {
    double key;
    int index, vertex;
  } * corners;
  uint64_t *edges;
  CfBounds *bounds;
  int triangle; /* the one whose crossings are sought */
  bool crosses;
  double crossing[3];
} Builder;

static int by_key(const void *a, const void *b) {
  const struct Corner *first = a, *second = b;
  return first->key != second->key ? (first->key > second->key ? 1 : -1)
                                   : first->index - second->index;
}

/* Sorts the corners along a slanted line, where those that coincide come together. */
static void weld(Builder *builder, int count, const double *points) {
  static const double line[3] = {0.7310585786, 0.5403023059, 0.4166821731};
  CfTriangulation *surface = builder->surface;
  struct Corner *corners = builder->corners;
  const double tolerance = welding_distance * surface->size;
  for (int i = 0; i < 3 * count; i++)
    corners[i] = (struct Corner){cf_dot(&points[3 * i], line), i, -1};
  qsort(corners, 3 * (size_t)count, sizeof *corners, by_key);
  for (int i = 0; i < 3 * count; i++) {
    const double *x = &points[3 * corners[i].index];
    for (int j = i - 1;
         j >= 0 && corners[i].vertex < 0 && corners[i].key - corners[j].key <= tolerance; j--)
      if (cf_distance(x, surface->vertices[corners[j].vertex]) <= tolerance)
        corners[i].vertex = corners[j].vertex;
    if (corners[i].vertex < 0) {
      corners[i].vertex = surface->vertex_count++;
      cf_copy(x, surface->vertices[corners[i].vertex]);
      surface->reach = fmax(surface->reach, cf_norm(x));
    }
    CfSurfaceTriangle *triangle = &surface->triangles[corners[i].index / 3];
    triangle->vertices[corners[i].index % 3] = corners[i].vertex;
    cf_copy(surface->vertices[corners[i].vertex], triangle->corners[corners[i].index % 3]);
  }
  for (int i = 0; i < count; i++) {
    const int *vertices = surface->triangles[i].vertices;
    if (vertices[0] != vertices[1] && vertices[1] != vertices[2] && vertices[2] != vertices[0])
      surface->triangles[surface->count++] = surface->triangles[i];
  }
}

static int by_value(const void *a, const void *b) {
  const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
  return (first > second) - (first < second);
}

static CfStatus check_closed(Builder *builder) {
  const CfTriangulation *surface = builder->surface;
  const int count = 3 * surface->count;
  uint64_t *edges = builder->edges;
  for (int i = 0; i < count; i++) {
    const uint64_t a = surface->triangles[i / 3].vertices[i % 3],
                   b = surface->triangles[i / 3].vertices[(i + 1) % 3];
    edges[i] = a < b ? a << 32 | b : b << 32 | a;
  }
  qsort(edges, count, sizeof *edges, by_value);
  for (int i = 0, end = 0; i < count; i = end) {
    while (end < count && edges[end] == edges[i]) end++;
    if (end - i == 2) continue;
    const CfPointText from = cf_point_text(surface->vertices[edges[i] >> 32]),
                      to = cf_point_text(surface->vertices[edges[i] & UINT32_MAX]);
    if (end - i == 1)
      return CF_FAIL(builder->error, CF_BAD_INPUT, builder->subject,
                     "the surface is open: the edge from %s to %s has only one triangle", from.text,
                     to.text);
    return CF_FAIL(builder->error, CF_BAD_INPUT, builder->subject,
                   "the surface meets itself: the edge from %s to %s has %d triangles", from.text,
                   to.text, end - i);
  }
  return CF_OK;
}

/* One whose corners are in line closes the surface, but has no part in its geometry. */
static void find_normals(CfTriangulation *surface) {
  const int count = surface->count;
  surface->count = 0;
  for (int i = 0; i < count; i++) {
    CfSurfaceTriangle *triangle = &surface->triangles[i];
    double a[3], b[3];
    cf_subtract(triangle->corners[1], triangle->corners[0], a);
    cf_subtract(triangle->corners[2], triangle->corners[0], b);
    cf_cross(a, b, triangle->normal);
    if (cf_normalise(triangle->normal) > 1e-13 * surface->size * (cf_norm(a) + cf_norm(b)))
      surface->triangles[surface->count++] = *triangle;
  }
}

/* How far x lies within a triangle's sides, seen along its normal. */
static double depth_within(const CfSurfaceTriangle *triangle, const double x[3]) {
  double depth = INFINITY;
  for (int i = 0; i < 3; i++) {
    double along[3], inwards[3], offset[3];
    cf_subtract(triangle->corners[(i + 1) % 3], triangle->corners[i], along);
    cf_cross(triangle->normal, along, inwards);
    cf_subtract(x, triangle->corners[i], offset);
    depth = fmin(depth, cf_dot(offset, inwards) / cf_norm(inwards));
  }
  return depth;
}

static double height_over(const CfSurfaceTriangle *triangle, const double x[3]) {
  double offset[3];
  cf_subtract(x, triangle->corners[0], offset);
  return cf_dot(offset, triangle->normal);
}

static bool has_vertex(const CfSurfaceTriangle *triangle, int vertex) {
  const int *own = triangle->vertices;
  return own[0] == vertex || own[1] == vertex || own[2] == vertex;
}

/* Whether an edge of the triangle in hand passes through another, or its middle lies on that. */
static void seek_crossing(void *context, int index) {
  Builder *builder = context;
  const CfSurfaceTriangle *own = &builder->surface->triangles[builder->triangle],
                          *other = &builder->surface->triangles[index];
  if (own == other || builder->crosses) return;
  const double tolerance = welding_distance * builder->surface->size;
  double *x = builder->crossing, heights[3];
  for (int i = 0; i < 3; i++) heights[i] = height_over(other, own->corners[i]);
  for (int i = 0; i < 3; i++) {
    const int j = (i + 1) % 3;
    if (has_vertex(other, own->vertices[i]) || has_vertex(other, own->vertices[j]) ||
        fmin(heights[i], heights[j]) > -tolerance || fmax(heights[i], heights[j]) < tolerance)
      continue;
    cf_between(own->corners[i], own->corners[j], heights[i] / (heights[i] - heights[j]), x);
    builder->crosses = depth_within(other, x) > -1e-3 * tolerance;
    if (builder->crosses) return;
  }
  cf_between(own->corners[0], own->corners[1], 0.47, x);
  cf_between(x, own->corners[2], 0.31, x);
  builder->crosses = fabs(height_over(other, x)) < tolerance && depth_within(other, x) > tolerance;
}

static CfStatus check_simple(Builder *builder) {
  const CfTriangulation *surface = builder->surface;
  for (builder->triangle = 0; builder->triangle < surface->count; builder->triangle++) {
    cf_triangulation_visit(surface, &builder->bounds[builder->triangle], seek_crossing, builder);
    if (builder->crosses)
      return CF_FAIL(builder->error, CF_BAD_INPUT, builder->subject,
                     "the surface crosses or touches itself at %s; give solids that overlap as "
                     "separate bodies",
                     cf_point_text(builder->crossing).text);
  }
  return CF_OK;
}

static CfStatus build(Builder *builder, int count, const double *corners) {
  CfTriangulation *surface = builder->surface;
  CfError *error = builder->error;
  const CfBounds whole = cf_bounds_of(3 * count, corners, 0);
  surface->size = cf_distance(whole.lower, whole.upper);
  CF_TRY(CF_ALLOCATE(surface->vertices, 3 * (size_t)count, error));
  CF_TRY(CF_ALLOCATE(surface->triangles, count, error));
  CF_TRY(CF_ALLOCATE(builder->corners, 3 * (size_t)count, error));
  CF_TRY(CF_ALLOCATE(builder->edges, 3 * (size_t)count, error));
  CF_TRY(CF_ALLOCATE(builder->bounds, count, error));
  weld(builder, count, corners);
  CF_TRY(check_closed(builder));
  find_normals(surface);
  if (surface->count < 4)
    return CF_FAIL(error, CF_BAD_INPUT, builder->subject, "the surface encloses nothing");
  for (int i = 0; i < surface->count; i++)
    builder->bounds[i] =
        cf_bounds_of(3, surface->triangles[i].corners[0], welding_distance * surface->size);
  CF_TRY(cf_box_tree_build(surface->count, builder->bounds, &surface->tree, error));
  CF_TRY(check_simple(builder));
  for (int i = 0; i < surface->count; i++)
    if (cf_triangulation_faces_inwards(surface, i))
      cf_scale(-1, surface->triangles[i].normal, surface->triangles[i].normal);
  return CF_OK;
}

CfStatus cf_triangulation_build(int count, const double *corners, const char *subject,
                                CfTriangulation *surface, CfError *error) {
  if (count < 1 || count > CF_MAX_TRIANGLES)
    return CF_FAIL(error, CF_BAD_INPUT, subject, "a surface takes 4 to %d triangles, not %d",
                   CF_MAX_TRIANGLES, count);
  for (int i = 0; i < 9 * count; i++)
    if (!(fabs(corners[i]) < 1e100))
      return CF_FAIL(error, CF_BAD_INPUT, subject, "triangle %d is not finite", i / 9 + 1);
  Builder builder = {.surface = surface, .subject = subject, .error = error};
  const CfStatus status = build(&builder, count, corners);
  free(builder.corners);
  free(builder.edges);
  free(builder.bounds);
  return status;
}

void cf_triangulation_clear(CfTriangulation *surface) {
  free(surface->vertices);
  free(surface->triangles);
  cf_box_tree_clear(&surface->tree);
  *surface = (CfTriangulation){0};
}
