#include "fluid/walls.h"

#include "support/function.h"
#include "support/status.h"

/* The axis across a flat wall, or -1. */
static int normal_axis(const CfMesh *mesh, int cell, int facet) {
  CfAffine affine = cf_mesh_affine(mesh, cell);
  double *normal = affine.gradients[facet];
  cf_normalise(normal);
  for (int axis = 0; axis < 3; axis++)
    if (hypot(normal[(axis + 1) % 3], normal[(axis + 2) % 3]) < 1e-9) return axis;
  return -1;
}

static CfStatus prescribe_facet(const CfProblem *problem, double time, CfDofs *dofs, int piece,
                                int facet, CfError *error) {
  const CfMesh *mesh = &dofs->geometry->mesh;
  const int cell = dofs->geometry->domain.pieces[piece].cell,
            side = cf_mesh_wall(mesh, cell, facet);
  const CfWall *wall = &problem->walls[side];
  const CfFunction data =
      cf_phase_function(cf_cell_phase(mesh, cell), wall->data, wall->inner_data);
  const CfBasis *basis = &dofs->fields[CF_U].space.basis;
  CfCellMap map;
  if (data.evaluate) cf_cut_mesh_map(dofs->geometry, cell, &map);
  int slots[CF_MAX_NODES], count = 0;
  double points[CF_MAX_NODES][3], velocities[CF_MAX_NODES][3];
  points[0][0] = 0;
  for (int i = 0; i < basis->count; i++) {
    if (basis->indices[i][facet] != 0) continue;
    slots[count++] = cf_field_slots(&dofs->fields[CF_U], piece)[i];
    if (!data.evaluate) continue;
    double barycentric[CF_MAX_CORNERS], *x = points[count - 1];
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(&map, barycentric, x, NULL);
    /* Data such as sqrt(y (1 - y)) must not see round-off take a node out of the box. */
    for (int axis = 0; axis < basis->dimension; axis++)
      x[axis] = fmin(fmax(x[axis], mesh->box.lower[axis]), mesh->box.upper[axis]);
  }
  if (data.evaluate)
    CF_TRY(cf_function_evaluate(data, cf_wall_subject(problem, side).text, 3, count, points[0],
                                time, velocities[0], NULL, error));
  const bool only_normal = wall->kind == CF_SLIP || wall->kind == CF_AXIS;
  const int axis = only_normal && problem->imported ? normal_axis(mesh, cell, facet) : side / 2;
  if (axis < 0)
    return CF_FAIL(error, CF_BAD_INPUT, cf_wall_subject(problem, side).text,
                   "a slip wall must lie across x, y or z");
  for (int i = 0; i < count; i++)
    for (int c = 0; c < basis->dimension; c++) {
      if (only_normal && c != axis) continue;
      dofs->state[slots[i] + c] = data.evaluate ? velocities[i][c] : 0;
      dofs->unknown_of[slots[i] + c] = -1;
    }
  return CF_OK;
}

bool cf_facet_is_weak(const CfProblem *problem, const CfDofs *dofs, int cell, int facet) {
  return problem->walls[cf_mesh_wall(&dofs->geometry->mesh, cell, facet)].kind == CF_VELOCITY &&
         !(dofs->geometry->domain.cuts[cell].clear_facets >> facet & 1) && dofs->has_copies;
}

CfStatus cf_walls_prescribe(const CfProblem *problem, double time, CfDofs *dofs, CfError *error) {
  /* Where walls meet, the later kind holds: a lid does not drive fluid through the sides. */
  static const CfWallKind kinds[] = {CF_VELOCITY, CF_SLIP, CF_AXIS, CF_NO_SLIP};
  const CfDomain *domain = &dofs->geometry->domain;
  const CfMesh *mesh = domain->mesh;
  for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
    for (const CfFacet *wall = mesh->walls; wall < mesh->walls + mesh->wall_count; wall++)
      for (int piece = wall->cell; piece >= 0; piece = domain->pieces[piece].next) {
        const int side = cf_domain_wet_wall(domain, piece, wall->facet);
        if (side >= 0 && problem->walls[side].kind == kinds[i] &&
            !cf_facet_is_weak(problem, dofs, wall->cell, wall->facet))
          CF_TRY(prescribe_facet(problem, time, dofs, piece, wall->facet, error));
      }
  return CF_OK;
}

void cf_walls_open_pockets(const CfFluid *fluid, CfDofs *dofs) {
  const CfDomain *domain = &dofs->geometry->domain;
  const CfMesh *mesh = domain->mesh;
  for (const CfFacet *wall = mesh->walls; wall < mesh->walls + mesh->wall_count; wall++)
    for (int piece = wall->cell; piece >= 0; piece = domain->pieces[piece].next) {
      const int side = cf_domain_wet_wall(domain, piece, wall->facet);
      if (side >= 0 && cf_wall_is_open(&fluid->problem->walls[side]))
        dofs->unknown_of[fluid->first_mean_slot + domain->pieces[piece].pocket] = -1;
    }
}

CfStatus cf_wall_data(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfWall *wall = &fluid->problem->walls[at->site.side];
  return cf_function_evaluate(
      cf_phase_function(cf_phase_at(fluid, at), wall->data, wall->inner_data),
      cf_wall_subject(fluid->problem, at->site.side).text, 3, at->points.count, at->points.x[0],
      at->time, at->vectors[0], NULL, error);
}
