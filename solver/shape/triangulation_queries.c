/* Searches in a closed surface of triangles. Inside and outside are told by counting the crossings
 * of a ray, so the orientation that the triangles came with plays no part. */
#include "shape/triangulation.h"

#include "support/vector.h"

/* No drawn edge lies along these. Their entries are positive. */
static const double rays[3][3] = {{0.9107243185, 0.3360714529, 0.2400787351},
                                  {0.1931473207, 0.9342871163, 0.2996712843},
                                  {0.3718260941, 0.1647395077, 0.9135678219}};

typedef struct {
  const CfBounds *bounds;
  void (*visit)(void *context, int triangle);
  void *context;
} Window;

static double outside_window(void *context, const CfBounds *bounds) {
  return !cf_bounds_overlap(((const Window *)context)->bounds, bounds);
}

static void pass_on(void *context, int triangle) {
  const Window *window = context;
  window->visit(window->context, triangle);
}

void cf_triangulation_visit(const CfTriangulation *surface, const CfBounds *bounds,
                            void (*visit)(void *context, int triangle), void *context) {
  cf_box_tree_search(&surface->tree,
                     &(CfBoxSearch){outside_window, pass_on, &(Window){bounds, visit, context}});
}

typedef struct {
  const CfTriangulation *surface;
  const double *origin, *direction;
  int skipped, crossings;
} Ray;

static double beside_ray(void *context, const CfBounds *bounds) {
  const Ray *ray = context;
  double enters = 0, leaves = INFINITY;
  for (int i = 0; i < 3; i++) {
    enters = fmax(enters, (bounds->lower[i] - ray->origin[i]) / ray->direction[i]);
    leaves = fmin(leaves, (bounds->upper[i] - ray->origin[i]) / ray->direction[i]);
  }
  return enters - leaves - 1e-12 * ray->surface->size;
}

/* Both triangles at an edge work out the same number for it, so a ray never passes between them. */
static bool passes_left_of(const Ray *ray, int from, int to) {
  double a[3], b[3], normal[3];
  cf_subtract(ray->surface->vertices[from < to ? from : to], ray->origin, a);
  cf_subtract(ray->surface->vertices[from < to ? to : from], ray->origin, b);
  cf_cross(a, b, normal);
  return (cf_dot(normal, ray->direction) > 0) == (from < to);
}

static void count_crossing(void *context, int index) {
  Ray *ray = context;
  const CfSurfaceTriangle *triangle = &ray->surface->triangles[index];
  int left = 0;
  for (int i = 0; i < 3; i++)
    left += passes_left_of(ray, triangle->vertices[i], triangle->vertices[(i + 1) % 3]);
  double offset[3];
  cf_subtract(triangle->corners[0], ray->origin, offset);
  ray->crossings += index != ray->skipped && left % 3 == 0 &&
                    cf_dot(offset, triangle->normal) * cf_dot(ray->direction, triangle->normal) > 0;
}

static bool starts_inside(Ray ray) {
  cf_box_tree_search(&ray.surface->tree, &(CfBoxSearch){beside_ray, count_crossing, &ray});
  return ray.crossings % 2;
}

bool cf_triangulation_faces_inwards(const CfTriangulation *surface, int triangle) {
  const CfSurfaceTriangle *own = &surface->triangles[triangle];
  const double *direction = rays[0];
  double centre[3] = {0};
  for (int i = 0; i < 3; i++) {
    cf_add_scaled(centre, 1.0 / 3, own->corners[i], centre);
    if (fabs(cf_dot(rays[i], own->normal)) > fabs(cf_dot(direction, own->normal)))
      direction = rays[i];
  }
  return starts_inside((Ray){surface, centre, direction, triangle, 0}) ==
         (cf_dot(direction, own->normal) > 0);
}

typedef struct {
  const CfTriangulation *surface;
  const double *x;
  double distance, foot[3];
  int triangle;
} Nearest;

static double beyond_nearest(void *context, const CfBounds *bounds) {
  const Nearest *nearest = context;
  return cf_bounds_distance(bounds, nearest->x) - nearest->distance;
}

static void offer(Nearest *nearest, int triangle, const double foot[3]) {
  const double distance = cf_distance(foot, nearest->x);
  if (distance >= nearest->distance) return;
  nearest->distance = distance;
  nearest->triangle = triangle;
  cf_copy(foot, nearest->foot);
}

static void try_triangle(void *context, int index) {
  Nearest *nearest = context;
  const CfSurfaceTriangle *triangle = &nearest->surface->triangles[index];
  double along[3], offset[3], across[3], foot[3];
  int left = 0;
  for (int i = 0; i < 3; i++) {
    cf_subtract(triangle->corners[(i + 1) % 3], triangle->corners[i], along);
    cf_subtract(nearest->x, triangle->corners[i], offset);
    cf_cross(along, offset, across);
    left += cf_dot(across, triangle->normal) > 0;
    const double share = cf_dot(offset, along) / cf_dot(along, along);
    cf_add_scaled(triangle->corners[i], fmin(fmax(share, 0), 1), along, foot);
    offer(nearest, index, foot);
  }
  cf_add_scaled(nearest->x, -cf_dot(offset, triangle->normal), triangle->normal, foot);
  if (left % 3 == 0) offer(nearest, index, foot);
}

double cf_triangulation_distance(const CfTriangulation *surface, const double x[3],
                                 double gradient[3]) {
  Nearest nearest = {.surface = surface, .x = x};
  nearest.distance = cf_bounds_distance(surface->tree.nodes, x) + 2 * surface->size;
  cf_box_tree_search(&surface->tree, &(CfBoxSearch){beyond_nearest, try_triangle, &nearest});
  const double sign = starts_inside((Ray){surface, x, rays[0], -1, 0}) ? -1 : 1;
  cf_subtract(x, nearest.foot, gradient);
  if (nearest.distance > 1e-9 * surface->size)
    cf_scale(sign / nearest.distance, gradient, gradient);
  else
    cf_copy(surface->triangles[nearest.triangle].normal, gradient);
  return sign * nearest.distance;
}
