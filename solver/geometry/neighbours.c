#include "geometry/neighbours.h"

typedef struct {
  const CfSolid *solid;
  const CfBounds *bounds; /* or NULL, for the ball of `radius` round x */
  double x[3], radius;
  int count, *found;
  double nearest[CF_LEAST_NEIGHBOURS]; /* the least distances so far, ascending */
} Query;

static double excess(void *context, const CfBounds *bounds) {
  const Query *query = context;
  return query->bounds ? !cf_bounds_overlap(query->bounds, bounds)
                       : cf_bounds_distance(bounds, query->x) - query->radius;
}

static void insert(Query *query, int item) {
  int place = query->count;
  while (place > 0 && query->found[place - 1] > item) place--;
  if (place > 0 && query->found[place - 1] == item) return;
  for (int i = query->count++; i > place; i--) query->found[i] = query->found[i - 1];
  query->found[place] = item;
}

static void list_image(void *context, int image) {
  insert(context, image);
}

static void list_body(void *context, int image) {
  Query *query = context;
  insert(query, query->solid->images[image].index);
}

static void shrink_radius(void *context, int image) {
  Query *query = context;
  const double distance = cf_bounds_distance(&query->solid->bounds[image], query->x);
  int place = CF_LEAST_NEIGHBOURS - 1;
  for (; place > 0 && query->nearest[place - 1] > distance; place--)
    query->nearest[place] = query->nearest[place - 1];
  query->nearest[place] = distance;
  query->radius = query->nearest[CF_LEAST_NEIGHBOURS - 1];
}

// NOLINTNEXTLINE(readability-non-const-parameter): the query writes it
int cf_solid_images_in(const CfSolid *solid, const CfBounds *bounds, int *images) {
  Query query = {solid, bounds, .found = images};
  cf_box_tree_search(&solid->tree, &(CfBoxSearch){excess, list_image, &query});
  return query.count;
}

int cf_solid_neighbours(const CfSolid *solid, const double x[3], double radius, int *bodies) {
  if (solid->body_count <= CF_LEAST_NEIGHBOURS) {
    for (int body = 0; body < solid->body_count; body++) bodies[body] = body;
    return solid->body_count;
  }
  Query query = {solid, .x = {x[0], x[1], x[2]}, .radius = 1e150, .found = bodies};
  cf_box_wrap_point(&solid->box, query.x);
  for (int i = 0; i < CF_LEAST_NEIGHBOURS; i++) query.nearest[i] = query.radius;
  cf_box_tree_search(&solid->tree, &(CfBoxSearch){excess, shrink_radius, &query});
  query.radius = fmax(query.radius, radius);
  cf_box_tree_search(&solid->tree, &(CfBoxSearch){excess, list_body, &query});
  return query.count;
}
