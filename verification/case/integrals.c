#include "case/integrals.h"

#include "case/constants.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

enum { FIELDS = 14 };

/* In the order of CfFlowPoint, after its place. */
static const char *const field_names[FIELDS] = {"u",     "v",     "w",     "du_dx", "du_dy",
                                                "du_dz", "dv_dx", "dv_dy", "dv_dz", "dw_dx",
                                                "dw_dy", "dw_dz", "p",     "inner"};

/* A constant of the same name would hide a field in silence, so there the fields win. */
static void add_fields(CbScope *scope, bool has_interface) {
  static const char *const curls[][2] = {{"vorticity_x", "dw_dy - dv_dz"},
                                         {"vorticity_y", "du_dz - dw_dx"},
                                         {"vorticity_z", "dv_dx - du_dy"},
                                         {"vorticity", "dv_dx - du_dy"}};
  for (int i = 0; i < FIELDS - !has_interface; i++) cb_scope_add_variable(scope, field_names[i]);
  for (int i = 0; i < CB_LENGTH(curls); i++) cb_scope_define(scope, curls[i][0], curls[i][1], NULL);
}

/* Constants are parsed first, so that they keep the meaning that they have everywhere else. */
static bool add_names(CbScope *scope, const json_t *root, json_t *settings, CbError *error) {
  const char *name;
  json_t *node;
  json_object_foreach(json_object_get(root, "constants"), name, node) {
    if (!cb_expression_parse(scope, name, &(CbExpression){0}, error)) return false;
  }
  json_object_foreach(settings, name, node) {
    if (json_is_number(node)) cb_scope_set_number(scope, name, json_number_value(node));
  }
  add_fields(scope, json_object_get(root, "interface") != NULL);
  return true;
}

static bool read_integral(CbIntegrals *integrals, const CbDocument *document, CbScope *scope,
                          const char *name, const json_t *node, CbError *error) {
  CbExpression expression;
  if (!cb_read_expression(document, scope, node, &expression, error)) return false;
  CbProgram *integrand = cb_program_compile(scope, 1, &expression, error);
  if (!integrand) return false;
  integrals->items = cb_grow(integrals->items, integrals->count, sizeof *integrals->items);
  integrals->items[integrals->count++] = (CbIntegral){name, integrand};
  return true;
}

bool cb_integrals_read(CbIntegrals *integrals, const CbDocument *document, const json_t *root,
                       json_t *settings, CbError *error) {
  json_t *section = json_object_get(root, "integrals"), *node;
  if (!section) return true;
  CbScope *scope = cb_constants_scope(document, root, error);
  bool valid = scope && add_names(scope, root, settings, error);
  const char *name;
  json_object_foreach(section, name, node) {
    valid = valid && read_integral(integrals, document, scope, name, node, error);
  }
  cb_scope_destroy(&scope);
  return valid;
}

void cb_integrals_release(CbIntegrals *integrals) {
  for (int i = 0; i < integrals->count; i++) cb_program_destroy(&integrals->items[i].integrand);
  free(integrals->items);
  *integrals = (CbIntegrals){0};
}

static void evaluate(void *program, int count, const CfFlowPoint *points, double time,
                     double *values) {
  const double *numbers = (const double *)points;
  const int stride = sizeof *points / sizeof *numbers;
  CbInput inputs[CB_COORDINATES + FIELDS];
  for (int i = 0; i < CB_COORDINATES + FIELDS; i++)
    inputs[i] = i == CB_T ? (CbInput){&time, 0} : (CbInput){numbers + i - (i > CB_T), stride};
  cb_program_evaluate(program, count, inputs, values);
}

CfStatus cb_integral_take(const CbIntegral *integral, CfFlow *flow, double *value, CfError *fault) {
  return cf_flow_integrate(flow, evaluate, integral->integrand, value, fault);
}

static void note_speeds(void *greatest, int count, const CfFlowPoint *points, double time,
                        double *values) {
  (void)time;
  for (int i = 0; i < count; i++) {
    const double *u = points[i].velocity, square = u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
    if (square > *(double *)greatest) *(double *)greatest = square;
    values[i] = square;
  }
}

CfStatus cb_max_speed_take(CfFlow *flow, double *value, CfError *fault) {
  double square = 0, integral = NAN;
  const CfStatus status = cf_flow_integrate(flow, note_speeds, &square, &integral, fault);
  *value = isnan(integral) ? NAN : sqrt(square);
  return status;
}
