#include "flow/newton.h"

#include "flow/system.h"
#include "support/status.h"
#include <stdlib.h>

enum { MAX_SETBACKS = 2, MAX_STEPS = 200 };

static const double slow_contraction = 0.25;
/* Updates that up-to-date factors no longer shrink are round-off if they are below this. */
static const double round_off_ceiling = 1e-7;

typedef struct {
  CfFlow *flow;
  double *right, *update; /* [unknown] */
  double pressure_to_velocity;
} Newton;

/* The update's size against the solution's, in L2 over the fluid. The pressure counts as the
 * velocity that it drives across a cell, so that a fluid at rest has a scale too. */
static void measure(const Newton *newton, double *update_size, double *solution_size) {
  const CfFlow *flow = newton->flow;
  double update = 0, solution = 0;
  for (int slot = 0; slot < flow->first_body_slot; slot++) {
    const double scale = slot < flow->first_pressure_slot ? 1 : newton->pressure_to_velocity;
    const double change = flow->unknown_of[slot] < 0 ? 0 : newton->update[flow->unknown_of[slot]];
    const double weight = flow->support[slot] * scale * scale, next = flow->state[slot] - change;
    update += weight * change * change;
    solution += weight * next * next;
  }
  *update_size = sqrt(update);
  *solution_size = sqrt(solution);
}

static CfStatus find_update(Newton *newton, bool refactorise, CfError *error) {
  CfFlow *flow = newton->flow;
  CF_TRY(cf_system_assemble(flow, refactorise, error));
  for (int slot = 0; slot < flow->slot_count; slot++) {
    if (flow->unknown_of[slot] < 0) continue;
    if (!isfinite(flow->residual[slot]))
      return CF_FAIL(error, CF_DIVERGED, "", "Newton's method diverged: the residual overflowed");
    newton->right[flow->unknown_of[slot]] = flow->residual[slot];
  }
  if (refactorise) CF_TRY(cf_matrix_factorise(flow->matrix, &flow->statistics, error));
  flow->statistics.value[CF_STAT_LINEAR_SOLVES]++;
  return cf_matrix_solve(flow->matrix, newton->right, newton->update, error);
}

static void apply_update(const Newton *newton) {
  CfFlow *flow = newton->flow;
  for (int slot = 0; slot < flow->slot_count; slot++)
    if (flow->unknown_of[slot] >= 0) flow->state[slot] -= newton->update[flow->unknown_of[slot]];
}

static CfStatus iterate(Newton *newton, double tolerance, int *factorisations_left,
                        CfError *error) {
  const bool linear = newton->flow->convection.model != CF_NAVIER_STOKES;
  bool fresh = true, follows_fresh = false;
  double previous = INFINITY, previous_fresh = INFINITY, size = INFINITY, scale = 1;
  for (int step = 0, setbacks = 0; step < MAX_STEPS; step++) {
    if (fresh && (*factorisations_left)-- <= 0) break;
    CF_TRY(find_update(newton, fresh, error));
    measure(newton, &size, &scale);
    const bool slow = !(size <= slow_contraction * previous);
    const bool stalled = slow && (linear || follows_fresh) && size <= round_off_ceiling * scale;
    follows_fresh = fresh;
    if (size <= tolerance * scale || stalled) {
      apply_update(newton);
      return CF_OK;
    }
    if (linear && slow)
      return CF_FAIL(error, CF_SINGULAR, "",
                     "the matrix is singular to working precision: a second solve still changed "
                     "the solution by %.1e of itself",
                     size / scale);
    if (fresh) {
      setbacks += !(size < previous_fresh);
      if (setbacks > MAX_SETBACKS || !isfinite(size)) break;
      previous_fresh = size;
    } else if (slow) {
      fresh = true;
      continue;
    }
    apply_update(newton);
    previous = size;
    fresh = false;
  }
  return CF_FAIL(error, CF_DIVERGED, "",
                 "Newton's method diverged: its last update was %.1e of the solution",
                 size / scale);
}

CfStatus cf_newton_solve(CfFlow *flow, double tolerance, int *factorisations_left, CfError *error) {
  Newton newton = {.flow = flow};
  double h = INFINITY;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    h = fmin(h, cf_mesh_affine(&flow->mesh, cell).h);
  const CfProblem *problem = flow->problem;
  newton.pressure_to_velocity =
      h / (problem->viscosity + problem->density * problem->reaction * h * h);
  CF_TRY(CF_ALLOCATE(newton.right, 2 * (size_t)flow->unknown_count, error));
  newton.update = newton.right + flow->unknown_count;
  const CfStatus status = iterate(&newton, tolerance, factorisations_left, error);
  free(newton.right);
  return status;
}
