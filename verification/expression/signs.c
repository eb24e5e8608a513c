#include "expression/signs.h"

#include "support/memory.h"

#include <stdlib.h>

bool cb_operation_is_kink(CbOperation operation) {
  return operation == CB_ABS || operation == CB_SIGN || operation == CB_MIN ||
         operation == CB_MAX || operation == CB_LESS || operation == CB_LESS_EQUAL;
}

static unsigned opposite(unsigned signs) {
  return (signs & CB_NOUGHT) | (signs & CB_NEGATIVE ? CB_POSITIVE : 0) |
         (signs & CB_POSITIVE ? CB_NEGATIVE : 0);
}

static unsigned magnitude(unsigned signs) {
  return (signs | opposite(signs)) & ~(unsigned)CB_NEGATIVE;
}

static unsigned sign_of(double value) {
  if (isnan(value)) return CB_ANY_SIGN;
  return value < 0 ? CB_NEGATIVE : (value > 0 ? CB_POSITIVE : CB_NOUGHT);
}

/* Tries the operation on numbers of each sign, of sizes that show every outcome. */
static unsigned combine(CbOperation operation, unsigned a, unsigned b) {
  unsigned signs = 0;
  for (int i = -2; i <= 2; i++)
    for (int j = -2; j <= 2; j++)
      if (a & sign_of(i) && b & sign_of(j))
        signs |= sign_of(cb_operation_apply(operation, i, j, 0));
  return signs;
}

static bool keeps_sign_and_rises(CbOperation operation) {
  return operation == CB_ATAN || operation == CB_SINH || operation == CB_TANH ||
         operation == CB_ERF;
}

static unsigned signs_of(const CbScope *scope, const CbNode *node, const unsigned char *signs) {
  const unsigned a = signs[node->operands[0]], b = signs[node->operands[1]];
  switch (node->operation) {
  case CB_CONSTANT:
    return sign_of(node->value);
  case CB_NEGATE:
    return opposite(a);
  case CB_SQRT:
  case CB_ABS:
    return magnitude(a);
  case CB_EXP:
  case CB_COSH:
    return CB_POSITIVE;
  case CB_SIGN:
    return a;
  case CB_POWER:
    return a & CB_NEGATIVE || b != CB_POSITIVE ||
                   !cb_expression_is_constant(scope, node->operands[1], NULL)
               ? CB_ANY_SIGN
               : a;
  case CB_IF:
    return b | signs[node->operands[2]];
  case CB_MULTIPLY:
    if (node->operands[0] == node->operands[1]) return magnitude(a);
    return combine(node->operation, a, b);
  default:
    if (cb_operation_arity(node->operation) == 2) return combine(node->operation, a, b);
    return keeps_sign_and_rises(node->operation) ? a : CB_ANY_SIGN;
  }
}

/* A smooth function that is not constant is so on no open set either, and then is nought on none.
 */
typedef enum { CONSTANT, SMOOTH, NOWHERE_FLAT, UNKNOWN } Course;

static Course course_of(const CbNode *node, const unsigned char *courses) {
  const CbOperation operation = node->operation;
  if (operation == CB_CONSTANT) return CONSTANT;
  if (operation == CB_VARIABLE) return SMOOTH;
  const Course a = courses[node->operands[0]], b = courses[node->operands[1]];
  const Course rougher = a > b ? a : b;
  if (rougher == UNKNOWN || operation > CB_MAX || (operation >= CB_SIGN && operation <= CB_CEIL))
    return UNKNOWN;
  if (operation == CB_ABS) return NOWHERE_FLAT;
  if (operation == CB_MIN || operation == CB_MAX)
    return a == CONSTANT || b == CONSTANT ? UNKNOWN : NOWHERE_FLAT;
  if (operation == CB_MULTIPLY && node->operands[0] == CB_ZERO) return UNKNOWN;
  return rougher == SMOOTH || a == CONSTANT || b == CONSTANT ||
                 node->operands[0] == node->operands[1]
             ? rougher
             : UNKNOWN;
}

/* What a fact says of a node, it says of those that the node bounds. */
static void assume(const CbScope *scope, CbExpression expression, unsigned signs, CbExpression last,
                   unsigned char *allowed) {
  const CbNode *node = &scope->nodes[expression];
  if (expression <= last) allowed[expression] &= signs;
  if (node->operation == CB_NEGATE)
    assume(scope, node->operands[0], opposite(signs), last, allowed);
  const unsigned beyond = node->operation == CB_MAX ? CB_POSITIVE : CB_NEGATIVE;
  if ((node->operation != CB_MAX && node->operation != CB_MIN) || signs & beyond) return;
  for (int i = 0; i < 2; i++)
    assume(scope, node->operands[i], signs | opposite(beyond), last, allowed);
}

unsigned char *cb_graph_signs(const CbScope *scope, CbExpression expression, const CbFact *facts) {
  bool *reached = cb_graph_reach(scope, 1, &expression);
  unsigned char *signs = cb_allocate((size_t)expression + 1, 2), *courses = signs + expression + 1;
  for (CbExpression i = 0; i <= expression; i++) signs[i] = reached[i] ? CB_ANY_SIGN : 0;
  for (; facts; facts = facts->earlier)
    assume(scope, facts->expression, facts->signs, expression, signs);
  for (CbExpression i = 0; i <= expression; i++) {
    if (!reached[i]) continue;
    courses[i] = course_of(&scope->nodes[i], courses);
    unsigned own = signs_of(scope, &scope->nodes[i], signs);
    if (own != CB_NOUGHT && (courses[i] == SMOOTH || courses[i] == NOWHERE_FLAT))
      own &= ~(unsigned)CB_NOUGHT;
    signs[i] =
        signs[i] & own ? signs[i] & own : own; /* a case that cannot occur may do as it likes */
  }
  free(reached);
  return signs;
}

/* The sign of the derivative by the node, as a set. */
static unsigned trend_of(const CbNode *node, const unsigned char *trends,
                         const unsigned char *signs) {
  const CbExpression *operands = node->operands;
  const unsigned a = trends[operands[0]], b = trends[operands[1]];
  if (!(a | b | trends[operands[2]])) return 0;
  switch (node->operation) {
  case CB_NEGATE:
  case CB_SUBTRACT:
    return node->operation == CB_NEGATE ? opposite(a) : a | opposite(b);
  case CB_ADD:
  case CB_MIN:
  case CB_MAX:
  case CB_EXP:
    return a | b;
  case CB_MULTIPLY:
    if (a && b) return CB_ANY_SIGN;
    return combine(CB_MULTIPLY, a | b, signs[operands[a ? 1 : 0]]);
  case CB_DIVIDE:
    return b ? CB_ANY_SIGN : combine(CB_MULTIPLY, a, signs[operands[1]]);
  default:
    return keeps_sign_and_rises(node->operation) ? a : CB_ANY_SIGN;
  }
}

int cb_graph_monotony(const CbScope *scope, CbExpression expression, CbExpression node,
                      const unsigned char *signs) {
  unsigned char *trends = cb_allocate((size_t)expression + 1, 1);
  trends[node] = CB_POSITIVE;
  for (CbExpression i = node + 1; i <= expression; i++)
    if (signs[i]) trends[i] = trend_of(&scope->nodes[i], trends, signs);
  const unsigned trend = trends[expression] & ~(unsigned)CB_NOUGHT;
  free(trends);
  return (trend == CB_POSITIVE) - (trend == CB_NEGATIVE);
}
