#include "problem/method.h"

#include "further_penalties.h"
#include "problem/problem.h"
#include "support/status.h"
#include <cutfem/method.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  const char *name;
  const char *const *choices; /* in the order of their enum; the first is the default */
  double initial, lowest, highest;
  bool whole;
} Option;

#define CHOICES(...)                                                                               \
  .choices = (const char *const[]) {                                                               \
    __VA_ARGS__, NULL                                                                              \
  }

#define NAME_PENALTY(name) #name,
static const char *const penalty_names[] = {"direct", "none",
                                            CF_FURTHER_PENALTIES(NAME_PENALTY) NULL};

#define WEIGHT_OF_TERM(name) {#name, NULL, 0, 0, 1e12, false},

static const Option options[CF_OPTION_COUNT] = {
    [CF_OPTION_ORDER] = {"order", NULL, 2, 1, CF_MAX_ORDER, true},
    [CF_OPTION_GEOMETRY] = {"geometry", CHOICES("curved", "isoparametric", "linear")},
    [CF_OPTION_SUBDIVISIONS] = {"subdivisions", NULL, 0, 0, 6, true},
    [CF_OPTION_SIGMA] = {"sigma", NULL, NAN, 0, 1e12, false},
    [CF_OPTION_GHOST_PENALTY] = {"ghost_penalty", .choices = penalty_names},
    [CF_OPTION_GAMMA] = {"gamma", NULL, 0.01, 0, 1e12, false},
    [CF_OPTION_GAMMA_PRESSURE] = {"gamma_pressure", NULL, NAN, 0, 1e12, false},
    [CF_OPTION_FORCE] = {"force", CHOICES("flux", "stress", "network")},
    [CF_OPTION_NEWTON_TOLERANCE] = {"newton_tolerance", NULL, 1e-11, 1e-16, 0.1, false},
    [CF_OPTION_NEWTON_ITERATIONS] = {"newton_iterations", NULL, 60, 1, 10000, true},
    [CF_OPTION_LINEAR_SOLVER] = {"linear_solver",
                                 CHOICES("automatic", "petsc", "condensation", "krylov")},
    [CF_OPTION_STEP_TOLERANCE] = {"step_tolerance", NULL, 0.05, 0, 0.5, false},
    [CF_OPTION_EXTENSION] = {"extension",
                             CHOICES("scaled", "wrl", "lo", "explicit", "comoving", "whole")},
    [CF_OPTION_EXTENSION_ZONE] = {"extension_zone", CHOICES("needed", "strip")},
    [CF_OPTION_STRIP_FACTOR] = {"strip_factor", NULL, 1, 0.01, 100, false},
    [CF_OPTION_GAMMA_EXTENSION] = {"gamma_extension", NULL, NAN, 0, 1e12, false},
    [CF_OPTION_START_STEPS] = {"start_steps", NULL, 0, 0, 1000, true},
    [CF_OPTION_STEP_HALVINGS] = {"step_halvings", NULL, 4, 0, 20, true},
    [CF_OPTION_COUPLING] = {"coupling", CHOICES("monolithic", "aitken")},
    [CF_OPTION_COUPLING_TOLERANCE] = {"coupling_tolerance", NULL, 1e-8, 1e-14, 0.1, false},
    [CF_OPTION_CONTACT_STEP] = {"contact_step", NULL, 0.05, 1e-4, 0.25, false},
    [CF_OPTION_GRAD_DIV] = {"grad_div", NULL, 0, 0, 1e12, false},
    [CF_OPTION_ELEMENT] = {"element", CHOICES("taylor-hood", "equal-order")},
    [CF_OPTION_STABILISATION] = {"stabilisation", CHOICES("none", "cip", "residual")},
    [CF_OPTION_GAMMA_INTERIOR] = {"gamma_interior", NULL, 0.01, 0, 1e12, false},
    [CF_OPTION_SCALING] = {"scaling", CHOICES("viscous", "full")},
    [CF_OPTION_VISCOUS_FORM] = {"viscous_form", CHOICES("laplace", "symmetric")},
    [CF_OPTION_ADJOINT] = {"adjoint", CHOICES("symmetric", "skew")},
    [CF_OPTION_SIGMA_NORMAL] = {"sigma_normal", NULL, 0, 0, 1e12, false},
    [CF_OPTION_SLIP] = {"slip", CHOICES("nitsche", "substitution")},
    [CF_OPTION_NORMALS] = {"normals", CHOICES("exact", "discrete", "recovered", "patch")},
    [CF_OPTION_BOUNDARY_CORRECTION] = {"boundary_correction", CHOICES("none", "taylor")},
    [CF_OPTION_INTEGRATOR] = {"integrator", CHOICES("multistep", "theta", "dg0", "dg1", "dg2")},
    [CF_OPTION_THETA] = {"theta", NULL, 0.5, 0.5, 1, false},
    [CF_OPTION_BACKFLOW] = {"backflow", NULL, 0, 0, 1, false},
    [CF_OPTION_FRAME] = {"frame", CHOICES("body", "world")},
    [CF_OPTION_TRANSPORT] = {"transport", CHOICES("corrected", "extrapolated", "lagged")},
    [CF_OPTION_REINITIALISATION] = {"reinitialisation", CHOICES("needed", "never", "always")},
    [CF_OPTION_GAMMA_LEVEL_SET] = {"gamma_level_set", NULL, 0.01, 0, 1e12, false},
    [CF_OPTION_PROJECTOR] = {"projector", CHOICES("discrete", "smoothed", "mixed")},
    [CF_OPTION_VELOCITY_SPACE] = {"velocity_space", CHOICES("doubled", "shared")},
    [CF_OPTION_OMIT] = {"omit", CHOICES("nothing", "hoop_tension", "normal_pull", "flame_stress")},
    CF_OPTIONAL_TERMS(WEIGHT_OF_TERM)};

const char *cf_method_option_name(int index) {
  return index >= 0 && index < CF_OPTION_COUNT ? options[index].name : NULL;
}

const char *const *cf_method_option_choices(int index) {
  return cf_method_option_name(index) ? options[index].choices : NULL;
}

void cf_method_reset(CfMethod *method, int dimension) {
  method->dimension = dimension;
  for (int i = 0; i < CF_OPTION_COUNT; i++) method->given[i] = NAN;
}

double cf_method_number(const CfMethod *method, CfOption option) {
  if (!isnan(method->given[option])) return method->given[option];
  switch (option) {
  case CF_OPTION_GEOMETRY:
    return method->dimension == 3 ? CF_GEOMETRY_ISOPARAMETRIC : CF_GEOMETRY_CURVED;
  case CF_OPTION_SIGMA:
    return 40 * pow(cf_method_number(method, CF_OPTION_ORDER), 2);
  case CF_OPTION_GAMMA: /* a polynomial continued over a neighbour grows so large that its round-off
                           would swamp the other terms */
    return options[option].initial *
           pow(30, -fmax(cf_method_number(method, CF_OPTION_ORDER) - 6, 0));
  case CF_OPTION_GAMMA_PRESSURE:
  case CF_OPTION_GAMMA_EXTENSION:
    return cf_method_number(method, CF_OPTION_GAMMA);
  case CF_OPTION_STABILISATION:
    return cf_method_integer(method, CF_OPTION_ELEMENT) == CF_EQUAL_ORDER ? CF_STABILISE_INTERIOR
                                                                          : CF_STABILISE_NONE;
  case CF_OPTION_SCALING:
    return cf_method_integer(method, CF_OPTION_ELEMENT) == CF_EQUAL_ORDER ? CF_SCALING_FULL
                                                                          : CF_SCALING_VISCOUS;
  case CF_OPTION_COUPLING:
    return cf_method_integer(method, CF_OPTION_FORCE) == CF_FORCE_NETWORK ? CF_COUPLING_AITKEN
                                                                          : CF_COUPLING_MONOLITHIC;
  default:
    return options[option].initial;
  }
}

int cf_method_integer(const CfMethod *method, CfOption option) {
  return (int)cf_method_number(method, option);
}

bool cf_method_has_ghost_penalty(const CfMethod *method) {
  return cf_method_integer(method, CF_OPTION_GHOST_PENALTY) != CF_GHOST_NONE &&
         cf_method_number(method, CF_OPTION_GAMMA) +
                 cf_method_number(method, CF_OPTION_GAMMA_PRESSURE) >
             0;
}

static int find_option(const char *name, bool takes_word) {
  for (int i = 0; i < CF_OPTION_COUNT; i++)
    if (strcmp(options[i].name, name) == 0 && (options[i].choices != NULL) == takes_word) return i;
  return -1;
}

CfStatus cf_problem_set_method_number(CfProblem *problem, const char *name, double value,
                                      CfError *error) {
  const CfSubject subject = cf_subject("method", name, NULL);
  const int index = find_option(name, false);
  if (index < 0)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "no option '%s' takes a number", name);
  const Option *option = &options[index];
  if (!(value >= option->lowest && value <= option->highest) ||
      (option->whole && value != floor(value)))
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "%s must be a %snumber from %g to %g, not %g",
                   subject.text, option->whole ? "whole " : "", option->lowest, option->highest,
                   value);
  problem->method.given[index] = value;
  return CF_OK;
}

CfStatus cf_problem_set_method_choice(CfProblem *problem, const char *name, const char *choice,
                                      CfError *error) {
  const CfSubject subject = cf_subject("method", name, NULL);
  const int index = find_option(name, true);
  if (index < 0)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "no option '%s' takes a word", name);
  char known[256] = "";
  for (int i = 0; options[index].choices[i]; i++) {
    if (strcmp(options[index].choices[i], choice) == 0) {
      problem->method.given[index] = i;
      return CF_OK;
    }
    const size_t used = strlen(known);
    snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "", options[index].choices[i]);
  }
  return CF_FAIL(error, CF_BAD_INPUT, subject.text, "%s must be one of %s; not '%s'", subject.text,
                 known, choice);
}

double cf_problem_method_number(const CfProblem *problem, const char *name) {
  const int index = find_option(name, false);
  return index < 0 ? NAN : cf_method_number(&problem->method, index);
}

/* The options of a strip ask for an extension that has one. */
CfExtension cf_problem_extension(const CfProblem *problem) {
  const CfMethod *method = &problem->method;
  if (!isnan(method->given[CF_OPTION_EXTENSION]))
    return cf_method_integer(method, CF_OPTION_EXTENSION);
  if (cf_problem_is_space_time(problem)) return CF_EXTEND_WHOLE;
  const bool is_comoving =
      problem->step > 0 &&
      cf_method_integer(method, CF_OPTION_INTEGRATOR) == CF_INTEGRATOR_MULTISTEP &&
      isnan(method->given[CF_OPTION_EXTENSION_ZONE]) &&
      isnan(method->given[CF_OPTION_STRIP_FACTOR]);
  return is_comoving ? CF_EXTEND_COMOVING : CF_EXTEND_SCALED;
}

const char *cf_problem_method_choice(const CfProblem *problem, const char *name) {
  const int index = find_option(name, true);
  if (index == CF_OPTION_VISCOUS_FORM)
    return options[index].choices[cf_problem_has_symmetric_form(problem)];
  if (index == CF_OPTION_EXTENSION) return options[index].choices[cf_problem_extension(problem)];
  return index < 0 ? NULL : options[index].choices[cf_method_integer(&problem->method, index)];
}
