#include "flow/newton.h"

#include "flow/jacobian.h"
#include "flow/stabilisation/scales.h"
#include "flow/system.h"
#include "stepping/slab.h"
#include "support/status.h"
#include <string.h>

enum { MAX_SETBACKS = 2, MAX_STEPS = 200 };

static const double slow_contraction = 0.25;
/* Updates that up-to-date factors no longer shrink are round-off if they are below this. */
static const double round_off_ceiling = 1e-7;
static const double small_update = 1e-4, negligible_update = 2.5e-6, least_share_of_bodies = 1e-3;

/* From here on, a steady flow's stabilisation keeps its weights. */
static const double settled_update = 1e-7;

/* Sizes in L2 over the fluid. The pressure counts as the velocity that it drives across a cell, so
 * that a fluid at rest has a scale too. */
typedef struct {
  double velocity, whole;
} Size;

/* A fluid round bodies at rest is all round-off, of the forces that balance on them. */
static double least_size(const CfFlow *flow) {
  if (!flow->bodies.any_travels || flow->inertia.present == 0) return 0;
  double volume = 0;
  for (int body = 0; body < flow->problem->body_count; body++)
    volume += flow->bodies.figures[body].volume;
  const double speed =
      flow->bodies.top_speed + cf_norm(flow->problem->gravity) / flow->inertia.present;
  return least_share_of_bodies * speed * sqrt(volume);
}

static void measure(const CfFlow *flow, Size *update, Size *solution) {
  const CfProblem *problem = flow->problem;
  const double h = flow->smallest_h, rate = problem->reaction + flow->inertia.present;
  const double pressure_to_velocity = h / (problem->viscosity + problem->density * rate * h * h);
  const int ends[3] = {0, flow->first_pressure_slot, flow->first_body_slot};
  double changes[2] = {0}, values[2] = {0};
  for (int field = 0; field < 2; field++)
    for (int slot = ends[field]; slot < ends[field + 1]; slot++) {
      const double change = flow->update[slot], next = flow->state[slot] - change;
      changes[field] += flow->support[slot] * change * change;
      values[field] += flow->support[slot] * next * next;
    }
  *update =
      (Size){sqrt(changes[0]), hypot(sqrt(changes[0]), pressure_to_velocity * sqrt(changes[1]))};
  *solution =
      (Size){sqrt(values[0]), hypot(sqrt(values[0]), pressure_to_velocity * sqrt(values[1]))};
  solution->whole = fmax(solution->whole, least_size(flow));
}

/* A linear problem's first solve should be its last but for a rough one, which confirms it. */
static double krylov_reduction(const CfFlow *flow, const CfNewton *newton, int step) {
  if (!newton->is_linear) return 1e-4;
  if (step > 0) return 1e-2;
  return flow->inertia.present > 0 ? 1e-7 : fmax(newton->tolerance / 100, 1e-13);
}

static CfStatus find_update(CfFlow *flow, double reduction, CfError *error) {
  if (flow->slab) return cf_slab_find_update(flow, error);
  CF_TRY(cf_jacobian_refresh(flow, error));
  CF_TRY(cf_system_assemble_residual(flow, error));
  for (int i = 0; i < flow->unknown_count; i++)
    if (!isfinite(flow->residual[flow->slot_of[i]]))
      return CF_FAIL(error, CF_DIVERGED, "", "Newton's method diverged: the residual overflowed");
  return cf_jacobian_solve(flow, reduction, error);
}

static void apply_update(CfFlow *flow) {
  if (flow->slab) cf_slab_apply_update(flow);
  for (int slot = 0; slot < flow->slot_count; slot++) flow->state[slot] -= flow->update[slot];
}

static bool is_enough(const CfNewton *newton, int step, Size update, Size solution) {
  if (newton->is_proven || update.whole <= newton->tolerance * solution.whole) return true;
  if (step == 0)
    return newton->contraction > 0 && newton->contraction < newton->reduction / 2 &&
           newton->contraction * update.whole < negligible_update * solution.whole;
  return update.whole <= small_update * solution.whole &&
         update.velocity < newton->reduction * newton->first_correction;
}

/* Whether up-to-date factors shrank an update too little, and their rounding may be why. A
 * semi-implicit scheme mostly solves once, from a guess of no higher order than its own. */
static bool blames_rounding(const CfFlow *flow, const CfNewton *newton, double previous,
                            Size update, Size solution) {
  if (!cf_jacobian_is_rounded(flow) || update.whole <= newton->tolerance * solution.whole)
    return false;
  if (!newton->is_linear)
    return previous < small_update * solution.whole && update.whole > slow_contraction * previous;
  if (flow->inertia.present == 0) return update.whole > slow_contraction / 2 * previous;
  return update.whole > (flow->convection.frozen ? 1e-4 : 1e-2) * previous;
}

static CfStatus iterate(CfFlow *flow, CfNewton *newton, CfError *error) {
  /* A time step starts with what is left of the last one's factors. */
  bool fresh = flow->inertia.present == 0, follows_fresh = false;
  if (fresh) cf_jacobian_outdate(flow);
  double previous = INFINITY, previous_fresh = INFINITY;
  Size update = {INFINITY, INFINITY}, solution = {1, 1};
  for (int step = 0, setbacks = 0; step < MAX_STEPS; step++) {
    if (flow->inertia.present == 0 && previous > settled_update * solution.whole)
      CF_TRY(cf_scales_update(flow, error));
    CF_TRY(find_update(flow, krylov_reduction(flow, newton, step), error));
    measure(flow, &update, &solution);
    if (!isfinite(solution.whole)) break;
    if (step == 0) newton->first_correction = update.velocity;
    if (step == 1) newton->contraction = update.velocity / newton->first_correction;
    newton->speed = solution.velocity;
    if ((newton->is_linear || follows_fresh) &&
        blames_rounding(flow, newton, previous, update, solution))
      break;
    const bool slow = update.whole > slow_contraction * previous;
    const bool stalled = slow && (newton->is_linear || follows_fresh) &&
                         update.whole <= round_off_ceiling * solution.whole;
    follows_fresh = fresh;
    if (is_enough(newton, step, update, solution) || stalled) {
      apply_update(flow);
      return CF_OK;
    }
    if (newton->is_linear && slow)
      return CF_FAIL(error, CF_SINGULAR, "",
                     "the matrix is singular to working precision: a second solve still changed "
                     "the solution by %.1e of itself",
                     update.whole / solution.whole);
    if (fresh) {
      setbacks += update.whole >= previous_fresh;
      if (setbacks > MAX_SETBACKS) break;
      previous_fresh = update.whole;
    } else if (slow) {
      if (newton->factorisations_left-- <= 0) break;
      cf_jacobian_outdate(flow);
      fresh = true;
      continue;
    }
    apply_update(flow);
    previous = update.whole;
    fresh = false;
  }
  return CF_FAIL(error, CF_DIVERGED, "",
                 "Newton's method diverged: its last update was %.1e of the solution",
                 update.whole / solution.whole);
}

CfStatus cf_newton_solve(CfFlow *flow, CfNewton *newton, CfError *error) {
  const size_t bytes = flow->slot_count * sizeof *flow->state;
  const CfNewton asked = *newton;
  memcpy(flow->first_guess, flow->state, bytes);
  for (;;) {
    const CfStatus status = iterate(flow, newton, error);
    const bool may_be_the_solver =
        status == CF_SINGULAR ||
        (status == CF_DIVERGED && (newton->is_linear || cf_jacobian_is_rounded(flow)));
    const bool is_last_resort = status == CF_SINGULAR && flow->problem->model == CF_STOKES;
    if (!may_be_the_solver || !cf_jacobian_take_more_care(flow, is_last_resort)) return status;
    *newton = asked;
    newton->is_proven = false;
    memcpy(flow->state, flow->first_guess, bytes);
  }
}
