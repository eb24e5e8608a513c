/* The functions that every scope knows. */
#include "expression/scope.h"

static CbExpression expand_log10(CbScope *scope, const CbExpression *arguments) {
  return cb_graph_binary(scope, CB_DIVIDE, cb_graph_unary(scope, CB_LOG, arguments[0]),
                         cb_expression_constant(scope, M_LN10));
}

static CbExpression expand_hypot(CbScope *scope, const CbExpression *arguments) {
  CbExpression sum = CB_ZERO;
  for (int i = 0; i < CB_MAX_ARGUMENTS; i++)
    sum = cb_expression_add(scope, sum, cb_expression_multiply(scope, arguments[i], arguments[i]));
  return cb_graph_unary(scope, CB_SQRT, sum);
}

/* a - b floor(a / b) */
static CbExpression expand_mod(CbScope *scope, const CbExpression *arguments) {
  const CbExpression a = arguments[0], b = arguments[1];
  const CbExpression times =
      cb_graph_unary(scope, CB_FLOOR, cb_graph_binary(scope, CB_DIVIDE, a, b));
  return cb_expression_subtract(scope, a, cb_graph_binary(scope, CB_MULTIPLY, b, times));
}

const CbBuiltin cb_builtins[] = {
    {"sqrt", 1, 1, CB_SQRT, NULL},
    {"exp", 1, 1, CB_EXP, NULL},
    {"log", 1, 1, CB_LOG, NULL},
    {"log10", 1, 1, CB_CALL, expand_log10},
    {"sin", 1, 1, CB_SIN, NULL},
    {"cos", 1, 1, CB_COS, NULL},
    {"tan", 1, 1, CB_TAN, NULL},
    {"asin", 1, 1, CB_ASIN, NULL},
    {"acos", 1, 1, CB_ACOS, NULL},
    {"atan", 1, 1, CB_ATAN, NULL},
    {"atan2", 2, 2, CB_ATAN2, NULL},
    {"sinh", 1, 1, CB_SINH, NULL},
    {"cosh", 1, 1, CB_COSH, NULL},
    {"tanh", 1, 1, CB_TANH, NULL},
    {"erf", 1, 1, CB_ERF, NULL},
    {"abs", 1, 1, CB_ABS, NULL},
    {"sign", 1, 1, CB_SIGN, NULL},
    {"floor", 1, 1, CB_FLOOR, NULL},
    {"ceil", 1, 1, CB_CEIL, NULL},
    {"mod", 2, 2, CB_CALL, expand_mod},
    {"pow", 2, 2, CB_POWER, NULL},
    {"hypot", 2, 3, CB_CALL, expand_hypot},
    {"min", 2, CB_MAX_BUILTIN_ARGUMENTS, CB_MIN, NULL},
    {"max", 2, CB_MAX_BUILTIN_ARGUMENTS, CB_MAX, NULL},
    {"if", 3, 3, CB_IF, NULL},
    {0},
};

/* `arguments` is padded with CB_ZERO to at least CB_MAX_ARGUMENTS. */
CbExpression cb_builtin_apply(CbScope *scope, const CbBuiltin *builtin, int count,
                              const CbExpression *arguments) {
  if (builtin->expand) return builtin->expand(scope, arguments);
  if (cb_operation_arity(builtin->operation) != 2)
    return cb_graph_apply(scope, builtin->operation, arguments[0], arguments[1], arguments[2]);
  CbExpression result = arguments[0];
  for (int i = 1; i < count; i++)
    result = cb_graph_binary(scope, builtin->operation, result, arguments[i]);
  return result;
}
