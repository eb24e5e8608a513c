#include "case/measure.h"

#include "support/clock.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

const char *const cb_error_norm_names[] = {"velocity_l2", "velocity_h1", "pressure_l2", NULL};
enum { DIVERGENCE_NORM = 3 }; /* after those */

static const char *const load_names[] = {"force_x", "force_y", "force_z", "torque", NULL};
static const char *const state_names[] = {"x",          "y",     "angle", "velocity_x",
                                          "velocity_y", "omega", NULL};

/* The statistics that do not depend on the solve. */
static const char *const size_names[] = {
    "cells",        "cut_cells",    "unknowns", "nonzeros", "smallest_cut_fraction",
    "fluid_volume", "surface_area", "pockets",  NULL};

/* In the order in which they are taken. */
typedef enum { NORM, LOAD, STATE, CONDITION_NUMBER, STATISTIC, SECONDS } Kind;

typedef struct {
  Kind kind;
  int body, index;
  int variable;
  bool required;
} Measure;

struct CbMeasures {
  CbScope *scope;
  Measure *list;
  int count, variable_count;
  bool samples; /* whether u, v or p is used */

  /* While they are taken: */
  const CbSpecimen *specimen;
  CfStatus status;
  CfError *fault;
  bool has_norms;
  CfNorms norms;
  int loaded_body; /* whose load is held, or -1 */
  CfLoad load;
};

static void add(CbMeasures *measures, const char *name, Kind kind, int body, int index) {
  if (cb_scope_has(measures->scope, name)) return;
  const int variable = cb_scope_add_variable(measures->scope, name);
  measures->list = cb_grow(measures->list, measures->count, sizeof *measures->list);
  measures->list[measures->count++] = (Measure){kind, body, index, variable, false};
  measures->variable_count = variable + 1;
}

static void add_for_body(CbMeasures *measures, const char *body_name, int body, Kind kind,
                         const char *const *names) {
  for (int i = 0; names[i]; i++) {
    char *name = cb_format("%s.%s", body_name, names[i]);
    add(measures, name, kind, body, i);
    free(name);
  }
}

/* Component 0 or 1 of the velocity, or 2 for the pressure. */
static double sample(CbMeasures *measures, const double *arguments, int component) {
  const double point[CF_MAX_DIMENSION] = {arguments[0], arguments[1]};
  double velocity[CF_MAX_DIMENSION], pressure;
  if (measures->status != CF_OK || !isfinite(point[0] + point[1])) return NAN;
  measures->status =
      cf_flow_sample(measures->specimen->flow, 1, point, velocity, &pressure, measures->fault);
  if (measures->status != CF_OK) return NAN;
  return component < 2 ? velocity[component] : pressure;
}

static double sample_u(void *measures, const double *arguments) {
  return sample(measures, arguments, 0);
}

static double sample_v(void *measures, const double *arguments) {
  return sample(measures, arguments, 1);
}

static double sample_p(void *measures, const double *arguments) {
  return sample(measures, arguments, 2);
}

CbMeasures *cb_measures_create(CbScope *scope, const json_t *bodies, bool has_exact) {
  CbMeasures *measures = cb_allocate(1, sizeof *measures);
  measures->scope = scope;
  for (int i = 0; has_exact && cb_error_norm_names[i]; i++)
    add(measures, cb_error_norm_names[i], NORM, 0, i);
  add(measures, "divergence_l2", NORM, 0, DIVERGENCE_NORM);
  int body = 0;
  const char *name;
  json_t *entry;
  json_object_foreach((json_t *)bodies, name, entry) {
    add_for_body(measures, name, body, LOAD, load_names);
    add_for_body(measures, name, body++, STATE, state_names);
  }
  add(measures, "condition_number", CONDITION_NUMBER, 0, 0);
  for (int i = 0; cf_statistic_name(i); i++) add(measures, cf_statistic_name(i), STATISTIC, 0, i);
  add(measures, "seconds", SECONDS, 0, 0);
  cb_scope_add_function(scope, "u", 2, sample_u, measures);
  cb_scope_add_function(scope, "v", 2, sample_v, measures);
  cb_scope_add_function(scope, "p", 2, sample_p, measures);
  return measures;
}

void cb_measures_destroy(CbMeasures **measures) {
  if (!*measures) return;
  free((*measures)->list);
  free(*measures);
  *measures = NULL;
}

void cb_measures_require(CbMeasures *measures, CbExpression expression) {
  for (int i = 0; i < measures->count; i++)
    if (cb_expression_uses_variable(measures->scope, expression, measures->list[i].variable))
      measures->list[i].required = true;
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

static double take_norm(CbMeasures *measures, int index) {
  const CbSpecimen *specimen = measures->specimen;
  CfNorms *norms = &measures->norms;
  if (!measures->has_norms)
    measures->status = cf_flow_error_norms(specimen->flow, specimen->exact_velocity,
                                           specimen->exact_pressure, norms, measures->fault);
  measures->has_norms = true;
  return (double[]){norms->velocity_l2, norms->velocity_h1, norms->pressure_l2,
                    norms->divergence_l2}[index];
}

static double take_load(CbMeasures *measures, int body, int index) {
  CfLoad *load = &measures->load;
  if (measures->loaded_body != body)
    measures->status = cf_flow_body_load(measures->specimen->flow, body, load, measures->fault);
  measures->loaded_body = body;
  return (double[]){load->force[0], load->force[1], load->force[2], load->torque[2]}[index];
}

static double take_state(const CfFlow *flow, int body, int index) {
  const CfBodyState state = cf_flow_body_state(flow, body);
  return (double[]){state.centre[0],   state.centre[1],   state.angle[2],
                    state.velocity[0], state.velocity[1], state.spin[2]}[index];
}

static double take(CbMeasures *measures, const Measure *measure) {
  CfFlow *flow = measures->specimen->flow;
  double value = NAN;
  switch (measure->kind) {
  case NORM:
    return take_norm(measures, measure->index);
  case LOAD:
    return take_load(measures, measure->body, measure->index);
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

CfStatus cb_measures_evaluate(CbMeasures *measures, const CbSpecimen *specimen, CbProgram *program,
                              double *outputs, CfError *fault) {
  measures->specimen = specimen;
  measures->status = CF_OK;
  measures->fault = fault;
  measures->has_norms = false;
  measures->loaded_body = -1;
  double *variables = cb_allocate(measures->variable_count, sizeof *variables);
  for (int i = 0; i < measures->count && measures->status == CF_OK; i++)
    if (measures->list[i].required)
      variables[measures->list[i].variable] = take(measures, &measures->list[i]);
  if (measures->status == CF_OK) cb_program_evaluate_point(program, variables, outputs);
  free(variables);
  return measures->status;
}
