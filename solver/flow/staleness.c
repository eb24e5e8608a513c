/* Where the Jacobian is out of date, as flow/jacobian.h declares it. */
#include "flow/jacobian.h"

#include "flow/ghost_facets.h"

enum { UNUSED = -1, CHANGEABLE = -2 };

/* In Courant numbers of the change of velocity. A Jacobian so far out still gains a digit a step.
 */
static const double drift_limit = 0.3;

void cf_jacobian_outdate(CfFlow *flow) {
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) flow->jacobian->stale[cell] = true;
}

/* A whole, straight cell without ghost facets or moving paths has the same matrix wherever the
 * bodies are. Its signature is its pocket. */
static int signature_of(const CfFlow *flow, int cell) {
  const CfCellCut *cut = &flow->domain.cuts[cell];
  if (cf_path_points(flow, cell)) return CHANGEABLE;
  for (int facet = 0; facet <= flow->dimension; facet++)
    if (cf_ghost_facet(flow, cell, facet)) return CHANGEABLE;
  if (cut->region != CF_FLUID) return cut->region == CF_CUT ? CHANGEABLE : UNUSED;
  return cf_deformation_bends(&flow->deformation, cell) ? CHANGEABLE : cut->pocket;
}

static bool has_changed_role(const CfFlow *flow, int slot) {
  return flow->jacobian->was_unknown[slot] != (flow->unknown_of[slot] >= 0);
}

void cf_jacobian_note_geometry(CfFlow *flow) {
  CfJacobian *jacobian = flow->jacobian;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    const int signature = signature_of(flow, cell);
    bool changed = signature == CHANGEABLE || signature != jacobian->signatures[cell];
    if (!changed && signature != UNUSED) {
      int slots[CF_MAX_LOCAL];
      const int count = cf_flow_cell_slots(flow, cell, slots);
      changed = has_changed_role(flow, flow->first_mean_slot + signature);
      for (int i = 0; i < count; i++) changed |= has_changed_role(flow, slots[i]);
    }
    jacobian->signatures[cell] = signature;
    jacobian->stale[cell] |= changed;
  }
  for (int slot = 0; slot < flow->slot_count; slot++)
    jacobian->was_unknown[slot] = flow->unknown_of[slot] >= 0;
  cf_jacobian_drop_matrix(jacobian);
}

void cf_jacobian_note_drift(CfFlow *flow, const double *before, double step) {
  CfJacobian *jacobian = flow->jacobian;
  const double per_length = step * pow(flow->velocity.basis.order, 1.5);
  double worst = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (flow->domain.cuts[cell].region != CF_FLUID) continue;
    const int *nodes = cf_space_nodes(&flow->velocity, cell);
    double change = 0;
    for (int i = 0; i < flow->velocity.basis.count; i++)
      for (int slot = flow->dimension * nodes[i]; slot < flow->dimension * (nodes[i] + 1); slot++) {
        const double difference = fabs(flow->state[slot] - before[slot]);
        if (difference > change) change = difference;
      }
    jacobian->drift[cell] += change * per_length / flow->mesh.shapes[cell].diameter;
    worst = fmax(worst, jacobian->drift[cell]);
  }
  /* The large patches are condensed again for any one cell, so take those that are nearly due too.
   */
  for (int cell = 0; cell < flow->mesh.cell_count && worst > drift_limit; cell++)
    jacobian->stale[cell] |= jacobian->drift[cell] > drift_limit / 2;
}
