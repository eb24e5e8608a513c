#include "geometry/points.h"

#include "support/status.h"
#include <stdlib.h>

CfStatus cf_points_add(CfPoints *points, const CfPoint *point, CfError *error) {
  CF_TRY(CF_RESERVE(points->items, points->capacity, points->count + 1, error));
  points->items[points->count++] = *point;
  return CF_OK;
}

CfStatus cf_points_add_simplex(CfPoints *points, const CfRule *rule, const CfSimplex *simplex,
                               const CfPoint *model, CfError *error) {
  CF_TRY(CF_RESERVE(points->items, points->capacity, points->count + rule->count, error));
  const double measure = cf_simplex_measure(simplex);
  for (int i = 0; i < rule->count; i++) {
    CfPoint *point = &points->items[points->count++];
    *point = *model;
    point->starts_block = i == 0;
    cf_simplex_point(simplex, rule->points[i].barycentric, point->x);
    point->weight = measure * rule->points[i].weight;
  }
  return CF_OK;
}

double cf_points_measure(const CfPoints *points, int first, int count) {
  double measure = 0;
  for (int i = first; i < first + count; i++) measure += points->items[i].weight;
  return measure;
}

void cf_points_clear(CfPoints *points) {
  free(points->items);
  *points = (CfPoints){0};
}
