/* `fluid`, `gravity` and `contact`. */
#include "case/section.h"

#include <string.h>

static bool read_properties(CbSetup *setup, CbError *error) {
  static const char *const models[] = {[CF_STOKES] = "stokes",
                                       [CF_OSEEN] = "oseen",
                                       [CF_NAVIER_STOKES] = "navier-stokes",
                                       [CF_HEAT] = "heat",
                                       NULL};
  CbFluid *fluid = &setup->fluid;
  int model = CF_STOKES;
  fluid->density = 1;
  if (!cb_document_choice(setup->document, cb_setup_node(setup, "fluid.model"), "fluid.model",
                          models, &model, error) ||
      !cb_setup_number(setup, cb_setup_node(setup, "fluid.density"), &fluid->density, error) ||
      !cb_setup_number(setup, cb_setup_node(setup, "fluid.viscosity"), &fluid->viscosity, error) ||
      !cb_setup_number(setup, cb_setup_node(setup, "fluid.reaction"), &fluid->reaction, error))
    return false;
  fluid->model = (CfModel)model;
  json_object_set_new(setup->settings, "fluid.model", json_string(models[model]));
  json_object_set_new(setup->settings, "fluid.density", json_real(fluid->density));
  json_object_set_new(setup->settings, "fluid.viscosity", json_real(fluid->viscosity));
  json_object_set_new(setup->settings, "fluid.reaction", json_real(fluid->reaction));
  double viscosity = fluid->viscosity;
  cb_spoil_numbers(setup, CB_SPOIL_VISCOSITY, 1, &viscosity);
  CfError fault;
  if (cf_problem_set_fluid(setup->problem, fluid->model, fluid->density, viscosity, &fault) ||
      cf_problem_set_reaction(setup->problem, fluid->reaction, &fault))
    return cb_setup_explain(setup, &fault, error);
  return true;
}

static bool read_advection(CbSetup *setup, CbError *error) {
  const json_t *node = cb_setup_node(setup, "fluid.advection");
  if (!cb_setup_vector(setup, node, setup->fluid.advection, error)) return false;
  if (setup->fluid.model != CF_OSEEN) return true;
  if (!node)
    return cb_setup_refuse(setup, cb_setup_node(setup, "fluid.model"), error,
                           "the oseen model needs fluid.advection");
  CfFunction advection;
  if (!cb_setup_vector_function(setup, node, &advection, error)) return false;
  cf_problem_set_advection(setup->problem, advection);
  return true;
}

bool cb_fluid_read_force(CbSetup *setup, const json_t *node, CfFunction *force, CbError *error) {
  if (setup->exact.given && node)
    return cb_setup_refuse(setup, node, error,
                           "fluid.force cannot be given with exact, from which it is derived");
  CbExpression vector[CF_MAX_DIMENSION] = {CB_ZERO};
  *force = (CfFunction){0};
  if (setup->exact.given) {
    node = cb_setup_node(setup, "exact");
    cb_exact_force(setup, vector);
  } else if (!cb_setup_vector(setup, node, vector, error)) {
    return false;
  }
  cb_spoil_expressions(setup, CB_SPOIL_SOURCE, CF_MAX_DIMENSION, vector);
  return !node || cb_setup_function(setup, node, CF_MAX_DIMENSION, vector, force, error);
}

static bool read_initial(CbSetup *setup, CfFunction *initial, CbError *error) {
  static const char *const words[] = {"exact", "stokes", NULL};
  enum { EXACT, STOKES };
  const json_t *node = cb_setup_node(setup, "fluid.initial");
  const bool unsteady = setup->timeline.steps > 0;
  int word = EXACT;
  *initial = unsteady && !node ? setup->exact.velocity_function : (CfFunction){0};
  if (json_is_string(node) &&
      !cb_document_choice(setup->document, node, "fluid.initial, as a word,", words, &word, error))
    return false;
  if (word == EXACT) return !node || cb_setup_vector_function(setup, node, initial, error);
  if (!unsteady) return cb_setup_refuse(setup, node, error, "a start from stokes needs 'time'");
  cf_problem_start_from_stokes(setup->problem);
  return true;
}

static bool read_contact_numbers(CbSetup *setup, const json_t *node, CbError *error) {
  static const char *const keys[] = {"contact.range", "contact.strength", "contact.restitution"};
  enum { RANGE, STRENGTH, RESTITUTION, KEYS };
  const json_t *nodes[KEYS];
  double numbers[KEYS] = {0};
  for (int i = 0; i < KEYS; i++) {
    nodes[i] = cb_setup_node(setup, keys[i]);
    if (!cb_setup_number(setup, nodes[i], &numbers[i], error)) return false;
    if (nodes[i]) json_object_set_new(setup->settings, keys[i], json_real(numbers[i]));
  }
  if (nodes[STRENGTH] && nodes[RESTITUTION])
    return cb_setup_refuse(
        setup, nodes[RESTITUTION], error,
        "the force of contact.strength loses no energy; give it or contact.restitution, not both");
  if (nodes[STRENGTH] && !nodes[RANGE])
    return cb_setup_refuse(setup, node, error, "contact.strength needs contact.range");
  if (nodes[RANGE] && numbers[RANGE] == 0)
    return cb_setup_refuse(setup, nodes[RANGE], error, "contact.range must be positive, not 0");
  CfError fault;
  const CfStatus status =
      nodes[STRENGTH]
          ? cf_problem_set_contact(setup->problem, numbers[RANGE], numbers[STRENGTH], &fault)
          : cf_problem_set_rigid_contact(setup->problem, numbers[RANGE], numbers[RESTITUTION],
                                         &fault);
  return status == CF_OK || cb_setup_explain(setup, &fault, error);
}

static bool read_contact(CbSetup *setup, CbError *error) {
  static const char *const words[] = {"none", NULL};
  const json_t *node = cb_setup_node(setup, "contact");
  if (!node) return true;
  if (setup->timeline.steps == 0)
    return cb_setup_refuse(setup, node, error, "contact needs 'time'");
  if (!json_is_string(node)) return read_contact_numbers(setup, node, error);
  cf_problem_set_no_contact(setup->problem);
  return cb_document_choice(setup->document, node, "contact, as a word,", words, &(int){0}, error);
}

bool cb_section_fluid(CbSetup *setup, CbError *error) {
  CfFunction force, initial;
  double gravity[CF_MAX_DIMENSION] = {0};
  if (!cb_setup_point(setup, cb_setup_node(setup, "gravity"), gravity, error)) return false;
  if (cb_setup_node(setup, "interface")) memcpy(setup->fluid.gravity, gravity, sizeof gravity);
  if (!read_properties(setup, error) || !read_advection(setup, error) ||
      !cb_fluid_read_force(setup, cb_setup_node(setup, "fluid.force"), &force, error) ||
      !read_initial(setup, &initial, error) || !read_contact(setup, error))
    return false;
  cf_problem_set_force(setup->problem, force);
  cf_problem_set_initial_velocity(setup->problem, initial);
  cb_spoil_numbers(setup, CB_SPOIL_GRAVITY, CF_MAX_DIMENSION, gravity);
  cf_problem_set_gravity(setup->problem, gravity);
  return true;
}
