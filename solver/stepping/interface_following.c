#include "stepping/interface_following.h"

#include "interface/nodal_sample.h"
#include "support/status.h"
#include <string.h>

enum { MARKERS_A_CELL = 3, CELLS_AHEAD = 3, LONGEST_FORESIGHT = 40 /* strides */ };

/* The way of a point of the interface, in the coming stride. */
static void find_way(const CfStepper *stepper, int cell, const double x[3], double way[3]) {
  const CfDiscretisation *d = stepper->discretisation;
  cf_nodal_vector_at(&d->geometry.level_set,
                     &stepper->history.levels[0][cf_interface_slot(&d->front, CF_PART_VELOCITY)],
                     cell, x, way, NULL);
  cf_scale(stepper->clock.stride * stepper->problem->step, way, way);
}

static CfStatus mark_path(CfStepper *stepper, int cell, const double x[3], bool foresees,
                          CfError *error) {
  CfMarkers *markers = &stepper->stations.markers;
  const CfMesh *mesh = &stepper->discretisation->geometry.mesh;
  double way[3] = {0};
  if (foresees) find_way(stepper, cell, x, way);
  const double cells = cf_norm(way) / mesh->shapes[cell].diameter, strides = 0.5 / cells;
  const int behind = (int)fmin(2 * CF_MAX_SCHEME_ORDER * cells, 100),
            ahead = (int)fmin(2 * fmax(fmin(CELLS_AHEAD, LONGEST_FORESIGHT * cells), cells), 100);
  CF_TRY(
      CF_RESERVE(markers->points, markers->capacity, markers->count + behind + ahead + 1, error));
  for (int i = -behind; i <= ahead; i++) {
    double *point = markers->points[markers->count++];
    cf_add_scaled(x, i == 0 ? 0 : i * strides, way, point);
    cf_box_wrap_point(&mesh->box, point);
  }
  return CF_OK;
}

CfStatus cf_interface_mark(CfStepper *stepper, bool foresees, CfError *error) {
  const CfDomain *domain = &stepper->discretisation->geometry.domain;
  if (!stepper->discretisation->front.transport) return CF_OK;
  stepper->stations.markers.count = 0;
  for (int cell = 0; cell < domain->mesh->first_twin; cell++) {
    const CfRange range = domain->interface_ranges[cell];
    const int count = MARKERS_A_CELL * (domain->mesh->box.dimension - 1);
    for (int i = 0; i < count && range.count > 0; i++) {
      const int point = range.first + (2 * i + 1) * range.count / (2 * count);
      CF_TRY(mark_path(stepper, cell, domain->interface.items[point].x, foresees, error));
    }
  }
  return cf_markers_index(&stepper->stations.markers, error);
}

bool cf_interface_strays(const CfStepper *stepper, double slack) {
  const CfDomain *domain = &stepper->discretisation->geometry.domain;
  if (!stepper->discretisation->front.transport) return false;
  for (int cell = 0; cell < domain->mesh->first_twin; cell++) {
    const CfRange range = domain->interface_ranges[cell];
    if (range.count == 0) continue;
    const double *x = domain->interface.items[range.first + range.count / 2].x;
    double then[3];
    find_way(stepper, cell, x, then);
    cf_add_scaled(x, 1, then, then);
    if (!cf_markers_are_near(&stepper->stations.markers, &domain->mesh->box, then,
                             slack * domain->mesh->shapes[cell].diameter))
      return true;
  }
  return false;
}

void cf_interface_transfer(const CfDiscretisation *from, const CfHistory *old,
                           const CfDiscretisation *to, CfHistory *history) {
  const CfMovingInterface *source = &from->front, *target = &to->front;
  if (!target->transport) return;
  memset(&history->held[target->first_slot], old->held[source->first_slot], target->slot_count);
  for (int j = 0; j < CF_KEPT_LEVELS; j++)
    memcpy(&history->levels[j][target->first_slot], &old->levels[j][source->first_slot],
           CF_PART_LEVEL_SET * sizeof(double));
  for (int node = 0; node < target->node_count; node++) {
    const CfNodalSample sample = cf_nodal_sample(&from->geometry, target->places[node]);
    for (CfInterfacePart part = CF_PART_LEVEL_SET; part <= CF_PART_VELOCITY; part++) {
      const int width = part == CF_PART_VELOCITY ? to->problem->box.dimension : 1;
      for (int j = 0; j < CF_KEPT_LEVELS; j++)
        for (int c = 0; c < width; c++)
          history->levels[j][cf_interface_slot(target, part) + width * node + c] =
              cf_nodal_value(&sample, &old->levels[j][cf_interface_slot(source, part) + c], width);
    }
  }
}
