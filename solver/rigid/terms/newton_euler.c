/* A body's inertia and buoyant weight. With M the integrals of R . R' over it, and W its six
 * velocities: d/dt (rho_s M W) - (rho_s - rho) M (g, 0). The angular momenta of all levels are
 * taken about one point, the present centre. So the backward difference conserves both momenta,
 * wherever the centroid lies. */
#include "rigid/bodies.h"

enum { N = CF_RIGID_MOTIONS };

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfBodies *bodies = parameters;
  const CfPlacedBody *placed = &bodies->geometry->solid.bodies[at->site.body];
  const CfTimeDerivative *derivative = bodies->derivative;
  const double density = placed->body->density;
  /* With two fluids the pressure holds their weight, and so the buoyancy. */
  const double displaced = cf_problem_has_interface(bodies->problem) ? 0 : bodies->problem->density;
  const int first = cf_body_slot(bodies, at->site.body, CF_MOVE_X);
  double mass[N][N];
  cf_mass_matrix(&bodies->masses[at->site.body], placed, mass);
  for (int i = 0; i < N; i++) {
    double *residual = &local->global_residual[first + i];
    *residual -= (density - displaced) * cf_dot(mass[i], bodies->problem->gravity);
    if (derivative->past) *residual += derivative->past[first + i];
    for (int j = 0; j < N; j++)
      *residual += density * derivative->present * mass[i][j] * bodies->dofs->state[first + j];
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfBodies *bodies = parameters;
  const CfPlacedBody *placed = &bodies->geometry->solid.bodies[at->site.body];
  double mass[N][N];
  int slots[N];
  cf_mass_matrix(&bodies->masses[at->site.body], placed, mass);
  for (int i = 0; i < N; i++) {
    slots[i] = cf_body_slot(bodies, at->site.body, i);
    for (int j = 0; j < N; j++) mass[i][j] *= placed->body->density * bodies->derivative->present;
  }
  cf_local_add_entries(local, N, slots, N, slots, mass[0]);
  return CF_OK;
}

const CfTerm cf_term_newton_euler = {"newton_euler",
                                     CF_OVER_BODY,
                                     .acts_at = cf_site_has_free_body,
                                     .add_residual = add_residual,
                                     .add_jacobian = add_jacobian,
                                     .add_pattern = cf_site_add_body_pattern};
