/* A body was placed by an extrapolated velocity. The load sees it where the solved one takes it, so
 * that a stiff spring is stable under any step. */
#include "body/applied_load.h"

#include "flow/jacobian.h"
#include "support/status.h"

enum { N = CF_RIGID_MOTIONS };

static void change_rate(const CfFlow *flow, CfRigidMotion motion, double change,
                        CfBodyState *state) {
  *cf_state_rate(state, motion) += change;
  *cf_state_place(state, motion) += flow->inertia.travel * change;
}

static CfBodyState present_state(const CfFlow *flow, int body) {
  CfBodyState state = flow->solid.bodies[body].state;
  for (int motion = 0; motion < N; motion++)
    change_rate(flow, motion,
                flow->state[cf_body_slot(flow, body, motion)] - *cf_state_rate(&state, motion),
                &state);
  return state;
}

static void evaluate(const CfFlow *flow, const CfBody *body, const CfBodyState *states,
                     double out[N]) {
  CfLoad load = {0};
  body->load(body->load_context, flow->time, states, &load);
  cf_copy(load.force, &out[CF_MOVE_X]);
  cf_copy(load.torque, &out[CF_TURN_X]);
}

/* Small beside the body's velocity, or at rest beside that of diffusion across it. */
static double difference_step(const CfFlow *flow, int body, CfRigidMotion motion) {
  const double size = fmax(flow->bodies.figures[body].reach, flow->smallest_h);
  const double speed =
      flow->bodies.top_speed + flow->problem->viscosity / (flow->problem->density * size);
  return 1e-6 * (fabs(flow->state[cf_body_slot(flow, body, motion)]) +
                 (motion < CF_TURN_X ? speed : speed / size));
}

static void add_derivatives(CfFlow *flow, const CfBody *body, const int *rows, CfBodyState *states,
                            int index) {
  const int other = body->load_bodies[index];
  const CfBodyState kept = states[index];
  for (int motion = 0; motion < N; motion++) {
    const int slot = cf_body_slot(flow, other, motion);
    if (flow->unknown_of[slot] < 0) continue;
    const double step = difference_step(flow, other, motion);
    double loads[2][N], column[N];
    for (int side = 0; side < 2; side++) {
      change_rate(flow, motion, side ? step : -step, &states[index]);
      evaluate(flow, body, states, loads[side]);
      states[index] = kept;
    }
    for (int i = 0; i < N; i++) column[i] = (loads[0][i] - loads[1][i]) / (2 * step);
    cf_jacobian_add(flow, N, rows, 1, &slot, column);
  }
}

void cf_applied_load_add(CfFlow *flow, int body) {
  const CfBody *own = flow->problem->bodies[body];
  if (!own->load) return;
  CfBodyState states[CF_MAX_LOAD_BODIES];
  for (int i = 0; i < own->load_body_count; i++)
    states[i] = present_state(flow, own->load_bodies[i]);
  int rows[N];
  double load[N];
  evaluate(flow, own, states, load);
  for (int motion = 0; motion < N; motion++) {
    rows[motion] = cf_body_slot(flow, body, motion);
    flow->residual[rows[motion]] -= load[motion];
  }
  for (int i = 0; i < own->load_body_count && flow->local.jacobian; i++)
    add_derivatives(flow, own, rows, states, i);
}

CfStatus cf_applied_load_pattern(const CfFlow *flow, int body, CfPattern *pattern, CfError *error) {
  const CfBody *own = flow->problem->bodies[body];
  for (int i = 0; i < own->load_body_count; i++) {
    if (own->load_bodies[i] == body) continue;
    int unknowns[2 * N];
    for (int j = 0; j < 2 * N; j++)
      unknowns[j] = flow->unknown_of[cf_body_slot(flow, j < N ? body : own->load_bodies[i], j % N)];
    CF_TRY(cf_pattern_add(pattern, 2 * N, unknowns, error));
  }
  return CF_OK;
}

/* By a nudge of its place from where it was placed. */
static bool swings_fast(const CfFlow *flow, int body, double duration) {
  const CfBody *own = flow->problem->bodies[body];
  const CfFigure *figure = &flow->bodies.figures[body];
  CfBodyState states[CF_MAX_LOAD_BODIES];
  double mass[N][N], load[N], nudged[N];
  for (int i = 0; i < own->load_body_count; i++)
    states[i] = flow->solid.bodies[own->load_bodies[i]].state;
  cf_figure_mass_matrix(figure, &flow->solid.bodies[body], mass);
  evaluate(flow, own, states, load);
  for (int i = 0; i < own->load_body_count; i++)
    for (int motion = 0; motion < N && own->load_bodies[i] == body; motion++) {
      const double nudge = 1e-6 * (motion < CF_TURN_X ? figure->reach : 1);
      *cf_state_place(&states[i], motion) += nudge;
      evaluate(flow, own, states, nudged);
      states[i] = flow->solid.bodies[body].state;
      const double stiffness = fabs(nudged[motion] - load[motion]) / nudge;
      if (own->is_free[motion] &&
          stiffness * duration * duration > own->density * mass[motion][motion] / 4)
        return true;
    }
  return false;
}

bool cf_applied_load_is_stiff(const CfFlow *flow, double duration) {
  for (int body = 0; body < flow->problem->body_count; body++)
    if (flow->problem->bodies[body]->load && swings_fast(flow, body, duration)) return true;
  return false;
}
