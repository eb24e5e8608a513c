#include "assembly/newton.h"

#include "support/status.h"
#include <string.h>

enum { MAX_SETBACKS = 2, MAX_STEPS = 200 };

static const double slow_contraction = 0.25;
/* Updates that up-to-date factors no longer shrink are round-off if they are below this. */
static const double round_off_ceiling = 1e-7;
static const double small_update = 1e-4, negligible_update = 2.5e-6;

/* What rounded factors may leave of a linear problem's solution. The pressure of a short step
 * weighs so little that it needs this. */
static const double linear_leftover = 1e-9;

/* While the state has moved by less than this, factors count as up to date. */
static const double short_way = 0.05;
/* Larger updates are too far from linear to be accelerated. */
static const double accelerated_update = 0.1;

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

/* How the iteration has gone so far. Sizes are those of all fields. */
typedef struct {
  bool fresh, follows_fresh; /* whether the factors were made for this update; for the last one */
  double update, solution;
  double previous, previous_fresh; /* the last update that was applied; with fresh factors */
  double way;                      /* the sum of the updates since the factors were fresh */
  double allowance; /* of an accelerated iteration: the largest update that keeps the factors */
} Progress;

static void note_update(Progress *progress, const CfNewton *newton, int step, Size update,
                        Size solution) {
  enum { HEAD_START = 3 };
  progress->update = update.whole;
  progress->solution = solution.whole;
  progress->way = update.whole + (progress->fresh ? 0 : progress->way);
  progress->allowance = progress->fresh || step == 0
                            ? HEAD_START * update.whole
                            : progress->allowance * newton->slowest_acceleration;
}

static bool is_below(const Progress *progress, double share) {
  return progress->update <= share * progress->solution;
}

/* `first_field` is the size of that field's update. */
static bool is_enough(const CfNewton *newton, int step, const Progress *progress,
                      double first_field) {
  const double update = progress->update, solution = progress->solution;
  if (newton->is_proven || is_below(progress, newton->tolerance)) return true;
  if (step == 0)
    return newton->contraction > 0 && newton->contraction < newton->reduction / 2 &&
           newton->contraction * update < negligible_update * solution;
  if (newton->is_linear && update * update > linear_leftover * progress->previous * solution)
    return false;
  return is_below(progress, small_update) &&
         first_field < newton->reduction * newton->first_correction;
}

static bool is_accelerated(const CfNewton *newton, const Progress *progress) {
  return newton->slowest_acceleration > 0 && is_below(progress, accelerated_update);
}

static bool is_slow(const CfNewton *newton, const Progress *progress) {
  return progress->update > (is_accelerated(newton, progress)
                                 ? progress->allowance
                                 : slow_contraction * progress->previous);
}

static bool has_recent_factors(const Progress *progress) {
  return progress->way < short_way * progress->solution;
}

/* Whether up-to-date factors shrank an update too little, and their rounding may be why. */
static bool blames_rounding(const CfJacobian *jacobian, const CfNewton *newton,
                            const Progress *progress) {
  if (!cf_jacobian_is_rounded(jacobian) || is_below(progress, newton->tolerance)) return false;
  if (newton->is_linear) return progress->update > newton->linear_contraction * progress->previous;
  if (newton->slowest_acceleration > 0 && cf_jacobian_precision(jacobian) >= CF_SINGLE_FACTORS)
    return has_recent_factors(progress) && is_slow(newton, progress);
  return progress->follows_fresh && progress->previous < small_update * progress->solution &&
         progress->update > slow_contraction * progress->previous;
}

static bool is_round_off(const CfJacobian *jacobian, const CfNewton *newton,
                         const Progress *progress) {
  if (!is_below(progress, round_off_ceiling)) return false;
  if (newton->is_linear ||
      (progress->follows_fresh && cf_jacobian_precision(jacobian) < CF_SINGLE_FACTORS))
    return progress->update > slow_contraction * progress->previous;
  return has_recent_factors(progress) && !cf_jacobian_is_rounded(jacobian) &&
         progress->update > progress->previous / 2;
}

static void take_step(CfJacobian *jacobian, const CfNewton *newton, int step,
                      const Progress *progress) {
  if (newton->slowest_acceleration > 0) {
    if (step == 0 || progress->fresh || !is_accelerated(newton, progress))
      cf_anderson_restart(&jacobian->anderson);
    cf_anderson_accelerate(&jacobian->anderson, jacobian->update);
  }
  apply_update(jacobian, newton);
}

static CfStatus iterate(CfJacobian *jacobian, CfNewton *newton, CfError *error) {
  Progress progress = {.fresh = !newton->keeps_factors,
                       .update = INFINITY,
                       .solution = 1,
                       .previous = INFINITY,
                       .previous_fresh = INFINITY,
                       .way = INFINITY};
  if (progress.fresh) cf_jacobian_outdate(jacobian);
  for (int step = 0, setbacks = 0; step < MAX_STEPS; step++) {
    if (newton->hooks.relinearise && progress.previous > settled_update * progress.solution)
      CF_TRY(newton->hooks.relinearise(newton->hooks.context, error));
    CF_TRY(find_update(jacobian, newton, step, error));
    Size update, solution;
    measure(jacobian, newton, &update, &solution);
    note_update(&progress, newton, step, update, solution);
    if (!isfinite(solution.whole)) break;
    if (step == 0) newton->first_correction = update.first;
    if (step == 1) newton->contraction = update.first / newton->first_correction;
    newton->speed = solution.first;
    if (blames_rounding(jacobian, newton, &progress)) break;
    if (is_enough(newton, step, &progress, update.first) ||
        is_round_off(jacobian, newton, &progress)) {
      apply_update(jacobian, newton);
      return CF_OK;
    }
    const bool slow = is_slow(newton, &progress);
    if (newton->is_linear && slow)
      return CF_FAIL(error, CF_SINGULAR, "",
                     "the matrix is singular to working precision: a second solve still changed "
                     "the solution by %.1e of itself",
                     update.whole / solution.whole);
    progress.follows_fresh = progress.fresh;
    if (progress.fresh) {
      setbacks += update.whole >= progress.previous_fresh;
      if (setbacks > MAX_SETBACKS) break;
      progress.previous_fresh = update.whole;
    } else if (slow) {
      if (newton->factorisations_left-- <= 0) break;
      cf_jacobian_outdate(jacobian);
      progress.fresh = true;
      continue;
    }
    take_step(jacobian, newton, step, &progress);
    progress.previous = update.whole;
    progress.fresh = false;
  }
  return CF_FAIL(error, CF_DIVERGED, "",
                 "Newton's method diverged: its last update was %.1e of the solution",
                 progress.update / progress.solution);
}

static CfStatus prepare_acceleration(CfJacobian *jacobian, const CfNewton *newton, CfError *error) {
  const CfDofs *dofs = jacobian->system->dofs;
  CfAnderson *anderson = &jacobian->anderson;
  if (!anderson->weights) CF_TRY(cf_anderson_build(dofs->slot_count, anderson, error));
  for (int slot = 0; slot < dofs->slot_count; slot++) {
    const double scale =
        dofs->field_of[slot] == CF_NO_FIELD ? 0 : newton->scales[dofs->field_of[slot]];
    anderson->weights[slot] = scale * scale * dofs->support[slot];
  }
  return CF_OK;
}

CfStatus cf_newton_solve(CfJacobian *jacobian, CfNewton *newton, CfError *error) {
  if (newton->slowest_acceleration > 0) CF_TRY(prepare_acceleration(jacobian, newton, error));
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
