/* The fluid is solved with the bodies' velocities W. Under its load the bodies would have W + r.
 * Then W += theta r, with  theta <- -theta r_old . (r - r_old) / |r - r_old|^2.
 * The products are those of kinetic energy, so that spins and velocities add up. */
#include "stepping/aitken.h"

#include "discretisation/solver.h"
#include "rigid/contact.h"
#include "stepping/loads.h"
#include "support/status.h"
#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ITERATIONS = 200, N = CF_RIGID_MOTIONS };

typedef struct {
  double mass[N][N]; /* 1 on the diagonal of a motion that is not free */
  double change[N], last_change[N];
} Party;

static void weigh(const CfDiscretisation *d, int body, Party *party) {
  const CfPlacedBody *placed = &d->geometry.solid.bodies[body];
  const bool *is_free = placed->body->is_free;
  cf_mass_matrix(&d->bodies.masses[body], placed, party->mass);
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++)
      party->mass[i][j] =
          is_free[i] && is_free[j] ? placed->body->density * party->mass[i][j] : i == j;
}

static double product(const Party *party, const double *a, const double *b) {
  double sum = 0;
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) sum += a[i] * party->mass[i][j] * b[j];
  return sum;
}

/* Of the bodies' own equations. */
static CfStatus find_residuals(CfDiscretisation *d, CfError *error) {
  for (int slot = d->bodies.first_slot; slot < d->fluid.first_mean_slot; slot++)
    d->system.residual[slot] = 0;
  for (int body = 0; body < d->problem->body_count; body++) {
    if (!cf_body_is_free(d->problem->bodies[body])) continue;
    CfLoad load;
    CF_TRY(cf_load_on_body(d, NULL, body, &load, error));
    double *residual = &d->system.residual[cf_body_slot(&d->bodies, body, CF_MOVE_X)];
    cf_subtract(&residual[CF_MOVE_X], load.force, &residual[CF_MOVE_X]);
    cf_subtract(&residual[CF_TURN_X], load.torque, &residual[CF_TURN_X]);
    CF_TRY(cf_system_add_body_residual(&d->system, body, error));
  }
  return CF_OK;
}

/* Rigid contact is far too stiff to be left to the iteration. */
static void add_rigid_contacts(const CfDiscretisation *d, int body, Party *party) {
  const CfGaps *gaps = &d->bodies.gaps;
  const bool *is_free = d->problem->bodies[body]->is_free;
  for (const CfGap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
    CfContact contact;
    if (!gap->is_pressed || (gap->body != body && gap->other != body) ||
        !cf_contact_across(&d->bodies, gap, &contact))
      continue;
    const double *levers = &contact.levers[gap->body == body ? 0 : N];
    for (int i = 0; i < N * N; i++)
      if (is_free[i / N] && is_free[i % N])
        party->mass[i / N][i % N] +=
            contact.damping * levers[i / N] * levers[i % N] / d->derivative.present;
  }
}

static CfStatus find_changes(CfDiscretisation *d, Party *parties, CfError *error) {
  CF_TRY(find_residuals(d, error));
  for (int body = 0; body < d->problem->body_count; body++) {
    Party *party = &parties[body], factors = *party;
    add_rigid_contacts(d, body, &factors);
    memcpy(party->last_change, party->change, sizeof party->change);
    for (int motion = 0; motion < N; motion++)
      party->change[motion] =
          d->problem->bodies[body]->is_free[motion] && d->geometry.anchors[body] >= 0
              ? -d->system.residual[cf_body_slot(&d->bodies, body, motion)] / d->derivative.present
              : 0;
    if (LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', N, 1, factors.mass[0], N, party->change, N) != 0)
      return CF_FAIL(error, CF_DIVERGED, "", "the partitioned iteration diverged");
  }
  return CF_OK;
}

typedef struct {
  double change, size, along, difference; /* r . r, W . W, r_old . (r - r_old), |r - r_old|^2 */
} Products;

/* The size is at least that of the fastest motion so far, since a body may come to rest. */
static Products measure(const CfDiscretisation *d, const Party *parties) {
  Products sums = {0};
  for (int body = 0; body < d->problem->body_count; body++) {
    const Party *party = &parties[body];
    const CfBody *own = d->problem->bodies[body];
    double difference[N], velocities[N];
    for (int i = 0; i < N; i++) {
      difference[i] = party->change[i] - party->last_change[i];
      velocities[i] = own->is_free[i] ? d->dofs.state[cf_body_slot(&d->bodies, body, i)] : 0;
    }
    sums.change += product(party, party->change, party->change);
    sums.size += fmax(product(party, velocities, velocities),
                      own->density * d->bodies.masses[body].volume * pow(d->bodies.top_speed, 2));
    sums.along += product(party, party->last_change, difference);
    sums.difference += product(party, difference, difference);
  }
  return sums;
}

/* About right if the added mass is that of the displaced fluid. */
static double first_relaxation(const CfProblem *problem) {
  double theta = 1;
  for (int i = 0; i < problem->body_count; i++)
    if (cf_body_is_free(problem->bodies[i]))
      theta = fmin(theta, 1 / (1 + problem->density / problem->bodies[i]->density));
  return theta;
}

static CfStatus iterate(CfDiscretisation *d, CfNewton *newton, Party *parties, CfError *error) {
  const double tolerance = cf_option(d->problem, CF_OPTION_COUPLING_TOLERANCE);
  double theta = first_relaxation(d->problem);
  CF_TRY(cf_discretisation_solve(d, newton, error));
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    d->statistics->value[CF_STAT_COUPLING_ITERATIONS]++;
    CF_TRY(find_changes(d, parties, error));
    const Products sums = measure(d, parties);
    if (sums.change <= tolerance * tolerance * sums.size) return CF_OK;
    if (iteration > 0 && sums.difference > 0) theta *= -sums.along / sums.difference;
    for (int body = 0; body < d->problem->body_count; body++)
      for (int motion = 0; motion < N; motion++)
        d->dofs.state[cf_body_slot(&d->bodies, body, motion)] +=
            theta * parties[body].change[motion];
    CfNewton again = *newton;
    CF_TRY(cf_discretisation_solve(d, &again, error));
  }
  return CF_FAIL(error, CF_DIVERGED, "", "the partitioned iteration did not converge");
}

CfStatus cf_aitken_solve(CfDiscretisation *d, CfNewton *newton, CfError *error) {
  Party *parties;
  CF_TRY(CF_ALLOCATE(parties, d->problem->body_count, error));
  for (int body = 0; body < d->problem->body_count; body++) weigh(d, body, &parties[body]);
  const CfStatus status = iterate(d, newton, parties, error);
  free(parties);
  return status;
}
