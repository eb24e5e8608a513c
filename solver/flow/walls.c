#include "flow/walls.h"

#include "support/field.h"
#include "support/status.h"

/* The axis across a flat wall, or -1. */
static int normal_axis(const CfFlow *flow, int cell, int facet) {
  CfAffine affine = cf_mesh_affine(&flow->mesh, cell);
  double *normal = affine.gradients[facet];
  cf_normalise(normal);
  for (int axis = 0; axis < 3; axis++)
    if (hypot(normal[(axis + 1) % 3], normal[(axis + 2) % 3]) < 1e-9) return axis;
  return -1;
}

static CfStatus prescribe_facet(CfFlow *flow, int cell, int facet, int side, CfError *error) {
  const CfWall *wall = &flow->problem->walls[side];
  const CfBasis *basis = &flow->velocity.basis;
  if (wall->data.evaluate) cf_cell_map(&flow->mesh, &flow->deformation, cell, &flow->map);
  int nodes[CF_MAX_NODES], count = 0;
  double points[CF_MAX_NODES][3], velocities[CF_MAX_NODES][3];
  points[0][0] = 0;
  for (int i = 0; i < basis->count; i++) {
    if (basis->indices[i][facet] != 0) continue;
    nodes[count++] = cf_space_nodes(&flow->velocity, cell)[i];
    if (!wall->data.evaluate) continue;
    double barycentric[CF_MAX_CORNERS], *x = points[count - 1];
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(&flow->map, barycentric, x, NULL);
    /* Data such as sqrt(y (1 - y)) must not see round-off take a node out of the box. */
    for (int axis = 0; axis < flow->dimension; axis++)
      x[axis] = fmin(fmax(x[axis], flow->mesh.box.lower[axis]), flow->mesh.box.upper[axis]);
  }
  if (wall->data.evaluate)
    CF_TRY(cf_field_evaluate(wall->data, cf_wall_subject(flow->problem, side).text, 3, count,
                             points[0], flow->time, velocities[0], NULL, error));
  const bool only_normal = wall->kind == CF_SLIP || wall->kind == CF_AXIS;
  const int axis = only_normal && flow->problem->given ? normal_axis(flow, cell, facet) : side / 2;
  if (axis < 0)
    return CF_FAIL(error, CF_BAD_INPUT, cf_wall_subject(flow->problem, side).text,
                   "a slip wall must lie across x, y or z");
  for (int i = 0; i < count; i++)
    for (int c = 0; c < flow->dimension; c++) {
      if (only_normal && c != axis) continue;
      flow->state[flow->dimension * nodes[i] + c] = wall->data.evaluate ? velocities[i][c] : 0;
      flow->unknown_of[flow->dimension * nodes[i] + c] = -1;
    }
  return CF_OK;
}

CfStatus cf_walls_prescribe(CfFlow *flow, CfError *error) {
  /* Where walls meet, the later kind holds: a lid does not drive fluid through the sides. */
  static const CfWallKind kinds[] = {CF_VELOCITY, CF_SLIP, CF_AXIS, CF_NO_SLIP};
  for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
    for (int wall = 0; wall < flow->mesh.wall_count; wall++) {
      const int cell = flow->mesh.walls[wall].cell, facet = flow->mesh.walls[wall].facet;
      const int side = cf_wet_wall(flow, cell, facet);
      if (side >= 0 && flow->problem->walls[side].kind == kinds[i])
        CF_TRY(prescribe_facet(flow, cell, facet, side, error));
    }
  return CF_OK;
}

void cf_walls_open_pockets(CfFlow *flow) {
  for (int wall = 0; wall < flow->mesh.wall_count; wall++) {
    const int cell = flow->mesh.walls[wall].cell, facet = flow->mesh.walls[wall].facet;
    const int side = cf_wet_wall(flow, cell, facet);
    if (side >= 0 && cf_wall_is_open(&flow->problem->walls[side]))
      flow->unknown_of[flow->first_mean_slot + flow->domain.cuts[cell].pocket] = -1;
  }
}

CfStatus cf_wall_data(CfFlow *flow, int cell, int facet, CfError *error) {
  const int side = cf_mesh_wall(&flow->mesh, cell, facet);
  CfValues *values = &flow->values;
  CF_TRY(cf_flow_wall_values(flow, cell, facet, error));
  return cf_field_evaluate(flow->problem->walls[side].data,
                           cf_wall_subject(flow->problem, side).text, 3, values->at.count,
                           values->at.x[0], flow->time, values->vectors[0], NULL, error);
}

CfStatus cf_walls_add_load(CfFlow *flow, CfError *error) {
  for (int wall = 0; wall < flow->mesh.wall_count; wall++) {
    const int cell = flow->mesh.walls[wall].cell, facet = flow->mesh.walls[wall].facet;
    const int side = cf_wet_wall(flow, cell, facet);
    if (side < 0 || flow->problem->walls[side].kind != CF_TRACTION || !flow->is_own[cell]) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_wall_data(flow, cell, facet, error));
    cf_flow_add_load(flow);
  }
  return CF_OK;
}
