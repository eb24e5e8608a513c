/* A scope's names. */
#include "expression/scope.h"

#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>

CbScope *cb_scope_create(void) {
  CbScope *scope = cb_allocate(1, sizeof *scope);
  scope->name_numbers = json_object();
  cb_expression_constant(scope, 0);   /* CB_ZERO */
  cb_expression_constant(scope, 1);   /* CB_ONE */
  cb_expression_constant(scope, NAN); /* CB_NOT_A_NUMBER */
  cb_scope_set_number(scope, "pi", M_PI);
  return scope;
}

static void release(CbName *name) {
  free(name->name);
  free(name->text);
  free(name->origin);
}

void cb_scope_destroy(CbScope **handle) {
  CbScope *scope = *handle;
  if (!scope) return;
  for (int i = 0; i < scope->name_count; i++) release(&scope->names[i]);
  for (int i = 0; i < scope->callable_count; i++) free(scope->callables[i].name);
  json_decref(scope->name_numbers);
  free(scope->names);
  free(scope->callables);
  free(scope->nodes);
  free(scope->buckets);
  free(scope);
  *handle = NULL;
}

CbName *cb_scope_find(const CbScope *scope, const char *name) {
  const json_t *number = json_object_get(scope->name_numbers, name);
  return number ? &scope->names[json_integer_value(number)] : NULL;
}

bool cb_scope_has(const CbScope *scope, const char *name) {
  return cb_scope_find(scope, name) != NULL;
}

static void bind(CbScope *scope, CbName meaning) {
  CbName *old = cb_scope_find(scope, meaning.name);
  if (!old) {
    json_object_set_new_nocheck(scope->name_numbers, meaning.name, json_integer(scope->name_count));
    scope->names = cb_grow(scope->names, scope->name_count, sizeof *scope->names);
    scope->names[scope->name_count++] = meaning;
    return;
  }
  release(old);
  *old = meaning;
  for (int i = 0; i < scope->name_count; i++) /* any definition may have used the old meaning */
    if (scope->names[i].text) scope->names[i].state = CB_UNPARSED;
}

static void bind_expression(CbScope *scope, const char *name, CbExpression expression) {
  bind(scope, (CbName){.name = cb_copy(name), .state = CB_PARSED, .expression = expression});
}

int cb_scope_add_variable(CbScope *scope, const char *name) {
  bind_expression(scope, name, cb_expression_variable(scope, scope->variable_count));
  return scope->variable_count++;
}

void cb_scope_set_number(CbScope *scope, const char *name, double value) {
  bind_expression(scope, name, cb_expression_constant(scope, value));
}

void cb_scope_define(CbScope *scope, const char *name, const char *text, const char *origin) {
  bind(scope, (CbName){.name = cb_copy(name),
                       .text = cb_copy(text),
                       .origin = origin ? cb_copy(origin) : NULL,
                       .state = CB_UNPARSED});
}

void cb_scope_add_function(CbScope *scope, const char *name, int arity, CbCallback *callback,
                           void *context) {
  scope->callables = cb_grow(scope->callables, scope->callable_count, sizeof *scope->callables);
  scope->callables[scope->callable_count++] = (CbCallable){cb_copy(name), arity, callback, context};
}

bool cb_scope_check_size(const CbScope *scope, CbError *error) {
  return !scope->overflowed ||
         cb_fail(error, CB_BAD_INPUT,
                 "the expressions and their derivatives exceed the limit of %d operations",
                 CB_MAX_EXPRESSION_NODES);
}

bool cb_is_identifier(const char *name) {
  static const char *const keywords[] = {"and", "or", "not", NULL};
  if (!*name || isdigit((unsigned char)*name)) return false;
  for (const char *c = name; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '_') return false;
  return cb_word_index(name, keywords) < 0;
}
