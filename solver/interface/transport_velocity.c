#include "interface/transport_velocity.h"

#include "interface/zero_set.h"
#include "linear/ranks.h"
#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

/* Adds factor times the polynomial of a cell at x. */
static void add_velocity_at(const CfFluid *fluid, int cell, const double x[3], double factor,
                            double sum[3]) {
  const CfField *velocity = &fluid->dofs->fields[CF_U];
  double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES];
  CfCellMap map;
  cf_cut_mesh_map(fluid->geometry, cell, &map);
  cf_cell_map_invert(&map, x, barycentric);
  cf_basis_evaluate(&velocity->space.basis, barycentric, values, NULL, 0);
  for (int i = 0; i < velocity->space.basis.count; i++)
    for (int c = 0; c < velocity->components; c++)
      sum[c] += factor * values[i] * fluid->dofs->state[cf_field_slots(velocity, cell)[i] + c];
}

void cf_interface_velocity(const CfFluid *fluid, int cell, const double x[3], double value[3]) {
  const CfLevelSet *level_set = &fluid->geometry->level_set;
  const double speed = fluid->problem->interface.flame_speed;
  cf_copy((double[3]){0}, value);
  if (speed > 0) {
    CfCellLevelSet local;
    cf_level_set_in_cell(level_set, cell, &local);
    cf_cell_level_set_at(&local, x, value);
    cf_normalise(value);
    cf_scale(-speed, value, value);
  }
  for (int phase = speed > 0 ? CF_INNER : CF_OUTER; phase < CF_PHASES; phase++)
    add_velocity_at(fluid, cf_cell_in_phase(level_set->mesh, cell, phase), x,
                    speed > 0 ? 1 : cf_velocity_weight(fluid->problem, phase), value);
}

static CfStatus extend(const CfFluid *fluid, const CfZeroSet *zeros, const double *places,
                       double *velocity, CfError *error) {
  const int dimension = fluid->problem->box.dimension, count = zeros->level_set.node_count;
  double(*at_seeds)[3];
  CF_TRY(CF_ALLOCATE(at_seeds, zeros->count, error));
  for (int i = 0; i < zeros->count; i++)
    cf_interface_velocity(fluid, zeros->seeds[i].cell, zeros->seeds[i].x, at_seeds[i]);
  const CfStretch own = cf_ranks_stretch(count);
  CfFoot foot = {0};
  for (int node = own.first; node < own.end; node++) {
    double value[3];
    cf_zero_set_nearest(zeros, &places[3 * node], &foot);
    if (foot.has_slid) cf_interface_velocity(fluid, foot.cell, foot.x, value);
    memcpy(&velocity[dimension * node], foot.has_slid ? value : at_seeds[foot.seed],
           dimension * sizeof *value);
  }
  free(at_seeds);
  return cf_ranks_merge(sizeof *velocity * dimension * count, velocity, error);
}

CfStatus cf_transport_velocity(const CfFluid *fluid, const double *places, double *velocity,
                               CfError *error) {
  CfZeroSet zeros = {fluid->geometry->level_set, fluid->geometry, .reach = 2.5};
  memset(velocity, 0,
         sizeof *velocity * fluid->problem->box.dimension * zeros.level_set.node_count);
  CfStatus status = cf_zero_set_build(&zeros, error);
  if (status == CF_OK && zeros.count > 0) status = extend(fluid, &zeros, places, velocity, error);
  cf_zero_set_clear(&zeros);
  return status;
}

CfStatus cf_given_velocity(const CfFluid *fluid, const double *places, double time,
                           double *velocity, CfError *error) {
  const int count = fluid->geometry->level_set.node_count,
            dimension = fluid->problem->box.dimension;
  double(*values)[3];
  CF_TRY(CF_ALLOCATE(values, count, error));
  const CfStatus status =
      cf_function_evaluate(fluid->problem->interface.velocity, "interface.velocity", 3, count,
                           places, time, values[0], NULL, error);
  for (int node = 0; node < count && status == CF_OK; node++)
    memcpy(&velocity[dimension * node], values[node], dimension * sizeof *velocity);
  free(values);
  return status;
}
