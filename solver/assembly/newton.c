#include "assembly/newton.h"

#include "support/status.h"
#include <string.h>

enum { MAX_SETBACKS = 2, MAX_STEPS = 200 };

static const double slow_contraction = 0.25;
/* Updates that up-to-date factors no longer shrink are round-off if they are below this. */
static const double round_off_ceiling = 1e-7;
static const double small_update = 1e-4, negligible_update = 2.5e-6;

/* From here on, coefficients that lag are kept. */
static const double settled_update = 1e-7;

/* In L2 over the fluid: of the first field, and of all with their scales. */
typedef struct {
  double first, whole;
} Size;

static void measure(const CfJacobian *jacobian, const CfNewton *newton, Size *update,
                    Size *solution) {
  const CfDofs *dofs = jacobian->system->dofs;
  const double *changes = jacobian->update;
  *update = *solution = (Size){0};
  for (int f = 0; f < dofs->field_count; f++) {
    const CfField *field = &dofs->fields[f];
    const int ranges[2][2] = {
        {field->first_slot, field->first_slot + field->components * field->space.node_count},
        {dofs->first_copy_slot, dofs->slot_count}};
    double change = 0, value = 0;
    for (int copies = 0; copies < 2; copies++)
      for (int slot = ranges[copies][0]; slot < ranges[copies][1]; slot++) {
        if (copies && dofs->field_of[slot] != f) continue;
        const double next = dofs->state[slot] - changes[slot];
        change += dofs->support[slot] * changes[slot] * changes[slot];
        value += dofs->support[slot] * next * next;
      }
    update->whole = hypot(update->whole, newton->scales[f] * sqrt(change));
    solution->whole = hypot(solution->whole, newton->scales[f] * sqrt(value));
    if (f > 0) continue;
    update->first = sqrt(change);
    solution->first = sqrt(value);
  }
  solution->whole = fmax(solution->whole, newton->least_size);
}

/* A linear problem's first solve should be its last but for a rough one, which confirms it. */
static double krylov_reduction(const CfNewton *newton, int step) {
  if (!newton->is_linear) return 1e-4;
  return step > 0 ? 1e-2 : newton->linear_reduction;
}

static CfStatus find_update(CfJacobian *jacobian, const CfNewton *newton, int step,
                            CfError *error) {
  CfSystem *system = jacobian->system;
  if (newton->hooks.find_update)
    return newton->hooks.find_update(newton->hooks.context, jacobian->update, error);
  CF_TRY(cf_jacobian_refresh(jacobian, error));
  CF_TRY(cf_system_assemble_residual(system, error));
  for (int i = 0; i < system->dofs->unknown_count; i++)
    if (!isfinite(system->residual[system->dofs->slot_of[i]]))
      return CF_FAIL(error, CF_DIVERGED, "", "Newton's method diverged: the residual overflowed");
  return cf_jacobian_solve(jacobian, krylov_reduction(newton, step), error);
}

static void apply_update(const CfJacobian *jacobian, const CfNewton *newton) {
  const CfDofs *dofs = jacobian->system->dofs;
  if (newton->hooks.apply_update) newton->hooks.apply_update(newton->hooks.context);
  for (int slot = 0; slot < dofs->slot_count; slot++) dofs->state[slot] -= jacobian->update[slot];
}

static bool is_enough(const CfNewton *newton, int step, Size update, Size solution) {
  if (newton->is_proven || update.whole <= newton->tolerance * solution.whole) return true;
  if (step == 0)
    return newton->contraction > 0 && newton->contraction < newton->reduction / 2 &&
           newton->contraction * update.whole < negligible_update * solution.whole;
  return update.whole <= small_update * solution.whole &&
         update.first < newton->reduction * newton->first_correction;
}

/* Whether up-to-date factors shrank an update too little, and their rounding may be why. */
static bool blames_rounding(const CfJacobian *jacobian, const CfNewton *newton, double previous,
                            Size update, Size solution) {
  if (!cf_jacobian_is_rounded(jacobian) || update.whole <= newton->tolerance * solution.whole)
    return false;
  if (!newton->is_linear)
    return previous < small_update * solution.whole && update.whole > slow_contraction * previous;
  return update.whole > newton->linear_contraction * previous;
}

static CfStatus iterate(CfJacobian *jacobian, CfNewton *newton, CfError *error) {
  bool fresh = !newton->keeps_factors, follows_fresh = false;
  if (fresh) cf_jacobian_outdate(jacobian);
  double previous = INFINITY, previous_fresh = INFINITY;
  Size update = {INFINITY, INFINITY}, solution = {1, 1};
  for (int step = 0, setbacks = 0; step < MAX_STEPS; step++) {
    if (newton->hooks.relinearise && previous > settled_update * solution.whole)
      CF_TRY(newton->hooks.relinearise(newton->hooks.context, error));
    CF_TRY(find_update(jacobian, newton, step, error));
    measure(jacobian, newton, &update, &solution);
    if (!isfinite(solution.whole)) break;
    if (step == 0) newton->first_correction = update.first;
    if (step == 1) newton->contraction = update.first / newton->first_correction;
    newton->speed = solution.first;
    if ((newton->is_linear || follows_fresh) &&
        blames_rounding(jacobian, newton, previous, update, solution))
      break;
    const bool slow = update.whole > slow_contraction * previous;
    const bool stalled = slow && (newton->is_linear || follows_fresh) &&
                         update.whole <= round_off_ceiling * solution.whole;
    follows_fresh = fresh;
    if (is_enough(newton, step, update, solution) || stalled) {
      apply_update(jacobian, newton);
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
      cf_jacobian_outdate(jacobian);
      fresh = true;
      continue;
    }
    apply_update(jacobian, newton);
    previous = update.whole;
    fresh = false;
  }
  return CF_FAIL(error, CF_DIVERGED, "",
                 "Newton's method diverged: its last update was %.1e of the solution",
                 update.whole / solution.whole);
}

CfStatus cf_newton_solve(CfJacobian *jacobian, CfNewton *newton, CfError *error) {
  const size_t bytes = jacobian->system->slot_count * sizeof(double);
  const CfNewton asked = *newton;
  memcpy(jacobian->first_guess, jacobian->system->dofs->state, bytes);
  for (;;) {
    const CfStatus status = iterate(jacobian, newton, error);
    const bool may_be_the_solver =
        status == CF_SINGULAR ||
        (status == CF_DIVERGED && (newton->is_linear || cf_jacobian_is_rounded(jacobian)));
    const bool is_last_resort = status == CF_SINGULAR && newton->is_regular;
    if (!may_be_the_solver || newton->hooks.find_update ||
        !cf_jacobian_take_more_care(jacobian, is_last_resort))
      return status;
    *newton = asked;
    newton->is_proven = false;
    memcpy(jacobian->system->dofs->state, jacobian->first_guess, bytes);
  }
}
