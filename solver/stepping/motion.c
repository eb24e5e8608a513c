#include "stepping/motion.h"

#include "flow/geometry.h"
#include "flow/ghost_facets.h"
#include "geometry/resolution.h"
#include "stepping/trajectory.h"
#include "stepping/transfer.h"
#include "support/status.h"

/* A free body's course is known to within these shares of its way, and of the smallest cell. */
static const double doubt_in_way = 0.3, doubt_in_cells = 0.01;

/* Whether states[body] has any body otherwise than it is now placed. */
static bool differ(const CfFlow *flow, const CfBodyState *states) {
  bool differs = false;
  for (int i = 0; i < flow->solid.body_count; i++) {
    const CfPlacedBody *placed = &flow->solid.bodies[i];
    const CfBodyState *state = &states[i];
    differs |= placed->body->deforming || cf_distance(state->centre, placed->state.centre) > 0 ||
               (placed->body->shape != CF_SHAPE_BALL &&
                cf_distance(state->angle, placed->state.angle) > 0);
  }
  return differs;
}

static bool states_differ(const CfFlow *flow) {
  return differ(flow, flow->stepper->states);
}

/* At one of the old levels, or by the coming one. */
static bool lie_elsewhere(CfFlow *flow, const CfLevels *clock) {
  for (int j = 0; j + 1 < clock->count; j++)
    if (differ(flow, &flow->stepper->trail[j * flow->solid.body_count])) return true;
  cf_trajectory_foresee(flow, 0, cf_levels_coming(clock) * flow->problem->step);
  return states_differ(flow);
}

/* Takes in the cells that would meet the fluid if the travelling bodies, as stepper->future has
 * them, were off by what is in doubt after `duration`. */
static CfStatus allow_for_doubt(CfFlow *flow, double duration, CfError *error) {
  CfStepper *stepper = flow->stepper;
  if (!flow->bodies.any_travels) return CF_OK;
  for (int i = 0; i < flow->solid.body_count; i++) {
    if (!cf_body_travels(flow->problem, flow->problem->bodies[i])) continue;
    CfBodyState moving = stepper->future.bodies[i].state;
    if (flow->problem->bodies[i]->shape == CF_SHAPE_BALL) cf_scale(0, moving.spin, moving.spin);
    cf_solid_erode(&stepper->future, i,
                   doubt_in_way * duration * cf_trajectory_speed(flow, i, &moving) +
                       doubt_in_cells * flow->smallest_h);
  }
  flow->strip.width = fmax(flow->strip.width, flow->solid.growth);
  return cf_strip_take_uncovered(&flow->strip, &stepper->future_cutter, error);
}

CfStatus cf_motion_lay_strip(CfFlow *flow, const CfLevels *clock, CfError *error) {
  CfStepper *stepper = flow->stepper;
  CfStrip *strip = &flow->strip;
  const double step = flow->problem->step, last = (clock->marks[0] - clock->marks[1]) * step;
  bool moves = flow->bodies.any_travels;
  cf_strip_open(strip);
  for (int cell = 0; cell < flow->mesh.cell_count && flow->extension == CF_EXTEND_WHOLE; cell++)
    strip->in_zone[cell] = flow->domain.cuts[cell].region != CF_FLUID;
  /* These need no strip, but its width marks a moving domain. */
  if (flow->extension == CF_EXTEND_COMOVING || flow->extension == CF_EXTEND_WHOLE) {
    if (flow->extension == CF_EXTEND_COMOVING) moves = moves || lie_elsewhere(flow, clock);
    for (int body = 0; body < flow->solid.body_count && flow->extension == CF_EXTEND_WHOLE; body++)
      moves |= flow->problem->bodies[body]->motion || flow->problem->bodies[body]->deforming;
    strip->width = moves ? flow->solid.growth : 0;
    return CF_OK;
  }
  if (moves) { /* it may turn back */
    cf_trajectory_foresee(flow, last, flow->time);
    cf_solid_place(&stepper->future, flow->time, stepper->states);
    CF_TRY(allow_for_doubt(flow, clock->stride * step, error));
  }
  CfLevels ahead = *clock;
  if (cf_levels_in_start_steps(clock)) ahead = (CfLevels){{clock->marks[0]}, .stride = 1};
  const bool keeps_rate = cf_choice(flow, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_THETA &&
                          cf_option(flow, CF_OPTION_THETA) < 1;
  /* The theta scheme's old rate reaches two levels further back; see stepping/theta.c. */
  const int reach = keeps_rate ? 3 : cf_scheme_order(cf_problem_scheme(flow->problem));
  for (int i = 0; i < reach; i++) {
    cf_levels_advance(&ahead);
    const double time = ahead.marks[0] * step;
    cf_trajectory_foresee(flow, last, time);
    if (!states_differ(flow)) continue;
    moves = true;
    cf_solid_place(&stepper->future, time, stepper->states);
    cf_strip_measure_retreat(strip, &stepper->future);
    CF_TRY(cf_strip_take_uncovered(strip, &stepper->future_cutter, error));
    CF_TRY(allow_for_doubt(flow, time - flow->time, error));
  }
  if (!moves) return CF_OK;
  if (!cf_method_has_ghost_penalty(&flow->problem->method) || cf_option(flow, CF_OPTION_GAMMA) == 0)
    return CF_FAIL(
        error, CF_BAD_INPUT, "method",
        "a moving body needs the velocity's ghost penalty, which extends the old solution");
  if (flow->extension == CF_EXTEND_EXPLICIT) return cf_strip_close_as_ring(strip, error);
  cf_strip_close(strip, cf_option(flow, CF_OPTION_STRIP_FACTOR),
                 cf_choice(flow, CF_OPTION_EXTENSION_ZONE) == CF_ZONE_NEEDED);
  return CF_OK;
}

static bool is_in_box(const CfBox *box, const double x[3]) {
  for (int i = 0; i < box->dimension; i++)
    if (x[i] < box->lower[i] || x[i] > box->upper[i]) return false;
  return true;
}

/* Straight cuts lose a body that moves in between the vertices, and rightly one that leaves. */
static CfStatus check_none_is_lost(CfFlow *flow, CfError *error) {
  for (int body = 0; body < flow->solid.body_count && !flow->domain.cutter.options.curved; body++)
    if (flow->bodies.anchors[body] < 0 &&
        is_in_box(&flow->mesh.box, flow->solid.bodies[body].state.centre))
      return cf_check_resolution(&flow->mesh, &flow->solid, NULL, error);
  return CF_OK;
}

static CfStatus cut_anew(CfFlow *flow, CfError *error) {
  cf_flow_forget_kept_cells(flow);
  CF_TRY(cf_domain_cut(&flow->domain, error));
  if (flow->domain.pocket_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no fluid left at t = %g", flow->time);
  CF_TRY(cf_bodies_survey(flow, error));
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

CfStatus cf_motion_go_to(CfFlow *flow, const CfLevels *clock, bool *changed, CfError *error) {
  flow->time = clock->marks[0] * flow->problem->step;
  const bool moved = states_differ(flow), had_strip = flow->strip.width > 0;
  for (int i = 0; i < flow->solid.body_count; i++)
    CF_TRY(cf_body_check_state(flow->problem->bodies[i], &flow->stepper->states[i], flow->time,
                               error));
  cf_solid_place(&flow->solid, flow->time, flow->stepper->states);
  if (moved) CF_TRY(cut_anew(flow, error));
  CF_TRY(cf_motion_lay_strip(flow, clock, error));
  *changed = moved || had_strip || flow->strip.width > 0;
  return CF_OK;
}
