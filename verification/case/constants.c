#include "case/constants.h"

#include "support/text.h"

#include <math.h>
#include <string.h>

CbScope *cb_constants_scope(const CbDocument *document, const json_t *root, CbError *error) {
  static const char *const coordinates[CB_COORDINATES] = {"x", "y", "z", "t"};
  CbScope *scope = cb_scope_create();
  for (int i = 0; i < CB_COORDINATES; i++) cb_scope_add_variable(scope, coordinates[i]);
  const char *name;
  json_t *value;
  json_object_foreach(json_object_get(root, "constants"), name, value) {
    if (cb_scope_has(scope, name)) {
      cb_document_blame(document, value, error, "a constant cannot take the reserved name '%s'",
                        name);
      cb_scope_destroy(&scope);
      break;
    }
    cb_scope_define(scope, name, json_is_string(value) ? json_string_value(value) : "",
                    cb_document_origin(document, value));
  }
  return scope;
}

bool cb_constants_check_path(const json_t *root, const char *path, CbError *error) {
  static const char prefix[] = "constants.";
  if (!cb_starts_with(path, prefix)) return true;
  CbNearest nearest = {.word = path + strlen(prefix)};
  json_t *constants = json_object_get(root, "constants"), *value;
  if (json_object_get(constants, nearest.word)) return true;
  const char *name;
  json_object_foreach(constants, name, value) {
    cb_nearest_offer(&nearest, name);
  }
  cb_error_set(error, CB_BAD_INPUT, "'%.80s' is not among the case's constants", nearest.word);
  if (nearest.best) cb_error_append(error, "; the nearest is '%s'", nearest.best);
  return false;
}

static bool locate(const CbDocument *document, const json_t *node, CbError *error) {
  cb_error_locate(error, "%s", cb_document_origin(document, node));
  return false;
}

bool cb_read_expression(const CbDocument *document, CbScope *scope, const json_t *node,
                        CbExpression *expression, CbError *error) {
  return cb_document_expect(document, node, JSON_STRING, "an expression", error) &&
         (cb_expression_parse(scope, json_string_value(node), expression, error) ||
          locate(document, node, error));
}

bool cb_read_number(const CbDocument *document, CbScope *scope, const json_t *node, double *value,
                    CbError *error) {
  if (!node) return true;
  if (!cb_document_expect(document, node, JSON_STRING, "a number", error)) return false;
  const char *text = json_string_value(node);
  if (!cb_expression_number(scope, text, value, error)) return locate(document, node, error);
  return isfinite(*value) ||
         cb_document_fail(document, node, error, "\"%.70s\" is not a finite number", text);
}

bool cb_read_count(const CbDocument *document, CbScope *scope, const json_t *node, const char *what,
                   int least, int most, int *count, CbError *error) {
  double value = NAN;
  if (!cb_read_number(document, scope, node, &value, error)) return false;
  if (!(value >= least && value <= most && value == floor(value)))
    return cb_document_fail(document, node, error, "%s must be a whole number from %d to %d", what,
                            least, most);
  *count = (int)value;
  return true;
}
