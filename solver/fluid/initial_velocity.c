#include "fluid/initial_velocity.h"

#include "geometry/connectivity.h"
#include "support/function.h"
#include "support/status.h"
#include <stdlib.h>

static CfStatus evaluate_at_nodes(CfFunction velocity, const CfBasis *basis, const CfCellMap *map,
                                  double velocities[][3], CfError *error) {
  double points[CF_MAX_NODES][3];
  cf_cell_map_nodes(map, basis, points);
  return cf_function_evaluate(velocity, "fluid.initial", 3, basis->count, points[0], 0,
                              velocities[0], NULL, error);
}

static void set_node(CfDofs *dofs, int slot, const double velocity[3]) {
  for (int c = 0; c < dofs->fields[CF_U].components; c++)
    if (dofs->unknown_of[slot + c] >= 0) dofs->state[slot + c] = velocity[c];
}

/* Those of the piece's nodes that are_open[slot] continue the polynomial of a whole cell on its
 * side. */
static CfStatus continue_from_root(const CfProblem *problem, CfDofs *dofs, int piece,
                                   bool *are_open, CfError *error) {
  const CfDomain *domain = &dofs->geometry->domain;
  const CfBasis *basis = &dofs->fields[CF_U].space.basis;
  const int root = domain->connectivity->links[piece].root,
            *slots = cf_field_slots(&dofs->fields[CF_U], piece);
  if (root < 0 || root == piece) return CF_OK;
  double known[CF_MAX_NODES][3], points[CF_MAX_NODES][3];
  CfCellMap map;
  cf_cut_mesh_map(dofs->geometry, domain->pieces[piece].cell, &map);
  cf_cell_map_nodes(&map, basis, points);
  map = (CfCellMap){.affine = cf_mesh_affine(domain->mesh, root)};
  CF_TRY(evaluate_at_nodes(problem->initial_velocity, basis, &map, known, error));
  for (int i = 0; i < basis->count; i++) {
    if (!are_open[slots[i]]) continue;
    double x[3], barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES], velocity[3] = {0};
    cf_box_nearest_image(&problem->box, points[i], map.affine.simplex.corners[0], x);
    cf_affine_barycentric(&map.affine, x, barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    for (int j = 0; j < basis->count; j++) cf_add_scaled(velocity, values[j], known[j], velocity);
    set_node(dofs, slots[i], velocity);
    are_open[slots[i]] = false;
  }
  return CF_OK;
}

/* At a node with copies, the function may be that of the fluid beyond the wall. */
static CfStatus mend_copies(const CfProblem *problem, CfDofs *dofs, bool *are_open,
                            CfError *error) {
  const CfDomain *domain = &dofs->geometry->domain;
  const CfField *velocity = &dofs->fields[CF_U];
  for (int piece = 0; piece < domain->piece_count; piece++)
    for (int i = 0; i < velocity->space.basis.count; i++) {
      const int slot = cf_field_slots(velocity, piece)[i];
      if (slot >= dofs->first_copy_slot)
        are_open[slot] = are_open[cf_original_slot(velocity, domain->pieces[piece].cell, i)] = true;
    }
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    for (int i = 0; i < velocity->space.basis.count && domain->cuts[cell].region == CF_FLUID; i++)
      are_open[cf_field_slots(velocity, cell)[i]] = false;
  for (int piece = 0; piece < domain->piece_count; piece++)
    CF_TRY(continue_from_root(problem, dofs, piece, are_open, error));
  return CF_OK;
}

CfStatus cf_interpolate_initial_velocity(const CfProblem *problem, CfDofs *dofs, CfError *error) {
  const CfCutMesh *geometry = dofs->geometry;
  const CfField *velocity = &dofs->fields[CF_U];
  if (!problem->initial_velocity.evaluate && !problem->interface.initial_velocity.evaluate)
    return CF_OK;
  for (int piece = 0; piece < geometry->domain.piece_count; piece++) {
    const int cell = geometry->domain.pieces[piece].cell;
    if (!cf_strip_carries_velocity(&geometry->strip, cell)) continue;
    double velocities[CF_MAX_NODES][3];
    CfCellMap map;
    cf_cut_mesh_map(geometry, cell, &map);
    CF_TRY(evaluate_at_nodes(cf_phase_function(cf_cell_phase(&geometry->mesh, cell),
                                               problem->initial_velocity,
                                               problem->interface.initial_velocity),
                             &velocity->space.basis, &map, velocities, error));
    for (int i = 0; i < velocity->space.basis.count; i++)
      set_node(dofs, cf_field_slots(velocity, piece)[i], velocities[i]);
  }
  if (!dofs->has_copies) return CF_OK;
  bool *are_open;
  CF_TRY(CF_ALLOCATE(are_open, dofs->slot_count, error));
  const CfStatus status = mend_copies(problem, dofs, are_open, error);
  free(are_open);
  return status;
}
