/* Quantities over time: {max: E}, {value: E, when: F} and the like. */
#include "case/quantity.h"

#include "case/constants.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_KEYS = 32 };

static const char *const option_names[CB_OPERANDS] = {
    [CB_WHEN] = "when", [CB_FROM] = "from", [CB_TO] = "to", [CB_SMOOTH] = "smooth"};

static bool check_keys(const CbQuantity *quantity, const CbDocument *document, CbError *error) {
  const char *keys[MOST_KEYS] = {NULL};
  int count = 0;
  for (; cb_reduction_names[count]; count++) keys[count] = cb_reduction_names[count];
  for (int i = CB_WHEN; i < CB_OPERANDS; i++) keys[count++] = option_names[i];
  if (!cb_document_check_keys(document, quantity->node, "a quantity over time", keys, error))
    return false;
  const char *key;
  json_t *value;
  json_object_foreach((json_t *)quantity->node, key, value) {
    if (!json_is_string(value))
      return cb_document_fail(document, quantity->node, error, "'%s' of %s must be an expression",
                              key, quantity->name);
  }
  return true;
}

bool cb_quantity_read_form(CbQuantity *quantity, const CbDocument *document, CbError *error) {
  const json_t *node = quantity->node;
  if (!check_keys(quantity, document, error)) return false;
  int forms = 0;
  for (int kind = 0; cb_reduction_names[kind]; kind++)
    if (json_object_get(node, cb_reduction_names[kind]) && forms++ == 0) quantity->kind = kind;
  if (forms != 1) {
    cb_document_blame(document, node, error, "%s needs exactly one of", quantity->name);
    for (int kind = 0; cb_reduction_names[kind]; kind++)
      cb_error_append(error, "%s %s", kind ? "," : "", cb_reduction_names[kind]);
    return false;
  }
  quantity->is_reduced = true;
  quantity->has_trigger = json_object_get(node, "when") != NULL;
  quantity->text = cb_copy(cb_json_text(node, cb_reduction_names[quantity->kind], ""));
  return !quantity->has_trigger || quantity->kind == CB_VALUE ||
         cb_document_fail(document, node, error, "'when' goes with 'value' only");
}

const CbQuantity *cb_quantities_first_used(const CbQuantities *quantities,
                                           CbExpression expression) {
  for (const CbQuantity *other = quantities->list; other < quantities->list + quantities->count;
       other++)
    if (other->is_reduced &&
        cb_expression_uses_variable(quantities->scope, expression, other->variable))
      return other;
  return NULL;
}

bool cb_quantities_parse(CbQuantities *quantities, const char *what, const char *text,
                         CbExpression *expression, CbError *error) {
  CbScope *scope = quantities->scope;
  if (!cb_expression_parse(scope, text, expression, error)) return false;
  for (int axis = CB_X; axis <= CB_Z; axis++)
    if (cb_expression_uses_variable(scope, *expression, axis))
      return cb_fail(error, CB_BAD_INPUT, "%s is one number, and cannot depend on %c", what,
                     "xyz"[axis]);
  for (const CbQuantity *other = quantities->list; other < quantities->list + quantities->count;
       other++)
    if (other->is_reduced && cb_expression_passes_variable(scope, *expression, other->variable))
      return cb_fail(error, CB_BAD_INPUT,
                     "a point cannot depend on %s, which is known only after the run", other->name);
  cb_measures_require(quantities->measures, *expression);
  return true;
}

static bool parse_option(CbQuantities *quantities, CbQuantity *quantity, CbOperand option,
                         const char *text, CbError *error) {
  CbExpression *expression = &quantity->operands[option];
  const char *name = option_names[option];
  if (!cb_quantities_parse(quantities, name, text, expression, error)) return false;
  if (cb_measures_vary(quantities->measures, *expression) != (option == CB_WHEN))
    return cb_fail(error, CB_BAD_INPUT, "'%s' must%s change from step to step", name,
                   option == CB_WHEN ? "" : " not");
  double value = 1;
  cb_expression_is_constant(quantities->scope, *expression, &value);
  return isfinite(value) || cb_fail(error, CB_BAD_INPUT, "'%s' is not a finite number", name);
}

/* What depends on a result cannot be checked here, and makes the quantity NaN if it is wrong. */
static bool check_options(const CbQuantities *quantities, const CbQuantity *quantity,
                          CbError *error) {
  double values[CB_OPERANDS], step = 0;
  for (int i = CB_FROM; i < CB_OPERANDS; i++)
    if (!cb_expression_is_constant(quantities->scope, quantity->operands[i], &values[i]))
      values[i] = NAN;
  if (values[CB_FROM] > values[CB_TO]) return cb_fail(error, CB_BAD_INPUT, "'from' is after 'to'");
  if (!cb_expression_number(quantities->scope, "time.step", &step, error)) return false;
  return !json_object_get(quantity->node, "smooth") || !(values[CB_SMOOTH] < 2.999 * step) ||
         cb_fail(error, CB_BAD_INPUT,
                 "'smooth' is the time between knots, and must be at least 3 steps: %g", 3 * step);
}

bool cb_quantity_parse_options(CbQuantities *quantities, CbQuantity *quantity,
                               const CbDocument *document, CbError *error) {
  quantity->operands[CB_FROM] = cb_expression_constant(quantities->scope, -INFINITY);
  quantity->operands[CB_TO] = cb_expression_constant(quantities->scope, INFINITY);
  for (CbOperand option = CB_WHEN; option < CB_OPERANDS; option++) {
    const json_t *node = json_object_get(quantity->node, option_names[option]);
    if (!node || parse_option(quantities, quantity, option, json_string_value(node), error))
      continue;
    cb_error_locate(error, "%s", cb_document_origin(document, node));
    return false;
  }
  if (!quantity->varies)
    return cb_fail(error, CB_BAD_INPUT,
                   "\"%.70s\" does not change from step to step (the error at one step is "
                   "step.velocity_l2, and so on)",
                   quantity->text);
  quantity->implied_end = INFINITY;
  if (strstr(cb_json_text(quantity->node, "from", ""), "time.end") && quantity->kind != CB_VALUE &&
      !cb_expression_number(quantities->scope, "time.end", &quantity->implied_end, error))
    return false;
  return check_options(quantities, quantity, error);
}

static bool waits(const CbQuantities *quantities, const CbQuantity *quantity, const bool *sorted) {
  for (int i = 0; i < quantities->count; i++) {
    const CbQuantity *other = &quantities->list[i];
    for (int j = 0; other->is_reduced && !sorted[i] && j < CB_OPERANDS; j++)
      if (cb_expression_uses_variable(quantities->scope, quantity->operands[j], other->variable))
        return true;
  }
  return false;
}

bool cb_quantities_sort(CbQuantities *quantities, const CbDocument *document, CbError *error) {
  bool *sorted = cb_allocate(quantities->count, sizeof *sorted);
  quantities->order = cb_allocate(quantities->count, sizeof *quantities->order);
  const CbQuantity *waiting = NULL;
  for (int before = -1; before < quantities->reduced_count;) {
    before = quantities->reduced_count;
    waiting = NULL;
    for (int i = 0; i < quantities->count; i++) {
      const CbQuantity *quantity = &quantities->list[i];
      if (!quantity->is_reduced || sorted[i]) continue;
      sorted[i] = !waits(quantities, quantity, sorted);
      if (sorted[i])
        quantities->order[quantities->reduced_count++] = i;
      else if (!waiting)
        waiting = quantity;
    }
  }
  free(sorted);
  return !waiting ||
         cb_document_fail(document, waiting->node, error,
                          "%s rests on quantities that use each other in a cycle", waiting->name);
}
