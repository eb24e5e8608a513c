#include "compare/formulas.h"

#include <string.h>

static void define_all(CbScope *scope, json_t *definitions) {
  const char *name;
  json_t *text;
  json_object_foreach(definitions, name, text) {
    if (json_is_string(text) && strcmp(json_string_value(text), name) != 0)
      cb_scope_define(scope, name, json_string_value(text), NULL);
  }
}

CbScope *cb_formulas_scope(const CbBrief *brief, json_t *settings, json_t *known) {
  CbError checked_already;
  CbScope *scope = cb_constants_scope(brief->study->document, brief->part->root, &checked_already);
  define_all(scope, json_object_get(brief->options, "relations"));
  define_all(scope, json_object_get(brief->part->root, "quantities"));
  const char *name;
  json_t *value;
  json_object_foreach(settings, name, value) {
    if (json_is_number(value))
      cb_scope_set_number(scope, cb_key_as_written(name), json_number_value(value));
  }
  json_object_foreach(known, name, value) {
    cb_scope_set_number(scope, name, cb_json_to_number(value));
  }
  return scope;
}
