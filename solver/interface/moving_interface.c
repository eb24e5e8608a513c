#include "interface/moving_interface.h"

#include "interface/nodal_sample.h"
#include "interface/zero_set.h"
#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>

static const char subject[] = "interface.level_set";

/* Nodes on a periodic side have one value for both their places. */
static CfStatus check_period(const CfProblem *problem, const CfLevelSet *level_set,
                             CfError *error) {
  const CfMesh *mesh = level_set->mesh;
  for (const CfFacet *seam = mesh->seams; seam < mesh->seams + mesh->seam_count / 2; seam++) {
    double x[2][3], values[2], gradients[2][3];
    cf_copy(mesh->points[mesh->cells[seam->cell].vertices[seam->facet == 0]], x[0]);
    cf_mesh_facet_shift(mesh, seam->cell, seam->facet, x[1]);
    cf_subtract(x[0], x[1], x[1]);
    CF_TRY(cf_function_evaluate(problem->interface.level_set, subject, 1, 2, x[0], 0, values,
                                gradients[0], error));
    const double cell = cf_norm(gradients[0]) * mesh->shapes[seam->cell].diameter;
    const bool is_near = fabs(values[0]) < cell || (values[0] > 0) != (values[1] > 0);
    if (is_near && fabs(values[0] - values[1]) > 1e-3 * cell)
      return CF_FAIL(
          error, CF_BAD_INPUT, subject,
          "the interface meets a periodic side near %s, but its level set differs on the "
          "opposite side; it must repeat with the box there",
          cf_point_text(x[0]).text);
  }
  return CF_OK;
}

/* To a mean slope of about 1 in the cells where it may vanish. */
static void normalise(CfLevelSet *level_set) {
  double sum = 0;
  int count = 0;
  for (int cell = 0; cell < level_set->mesh->first_twin; cell++) {
    CfCellLevelSet local;
    double gradient[3];
    cf_level_set_in_cell(level_set, cell, &local);
    if (cf_cell_level_set_sign(&local)) continue;
    cf_cell_level_set_straight(&local, local.affine.simplex.corners[0], gradient);
    sum += cf_norm(gradient);
    count++;
  }
  for (int node = 0; node < level_set->node_count && sum > 0; node++)
    level_set->values[node] *= count / sum;
}

CfStatus cf_moving_interface_build(const CfProblem *problem, CfDofs *dofs, CfCutMesh *previous,
                                   CfMovingInterface *front, CfError *error) {
  CfCutMesh *geometry = dofs->geometry;
  CfLevelSet *level_set = &geometry->level_set;
  const int count = dofs->fields->space.node_count / 2, dimension = problem->box.dimension;
  *level_set = (CfLevelSet){&geometry->mesh, &dofs->fields->space, count, 0, NULL};
  CF_TRY(CF_ALLOCATE(level_set->values, count, error));
  CF_TRY(cf_level_set_places(level_set, &front->places, error));
  CF_TRY(cf_function_evaluate(problem->interface.level_set, subject, 1, count, front->places[0], 0,
                              level_set->values, NULL, error));
  CF_TRY(check_period(problem, level_set, error));
  normalise(level_set);
  level_set->growth = geometry->solid.growth;
  if (!cf_problem_has_moving_interface(problem)) return CF_OK;
  if (previous) CF_TRY(cf_cut_mesh_locator(previous, error));
  for (int node = 0; node < count && previous; node++) {
    const CfNodalSample sample = cf_nodal_sample(previous, front->places[node]);
    level_set->values[node] = cf_nodal_value(&sample, previous->level_set.values, 1);
  }
  front->node_count = count;
  front->slot_count = CF_PART_LEVEL_SET + (2 + dimension) * count;
  front->first_slot = cf_dofs_add_block(dofs, front->slot_count);
  CF_TRY(CF_ALLOCATE(front->velocity, (size_t)dimension * count, error));
  CF_TRY(CF_ALLOCATE(front->past, count, error));
  return cf_transport_create(problem, geometry, &front->transport, error);
}

void cf_moving_interface_clear(CfMovingInterface *front) {
  cf_transport_destroy(&front->transport);
  free(front->velocity);
  free(front->past);
  free(front->places);
}

CfStatus cf_interface_check_zero(CfCutMesh *geometry, CfError *error) {
  const CfLevelSet *level_set = &geometry->level_set;
  double lowest = INFINITY, highest = -INFINITY;
  for (int node = 0; node < level_set->node_count; node++) {
    lowest = fmin(lowest, level_set->values[node]);
    highest = fmax(highest, level_set->values[node]);
  }
  if (!(lowest < 0 && highest > 0))
    return CF_FAIL(
        error, CF_BAD_INPUT, subject,
        "the interface's level set has no zero: at the mesh's nodes it lies between %.3g "
        "and %.3g; it must be negative in the inner fluid and positive in the outer, and "
        "a drop smaller than the cells needs a finer mesh",
        lowest, highest);
  if (geometry->domain.interface.count == 0)
    return CF_FAIL(
        error, CF_BAD_INPUT, subject,
        "the interface's level set has no zero in the fluid: it changes sign only within "
        "the bodies, or between the mesh's vertices");
  return CF_OK;
}
