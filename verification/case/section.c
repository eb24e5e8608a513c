/* What the readers of the sections share. */
#include "case/section.h"

#include "case/overlay.h"
#include "support/memory.h"

#include <math.h>
#include <string.h>

const json_t *cb_setup_node(const CbSetup *setup, const char *path) {
  return cb_overlay_find(setup->root, path, NULL);
}

bool cb_setup_explain(const CbSetup *setup, const CfError *fault, CbError *error) {
  if (fault->status != CF_BAD_INPUT) return cb_fail(error, CB_BROKEN, "%s", fault->message);
  /* A derived force is the exact solution's fault. */
  const bool derived = setup->exact.given && strcmp(fault->subject, "fluid.force") == 0;
  const json_t *node;
  cb_overlay_find(setup->root, derived ? "exact" : fault->subject, &node);
  return cb_setup_refuse(setup, node, error, "%s", fault->message);
}

bool cb_setup_accept(const CbSetup *setup, CfStatus status, const CfError *fault,
                     const json_t *node, CbError *error) {
  if (status == CF_OK) return true;
  if (status != CF_BAD_INPUT || !node) return cb_setup_explain(setup, fault, error);
  return cb_setup_refuse(setup, node, error, "%s", fault->message);
}

bool cb_setup_number(CbSetup *setup, const json_t *node, double *value, CbError *error) {
  return cb_read_number(setup->document, setup->scope, node, value, error);
}

bool cb_setup_scalar(CbSetup *setup, const json_t *node, CbExpression *scalar, CbError *error) {
  if (!node) return true;
  if (!cb_read_expression(setup->document, setup->scope, node, scalar, error)) return false;
  if (setup->coordinates == CF_AXISYMMETRIC &&
      cb_expression_uses_variable(setup->scope, *scalar, CB_Z))
    return cb_setup_refuse(setup, node, error,
                           "an axisymmetric case has no z: x is the radius and y the axis");
  double value = 0;
  cb_expression_is_constant(setup->scope, *scalar, &value);
  return isfinite(value) || cb_setup_refuse(setup, node, error, "\"%.70s\" is not a finite number",
                                            json_string_value(node));
}

/* The entries are read before they are counted: a comma within a call splits one in two, and the
 * parser has the better message for that. */
static bool read_entries(CbSetup *setup, const json_t *list, CbExpression *entries,
                         CbError *error) {
  const int count = (int)json_array_size(list);
  for (int i = 0; i < count && i < setup->dimension; i++)
    if (!cb_setup_scalar(setup, json_array_get(list, i), &entries[i], error)) return false;
  return count == setup->dimension ||
         cb_setup_refuse(setup, list, error,
                         "expected a list of %d entries, one for each axis, not %d",
                         setup->dimension, count);
}

bool cb_setup_point(CbSetup *setup, const json_t *node, double *point, CbError *error) {
  CbExpression entries[CF_MAX_DIMENSION];
  if (!node) return true;
  if (!read_entries(setup, node, entries, error)) return false;
  for (int i = 0; i < setup->dimension; i++)
    if (!cb_setup_number(setup, json_array_get(node, i), &point[i], error)) return false;
  return true;
}

bool cb_setup_vector(CbSetup *setup, const json_t *node, CbExpression *vector, CbError *error) {
  if (!node) return true;
  if (json_is_array(node)) return read_entries(setup, node, vector, error);
  if (strcmp(json_string_value(node), "exact") != 0)
    return cb_setup_refuse(setup, node, error, "expected a list, as [a, b], or the word exact");
  memcpy(vector, setup->exact.velocity, setup->dimension * sizeof *vector);
  return setup->exact.given ||
         cb_setup_refuse(setup, node, error,
                         "the word exact needs the case to have an exact solution");
}

bool cb_setup_box(CbSetup *setup, const json_t *node, CbBox *box, CbError *error) {
  if (json_array_size(node) != 2)
    return cb_setup_refuse(setup, node, error, "a box is two corners, as [[0, 0], [2, 1]]");
  if (!cb_setup_point(setup, json_array_get(node, 0), box->lower, error) ||
      !cb_setup_point(setup, json_array_get(node, 1), box->upper, error))
    return false;
  for (int axis = 0; axis < setup->dimension; axis++)
    if (box->lower[axis] >= box->upper[axis])
      return cb_setup_refuse(setup, node, error,
                             "a box's first corner must be below its second in %c", "xyz"[axis]);
  return true;
}

bool cb_setup_function(CbSetup *setup, const json_t *node, int count,
                       const CbExpression *components, CfFunction *function, CbError *error) {
  CbField *field = cb_field_create(setup->scope, setup->dimension, count, components, error);
  if (!field) return cb_setup_refuse(setup, node, error, "%s", error->message);
  setup->functions = cb_grow(setup->functions, setup->function_count, sizeof(CbField *));
  setup->functions[setup->function_count++] = field;
  *function = cb_field_function(field);
  return true;
}

bool cb_setup_scalar_function(CbSetup *setup, const json_t *node, CfFunction *function,
                              CbError *error) {
  CbExpression scalar = CB_ZERO;
  *function = (CfFunction){0};
  return !node || (cb_setup_scalar(setup, node, &scalar, error) &&
                   cb_setup_function(setup, node, 1, &scalar, function, error));
}

bool cb_setup_vector_function(CbSetup *setup, const json_t *node, CfFunction *function,
                              CbError *error) {
  CbExpression vector[CF_MAX_DIMENSION] = {CB_ZERO};
  *function = (CfFunction){0};
  return !node || (cb_setup_vector(setup, node, vector, error) &&
                   cb_setup_function(setup, node, CF_MAX_DIMENSION, vector, function, error));
}

/* Kronecker's sequence: multiples of irrational numbers, modulo 1. */
void cb_setup_probe(const CbSetup *setup, int index, double *point) {
  static const double primes[CF_MAX_DIMENSION] = {2, 3, 7};
  for (int axis = 0; axis < CF_MAX_DIMENSION; axis++) {
    const double share = fmod((index + 1) * sqrt(primes[axis]), 1);
    point[axis] =
        setup->box.lower[axis] + share * (setup->box.upper[axis] - setup->box.lower[axis]);
  }
}
