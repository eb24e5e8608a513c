#include "stepping/motion.h"

#include "flow/geometry.h"
#include "flow/ghost_facets.h"
#include "geometry/resolution.h"
#include "stepping/stepper.h"
#include "stepping/transfer.h"
#include "support/status.h"

/* Fills stepper->states. Returns whether any body then lies otherwise than it is now placed. */
static bool find_states(CfFlow *flow, double time) {
  bool differs = false;
  for (int i = 0; i < flow->solid.body_count; i++) {
    const CfPlacedBody *placed = &flow->solid.bodies[i];
    const CfBodyState *state = &flow->stepper->states[i];
    flow->stepper->states[i] = cf_body_state_at(placed->body, time);
    differs |= placed->body->deforming || cf_distance(state->centre, placed->state.centre) > 0 ||
               (placed->body->shape != CF_SHAPE_BALL &&
                cf_distance(state->angle, placed->state.angle) > 0);
  }
  return differs;
}

CfStatus cf_motion_lay_strip(CfFlow *flow, int level, CfError *error) {
  CfStepper *stepper = flow->stepper;
  CfStrip *strip = &flow->strip;
  bool moves = false;
  cf_strip_open(strip);
  for (int ahead = 1; ahead <= cf_scheme_order(flow->problem->scheme); ahead++) {
    const double time = cf_scheme_time(flow->problem, level + ahead);
    if (!find_states(flow, time)) continue;
    moves = true;
    cf_solid_place(&stepper->future, time, stepper->states);
    CF_TRY(cf_strip_foresee(strip, &stepper->future_cutter, error));
  }
  if (!moves) return CF_OK;
  if (!cf_method_has_ghost_penalty(&flow->problem->method) || cf_option(flow, CF_OPTION_GAMMA) == 0)
    return CF_FAIL(
        error, CF_BAD_INPUT, "method",
        "a moving body needs the velocity's ghost penalty, which extends the old solution");
  if (cf_choice(flow, CF_OPTION_EXTENSION) == CF_EXTEND_EXPLICIT)
    return cf_strip_close_as_ring(strip, error);
  cf_strip_close(strip, cf_option(flow, CF_OPTION_STRIP_FACTOR),
                 cf_choice(flow, CF_OPTION_EXTENSION_ZONE) == CF_ZONE_NEEDED);
  return CF_OK;
}

static bool has_surface(const CfFlow *flow, int body) {
  const CfPoints *surface = &flow->domain.surface;
  for (int i = 0; i < surface->count; i++)
    if (flow->solid.primitives[surface->items[i].tag].body == body) return true;
  return false;
}

/* Straight cuts lose a body that moves in between the vertices. */
static CfStatus check_none_is_lost(CfFlow *flow, CfError *error) {
  for (int body = 0; body < flow->solid.body_count && !flow->domain.cutter.options.curved; body++)
    if (!has_surface(flow, body))
      return cf_check_resolution(&flow->mesh, &flow->solid, NULL, error);
  return CF_OK;
}

static CfStatus cut_anew(CfFlow *flow, CfError *error) {
  cf_flow_forget_kept_cells(flow);
  CF_TRY(cf_domain_cut(&flow->domain, error));
  if (flow->domain.pocket_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no fluid left at t = %g", flow->time);
  CF_TRY(check_none_is_lost(flow, error));
  if (flow->deformation.displacements) {
    CfDeformation old = flow->deformation;
    flow->deformation = (CfDeformation){0};
    cf_ghost_facets_forget(flow);
    CfStatus status = cf_flow_fit_deformation(flow, error);
    if (status == CF_OK) status = cf_transfer_levels(flow, &old, error);
    cf_deformation_clear(&old);
    CF_TRY(status);
  }
  return cf_flow_measure_domain(flow, error);
}

CfStatus cf_motion_go_to(CfFlow *flow, int level, bool *changed, CfError *error) {
  flow->time = cf_scheme_time(flow->problem, level);
  const bool moved = find_states(flow, flow->time), had_strip = flow->strip.width > 0;
  for (int i = 0; i < flow->solid.body_count; i++)
    CF_TRY(cf_body_check_state(flow->problem->bodies[i], &flow->stepper->states[i], flow->time,
                               error));
  cf_solid_place(&flow->solid, flow->time, flow->stepper->states);
  if (moved) CF_TRY(cut_anew(flow, error));
  CF_TRY(cf_motion_lay_strip(flow, level, error));
  *changed = moved || had_strip || flow->strip.width > 0;
  return CF_OK;
}
