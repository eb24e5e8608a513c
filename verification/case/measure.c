#include "case/measure.h"

#include "case/constants.h"
#include "case/interface_measures.h"
#include "support/clock.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

const char *const cb_error_norm_names[] = {"velocity_l2", "velocity_h1", "pressure_l2", NULL};
enum { DIVERGENCE_NORM = CB_ERROR_NORMS }; /* after those */
const char cb_step_prefix[] = "step.";

/* The velocity, the pressure, the stress by rows, and the vorticity. 2D has the first seven of the
 * functions. */
enum {
  D = CF_MAX_DIMENSION,
  PRESSURE = D,
  STRESS,
  VORTICITY = STRESS + D * D,
  POINT_VALUES = VORTICITY + D,
  CROSSING = POINT_VALUES, /* of the interface, along each axis */
  PLANE_FUNCTIONS = 7,
  POINT_FUNCTIONS = 14
};
static const struct {
  const char *name;
  int value;
} point_functions[POINT_FUNCTIONS] = {{"u", 0},
                                      {"v", 1},
                                      {"p", PRESSURE},
                                      {"stress_xx", STRESS},
                                      {"stress_xy", STRESS + 1},
                                      {"stress_yy", STRESS + 4},
                                      {"vorticity", VORTICITY + 2},
                                      {"w", 2},
                                      {"stress_xz", STRESS + 2},
                                      {"stress_yz", STRESS + 5},
                                      {"stress_zz", STRESS + 8},
                                      {"vorticity_x", VORTICITY},
                                      {"vorticity_y", VORTICITY + 1},
                                      {"vorticity_z", VORTICITY + 2}};

static const char *const load_names[] = {"force_x",  "force_y",  "force_z",  "torque",
                                         "torque_x", "torque_y", "torque_z", NULL};
static const char *const state_names[] = {
    "x",       "y",          "angle",      "velocity_x", "velocity_y", "omega",
    "gap",     "volume",     "mass",       "inertia",    "centroid_x", "centroid_y",
    "z",       "velocity_z", "centroid_z", "angle_x",    "angle_y",    "angle_z",
    "omega_x", "omega_y",    "omega_z",    NULL};
static const char *const contact_names[] = {"contact_x", "contact_y", "contact_z", "contact_torque",
                                            NULL};

static const char *const around_names[] = {
    "around_x", "around_y", "around_rate_x", "around_rate_y", "around_spin", "around_area", NULL};

/* The statistics that do not depend on the solve. */
static const char *const size_names[] = {"cells",
                                         "cut_cells",
                                         "unknowns",
                                         "nonzeros",
                                         "smallest_cut_fraction",
                                         "fluid_volume",
                                         "surface_area",
                                         "pockets",
                                         "ranks",
                                         "largest_share",
                                         NULL};

/* In the order in which they are taken. */
typedef enum {
  NORM,
  SURFACE_NORM,
  LOAD,
  CONTACT,
  AROUND,
  STATE,
  SIGNAL,
  FLOW_RATE,
  INTEGRAL,
  MAX_SPEED,
  INTERFACE,
  CONDITION_NUMBER,
  STATISTIC,
  SECONDS
} Kind;

typedef struct {
  Kind kind;
  int body, index;
  const char *method; /* of a load, or NULL for the case's own */
  int variable;
  bool required;
} Measure;

typedef struct {
  CbMeasures *measures;
  int value;
} PointFunction;

struct CbMeasures {
  CbScope *scope;
  const CbInputs *inputs;
  Measure *list;
  int count, variable_count;
  PointFunction functions[POINT_FUNCTIONS + D];
  bool samples; /* whether one of them is used */

  CbProgram *program;
  double *variables, *outputs;
  int reading_size;

  /* While the program runs. It makes the same calls in the same order each time. */
  int cursor;             /* in the reading */
  const double *replayed; /* the reading that is replayed, or NULL */
  double *taken;          /* the reading that is taken, or NULL */

  /* While they are taken: */
  const CbSpecimen *specimen;
  CfStatus status;
  CfError *fault;
  bool has_norms[2]; /* over the fluid, and over the surface */
  CfNorms norms[2];
  const Measure *loaded; /* the last one that took the load which is held, or NULL */
  CfLoad load;
  CbInterfaceReading interface;
};

static void add(CbMeasures *measures, const char *name, Kind kind, int body, int index) {
  if (cb_scope_has(measures->scope, name)) return;
  const int variable = cb_scope_add_variable(measures->scope, name);
  measures->list = cb_grow(measures->list, measures->count, sizeof *measures->list);
  measures->list[measures->count++] = (Measure){kind, body, index, NULL, variable, false};
  measures->variable_count = variable + 1;
}

static void add_dotted(CbMeasures *measures, const char *first, const char *second, Kind kind,
                       int body, int index) {
  char *name = cb_format("%s.%s", first, second);
  add(measures, name, kind, body, index);
  free(name);
}

static void add_for_body(CbMeasures *measures, const char *body_name, int body, Kind kind,
                         const char *const *names) {
  for (int i = 0; names[i]; i++) add_dotted(measures, body_name, names[i], kind, body, i);
}

static void add_loads_by(CbMeasures *measures, const char *body_name, int body,
                         const char *method) {
  char *prefix = cb_format("%s.%s", body_name, method);
  const int first = measures->count;
  add_for_body(measures, prefix, body, LOAD, load_names);
  for (int i = first; i < measures->count; i++) measures->list[i].method = method;
  free(prefix);
}

static void add_body(CbMeasures *measures, const char *name, int body) {
  add_for_body(measures, name, body, LOAD, load_names);
  add_loads_by(measures, name, body, "flux");
  add_loads_by(measures, name, body, "stress");
  for (int i = 0; i < measures->inputs->network_count; i++)
    add_loads_by(measures, name, body, measures->inputs->networks[i].name);
  add_for_body(measures, name, body, CONTACT, contact_names);
  add_for_body(measures, name, body, AROUND, around_names);
  add_for_body(measures, name, body, STATE, state_names);
}

/* The arguments are the other coordinates. */
static double find_crossing(const CbMeasures *measures, const double *arguments, int axis) {
  double point[D] = {0};
  for (int i = 0; i + 1 < measures->inputs->dimension; i++) point[i + (i >= axis)] = arguments[i];
  return cf_flow_interface_crossing(measures->specimen->flow, axis, point);
}

static double sample(CbMeasures *measures, const double *arguments, int value) {
  if (value >= CROSSING) return find_crossing(measures, arguments, value - CROSSING);
  const double point[D] = {arguments[0], arguments[1], arguments[2]};
  CfFlow *flow = measures->specimen->flow;
  double values[POINT_VALUES] = {0};
  if (measures->status != CF_OK || measures->specimen->unsolved ||
      !isfinite(point[0] + point[1] + point[2]))
    return NAN;
  if (value >= VORTICITY) {
    const int a = (value - VORTICITY + 1) % D, b = (a + 1) % D;
    measures->status = cf_flow_sample_gradient(flow, 1, point, values, measures->fault);
    return values[D * b + a] - values[D * a + b];
  }
  measures->status =
      value < STRESS ? cf_flow_sample(flow, 1, point, values, &values[PRESSURE], measures->fault)
                     : cf_flow_sample_stress(flow, 1, point, &values[STRESS], measures->fault);
  return values[value];
}

static double call(void *context, const double *arguments) {
  const PointFunction *function = context;
  CbMeasures *measures = function->measures;
  const int place = measures->cursor++;
  if (measures->replayed) return measures->replayed[place];
  if (!measures->taken) return NAN;
  return measures->taken[place] = sample(measures, arguments, function->value);
}

static void add_interface(CbMeasures *measures) {
  static const char *const crossings[D] = {"interface_x", "interface_y", "interface_z"};
  add_for_body(measures, "interface", 0, INTERFACE, cb_interface_names);
  for (int axis = 0; axis < D && axis < measures->inputs->dimension; axis++) {
    PointFunction *function = &measures->functions[POINT_FUNCTIONS + axis];
    *function = (PointFunction){measures, CROSSING + axis};
    cb_scope_add_function(measures->scope, crossings[axis], measures->inputs->dimension - 1, call,
                          function);
  }
}

CbMeasures *cb_measures_create(CbScope *scope, const CbInputs *inputs, bool has_exact,
                               bool unsteady) {
  CbMeasures *measures = cb_allocate(1, sizeof *measures);
  measures->scope = scope;
  measures->inputs = inputs;
  measures->variable_count = CB_COORDINATES;
  for (int i = 0; has_exact && i < CB_ERROR_NORMS; i++) {
    char *name = cb_format("%s%s", unsteady ? cb_step_prefix : "", cb_error_norm_names[i]);
    add(measures, name, NORM, 0, i);
    free(name);
    name = cb_format("surface_%s", cb_error_norm_names[i]);
    add(measures, name, SURFACE_NORM, 0, i);
    free(name);
  }
  add(measures, "divergence_l2", NORM, 0, DIVERGENCE_NORM);
  const char *name;
  for (int i = 0; (name = cf_problem_body_name(inputs->problem, i)); i++)
    add_body(measures, name, i);
  for (int i = 0; i < inputs->signal_count; i++)
    add_dotted(measures, "signals", inputs->signals[i].name, SIGNAL, 0, i);
  for (int i = 0; (name = cf_problem_side_name(inputs->problem, i)); i++)
    if (*name) add_dotted(measures, name, "flow_rate", FLOW_RATE, 0, i);
  for (int i = 0; i < inputs->integrals.count; i++)
    add_dotted(measures, "integrals", inputs->integrals.items[i].name, INTEGRAL, 0, i);
  add(measures, "max_speed", MAX_SPEED, 0, 0);
  if (inputs->has_interface) add_interface(measures);
  add(measures, "condition_number", CONDITION_NUMBER, 0, 0);
  for (int i = 0; cf_statistic_name(i); i++) add(measures, cf_statistic_name(i), STATISTIC, 0, i);
  add(measures, "seconds", SECONDS, 0, 0);
  for (int i = 0; i < (inputs->dimension == 3 ? POINT_FUNCTIONS : PLANE_FUNCTIONS); i++) {
    measures->functions[i] = (PointFunction){measures, point_functions[i].value};
    cb_scope_add_function(scope, point_functions[i].name, inputs->dimension, call,
                          &measures->functions[i]);
  }
  return measures;
}

void cb_measures_destroy(CbMeasures **measures) {
  if (!*measures) return;
  free((*measures)->list);
  free(*measures);
  *measures = NULL;
}

int cb_measures_variable_count(const CbMeasures *measures) {
  return measures->variable_count;
}

bool cb_measures_vary(const CbMeasures *measures, CbExpression expression) {
  bool *used = cb_expression_used_variables(measures->scope, expression, measures->variable_count);
  bool varies = cb_expression_uses_functions(measures->scope, expression);
  for (int variable = CB_T; variable < measures->variable_count; variable++)
    varies |= used[variable];
  free(used);
  return varies;
}

void cb_measures_require(CbMeasures *measures, CbExpression expression) {
  bool *used = cb_expression_used_variables(measures->scope, expression, measures->variable_count);
  for (int i = 0; i < measures->count; i++)
    measures->list[i].required |= used[measures->list[i].variable];
  free(used);
  if (cb_expression_uses_functions(measures->scope, expression)) measures->samples = true;
}

bool cb_measures_need_matrix_only(const CbMeasures *measures) {
  bool conditioning = false;
  for (int i = 0; i < measures->count; i++) {
    const Measure *measure = &measures->list[i];
    if (!measure->required || measure->kind == SECONDS) continue;
    if (measure->kind == CONDITION_NUMBER)
      conditioning = true;
    else if (measure->kind != STATISTIC ||
             cb_word_index(cf_statistic_name(measure->index), size_names) < 0)
      return false;
  }
  return conditioning && !measures->samples;
}

static CbLoadPart load_part(const Measure *measure) {
  return measure->index < D ? (CbLoadPart)measure->index : CB_LOAD_TORQUE;
}

bool cb_measures_use_load(const CbMeasures *measures, CbLoadPart part) {
  for (const Measure *measure = measures->list; measure < measures->list + measures->count;
       measure++)
    if (measure->required && measure->kind == LOAD && load_part(measure) == part) return true;
  return false;
}

static double take_norm(CbMeasures *measures, bool on_surface, int index) {
  const CbSpecimen *specimen = measures->specimen;
  CfNorms *norms = &measures->norms[on_surface];
  const CfFunction *velocity = specimen->exact_velocity, *pressure = specimen->exact_pressure;
  if (!measures->has_norms[on_surface])
    measures->status = measures->inputs->has_interface
                           ? cf_flow_phase_norms(specimen->flow, velocity, pressure, on_surface,
                                                 norms, measures->fault)
                           : (on_surface ? cf_flow_surface_norms : cf_flow_error_norms)(
                                 specimen->flow, *velocity, *pressure, norms, measures->fault);
  measures->has_norms[on_surface] = true;
  return (double[]){norms->velocity_l2, norms->velocity_h1, norms->pressure_l2,
                    norms->divergence_l2}[index];
}

static double part_of(CfLoad load, int index) {
  return index < D ? load.force[index] : load.torque[index == D ? 2 : index - D - 1];
}

static double take_load(CbMeasures *measures, const Measure *measure) {
  CfFlow *flow = measures->specimen->flow;
  const Measure *last = measures->loaded;
  if (!last || last->body != measure->body || last->method != measure->method)
    measures->status =
        measure->method ? cf_flow_body_load_by(flow, measure->body, measure->method,
                                               &measures->load, measures->fault)
                        : cf_flow_body_load(flow, measure->body, &measures->load, measures->fault);
  measures->loaded = measure;
  const double *factors = measures->specimen->load_factors;
  return part_of(measures->load, measure->index) * (factors ? factors[load_part(measure)] : 1);
}

static double take_around(const CfFlow *flow, int body, int index) {
  const CfSurroundings around = cf_flow_surroundings(flow, body);
  return (double[]){around.velocity[0],     around.velocity[1], around.acceleration[0],
                    around.acceleration[1], around.spin[2],     around.measure}[index];
}

static double take_state(const CfFlow *flow, int body, int index) {
  const CfBodyState state = cf_flow_body_state(flow, body);
  const CfMass mass = cf_flow_body_mass(flow, body);
  return (double[]){state.centre[0],
                    state.centre[1],
                    state.angle[2],
                    state.velocity[0],
                    state.velocity[1],
                    state.spin[2],
                    cf_flow_body_gap(flow, body),
                    mass.volume,
                    mass.mass,
                    mass.inertia[2][2],
                    mass.centroid[0],
                    mass.centroid[1],
                    state.centre[2],
                    state.velocity[2],
                    mass.centroid[2],
                    state.angle[0],
                    state.angle[1],
                    state.angle[2],
                    state.spin[0],
                    state.spin[1],
                    state.spin[2]}[index];
}

static double take(CbMeasures *measures, const Measure *measure) {
  CfFlow *flow = measures->specimen->flow;
  double value = NAN;
  if (measures->status != CF_OK ||
      (measures->specimen->unsolved && measure->kind != STATE && measure->kind != INTERFACE))
    return NAN;
  switch (measure->kind) {
  case NORM:
  case SURFACE_NORM:
    return take_norm(measures, measure->kind == SURFACE_NORM, measure->index);
  case LOAD:
    return take_load(measures, measure);
  case AROUND:
    return take_around(flow, measure->body, measure->index);
  case SIGNAL:
    return cb_spline_value(measures->inputs->signals[measure->index].spline,
                           measures->specimen->time);
  case FLOW_RATE:
    measures->status = cf_flow_rate(flow, measure->index, &value, measures->fault);
    break;
  case INTEGRAL:
    measures->status = cb_integral_take(&measures->inputs->integrals.items[measure->index], flow,
                                        &value, measures->fault);
    break;
  case MAX_SPEED:
    measures->status = cb_max_speed_take(flow, &value, measures->fault);
    break;
  case INTERFACE:
    measures->status =
        cb_interface_take(&measures->interface, measure->index, &value, measures->fault);
    break;
  case CONTACT:
    return part_of(cf_flow_body_contact(flow, measure->body), measure->index);
  case STATE:
    return take_state(flow, measure->body, measure->index);
  case CONDITION_NUMBER:
    measures->status = cf_flow_condition_number(flow, &value, measures->fault);
    break;
  case STATISTIC:
    return cf_flow_statistic(flow, measure->index);
  case SECONDS:
    return cb_clock() - measures->specimen->started;
  }
  return value;
}

/* Sets the variables from a reading, or from the flow into one, and runs the program. */
static void run(CbMeasures *measures, const double *replayed, double *taken) {
  const double *reading = replayed ? replayed : taken;
  measures->replayed = replayed;
  measures->taken = taken;
  measures->cursor = 1;
  if (reading) measures->variables[CB_T] = reading[0];
  for (const Measure *measure = measures->list; measure < measures->list + measures->count;
       measure++) {
    if (!measure->required) continue;
    const int place = measures->cursor++;
    if (taken) taken[place] = take(measures, measure);
    if (reading) measures->variables[measure->variable] = reading[place];
  }
  cb_program_evaluate_point(measures->program, measures->variables, measures->outputs);
}

void cb_measures_bind(CbMeasures *measures, CbProgram *program, double *variables,
                      double *outputs) {
  measures->program = program;
  measures->variables = variables;
  measures->outputs = outputs;
  run(measures, NULL, NULL); /* to count its calls */
  measures->reading_size = measures->cursor;
}

int cb_measures_reading_size(const CbMeasures *measures) {
  return measures->reading_size;
}

CfStatus cb_measures_take(CbMeasures *measures, const CbSpecimen *specimen, double *reading,
                          CfError *fault) {
  measures->specimen = specimen;
  measures->status = CF_OK;
  measures->fault = fault;
  measures->has_norms[0] = measures->has_norms[1] = false;
  measures->loaded = NULL;
  measures->interface = (CbInterfaceReading){specimen->flow, .level_set = specimen->level_set};
  reading[0] = specimen->time;
  run(measures, NULL, reading);
  return measures->status;
}

void cb_measures_replay(CbMeasures *measures, const double *reading) {
  run(measures, reading, NULL);
}
