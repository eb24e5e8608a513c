#include "interface/reinitialisation.h"

#include "interface/zero_set.h"
#include "linear/ranks.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static const double steepest = 2;

static CfStatus find_distances(CfZeroSet *zeros, const double *places, double *distances,
                               CfError *error) {
  const int count = zeros->level_set.node_count;
  double *values = zeros->level_set.values;
  CF_TRY(cf_zero_set_build(zeros, error));
  if (zeros->count == 0) return CF_OK;
  const CfStretch own = cf_ranks_stretch(count);
  CfFoot foot = {0};
  for (int node = own.first; node < own.end; node++)
    distances[node] = copysign(cf_zero_set_nearest(zeros, &places[3 * node], &foot), values[node]);
  CF_TRY(cf_ranks_merge(count * sizeof *distances, distances, error));
  memcpy(values, distances, count * sizeof *values);
  return CF_OK;
}

CfStatus cf_reinitialise(const CfLevelSet *level_set, const double *places, double *values,
                         CfError *error) {
  CfZeroSet zeros = {.level_set = *level_set, .reach = 6};
  zeros.level_set.values = values;
  double *distances;
  CfStatus status = CF_ALLOCATE(distances, level_set->node_count, error);
  if (status == CF_OK) status = find_distances(&zeros, places, distances, error);
  cf_zero_set_clear(&zeros);
  free(distances);
  return status;
}

double cf_distorted_share(const CfDomain *domain, double *values) {
  CfLevelSet level_set = *domain->level_set;
  level_set.values = values;
  double area = 0, distorted = 0;
  for (int cell = 0; cell < domain->mesh->first_twin; cell++) {
    const CfRange range = domain->interface_ranges[cell];
    CfCellLevelSet local;
    if (range.count > 0) cf_level_set_in_cell(&level_set, cell, &local);
    for (int i = range.first; i < range.first + range.count; i++) {
      const CfPoint *point = &domain->interface.items[i];
      double gradient[3];
      cf_cell_level_set_at(&local, point->x, gradient);
      const double slope = cf_norm(gradient);
      area += point->weight;
      if (slope > steepest || slope < 1 / steepest) distorted += point->weight;
    }
  }
  return area > 0 ? distorted / area : 0;
}
