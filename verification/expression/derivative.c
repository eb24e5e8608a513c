/* Symbolic differentiation: the chain rule, node by node. */
#include "expression/scope.h"
#include "support/memory.h"

#include <stdlib.h>

static CbExpression square(CbScope *scope, CbExpression a) {
  return cb_expression_multiply(scope, a, a);
}

static CbExpression reciprocal(CbScope *scope, CbExpression a) {
  return cb_expression_divide(scope, CB_ONE, a);
}

static CbExpression negate(CbScope *scope, CbExpression a) {
  return cb_graph_unary(scope, CB_NEGATE, a);
}

/* 1 / sqrt(1 - a^2) */
static CbExpression arcsine_slope(CbScope *scope, CbExpression a) {
  const CbExpression rest = cb_expression_subtract(scope, CB_ONE, square(scope, a));
  return reciprocal(scope, cb_graph_unary(scope, CB_SQRT, rest));
}

/* The slope of the function f at a, where self = f(a). */
static CbExpression slope(CbScope *scope, CbOperation f, CbExpression a, CbExpression self) {
  switch (f) {
  case CB_SQRT:
    return cb_expression_divide(scope, cb_expression_constant(scope, 0.5), self);
  case CB_EXP:
    return self;
  case CB_LOG:
    return reciprocal(scope, a);
  case CB_SIN:
    return cb_graph_unary(scope, CB_COS, a);
  case CB_COS:
    return negate(scope, cb_graph_unary(scope, CB_SIN, a));
  case CB_TAN:
    return cb_expression_add(scope, CB_ONE, square(scope, self));
  case CB_ASIN:
    return arcsine_slope(scope, a);
  case CB_ACOS:
    return negate(scope, arcsine_slope(scope, a));
  case CB_ATAN:
    return reciprocal(scope, cb_expression_add(scope, CB_ONE, square(scope, a)));
  case CB_SINH:
    return cb_graph_unary(scope, CB_COSH, a);
  case CB_COSH:
    return cb_graph_unary(scope, CB_SINH, a);
  case CB_TANH:
    return cb_expression_subtract(scope, CB_ONE, square(scope, self));
  case CB_ERF:
    return cb_expression_multiply(scope, cb_expression_constant(scope, M_2_SQRTPI),
                                  cb_graph_unary(scope, CB_EXP, negate(scope, square(scope, a))));
  case CB_ABS:
    return cb_graph_unary(scope, CB_SIGN, a);
  default: /* sign, floor and ceil are piecewise constant */
    return CB_ZERO;
  }
}

/* The product of the chain rule. Where a clamp holds the inner function still, as max(a, 0) does
 * under a root, the outer one's slope may be infinite, and the product is 0 all the same. */
static CbExpression chain(CbScope *scope, CbExpression outer, CbExpression inner, bool is_clamped) {
  const CbExpression product = cb_expression_multiply(scope, outer, inner);
  if (!is_clamped || product == CB_ZERO) return product;
  const CbExpression size =
      cb_expression_add(scope, cb_graph_unary(scope, CB_ABS, inner),
                        cb_graph_unary(scope, CB_ABS, reciprocal(scope, outer)));
  return cb_graph_apply(scope, CB_IF, size, product, CB_ZERO);
}

/* (a^b)' = b a^(b-1) a' + a^b log(a) b' */
static CbExpression power_rule(CbScope *scope, CbExpression self, CbExpression a, CbExpression b,
                               CbExpression da, CbExpression db, bool is_clamped) {
  const CbExpression lower =
      cb_graph_binary(scope, CB_POWER, a, cb_expression_subtract(scope, b, CB_ONE));
  const CbExpression by_base = cb_expression_multiply(scope, b, lower);
  const CbExpression by_exponent =
      cb_expression_multiply(scope, self, cb_graph_unary(scope, CB_LOG, a));
  return cb_expression_add(scope, chain(scope, by_base, da, is_clamped),
                           cb_expression_multiply(scope, by_exponent, db));
}

/* atan2(a, b)' = (b a' - a b') / (a^2 + b^2) */
static CbExpression angle_rule(CbScope *scope, CbExpression a, CbExpression b, CbExpression da,
                               CbExpression db) {
  const CbExpression cross = cb_expression_subtract(scope, cb_expression_multiply(scope, b, da),
                                                    cb_expression_multiply(scope, a, db));
  return cb_expression_divide(scope, cross,
                              cb_expression_add(scope, square(scope, a), square(scope, b)));
}

static CbExpression choose(CbScope *scope, CbExpression condition, CbExpression a, CbExpression b) {
  return a == b ? a : cb_graph_apply(scope, CB_IF, condition, a, b);
}

/* The derivative of node `self`, given those of all the nodes before it. */
static CbExpression differentiate(CbScope *scope, CbExpression self, const CbExpression *known,
                                  bool is_clamped) {
  const CbNode node = scope->nodes[self];
  const CbExpression a = node.operands[0], b = node.operands[1];
  const CbExpression da = known[a], db = known[b], dc = known[node.operands[2]];
  if (da == CB_ZERO && db == CB_ZERO && dc == CB_ZERO) return CB_ZERO;
  switch (node.operation) {
  case CB_NEGATE:
    return negate(scope, da);
  case CB_ADD:
  case CB_SUBTRACT:
    return cb_graph_binary(scope, node.operation, da, db);
  case CB_MULTIPLY:
    return cb_expression_add(scope, cb_expression_multiply(scope, da, b),
                             cb_expression_multiply(scope, a, db));
  case CB_DIVIDE: /* (a' - (a/b) b') / b */
    return cb_expression_divide(
        scope, cb_expression_subtract(scope, da, cb_expression_multiply(scope, self, db)), b);
  case CB_POWER:
    return power_rule(scope, self, a, b, da, db, is_clamped);
  case CB_ATAN2:
    return angle_rule(scope, a, b, da, db);
  case CB_MIN:
    return choose(scope, cb_graph_binary(scope, CB_LESS_EQUAL, a, b), da, db);
  case CB_MAX:
    return choose(scope, cb_graph_binary(scope, CB_LESS_EQUAL, b, a), da, db);
  case CB_LESS:
  case CB_LESS_EQUAL:
  case CB_EQUAL:
    return CB_ZERO;
  case CB_IF:
    return choose(scope, a, db, dc);
  case CB_CALL:
    return CB_NOT_A_NUMBER;
  case CB_SQRT:
  case CB_ASIN:
  case CB_ACOS:
    return chain(scope, slope(scope, node.operation, a, self), da, is_clamped);
  default:
    return cb_expression_multiply(scope, slope(scope, node.operation, a, self), da);
  }
}

CbExpression cb_expression_derivative(CbScope *scope, CbExpression expression, int variable) {
  bool *reached = cb_graph_reach(scope, 1, &expression);
  CbExpression *known = cb_allocate((size_t)expression + 1, sizeof *known);
  bool *is_clamped = cb_allocate((size_t)expression + 1, sizeof *is_clamped);
  for (CbExpression i = 0; i <= expression; i++) {
    if (!reached[i]) continue;
    is_clamped[i] = scope->nodes[i].operation >= CB_MIN || scope->nodes[i].operation == CB_ABS;
    for (int j = 0; j < CB_MAX_ARGUMENTS; j++)
      is_clamped[i] |= is_clamped[scope->nodes[i].operands[j]];
    if (scope->nodes[i].operation == CB_VARIABLE)
      known[i] = scope->nodes[i].value == variable ? CB_ONE : CB_ZERO;
    else
      known[i] = differentiate(scope, i, known, is_clamped[i]);
  }
  const CbExpression derivative = known[expression];
  free(is_clamped);
  free(known);
  free(reached);
  return derivative;
}
