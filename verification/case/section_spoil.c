/* `spoil`. The other sections ask for its factors as they read what those act on. */
#include "case/section.h"
#include "support/text.h"

#include <cutfem/method.h>
#include <stdlib.h>
#include <string.h>

const char *const cb_spoil_keys[CB_SPOIL_KINDS] = {
    "viscosity",        "gravity",     "inflow",        "motion",          "source",
    "force_x",          "force_y",     "force_z",       "torque",          "tension",
    "lower_time_order", "lower_order", "straight_cuts", "no_ghost_penalty"};

bool cb_section_spoil(CbSetup *setup, CbError *error) {
  CbSpoil *spoil = &setup->spoil;
  for (int kind = 0; kind < CB_SPOIL_KINDS; kind++) {
    const json_t *node = json_object_get(cb_setup_node(setup, "spoil"), cb_spoil_keys[kind]);
    const bool is_factor = kind < CB_SPOIL_FACTORS;
    bool chosen = node != NULL;
    if (is_factor) spoil->factors[kind] = 1;
    if (is_factor ? !cb_setup_number(setup, node, &spoil->factors[kind], error)
                  : !cb_document_flag(setup->document, node, cb_spoil_keys[kind], &chosen, error))
      return false;
    if (!chosen) continue;
    spoil->chosen |= 1U << kind;
    char *key = cb_format("spoil.%s", cb_spoil_keys[kind]);
    json_object_set_new(setup->settings, key, json_real(is_factor ? spoil->factors[kind] : 1));
    free(key);
  }
  return true;
}

/* Notes whether a kind applies. Returns whether it is then to be done. */
static bool offer(CbSetup *setup, CbSpoilKind kind, bool applies) {
  setup->spoil.applicable |= (unsigned)applies << kind;
  return applies && (setup->spoil.chosen >> kind & 1);
}

void cb_spoil_numbers(CbSetup *setup, CbSpoilKind kind, int count, double *numbers) {
  for (int i = 0; i < count; i++)
    if (offer(setup, kind, numbers[i] != 0)) numbers[i] *= setup->spoil.factors[kind];
}

void cb_spoil_expressions(CbSetup *setup, CbSpoilKind kind, int count, CbExpression *expressions) {
  CbScope *scope = setup->scope;
  for (int i = 0; i < count; i++)
    if (offer(setup, kind, expressions[i] != CB_ZERO))
      expressions[i] = cb_expression_multiply(
          scope, cb_expression_constant(scope, setup->spoil.factors[kind]), expressions[i]);
}

/* A manufactured solution holds wherever its bodies go. */
void cb_spoil_motion(CbSetup *setup, CbExpression *place) {
  CbScope *scope = setup->scope;
  const bool moves = !cb_expression_is_constant(scope, *place, NULL);
  CbError too_large; /* the caller compiles it too */
  CbProgram *program = offer(setup, CB_SPOIL_MOTION, moves && !setup->exact.given)
                           ? cb_program_compile(scope, 1, place, &too_large)
                           : NULL;
  if (!program) return;
  double at_zero;
  cb_program_evaluate_point(program, (const double[CB_COORDINATES]){0}, &at_zero);
  cb_program_destroy(&program);
  const CbExpression start = cb_expression_constant(scope, at_zero);
  CbExpression way = cb_expression_subtract(scope, *place, start);
  cb_spoil_expressions(setup, CB_SPOIL_MOTION, 1, &way);
  *place = cb_expression_add(scope, start, way);
}

static bool has_choice(const CbSetup *setup, const char *option, const char *choice) {
  return strcmp(cf_problem_method_choice(setup->problem, option), choice) == 0;
}

static CfStatus lower_time_order(CbSetup *setup, CfError *fault) {
  const CbTimeline *timeline = &setup->timeline;
  CfProblem *problem = setup->problem;
  const bool is_multistep = has_choice(setup, "integrator", "multistep"),
             is_theta = has_choice(setup, "integrator", "theta");
  const bool is_first_order = is_multistep
                                  ? timeline->scheme == CF_BDF1 || timeline->scheme == CF_SBDF1
                              : is_theta ? cf_problem_method_number(problem, "theta") == 1
                                         : has_choice(setup, "integrator", "dg0");
  if (!offer(setup, CB_SPOIL_TIME_ORDER, timeline->steps > 0 && !is_first_order)) return CF_OK;
  if (is_multistep)
    return cf_problem_set_time(problem, timeline->scheme - 1, timeline->end / timeline->steps,
                               fault);
  if (is_theta) return cf_problem_set_method_number(problem, "theta", 1, fault);
  return cf_problem_set_method_choice(
      problem, "integrator", has_choice(setup, "integrator", "dg2") ? "dg1" : "dg0", fault);
}

static bool has_curved_body(const CbSetup *setup) {
  const char *name;
  json_t *body;
  json_object_foreach(json_object_get(setup->root, "bodies"), name, body) {
    const json_t *shape = json_object_get(body, "shape");
    if (!json_object_get(shape, "polygon") && !json_object_get(shape, "box") &&
        !json_object_get(shape, "stl"))
      return true;
  }
  return false;
}

bool cb_spoil_method(CbSetup *setup, CbError *error) {
  CfProblem *problem = setup->problem;
  const double order = cf_problem_method_number(problem, "order");
  const bool has_bodies = json_object_size(cb_setup_node(setup, "bodies")) > 0,
             is_solved = !cb_setup_node(setup, "interface.velocity");
  CfError fault;
  CfStatus status = lower_time_order(setup, &fault);
  if (!status &&
      offer(setup, CB_SPOIL_ORDER, order > (has_choice(setup, "element", "equal-order") ? 1 : 2)))
    status = cf_problem_set_method_number(problem, "order", order - 1, &fault);
  if (!status && offer(setup, CB_SPOIL_GEOMETRY,
                       (has_curved_body(setup) || setup->interface.given) &&
                           !has_choice(setup, "geometry", "linear")))
    status = cf_problem_set_method_choice(problem, "geometry", "linear", &fault);
  if (!status && offer(setup, CB_SPOIL_GHOST_PENALTY,
                       (has_bodies || (setup->interface.given && is_solved)) &&
                           !has_choice(setup, "ghost_penalty", "none")))
    status = cf_problem_set_method_choice(problem, "ghost_penalty", "none", &fault);
  return cb_setup_accept(setup, status, &fault, cb_setup_node(setup, "spoil"), error);
}

void cb_spoil_measures(CbSetup *setup) {
  for (CbLoadPart part = 0; part < CB_LOAD_PARTS; part++)
    offer(setup, CB_SPOIL_FORCE_X + part, cb_quantities_use_load(setup->quantities, part));
  const unsigned of_matrix = 1U << CB_SPOIL_GEOMETRY | 1U << CB_SPOIL_GHOST_PENALTY;
  if (cb_quantities_need_matrix_only(setup->quantities)) setup->spoil.applicable &= of_matrix;
}
