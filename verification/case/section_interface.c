/* `interface`: a second fluid. */
#include "case/section.h"

#include <cutfem/interface.h>
#include <string.h>

void cb_setup_swap_fluids(CbSetup *setup) {
  CbInterface *interface = &setup->interface;
  const CbFluid fluid = setup->fluid;
  const CbExact exact = setup->exact;
  setup->fluid.density = interface->density;
  setup->fluid.viscosity = interface->viscosity;
  setup->exact = interface->exact;
  interface->density = fluid.density;
  interface->viscosity = fluid.viscosity;
  interface->exact = exact;
}

static void evaluate_piecewise(void *context, int count, const double *points, double time,
                               double *values, double *gradients) {
  const CbPiecewise *field = context;
  for (int i = 0; i < count; i++, points += CF_MAX_DIMENSION, values += field->components) {
    double side;
    field->level_set.evaluate(field->level_set.context, 1, points, time, &side, NULL);
    const CfFunction own = field->pieces[side < 0 ? CF_INNER : CF_OUTER];
    own.evaluate(own.context, 1, points, time, values,
                 gradients ? &gradients[i * field->components * CF_MAX_DIMENSION] : NULL);
  }
}

CfFunction cb_setup_exact_velocity(const CbSetup *setup) {
  return setup->interface.given && setup->exact.given
             ? (CfFunction){evaluate_piecewise, (void *)&setup->interface.velocity}
             : setup->exact.velocity_function;
}

CfFunction cb_setup_exact_pressure(const CbSetup *setup) {
  return setup->interface.given && setup->exact.given
             ? (CfFunction){evaluate_piecewise, (void *)&setup->interface.pressure}
             : setup->exact.pressure_function;
}

static bool read_number(CbSetup *setup, const char *key, double *value, CbError *error) {
  if (!cb_setup_number(setup, cb_setup_node(setup, key), value, error)) return false;
  json_object_set_new(setup->settings, key, json_real(*value));
  return true;
}

static bool read_exact(CbSetup *setup, CbError *error) {
  CbInterface *interface = &setup->interface;
  interface->exact = setup->exact;
  cb_setup_swap_fluids(setup);
  const bool is_read = cb_exact_read(setup, cb_setup_node(setup, "exact.inner"), error);
  cb_setup_swap_fluids(setup);
  interface->velocity =
      (CbPiecewise){interface->level_set,
                    {setup->exact.velocity_function, interface->exact.velocity_function},
                    CF_MAX_DIMENSION};
  interface->pressure =
      (CbPiecewise){interface->level_set,
                    {setup->exact.pressure_function, interface->exact.pressure_function},
                    1};
  return is_read;
}

/* What the inner fluid is not given, it has from the outer. */
static bool read_data(CbSetup *setup, CbError *error) {
  const json_t *force = cb_setup_node(setup, "interface.fluid.force"),
               *initial = cb_setup_node(setup, "interface.fluid.initial"),
               *outer = cb_setup_node(setup, "fluid.initial");
  const bool starts_exact =
      !initial && setup->exact.given &&
      (outer ? strcmp(cb_json_text(cb_setup_node(setup, "fluid"), "initial", ""), "exact") == 0
             : setup->timeline.steps > 0);
  CfFunction functions[2];
  cb_setup_swap_fluids(setup);
  const bool is_read = cb_fluid_read_force(setup, force, &functions[0], error) &&
                       cb_setup_vector_function(setup, initial, &functions[1], error);
  cb_setup_swap_fluids(setup);
  if (!is_read) return false;
  cf_interface_set_force(setup->problem, functions[0]);
  cf_interface_set_initial_velocity(
      setup->problem, starts_exact ? setup->interface.exact.velocity_function : functions[1]);
  return true;
}

static bool read_angle(CbSetup *setup, const char *wall, const json_t *node, CbError *error) {
  double angle = 0;
  CfError fault;
  if (!cb_setup_number(setup, node, &angle, error)) return false;
  if (!wall) json_object_set_new(setup->settings, "interface.contact_angle", json_real(angle));
  return cb_setup_accept(setup, cf_interface_set_contact_angle(setup->problem, wall, angle, &fault),
                         &fault, node, error);
}

static bool read_tension(CbSetup *setup, CbError *error) {
  json_t *angles = (json_t *)cb_setup_node(setup, "interface.contact_angle"), *angle;
  double tension = 0;
  CfError fault;
  if (!read_number(setup, "interface.tension", &tension, error)) return false;
  cb_spoil_numbers(setup, CB_SPOIL_TENSION, 1, &tension);
  if (cf_interface_set_tension(setup->problem, tension, &fault) != CF_OK)
    return cb_setup_explain(setup, &fault, error);
  if (!json_is_object(angles)) return !angles || read_angle(setup, NULL, angles, error);
  const char *wall;
  json_object_foreach(angles, wall, angle) {
    if (!read_angle(setup, wall, angle, error)) return false;
  }
  return true;
}

static bool read_motion(CbSetup *setup, CbError *error) {
  const json_t *given = cb_setup_node(setup, "interface.velocity");
  CbExpression vector[CF_MAX_DIMENSION] = {CB_ZERO};
  CfFunction velocity = {0};
  bool is_fixed = false;
  if (!cb_document_flag(setup->document, cb_setup_node(setup, "interface.fixed"), "interface.fixed",
                        &is_fixed, error) ||
      !cb_setup_vector(setup, given, vector, error))
    return false;
  cb_spoil_expressions(setup, CB_SPOIL_MOTION, CF_MAX_DIMENSION, vector);
  if (given && !cb_setup_function(setup, given, CF_MAX_DIMENSION, vector, &velocity, error))
    return false;
  cf_interface_set_velocity(setup->problem, velocity);
  if (is_fixed) cf_interface_fix(setup->problem);
  setup->domain_moves |= !is_fixed && setup->timeline.steps > 0;
  if (!cb_setup_node(setup, "interface.flame_speed")) return true;
  double speed = 0;
  CfError fault;
  return read_number(setup, "interface.flame_speed", &speed, error) &&
         (cf_interface_set_flame_speed(setup->problem, speed, &fault) == CF_OK ||
          cb_setup_explain(setup, &fault, error));
}

bool cb_section_interface(CbSetup *setup, CbError *error) {
  CbInterface *interface = &setup->interface;
  const json_t *inner = cb_setup_node(setup, "exact.inner"),
               *namesake = cb_setup_node(setup, "bodies.interface");
  if (!cb_setup_node(setup, "interface"))
    return !inner || cb_setup_refuse(setup, inner, error, "exact.inner needs an interface");
  if (namesake)
    return cb_setup_refuse(setup, namesake, error,
                           "beside an interface, no body can have that name");
  interface->given = true;
  interface->density = setup->fluid.density;
  interface->viscosity = setup->fluid.viscosity;
  if (!cb_setup_scalar_function(setup, cb_setup_node(setup, "interface.level_set"),
                                &interface->level_set, error) ||
      !read_number(setup, "interface.fluid.density", &interface->density, error) ||
      !read_number(setup, "interface.fluid.viscosity", &interface->viscosity, error))
    return false;
  double viscosity = interface->viscosity;
  cb_spoil_numbers(setup, CB_SPOIL_VISCOSITY, 1, &viscosity);
  CfError fault;
  if (cf_problem_set_interface(setup->problem, interface->level_set, interface->density, viscosity,
                               &fault) != CF_OK)
    return cb_setup_explain(setup, &fault, error);
  return read_exact(setup, error) && read_data(setup, error) && read_tension(setup, error) &&
         read_motion(setup, error);
}
