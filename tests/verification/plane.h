/* A fixture: a scope with the variables x and y. */
#ifndef TESTS_VERIFICATION_PLANE_H
#define TESTS_VERIFICATION_PLANE_H

#include "expect.h"
#include "expression/expression.h"

static CbScope *scope;
static CbError error;

static inline void plane_create(void) {
  scope = cb_scope_create();
  cb_scope_add_variable(scope, "x");
  cb_scope_add_variable(scope, "y");
}

static inline void plane_destroy(void) {
  cb_scope_destroy(&scope);
}

static inline CbExpression parsed(const char *text) {
  CbExpression expression;
  ck_assert_msg(cb_expression_parse(scope, text, &expression, &error), "%s", error.message);
  return expression;
}

static inline double value_at(CbExpression expression, double x, double y) {
  CbProgram *program = cb_program_compile(scope, 1, &expression, &error);
  ck_assert_ptr_nonnull(program);
  double value;
  cb_program_evaluate_point(program, (const double[]){x, y}, &value);
  cb_program_destroy(&program);
  return value;
}

#endif
