/* Which options of the method go together; docs/rivals.md has the table. */
#include "problem/problem.h"

#include "support/status.h"
#include <cutfem/runtime.h>

typedef struct {
  bool is_broken;
  const char *option, *reason;
} Rule;

static CfStatus check_rules(int count, const Rule *rules, CfError *error) {
  for (const Rule *rule = rules; rule < rules + count; rule++)
    if (rule->is_broken)
      return CF_FAIL(error, CF_BAD_INPUT, cf_subject("method", rule->option, NULL).text, "%s",
                     rule->reason);
  return CF_OK;
}

static int chosen(const CfProblem *problem, CfOption option) {
  return cf_method_integer(&problem->method, option);
}

static bool has_free_body(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (cf_body_is_free(problem->bodies[i])) return true;
  return false;
}

static CfStatus check_space(const CfProblem *problem, CfError *error) {
  const bool is_equal = chosen(problem, CF_OPTION_ELEMENT) == CF_EQUAL_ORDER;
  const CfLinearSolver solver = chosen(problem, CF_OPTION_LINEAR_SOLVER);
  const CfGeometry geometry = chosen(problem, CF_OPTION_GEOMETRY);
  const Rule rules[] = {
      {!is_equal && chosen(problem, CF_OPTION_ORDER) == 1, "order",
       "method.order must be from 2 to 6 for Taylor-Hood elements; order 1 needs element: "
       "equal-order"},
      {is_equal && chosen(problem, CF_OPTION_STABILISATION) == CF_STABILISE_NONE, "stabilisation",
       "equal orders leave the pressure unstable; take the stabilisation cip or residual"},
      {problem->lacks_pressure &&
           (is_equal || cf_problem_uses_scales(problem) || cf_problem_has_symmetric_form(problem)),
       "element",
       "the heat model has no pressure and no stress, so it takes no equal orders, stabilisation "
       "or slip"},
      {cf_problem_slips(problem) && !cf_problem_has_symmetric_form(problem), "viscous_form",
       "slip is a condition on the symmetric stress, so it needs viscous_form: symmetric"},
      {cf_problem_has_general_surface(problem) &&
           cf_method_number(&problem->method, CF_OPTION_SIGMA) == 0,
       "sigma", "sigma must be positive with slip, or with any other form of Nitsche's terms"},
      {chosen(problem, CF_OPTION_BOUNDARY_CORRECTION) && has_free_body(problem),
       "boundary_correction",
       "the boundary correction is for prescribed bodies; for free ones take a curved or "
       "isoparametric geometry"},
      {problem->box.dimension == 3 && geometry == CF_GEOMETRY_CURVED, "geometry",
       "the curved geometry is for 2D; take isoparametric or linear"},
      {chosen(problem, CF_OPTION_SUBDIVISIONS) > 0 && geometry != CF_GEOMETRY_LINEAR,
       "subdivisions", "method.subdivisions needs the linear geometry"},
      {solver == CF_SOLVER_CONDENSATION && cf_runtime_rank_count() > 1, "linear_solver",
       "condensation runs on one process; take petsc or krylov"},
      {solver == CF_SOLVER_KRYLOV && problem->lacks_pressure, "linear_solver",
       "krylov needs a model with a pressure"}};
  return check_rules(sizeof rules / sizeof *rules, rules, error);
}

static CfStatus check_time(const CfProblem *problem, CfError *error) {
  const bool is_slab = cf_problem_is_space_time(problem);
  const CfLinearSolver solver = chosen(problem, CF_OPTION_LINEAR_SOLVER);
  const Rule rules[] = {
      {cf_scheme_is_explicit(cf_problem_scheme(problem)) && cf_problem_uses_scales(problem),
       "stabilisation",
       "a semi-implicit scheme keeps its matrix, but a stabilisation's weights follow the flow; "
       "take an implicit time.scheme"},
      {cf_scheme_is_explicit(cf_problem_scheme(problem)) &&
           cf_method_number(&problem->method, CF_OPTION_BACKFLOW) > 0,
       "backflow",
       "a semi-implicit scheme keeps its matrix, but the backflow term follows the flow; take an "
       "implicit time.scheme"},
      {chosen(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP && has_free_body(problem),
       "integrator", "a free body's law is a multistep formula, so it needs integrator: multistep"},
      {chosen(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP &&
           cf_problem_extension(problem) == CF_EXTEND_COMOVING,
       "extension", "the comoving extension does not go with an integrator other than multistep"},
      {is_slab && cf_problem_extension(problem) != CF_EXTEND_WHOLE, "extension",
       "a space-time method needs the same unknowns throughout a step, so extension: whole"},
      {cf_problem_extension(problem) == CF_EXTEND_WHOLE &&
           (!cf_method_has_ghost_penalty(&problem->method) ||
            cf_method_number(&problem->method, CF_OPTION_GAMMA_PRESSURE) == 0),
       "ghost_penalty",
       "the extension through the whole solid is made by the ghost penalties of both velocity and "
       "pressure"},
      {is_slab && chosen(problem, CF_OPTION_GEOMETRY) == CF_GEOMETRY_ISOPARAMETRIC, "geometry",
       "a space-time method needs a mesh that stays put within a step; take the curved or linear "
       "geometry"},
      {is_slab && chosen(problem, CF_OPTION_STABILISATION) == CF_STABILISE_RESIDUAL,
       "stabilisation",
       "the residual of a space-time method includes its jump in time, which the residual-based "
       "stabilisation lacks; take cip"},
      {chosen(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP &&
           chosen(problem, CF_OPTION_START_STEPS) > 0,
       "start_steps", "a one-step integrator starts by itself, and takes no start_steps"},
      {is_slab &&
           (solver == CF_SOLVER_PETSC || solver == CF_SOLVER_KRYLOV || cf_runtime_rank_count() > 1),
       "linear_solver", "a space-time method is solved by condensation, on one process"}};
  return check_rules(sizeof rules / sizeof *rules, rules, error);
}

CfStatus cf_problem_check_method(const CfProblem *problem, CfError *error) {
  CF_TRY(check_space(problem, error));
  return problem->step > 0 ? check_time(problem, error) : CF_OK;
}

bool cf_problem_slips(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (problem->bodies[i]->slip_length.evaluate) return true;
  return false;
}

bool cf_problem_has_loads(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (problem->bodies[i]->load) return true;
  return false;
}

bool cf_problem_has_symmetric_form(const CfProblem *problem) {
  if (!isnan(problem->method.given[CF_OPTION_VISCOUS_FORM]))
    return chosen(problem, CF_OPTION_VISCOUS_FORM);
  return cf_problem_slips(problem) || chosen(problem, CF_OPTION_ELEMENT) == CF_EQUAL_ORDER;
}

bool cf_problem_uses_scales(const CfProblem *problem) {
  return chosen(problem, CF_OPTION_STABILISATION) != CF_STABILISE_NONE ||
         chosen(problem, CF_OPTION_SCALING) == CF_SCALING_FULL;
}

bool cf_problem_has_general_surface(const CfProblem *problem) {
  return cf_problem_has_symmetric_form(problem) ||
         chosen(problem, CF_OPTION_SCALING) == CF_SCALING_FULL ||
         chosen(problem, CF_OPTION_ADJOINT) == CF_ADJOINT_SKEW ||
         chosen(problem, CF_OPTION_BOUNDARY_CORRECTION) ||
         cf_method_number(&problem->method, CF_OPTION_SIGMA_NORMAL) > 0;
}

bool cf_problem_is_space_time(const CfProblem *problem) {
  return problem->step > 0 && chosen(problem, CF_OPTION_INTEGRATOR) >= CF_INTEGRATOR_DG0;
}

CfScheme cf_problem_scheme(const CfProblem *problem) {
  return chosen(problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_MULTISTEP ? problem->scheme
                                                                          : CF_BDF1;
}
