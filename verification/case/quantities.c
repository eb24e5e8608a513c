#include "case/quantities.h"

#include "case/constants.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

struct CbQuantities {
  CbScope *scope;
  CbMeasures *measures;
  json_t *names;
  CbProgram *program;
};

static bool add_error_norms(CbQuantities *quantities, const CbDocument *document,
                            const json_t *root, CbError *error) {
  for (int i = 0; json_object_get(root, "exact") && cb_error_norm_names[i]; i++) {
    const char *name = cb_error_norm_names[i];
    const json_t *constant = json_object_get(json_object_get(root, "constants"), name);
    if (constant)
      return cb_document_fail(document, constant, error, "'%s' is the name of an error norm", name);
    json_array_append_new(quantities->names, json_string(name));
  }
  return true;
}

/* `cells: cells` reports what the name means already. Any other quantity hides a measure of its
 * name, so that a measure which a later version adds cannot break a case. */
static bool define(CbQuantities *quantities, const CbDocument *document, const json_t *root,
                   const char *name, const json_t *node, CbError *error) {
  static const char *const reserved[] = {"x", "y", "z", "t", "pi", NULL};
  if (json_is_object(node))
    return cb_document_fail(document, node, error,
                            "a quantity over time is not supported; %s must be an expression",
                            name);
  const char *text = json_string_value(node);
  const bool is_norm =
      json_object_get(root, "exact") && cb_word_index(name, cb_error_norm_names) >= 0;
  if (!is_norm) json_array_append_new(quantities->names, json_string(name));
  if (strcmp(text, name) == 0) return true;
  if (is_norm || cb_word_index(name, reserved) >= 0 ||
      json_object_get(json_object_get(root, "constants"), name))
    return cb_document_fail(document, node, error,
                            "the name '%s' has a meaning already; give the quantity another", name);
  cb_scope_define(quantities->scope, name, text, cb_document_origin(document, node));
  return true;
}

static bool parse(CbQuantities *quantities, const char *name, CbExpression *output,
                  CbError *error) {
  if (!cb_expression_parse(quantities->scope, name, output, error)) return false;
  for (int axis = CB_X; axis <= CB_Z; axis++)
    if (cb_expression_uses_variable(quantities->scope, *output, axis))
      return cb_fail(error, CB_BAD_INPUT, "the quantity %s is one number, and cannot depend on %c",
                     name, "xyz"[axis]);
  cb_measures_require(quantities->measures, *output);
  return true;
}

static bool compile(CbQuantities *quantities, const CbDocument *document, const json_t *section,
                    CbError *error) {
  const int count = (int)json_array_size(quantities->names);
  CbExpression *outputs = cb_allocate(count, sizeof *outputs);
  bool valid = true;
  for (int i = 0; valid && i < count; i++) {
    const char *name = json_string_value(json_array_get(quantities->names, i));
    valid = parse(quantities, name, &outputs[i], error);
    if (!valid) cb_error_locate(error, "%s", cb_document_key_origin(document, section, name));
  }
  if (valid) quantities->program = cb_program_compile(quantities->scope, count, outputs, error);
  free(outputs);
  return quantities->program != NULL;
}

static bool build(CbQuantities *quantities, const CbDocument *document, const json_t *root,
                  json_t *settings, CbError *error) {
  quantities->scope = cb_constants_scope(document, root, error);
  if (!quantities->scope || !add_error_norms(quantities, document, root, error)) return false;
  const char *name;
  json_t *node, *section = json_object_get(root, "quantities");
  json_object_foreach(settings, name, node) {
    if (json_is_number(node)) cb_scope_set_number(quantities->scope, name, json_number_value(node));
  }
  quantities->measures = cb_measures_create(quantities->scope, json_object_get(root, "bodies"),
                                            json_object_get(root, "exact") != NULL);
  json_object_foreach(section, name, node) {
    if (!define(quantities, document, root, name, node, error)) return false;
  }
  return compile(quantities, document, section, error);
}

CbQuantities *cb_quantities_create(const CbDocument *document, const json_t *root, json_t *settings,
                                   CbError *error) {
  CbQuantities *quantities = cb_allocate(1, sizeof *quantities);
  quantities->names = json_array();
  if (!build(quantities, document, root, settings, error)) cb_quantities_destroy(&quantities);
  return quantities;
}

void cb_quantities_destroy(CbQuantities **handle) {
  CbQuantities *quantities = *handle;
  if (!quantities) return;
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

CfStatus cb_quantities_evaluate(CbQuantities *quantities, const CbSpecimen *specimen,
                                json_t *values, CfError *fault) {
  const size_t count = json_array_size(quantities->names);
  double *outputs = cb_allocate(count, sizeof *outputs);
  const CfStatus status =
      cb_measures_evaluate(quantities->measures, specimen, quantities->program, outputs, fault);
  for (size_t i = 0; status == CF_OK && i < count; i++)
    json_object_set_new(values, json_string_value(json_array_get(quantities->names, i)),
                        cb_json_from_number(outputs[i]));
  free(outputs);
  return status;
}
