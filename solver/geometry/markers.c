#include "geometry/markers.h"

#include "support/status.h"
#include <stdlib.h>

CfStatus cf_markers_index(CfMarkers *markers, CfError *error) {
  cf_box_tree_clear(&markers->tree);
  CfBounds *bounds;
  CF_TRY(CF_ALLOCATE(bounds, markers->count, error));
  for (int i = 0; i < markers->count; i++) bounds[i] = cf_bounds_of(1, markers->points[i], 0);
  const CfStatus status = cf_box_tree_build(markers->count, bounds, &markers->tree, error);
  free(bounds);
  return status;
}

void cf_markers_clear(CfMarkers *markers) {
  cf_box_tree_clear(&markers->tree);
  free(markers->points);
}

typedef struct {
  const CfBox *box;
  const double *x;
  double reach;
  bool is_found;
} Query;

static double excess(void *context, const CfBounds *bounds) {
  const Query *query = context;
  double middle[3], image[3];
  cf_between(bounds->lower, bounds->upper, 0.5, middle);
  cf_box_nearest_image(query->box, query->x, middle, image);
  return query->is_found ? 1 : cf_bounds_distance(bounds, image) - query->reach;
}

static void visit(void *context, int item) {
  (void)item;
  ((Query *)context)->is_found = true;
}

bool cf_markers_are_near(const CfMarkers *markers, const CfBox *box, const double x[3],
                         double reach) {
  Query query = {box, x, reach, false};
  cf_box_tree_search(&markers->tree, &(CfBoxSearch){excess, visit, &query});
  return query.is_found;
}
