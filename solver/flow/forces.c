/* What the flow does to the bodies. */
#include "flow/surface.h"

#include "stepping/slab.h"
#include "stepping/stepper.h"
#include "support/status.h"
#include "surrogate/load.h"
#include <string.h>

static void add_load(const CfFlow *flow, int body, CfLoad *load) {
  const CfValues *values = &flow->values;
  for (int q = 0; q < values->at.count; q++) {
    double traction[3], arm[3], moment[3];
    const CfFieldValue field = cf_values_get(values, q);
    cf_surface_traction(flow, q, &field, values->vectors[q], values->tensors[q], traction);
    cf_subtract(values->at.x[q], flow->solid.bodies[body].state.centre, arm);
    cf_cross(arm, traction, moment);
    /* n points into the body. */
    cf_add_scaled(load->force, -values->at.weight[q], traction, load->force);
    cf_add_scaled(load->torque, -values->at.weight[q], moment, load->torque);
  }
}

static CfStatus integrate_surface(CfFlow *flow, int body, CfLoad *load, CfError *error) {
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (cf_flow_next_body(flow, cell, body - 1) != body) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_surface_values(flow, cell, body, error));
    CF_TRY(cf_surface_prepare(flow, body, error));
    add_load(flow, body, load);
  }
  /* Round the axis, all else cancels. */
  if (flow->values.element.axisymmetric) *load = (CfLoad){.force = {0, load->force[1], 0}};
  return CF_OK;
}

/* A slab's equations balance the loads at its moments only. So its load is the end of the
 * polynomial that fits those, by Legendre's. */
static CfStatus integrate_load(CfFlow *flow, int body, CfLoad *load, CfError *error) {
  const CfSlab *slab = flow->slab;
  if (!slab) return integrate_surface(flow, body, load, error);
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    const double s = 2 * moment->place - 1, legendre[CF_MAX_STAGES] = {1, s, 1.5 * s * s - 0.5};
    CfLoad own = {0};
    moment->flow->by_stress = flow->by_stress;
    CF_TRY(integrate_surface(moment->flow, body, &own, error));
    for (int j = 0; j < slab->stage_count && j < CF_MAX_STAGES; j++) {
      const double share = moment->weight * (2 * j + 1) * legendre[j];
      cf_add_scaled(load->force, share, own.force, load->force);
      cf_add_scaled(load->torque, share, own.torque, load->torque);
    }
  }
  return CF_OK;
}

static CfStatus start_load(const CfFlow *flow, int body, CfLoad *load, CfError *error) {
  *load = (CfLoad){0};
  if (body >= 0 && body < flow->problem->body_count) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no body number %d", body);
}

CfStatus cf_flow_body_load(CfFlow *flow, int body, CfLoad *load, CfError *error) {
  CF_TRY(start_load(flow, body, load, error));
  if (cf_surrogate_drives(flow, body))
    return cf_surrogate_load(flow, flow->problem->networks[0].network, body, load, error);
  return integrate_load(flow, body, load, error);
}

CfStatus cf_flow_body_load_by(CfFlow *flow, int body, const char *method, CfLoad *load,
                              CfError *error) {
  CF_TRY(start_load(flow, body, load, error));
  const CfProblem *problem = flow->problem;
  for (int i = 0; i < problem->network_count && !problem->bodies[body]->container; i++)
    if (strcmp(method, problem->networks[i].name) == 0)
      return cf_surrogate_load(flow, problem->networks[i].network, body, load, error);
  const bool chosen = flow->by_stress, by_stress = strcmp(method, "stress") == 0;
  if (!by_stress && strcmp(method, "flux") != 0)
    return CF_FAIL(error, CF_BAD_INPUT, "quantities", "the body '%s' has no load by '%s'",
                   problem->bodies[body]->name, method);
  flow->by_stress = by_stress;
  const CfStatus status = integrate_load(flow, body, load, error);
  flow->by_stress = chosen;
  return status;
}

CfBodyState cf_flow_body_state(const CfFlow *flow, int body) {
  if (body < 0 || body >= flow->problem->body_count)
    return (CfBodyState){{NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}};
  CfBodyState state = flow->solid.bodies[body].state;
  cf_copy(&flow->state[cf_body_slot(flow, body, CF_MOVE_X)], state.velocity);
  cf_copy(&flow->state[cf_body_slot(flow, body, CF_TURN_X)], state.spin);
  if (flow->stepper && flow->problem->bodies[body]->shape == CF_SHAPE_BALL) /* it shows no angle */
    cf_copy(flow->stepper->poses[body].angle, state.angle);
  return state;
}
