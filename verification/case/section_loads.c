/* A body's `load`: expressions of t and of the bodies' states. */
#include "case/section.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum { D = CF_MAX_DIMENSION, OUTPUTS = 2 * D, STATE_SIZE = sizeof(CfBodyState) / sizeof(double) };

/* In the order of CfBodyState. */
static const char *const state_names[STATE_SIZE] = {
    "x",          "y",          "z",          "angle_x", "angle_y", "angle_z",
    "velocity_x", "velocity_y", "velocity_z", "omega_x", "omega_y", "omega_z"};

/* Its variables are the coordinates, and then each body's state. */
struct CbLoadLaw {
  CbProgram *program;
  int count, bodies[CF_MAX_LOAD_BODIES];
};

void cb_load_law_destroy(CbLoadLaw **law) {
  if (*law) cb_program_destroy(&(*law)->program);
  free(*law);
  *law = NULL;
}

static void evaluate(void *context, double time, const CfBodyState *states, CfLoad *load) {
  const CbLoadLaw *law = context;
  double variables[CB_COORDINATES + CF_MAX_LOAD_BODIES * STATE_SIZE] = {[CB_T] = time},
                                                         outputs[OUTPUTS];
  memcpy(&variables[CB_COORDINATES], states, law->count * sizeof *states);
  cb_program_evaluate_point(law->program, variables, outputs);
  memcpy(load->force, outputs, sizeof load->force);
  memcpy(load->torque, outputs + D, sizeof load->torque);
}

static bool mentions(const json_t *node, const char *name) {
  const char *text = json_string_value(node);
  const size_t length = strlen(name);
  for (const char *at = text; at && (at = strstr(at, name)); at++)
    if (at[length] == '.' && (at == text || !cb_is_identifier((char[]){'_', at[-1], '\0'})))
      return true;
  for (size_t i = 0; i < json_array_size(node); i++)
    if (mentions(json_array_get(node, i), name)) return true;
  return false;
}

static void define(CbScope *scope, const char *prefix, const char *name, const char *body,
                   const char *meaning) {
  char *alias = cb_format("%s.%s", prefix, name), *text = cb_format("%s.%s", body, meaning);
  if (strcmp(alias, text) != 0) cb_scope_define(scope, alias, text, NULL);
  free(alias);
  free(text);
}

static void define_aliases(CbScope *scope, const char *prefix, const char *body) {
  for (int i = 0; i < STATE_SIZE; i++) define(scope, prefix, state_names[i], body, state_names[i]);
  define(scope, prefix, "angle", body, "angle_z");
  define(scope, prefix, "omega", body, "omega_z");
}

/* Gives names to the states of the body itself, and of those that the load mentions. */
static bool add_states(const CbSetup *setup, int own, const json_t *node, CbScope *scope,
                       CbLoadLaw *law, CbError *error) {
  define_aliases(scope, "self", cf_problem_body_name(setup->problem, own));
  for (int body = 0; body < setup->body_count; body++) {
    const char *name = cf_problem_body_name(setup->problem, body);
    if (body != own && !mentions(json_object_get(node, "force"), name) &&
        !mentions(json_object_get(node, "torque"), name))
      continue;
    if (law->count == CF_MAX_LOAD_BODIES)
      return cb_setup_refuse(setup, node, error, "a load may depend on at most %d bodies",
                             CF_MAX_LOAD_BODIES);
    law->bodies[law->count++] = body;
    for (int i = 0; i < STATE_SIZE; i++) {
      char *variable = cb_format("%s.%s", name, state_names[i]);
      cb_scope_add_variable(scope, variable);
      free(variable);
    }
    define_aliases(scope, name, name);
  }
  return true;
}

/* With the load's own scope in the set-up. */
static bool read_expressions(CbSetup *setup, const json_t *node, CbExpression *outputs,
                             CbError *error) {
  const json_t *torque = json_object_get(node, "torque");
  if (json_is_array(torque) && setup->dimension == 2)
    return cb_setup_refuse(setup, torque, error, "in 2D a torque is one number or expression");
  if (!cb_setup_vector(setup, json_object_get(node, "force"), outputs, error) ||
      !(json_is_array(torque) ? cb_setup_vector(setup, torque, outputs + D, error)
                              : cb_setup_scalar(setup, torque, &outputs[D + CB_Z], error)))
    return false;
  for (int i = 0; i < OUTPUTS * D; i++)
    if (cb_expression_uses_variable(setup->scope, outputs[i / D], i % D))
      return cb_setup_refuse(
          setup, node, error,
          "a load may use t and the bodies' states, such as self.%c, but not %c itself",
          "xyz"[i % D], "xyz"[i % D]);
  return true;
}

static bool read_load(CbSetup *setup, int index, const json_t *node, CbError *error) {
  CbBody *body = &setup->bodies[index];
  CbLoadLaw *law = body->load = cb_allocate(1, sizeof *law);
  CbExpression outputs[OUTPUTS] = {CB_ZERO};
  if (body->copy >= 0) cb_scope_set_number(setup->scope, "copy", body->copy);
  if (!add_states(setup, index, node, setup->scope, law, error) ||
      !read_expressions(setup, node, outputs, error))
    return false;
  law->program = cb_program_compile(setup->scope, OUTPUTS, outputs, error);
  CfError fault;
  return law->program &&
         cb_setup_accept(
             setup, cf_body_set_load(body->body, evaluate, law, law->count, law->bodies, &fault),
             &fault, node, error);
}

bool cb_section_loads(CbSetup *setup, CbError *error) {
  CbScope *shared = setup->scope;
  bool valid = true;
  for (int i = 0; i < setup->body_count && valid; i++) {
    const json_t *node = json_object_get(setup->bodies[i].entry, "load");
    if (!node) continue;
    setup->scope = cb_constants_scope(setup->document, setup->root, error);
    valid = setup->scope && read_load(setup, i, node, error);
    cb_scope_destroy(&setup->scope);
  }
  setup->scope = shared;
  return valid;
}
