/* Where the Jacobian is out of date, as assembly/jacobian.h declares it. */
#include "assembly/jacobian.h"

enum { UNUSED = -1, CHANGEABLE = -2 };

/* In Courant numbers of the change of velocity. A Jacobian so far out still gains a digit a step.
 */
static const double drift_limit = 0.6;

void cf_jacobian_outdate(CfJacobian *jacobian) {
  const int cells = jacobian->system->dofs->geometry->mesh.cell_count;
  for (int cell = 0; cell < cells; cell++) jacobian->stale[cell] = true;
}

/* A whole, straight cell without ghost facets or moving paths has the same matrix wherever the
 * bodies are. Its signature is its pocket. Paths only add to the convection, and change about as
 * the velocity does, so where that may drift they may too. */
static int signature_of(const CfJacobian *jacobian, const CfTimeDerivative *derivative, int cell) {
  const CfSystem *system = jacobian->system;
  const CfCutMesh *geometry = system->dofs->geometry;
  if ((!jacobian->options.may_drift && cf_path_points(derivative, cell)) ||
      system->ghost_facets.of_cell[cell])
    return CHANGEABLE;
  if (cf_cut_mesh_is_plain(geometry, cell)) return geometry->domain.pieces[cell].pocket;
  return cf_domain_is_active(&geometry->domain, cell) ? CHANGEABLE : UNUSED;
}

static bool has_changed_role(const CfJacobian *jacobian, int slot) {
  return jacobian->was_unknown[slot] != (jacobian->system->dofs->unknown_of[slot] >= 0);
}

void cf_jacobian_note_geometry(CfJacobian *jacobian, const CfTimeDerivative *derivative) {
  const CfDofs *dofs = jacobian->system->dofs;
  for (int slot = dofs->first_block_slot; slot < dofs->first_copy_slot; slot++)
    if (has_changed_role(jacobian, slot))
      cf_jacobian_outdate(jacobian); /* any cell may couple with it */
  for (int cell = 0; cell < dofs->geometry->mesh.cell_count; cell++) {
    const int signature = signature_of(jacobian, derivative, cell);
    bool changed = signature == CHANGEABLE || signature != jacobian->signatures[cell];
    if (!changed && signature != UNUSED) {
      int slots[CF_MAX_LOCAL];
      cf_dofs_of_piece(dofs, cell, slots);
      for (int i = 0; i < dofs->local_size; i++) changed |= has_changed_role(jacobian, slots[i]);
    }
    jacobian->signatures[cell] = signature;
    jacobian->stale[cell] |= changed;
  }
  bool *restrict was_unknown = jacobian->was_unknown;
  for (int slot = 0, end = dofs->slot_count; slot < end; slot++)
    was_unknown[slot] = dofs->unknown_of[slot] >= 0;
  cf_jacobian_drop_matrix(jacobian);
}

void cf_jacobian_note_drift(CfJacobian *jacobian, const CfField *velocity, const double *before,
                            double step) {
  const CfCutMesh *geometry = jacobian->system->dofs->geometry;
  const double per_length = step * pow(velocity->order, 1.5),
               *state = jacobian->system->dofs->state;
  double worst = 0;
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++) {
    if (geometry->domain.cuts[cell].region != CF_FLUID) continue;
    const int *slots = cf_field_slots(velocity, cell);
    double change = 0;
    for (int i = 0; i < velocity->space.basis.count; i++)
      for (int slot = slots[i]; slot < slots[i] + velocity->components; slot++) {
        const double difference = fabs(state[slot] - before[slot]);
        if (difference > change) change = difference;
      }
    jacobian->drift[cell] += change * per_length / geometry->mesh.shapes[cell].diameter;
    worst = fmax(worst, jacobian->drift[cell]);
  }
  /* The large patches are condensed again for any one cell, so take those that are nearly due too.
   */
  for (int cell = 0; cell < geometry->mesh.cell_count && worst > drift_limit; cell++)
    jacobian->stale[cell] |= jacobian->drift[cell] > drift_limit / 2;
}
