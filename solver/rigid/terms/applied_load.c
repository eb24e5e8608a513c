/* The load that a problem gives a free body, as a spring or a damper does. The body was placed by
 * an extrapolated velocity. The load sees it where the solved one takes it, so that a stiff spring
 * is stable under any step. */
#include "rigid/applied_load.h"
#include "support/status.h"

enum { N = CF_RIGID_MOTIONS };

static void change_rate(const CfBodies *bodies, CfRigidMotion motion, double change,
                        CfBodyState *state) {
  *cf_state_rate(state, motion) += change;
  *cf_state_place(state, motion) += bodies->derivative->travel * change;
}

static CfBodyState present_state(const CfBodies *bodies, int body) {
  CfBodyState state = bodies->geometry->solid.bodies[body].state;
  for (int motion = 0; motion < N; motion++)
    change_rate(bodies, motion,
                bodies->dofs->state[cf_body_slot(bodies, body, motion)] -
                    *cf_state_rate(&state, motion),
                &state);
  return state;
}

static void find_states(const CfBodies *bodies, const CfBody *body, CfBodyState *states) {
  for (int i = 0; i < body->load_body_count; i++)
    states[i] = present_state(bodies, body->load_bodies[i]);
}

/* Small beside the body's velocity, or at rest beside that of diffusion across it. */
static double difference_step(const CfBodies *bodies, int body, CfRigidMotion motion) {
  const double size = fmax(bodies->masses[body].reach, bodies->geometry->smallest_h);
  const double speed =
      bodies->top_speed + bodies->problem->viscosity / (bodies->problem->density * size);
  return 1e-6 * (fabs(bodies->dofs->state[cf_body_slot(bodies, body, motion)]) +
                 (motion < CF_TURN_X ? speed : speed / size));
}

static void add_derivatives(const CfBodies *bodies, CfLocalSystem *local, const CfBody *body,
                            const int *rows, CfBodyState *states, int index) {
  const int other = body->load_bodies[index];
  const CfBodyState kept = states[index];
  for (int motion = 0; motion < N; motion++) {
    const int slot = cf_body_slot(bodies, other, motion);
    if (bodies->dofs->unknown_of[slot] < 0) continue;
    const double step = difference_step(bodies, other, motion);
    double loads[2][N], column[N];
    for (int side = 0; side < 2; side++) {
      change_rate(bodies, motion, side ? step : -step, &states[index]);
      cf_applied_load(bodies, body, states, loads[side]);
      states[index] = kept;
    }
    for (int i = 0; i < N; i++) column[i] = (loads[0][i] - loads[1][i]) / (2 * step);
    cf_local_add_entries(local, N, rows, 1, &slot, column);
  }
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfBodies *bodies = parameters;
  const CfBody *own = bodies->problem->bodies[at->site.body];
  if (!own->load) return CF_OK;
  CfBodyState states[CF_MAX_LOAD_BODIES];
  double load[N];
  find_states(bodies, own, states);
  cf_applied_load(bodies, own, states, load);
  for (int motion = 0; motion < N; motion++)
    local->global_residual[cf_body_slot(bodies, at->site.body, motion)] -= load[motion];
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfBodies *bodies = parameters;
  const CfBody *own = bodies->problem->bodies[at->site.body];
  CfBodyState states[CF_MAX_LOAD_BODIES];
  int rows[N];
  find_states(bodies, own, states);
  for (int motion = 0; motion < N; motion++)
    rows[motion] = cf_body_slot(bodies, at->site.body, motion);
  for (int i = 0; own->load && i < own->load_body_count; i++)
    add_derivatives(bodies, local, own, rows, states, i);
  return CF_OK;
}

static CfStatus add_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                            CfError *error) {
  const CfBodies *bodies = parameters;
  const CfBody *own = bodies->problem->bodies[site->body];
  for (int i = 0; i < own->load_body_count; i++) {
    if (own->load_bodies[i] == site->body) continue;
    int slots[2 * N];
    for (int j = 0; j < 2 * N; j++)
      slots[j] = cf_body_slot(bodies, j < N ? site->body : own->load_bodies[i], j % N);
    CF_TRY(cf_pattern_add(pattern, 2 * N, slots, error));
  }
  return own->load ? cf_site_add_body_pattern(bodies, site, pattern, error) : CF_OK;
}

const CfTerm cf_term_applied_load = {"applied_load",
                                     CF_OVER_BODY,
                                     .acts_at = cf_site_has_free_body,
                                     .add_residual = add_residual,
                                     .add_jacobian = add_jacobian,
                                     .add_pattern = add_pattern};
