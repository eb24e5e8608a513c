#include "discretisation/unknowns.h"

#include "discretisation/solver.h"
#include "fluid/flux_balance.h"
#include "fluid/ghost_weights.h"
#include "fluid/initial_velocity.h"
#include "fluid/scales.h"
#include "fluid/walls.h"
#include "support/status.h"
#include <string.h>

/* A free motion starts from its given velocity. A start from Stokes flow holds a travelling body to
 * that, and finds a circle's spin. A body that has left the fluid has no equations. */
static void prescribe_bodies(CfDiscretisation *d) {
  const bool is_partitioned = cf_problem_is_partitioned(d->problem),
             has_begun = d->geometry.solid.time > 0;
  for (int body = 0; body < d->problem->body_count; body++) {
    CfPlacedBody *placed = &d->geometry.solid.bodies[body];
    const bool is_held = has_begun ? is_partitioned || d->geometry.anchors[body] < 0
                                   : cf_body_travels(d->problem, placed->body);
    for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
      const int slot = cf_body_slot(&d->bodies, body, motion);
      if (!placed->body->is_free[motion] || is_held) d->dofs.unknown_of[slot] = -1;
      if (!placed->body->is_free[motion] || !has_begun)
        d->dofs.state[slot] = *cf_state_rate(&placed->state, motion);
    }
  }
}

CfStatus cf_discretisation_prescribe(CfDiscretisation *d, CfError *error) {
  prescribe_bodies(d);
  return cf_walls_prescribe(d->problem, d->geometry.solid.time, &d->dofs, error);
}

CfStatus cf_discretisation_number(CfDiscretisation *d, CfError *error) {
  CfDofs *dofs = &d->dofs;
  cf_dofs_open_numbering(dofs);
  for (int slot = d->fluid.first_mean_slot +
                  (d->problem->lacks_pressure ? 0 : d->geometry.domain.pocket_count);
       slot < dofs->first_copy_slot; slot++) {
    dofs->in_use[slot] = false;
    dofs->unknown_of[slot] = -1;
  }
  memset(&dofs->unknown_of[d->front.first_slot], -1, d->front.slot_count * sizeof(int));
  CF_TRY(cf_discretisation_prescribe(d, error));
  cf_walls_open_pockets(&d->fluid, dofs);
  cf_dofs_close_numbering(dofs);
  d->statistics->value[CF_STAT_UNKNOWNS] = dofs->unknown_count;
  return CF_OK;
}

static CfStatus renew_couplings(CfDiscretisation *d, CfError *error) {
  if (cf_method_has_ghost_penalty(&d->problem->method))
    CF_TRY(cf_ghost_facets_update(&d->system.ghost_facets, error));
  cf_ghost_weights_set(&d->fluid, d->extension, &d->system.ghost_facets);
  return cf_discretisation_update_jacobian(d, error);
}

CfStatus cf_discretisation_renew(CfDiscretisation *d, CfError *error) {
  CF_TRY(cf_discretisation_number(d, error));
  return renew_couplings(d, error);
}

CfStatus cf_discretisation_start(CfDiscretisation *d, CfError *error) {
  CF_TRY(cf_discretisation_number(d, error));
  CF_TRY(cf_interpolate_initial_velocity(d->problem, &d->dofs, error));
  CF_TRY(renew_couplings(d, error));
  if (d->problem->interface.velocity.evaluate) return CF_OK;
  return cf_check_flux_balance(&d->fluid, &d->evaluator, error);
}

void cf_discretisation_update_weights(CfDiscretisation *d) {
  if (d->fluid.advections) cf_scales_update(&d->fluid);
  cf_ghost_weights_set(&d->fluid, d->extension, &d->system.ghost_facets);
}

void cf_discretisation_update_scales(CfDiscretisation *d) {
  if (d->fluid.advections) cf_discretisation_update_weights(d);
}
