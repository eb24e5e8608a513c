#include "case/setup.h"

#include "case/schema.h"
#include "case/section.h"
#include "support/text.h"

#include <cutfem/method.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void record_setting(CbSetup *setup, const char *section, const char *name, json_t *value) {
  char *key = cb_format("%s.%s", section, name);
  json_object_set_new(setup->settings, key, value);
  free(key);
}

/* Parses them all, so that a fault in one that is not used is found too. */
static bool read_constants(CbSetup *setup, CbError *error) {
  setup->scope = cb_constants_scope(setup->document, setup->root, error);
  if (!setup->scope) return false;
  const char *name;
  json_t *node;
  json_object_foreach(json_object_get(setup->root, "constants"), name, node) {
    CbExpression expression;
    double value;
    if (!cb_expression_parse(setup->scope, name, &expression, error)) {
      cb_error_locate(error, "%s", cb_document_origin(setup->document, node));
      return false;
    }
    if (cb_expression_is_constant(setup->scope, expression, &value))
      record_setting(setup, "constants", name, cb_json_from_number(value));
  }
  return true;
}

static bool read_option(CbSetup *setup, int option, const json_t *node, CbError *error) {
  const char *name = cf_method_option_name(option);
  const char *const *choices = cf_method_option_choices(option);
  CfError fault;
  CfStatus status;
  if (choices) {
    int choice = 0;
    if (!cb_document_choice(setup->document, node, name, choices, &choice, error)) return false;
    status = cf_problem_set_method_choice(setup->problem, name, choices[choice], &fault);
  } else {
    double value = 0;
    if (!cb_setup_number(setup, node, &value, error)) return false;
    status = cf_problem_set_method_number(setup->problem, name, value, &fault);
  }
  return cb_setup_accept(setup, status, &fault, node, error);
}

static bool read_method(CbSetup *setup, CbError *error) {
  const char *name;
  /* An exact solution's force is derived for a flow that is steady as it stands. */
  if (setup->exact.given) cf_problem_set_method_choice(setup->problem, "frame", "world", NULL);
  for (int i = 0; (name = cf_method_option_name(i)); i++) {
    const json_t *node = json_object_get(cb_setup_node(setup, "method"), name);
    if (node && !read_option(setup, i, node, error)) return false;
  }
  for (int i = 0; (name = cf_method_option_name(i)); i++) /* a default may depend on the others */
    record_setting(setup, "method", name,
                   cf_method_option_choices(i)
                       ? json_string(cf_problem_method_choice(setup->problem, name))
                       : cb_json_from_number(cf_problem_method_number(setup->problem, name)));
  return true;
}

static bool read_inputs(CbSetup *setup, CbError *error) {
  CbInputs *inputs = &setup->inputs;
  inputs->dimension = setup->dimension;
  inputs->problem = setup->problem;
  inputs->has_interface = setup->interface.given;
  if (!cb_inputs_read(inputs, setup->document, setup->root, setup->scope, error)) return false;
  CfError fault;
  for (const CbNamedNetwork *named = inputs->networks;
       named < inputs->networks + inputs->network_count; named++)
    if (cf_problem_add_network(setup->problem, named->name, named->network, &fault) != CF_OK)
      return cb_setup_explain(setup, &fault, error);
  return true;
}

static bool check_problem(CbSetup *setup, CbError *error) {
  CfError fault;
  return cf_problem_check(setup->problem, &fault) == CF_OK ||
         cb_setup_explain(setup, &fault, error);
}

static bool read_quantities(CbSetup *setup, CbError *error) {
  if (!cb_integrals_read(&setup->inputs.integrals, setup->document, setup->root, setup->settings,
                         error))
    return false;
  setup->quantities =
      cb_quantities_create(setup->document, setup->root, setup->settings, &setup->inputs, error);
  if (setup->quantities) cb_spoil_measures(setup);
  return setup->quantities != NULL;
}

static bool read_output(CbSetup *setup, bool alone, CbError *error) {
  const json_t *window = cb_setup_node(setup, "output.window");
  setup->fields = alone && cb_setup_needs_solution(setup);
  setup->window = setup->box;
  return cb_document_flag(setup->document, cb_setup_node(setup, "output.fields"), "output.fields",
                          &setup->fields, error) &&
         cb_document_flag(setup->document, cb_setup_node(setup, "output.mesh"), "output.mesh",
                          &setup->writes_mesh, error) &&
         (!window || cb_setup_box(setup, window, &setup->window, error));
}

CbSetup *cb_setup_create(const CbDocument *document, const json_t *root, bool alone,
                         CbError *error) {
  static bool (*const readers[])(CbSetup *, CbError *) = {
      read_constants,        cb_section_domain, cb_section_spoil, cb_section_mesh,
      cb_section_time,       cb_section_exact,  cb_section_fluid, cb_section_interface,
      cb_section_boundaries, cb_section_bodies, cb_section_loads, read_inputs,
      read_method,           cb_spoil_method,   check_problem,    read_quantities};
  CbSetup *setup = cb_allocate(1, sizeof *setup);
  setup->document = document;
  setup->root = root;
  setup->settings = json_object();
  bool valid = cb_schema_check(document, root, true, error);
  if (json_object_get(root, "training")) {
    valid = valid && read_constants(setup, error) && cb_section_training(setup, error);
  } else {
    for (int i = 0; valid && i < CB_LENGTH(readers); i++) valid = readers[i](setup, error);
    valid = valid && read_output(setup, alone, error);
  }
  if (!valid) cb_setup_destroy(&setup);
  return setup;
}

void cb_setup_destroy(CbSetup **handle) {
  CbSetup *setup = *handle;
  if (!setup) return;
  cf_problem_destroy(&setup->problem);
  cb_quantities_destroy(&setup->quantities);
  for (int i = 0; i < setup->function_count; i++) cb_field_destroy(&setup->functions[i]);
  for (int i = 0; i < setup->motion_count; i++) cb_program_destroy(&setup->motions[i]);
  for (int i = 0; i < setup->body_count; i++) cb_load_law_destroy(&setup->bodies[i].load);
  free(setup->bodies);
  cb_inputs_release(&setup->inputs);
  cb_training_case_destroy(&setup->training_case);
  free(setup->functions);
  free(setup->motions);
  free(setup->timeline.snapshots);
  json_decref(setup->settings);
  cb_scope_destroy(&setup->scope);
  free(setup);
  *handle = NULL;
}

bool cb_setup_needs_solution(const CbSetup *setup) {
  /* The Navier-Stokes matrix depends on the solution. */
  return setup->fields || setup->timeline.steps > 0 || setup->fluid.model == CF_NAVIER_STOKES ||
         !cb_quantities_need_matrix_only(setup->quantities);
}

/* For one unknown. A step is cheap while one matrix serves the whole run. */
static double step_cost(const CbSetup *setup) {
  const bool keeps_matrix = !setup->domain_moves && (!cb_fluid_is_convected(&setup->fluid) ||
                                                     setup->timeline.scheme >= CF_SBDF1);
  return (keeps_matrix ? 0.2 : 1) + (setup->exact.given ? 0.5 : 0);
}

/* A sparse factorisation costs about unknowns^1.25 in 2D and unknowns^1.6 in 3D, and Newton's
 * method takes several. */
double cb_setup_cost(const CbSetup *setup) {
  const CbTrainingCase *training_case = setup->training_case;
  if (training_case)
    return 1.0 * training_case->training.count * (training_case->options.epochs + 10) *
           (training_case->design.symmetric ? CF_SYMMETRIES : 1);
  const double order = cf_problem_method_number(setup->problem, "order");
  const bool is_spatial = setup->dimension == 3;
  const double unknowns = setup->estimated_cells * order * order * (is_spatial ? order / 3 : 1);
  const double fill = pow(unknowns, is_spatial ? 0.6 : 0.25);
  const char *integrator = cf_problem_method_choice(setup->problem, "integrator");
  const double stages =
      setup->timeline.steps > 0 && *integrator == 'd' ? integrator[2] - '0' + 1.5 : 1;
  const bool is_stabilised =
      strcmp(cf_problem_method_choice(setup->problem, "stabilisation"), "none") != 0;
  return (setup->interface.given ? 2 : 1) * stages * stages * (is_stabilised ? 4 : 1) * unknowns *
         (fill * (setup->fluid.model == CF_NAVIER_STOKES ? 3 : 1) +
          setup->timeline.steps * step_cost(setup) * (is_spatial ? fill / 10 : 1));
}
