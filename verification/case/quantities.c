/* From `quantities` and time.stop to one program. */
#include "case/constants.h"
#include "case/overlay.h"
#include "case/quantity.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  CbQuantities *quantities;
  const CbDocument *document;
  const json_t *root;
  bool has_exact, unsteady;
  int variable_count;
  CbError *error;
} Builder;

static CbQuantity *add(const Builder *builder, const char *name, const json_t *node) {
  CbQuantities *quantities = builder->quantities;
  json_t *entry = json_string(name);
  json_array_append_new(quantities->names, entry);
  quantities->list = cb_grow(quantities->list, quantities->count, sizeof *quantities->list);
  CbQuantity *quantity = &quantities->list[quantities->count++];
  *quantity = (CbQuantity){.name = json_string_value(entry), .node = node};
  return quantity;
}

static void add_variable(Builder *builder, CbQuantity *quantity) {
  quantity->variable = cb_scope_add_variable(builder->quantities->scope, quantity->name);
  builder->variable_count = quantity->variable + 1;
}

static bool add_error_norms(Builder *builder) {
  for (int i = 0; builder->has_exact && cb_error_norm_names[i]; i++) {
    const char *name = cb_error_norm_names[i];
    const json_t *constant = json_object_get(json_object_get(builder->root, "constants"), name);
    if (constant)
      return cb_document_fail(builder->document, constant, builder->error,
                              "'%s' is the name of an error norm", name);
    CbQuantity *quantity = add(builder, name, NULL);
    quantity->text = cb_format("%s%s", builder->unsteady ? cb_step_prefix : "", name);
    quantity->is_reduced = builder->unsteady;
    quantity->kind = CB_NORM_IN_TIME;
    if (builder->unsteady) add_variable(builder, quantity);
  }
  return true;
}

static bool define_over_time(Builder *builder, CbQuantity *quantity) {
  if (!builder->unsteady)
    return cb_document_fail(builder->document, quantity->node, builder->error,
                            "%s is a quantity over time, and the case has no 'time'",
                            quantity->name);
  if (!cb_quantity_read_form(quantity, builder->document, builder->error)) return false;
  add_variable(builder, quantity);
  return true;
}

/* `cells: cells` reports what the name means already. Any other quantity hides a measure of its
 * name, so that a measure which a later version adds cannot break a case. */
static bool define(Builder *builder, const char *name, const json_t *node) {
  static const char *const reserved[] = {"x", "y", "z", "t", "pi", NULL};
  const char *text = json_string_value(node);
  const bool repeats = text && strcmp(text, name) == 0;
  const bool is_norm = builder->has_exact && cb_word_index(name, cb_error_norm_names) >= 0;
  if (!repeats && (is_norm || cb_word_index(name, reserved) >= 0 ||
                   json_object_get(json_object_get(builder->root, "constants"), name)))
    return cb_document_fail(builder->document, node, builder->error,
                            "the name '%s' has a meaning already; give the quantity another", name);
  if (is_norm) return true;
  CbQuantity *quantity = add(builder, name, node);
  if (!text) return define_over_time(builder, quantity);
  quantity->text = cb_copy(name);
  if (!repeats)
    cb_scope_define(builder->quantities->scope, name, text,
                    cb_document_origin(builder->document, node));
  return true;
}

static bool parse(const Builder *builder, CbQuantity *quantity) {
  CbQuantities *quantities = builder->quantities;
  CbExpression *signal = &quantity->operands[CB_SIGNAL];
  char *what = cb_format("the quantity %s", quantity->name);
  bool valid = cb_quantities_parse(quantities, what, quantity->text, signal, builder->error);
  free(what);
  quantity->varies = valid && cb_measures_vary(quantities->measures, *signal);
  if (valid && quantity->is_reduced)
    valid = cb_quantity_parse_options(quantities, quantity, builder->document, builder->error);
  if (!valid)
    cb_error_locate(builder->error, "%s",
                    cb_document_key_origin(builder->document,
                                           json_object_get(builder->root, "quantities"),
                                           quantity->name));
  return valid;
}

static bool parse_stop(const Builder *builder, CbExpression *stop) {
  const json_t *node = cb_overlay_find(builder->root, "time.stop", NULL);
  if (!node) return true;
  if (!cb_quantities_parse(builder->quantities, "time.stop", json_string_value(node), stop,
                           builder->error)) {
    cb_error_locate(builder->error, "%s", cb_document_origin(builder->document, node));
    return false;
  }
  const CbQuantity *late = cb_quantities_first_used(builder->quantities, *stop);
  return !late ||
         cb_document_fail(builder->document, node, builder->error,
                          "time.stop cannot use %s, which is known only after the run", late->name);
}

static bool compile(const Builder *builder) {
  CbQuantities *quantities = builder->quantities;
  const int count = CB_OPERANDS * quantities->count + 1;
  CbExpression *outputs = cb_allocate(count, sizeof *outputs);
  for (int i = 0; i < quantities->count; i++)
    memcpy(outputs + CB_OPERANDS * i, quantities->list[i].operands, CB_OPERANDS * sizeof *outputs);
  if (parse_stop(builder, &outputs[count - 1]))
    quantities->program = cb_program_compile(quantities->scope, count, outputs, builder->error);
  free(outputs);
  if (!quantities->program) return false;
  quantities->outputs = cb_allocate(count, sizeof(double));
  quantities->variables = cb_allocate(builder->variable_count, sizeof(double));
  for (int i = CB_COORDINATES; i < builder->variable_count; i++) quantities->variables[i] = NAN;
  cb_measures_bind(quantities->measures, quantities->program, quantities->variables,
                   quantities->outputs);
  return true;
}

static bool build(Builder *builder, json_t *settings, const CbInputs *inputs) {
  CbQuantities *quantities = builder->quantities;
  quantities->scope = cb_constants_scope(builder->document, builder->root, builder->error);
  if (!quantities->scope) return false;
  const char *name;
  json_t *node;
  json_object_foreach(settings, name, node) {
    if (json_is_number(node)) cb_scope_set_number(quantities->scope, name, json_number_value(node));
  }
  quantities->measures =
      cb_measures_create(quantities->scope, inputs, builder->has_exact, builder->unsteady);
  builder->variable_count = cb_measures_variable_count(quantities->measures);
  if (!add_error_norms(builder)) return false;
  json_object_foreach(json_object_get(builder->root, "quantities"), name, node) {
    if (!define(builder, name, node)) return false;
  }
  for (int i = 0; i < quantities->count; i++)
    if (!parse(builder, &quantities->list[i])) return false;
  return cb_quantities_sort(quantities, builder->document, builder->error) && compile(builder);
}

CbQuantities *cb_quantities_create(const CbDocument *document, const json_t *root, json_t *settings,
                                   const CbInputs *inputs, CbError *error) {
  CbQuantities *quantities = cb_allocate(1, sizeof *quantities);
  quantities->names = json_array();
  Builder builder = {.quantities = quantities,
                     .document = document,
                     .root = root,
                     .has_exact = json_object_get(root, "exact") != NULL,
                     .unsteady = json_object_get(root, "time") != NULL,
                     .error = error};
  if (!build(&builder, settings, inputs)) cb_quantities_destroy(&quantities);
  return quantities;
}

void cb_quantities_destroy(CbQuantities **handle) {
  CbQuantities *quantities = *handle;
  if (!quantities) return;
  for (int i = 0; i < quantities->count; i++) {
    free(quantities->list[i].text);
    free(quantities->list[i].shortfall);
    free(quantities->list[i].result.smooth);
  }
  free(quantities->list);
  free(quantities->order);
  free(quantities->variables);
  free(quantities->outputs);
  cb_program_destroy(&quantities->program);
  cb_measures_destroy(&quantities->measures);
  cb_scope_destroy(&quantities->scope);
  json_decref(quantities->names);
  free(quantities);
  *handle = NULL;
}

json_t *cb_quantities_names(const CbQuantities *quantities) {
  return quantities->names;
}

bool cb_quantities_need_matrix_only(const CbQuantities *quantities) {
  return cb_measures_need_matrix_only(quantities->measures);
}

const char *cb_quantities_signal_text(const CbQuantities *quantities, int index) {
  return quantities->list[index].varies ? quantities->list[index].text : NULL;
}

bool cb_quantities_use_load(const CbQuantities *quantities, CbLoadPart part) {
  return cb_measures_use_load(quantities->measures, part);
}
