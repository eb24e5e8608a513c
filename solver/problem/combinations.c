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

bool cf_problem_has_free_body(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (cf_body_is_free(problem->bodies[i])) return true;
  return false;
}

static CfStatus check_space(const CfProblem *problem, CfError *error) {
  const bool is_equal = cf_choice(problem, CF_OPTION_ELEMENT) == CF_EQUAL_ORDER;
  const CfLinearSolver solver = cf_choice(problem, CF_OPTION_LINEAR_SOLVER);
  const CfGeometry geometry = cf_choice(problem, CF_OPTION_GEOMETRY);
  const Rule rules[] = {
      {!is_equal && cf_choice(problem, CF_OPTION_ORDER) == 1, "order",
       "method.order must be from 2 to 8 for Taylor-Hood elements; order 1 needs element: "
       "equal-order"},
      {problem->box.dimension == 3 && cf_choice(problem, CF_OPTION_ORDER) > CF_MAX_ORDER_IN_SPACE,
       "order", "in 3D method.order is at most 6"},
      {is_equal && cf_choice(problem, CF_OPTION_STABILISATION) == CF_STABILISE_NONE,
       "stabilisation",
       "equal orders leave the pressure unstable; take the stabilisation cip or residual"},
      {problem->lacks_pressure &&
           (is_equal || cf_problem_uses_scales(problem) || cf_problem_has_symmetric_form(problem)),
       "element",
       "the heat model has no pressure and no stress, so it takes no equal orders, stabilisation "
       "or slip"},
      {cf_problem_slips(problem) && !cf_problem_has_symmetric_form(problem), "viscous_form",
       "slip is a condition on the symmetric stress, so it needs viscous_form: symmetric"},
      {cf_problem_has_general_surface(problem) && cf_option(problem, CF_OPTION_SIGMA) == 0, "sigma",
       "sigma must be positive with slip, or with any other form of Nitsche's terms"},
      {cf_choice(problem, CF_OPTION_BOUNDARY_CORRECTION) && cf_problem_has_free_body(problem),
       "boundary_correction",
       "the boundary correction is for prescribed bodies; for free ones take a curved or "
       "isoparametric geometry"},
      {problem->box.dimension == 3 && geometry == CF_GEOMETRY_CURVED, "geometry",
       "the curved geometry is for 2D; take isoparametric or linear"},
      {cf_choice(problem, CF_OPTION_SUBDIVISIONS) > 0 && geometry != CF_GEOMETRY_LINEAR,
       "subdivisions", "method.subdivisions needs the linear geometry"},
      {solver == CF_SOLVER_CONDENSATION && cf_runtime_rank_count() > 1, "linear_solver",
       "condensation runs on one process; take petsc or krylov"},
      {solver == CF_SOLVER_KRYLOV && problem->lacks_pressure, "linear_solver",
       "krylov needs a model with a pressure"}};
  return check_rules(sizeof rules / sizeof *rules, rules, error);
}

static CfStatus check_time(const CfProblem *problem, CfError *error) {
  const bool is_slab = cf_problem_is_space_time(problem);
  const CfLinearSolver solver = cf_choice(problem, CF_OPTION_LINEAR_SOLVER);
  if (problem->time_tolerance > 0 &&
      (cf_scheme_is_explicit(problem->scheme) || cf_choice(problem, CF_OPTION_START_STEPS) > 0 ||
       cf_choice(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP))
    return CF_FAIL(error, CF_BAD_INPUT, "time.tolerance",
                   "time.tolerance needs the scheme bdf1, bdf2 or bdf3, with no method.integrator "
                   "and no start_steps");
  const Rule rules[] = {
      {cf_scheme_is_explicit(cf_problem_scheme(problem)) && cf_problem_uses_scales(problem),
       "stabilisation",
       "a semi-implicit scheme keeps its matrix, but a stabilisation's weights follow the flow; "
       "take an implicit time.scheme"},
      {cf_scheme_is_explicit(cf_problem_scheme(problem)) &&
           cf_option(problem, CF_OPTION_BACKFLOW) > 0,
       "backflow",
       "a semi-implicit scheme keeps its matrix, but the backflow term follows the flow; take an "
       "implicit time.scheme"},
      {cf_choice(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP &&
           cf_problem_has_free_body(problem),
       "integrator", "a free body's law is a multistep formula, so it needs integrator: multistep"},
      {cf_choice(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP &&
           cf_problem_extension(problem) == CF_EXTEND_COMOVING,
       "extension", "the comoving extension does not go with an integrator other than multistep"},
      {is_slab && cf_problem_extension(problem) != CF_EXTEND_WHOLE, "extension",
       "a space-time method needs the same unknowns throughout a step, so extension: whole"},
      {cf_problem_extension(problem) == CF_EXTEND_WHOLE &&
           (!cf_method_has_ghost_penalty(&problem->method) ||
            cf_option(problem, CF_OPTION_GAMMA_PRESSURE) == 0),
       "ghost_penalty",
       "the extension through the whole solid is made by the ghost penalties of both velocity and "
       "pressure"},
      {is_slab && cf_choice(problem, CF_OPTION_GEOMETRY) == CF_GEOMETRY_ISOPARAMETRIC, "geometry",
       "a space-time method needs a mesh that stays put within a step; take the curved or linear "
       "geometry"},
      {is_slab && cf_choice(problem, CF_OPTION_STABILISATION) == CF_STABILISE_RESIDUAL,
       "stabilisation",
       "the residual of a space-time method includes its jump in time, which the residual-based "
       "stabilisation lacks; take cip"},
      {cf_choice(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP &&
           cf_choice(problem, CF_OPTION_START_STEPS) > 0,
       "start_steps", "a one-step integrator starts by itself, and takes no start_steps"},
      {is_slab && cf_problem_has_following_mesh(problem), "integrator",
       "a space-time method needs a mesh that stays put, so no refinement can follow the bodies"},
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

bool cf_problem_has_optional_term(const CfProblem *problem) {
  for (int option = CF_OPTION_FIRST_OPTIONAL; option < CF_OPTION_COUNT; option++)
    if (cf_option(problem, option) != 0) return true;
  return false;
}

bool cf_problem_has_nonlinear_terms(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (problem->bodies[i]->load) return true;
  return cf_problem_has_optional_term(problem);
}

bool cf_problem_has_symmetric_form(const CfProblem *problem) {
  if (!isnan(problem->method.given[CF_OPTION_VISCOUS_FORM]))
    return cf_choice(problem, CF_OPTION_VISCOUS_FORM);
  return cf_problem_slips(problem) || cf_problem_has_interface(problem) ||
         cf_choice(problem, CF_OPTION_ELEMENT) == CF_EQUAL_ORDER;
}

bool cf_problem_uses_scales(const CfProblem *problem) {
  return cf_choice(problem, CF_OPTION_STABILISATION) != CF_STABILISE_NONE ||
         cf_choice(problem, CF_OPTION_SCALING) == CF_SCALING_FULL;
}

bool cf_problem_has_general_surface(const CfProblem *problem) {
  return cf_problem_has_symmetric_form(problem) ||
         cf_choice(problem, CF_OPTION_SCALING) == CF_SCALING_FULL ||
         cf_choice(problem, CF_OPTION_ADJOINT) == CF_ADJOINT_SKEW ||
         cf_choice(problem, CF_OPTION_BOUNDARY_CORRECTION) ||
         cf_option(problem, CF_OPTION_SIGMA_NORMAL) > 0;
}

bool cf_problem_is_space_time(const CfProblem *problem) {
  return problem->step > 0 && cf_choice(problem, CF_OPTION_INTEGRATOR) >= CF_INTEGRATOR_DG0;
}

CfScheme cf_problem_scheme(const CfProblem *problem) {
  return cf_choice(problem, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_MULTISTEP ? problem->scheme
                                                                             : CF_BDF1;
}

bool cf_problem_has_moving_body(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (cf_body_can_move(problem, problem->bodies[i])) return true;
  return false;
}

bool cf_problem_is_partitioned(const CfProblem *problem) {
  return problem->step > 0 && cf_choice(problem, CF_OPTION_COUPLING) == CF_COUPLING_AITKEN &&
         cf_problem_has_free_body(problem);
}

bool cf_problem_has_following_mesh(const CfProblem *problem) {
  for (int i = 0; i < problem->refinement_count; i++)
    if (problem->refinements[i].follows)
      return cf_problem_has_moving_body(problem) || cf_problem_has_moving_interface(problem);
  return false;
}
