#include "rigid/applied_load.h"

enum { N = CF_RIGID_MOTIONS };

void cf_applied_load(const CfBodies *bodies, const CfBody *body, const CfBodyState *states,
                     double out[CF_RIGID_MOTIONS]) {
  CfLoad load = {0};
  body->load(body->load_context, bodies->geometry->solid.time, states, &load);
  cf_copy(load.force, &out[CF_MOVE_X]);
  cf_copy(load.torque, &out[CF_TURN_X]);
}

/* By a nudge of its place from where it was placed. */
static bool swings_fast(const CfBodies *bodies, int body, double duration) {
  const CfBody *own = bodies->problem->bodies[body];
  const CfMassProperties *properties = &bodies->masses[body];
  CfBodyState states[CF_MAX_LOAD_BODIES];
  double mass[N][N], load[N], nudged[N];
  for (int i = 0; i < own->load_body_count; i++)
    states[i] = bodies->geometry->solid.bodies[own->load_bodies[i]].state;
  cf_mass_matrix(properties, &bodies->geometry->solid.bodies[body], mass);
  cf_applied_load(bodies, own, states, load);
  for (int i = 0; i < own->load_body_count; i++)
    for (int motion = 0; motion < N && own->load_bodies[i] == body; motion++) {
      const double nudge = 1e-6 * (motion < CF_TURN_X ? properties->reach : 1);
      *cf_state_place(&states[i], motion) += nudge;
      cf_applied_load(bodies, own, states, nudged);
      states[i] = bodies->geometry->solid.bodies[body].state;
      const double stiffness = fabs(nudged[motion] - load[motion]) / nudge;
      if (own->is_free[motion] &&
          stiffness * duration * duration > own->density * mass[motion][motion] / 4)
        return true;
    }
  return false;
}

bool cf_applied_load_is_stiff(const CfBodies *bodies, double duration) {
  for (int body = 0; body < bodies->problem->body_count; body++)
    if (bodies->problem->bodies[body]->load && swings_fast(bodies, body, duration)) return true;
  return false;
}
