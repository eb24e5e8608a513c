/* Kinks are taken out one at a time. Where the expression e rises with max(a, b), it is negative
 * where both e[a] and e[b] are; that is an edge. Any other kink is a seam: e[a] holds on one side
 * of a = b, and e[b] on the other. What the side is known to be often settles further kinks. */
#include "expression/piecewise.h"

#include "expression/signs.h"
#include "support/memory.h"

#include <stdlib.h>

enum { MOST_STEPS = 4000, DEEPEST = 400, NONE = -1 };

/* Keeps the slope of a root finite at 0, and changes nothing that round-off would not. It also
 * marks a face as singular. */
static const double least_square = 1e-60;

typedef struct {
  CbScope *scope;
  int dimension;
  bool allows_curved_seams;
  int steps_left, depth;
} Splitter;

/* A kink is pieces[0] where `test` is negative, and pieces[1] elsewhere. */
typedef struct {
  CbExpression test, pieces[2];
} Kink;

static CbExpression negate(CbScope *scope, CbExpression a) {
  return cb_graph_unary(scope, CB_NEGATE, a);
}

static Kink kink_at(CbScope *scope, CbExpression index) {
  const CbNode node = scope->nodes[index];
  const CbExpression a = node.operands[0], b = node.operands[1];
  const CbExpression difference = cb_expression_subtract(scope, a, b);
  switch (node.operation) {
  case CB_ABS:
    return (Kink){a, {negate(scope, a), a}};
  case CB_SIGN:
    return (Kink){a, {negate(scope, CB_ONE), cb_graph_binary(scope, CB_LESS, CB_ZERO, a)}};
  case CB_MIN:
    return (Kink){difference, {a, b}};
  case CB_MAX:
    return (Kink){difference, {b, a}};
  case CB_LESS:
    return (Kink){difference, {CB_ONE, CB_ZERO}};
  default:
    return (Kink){cb_expression_subtract(scope, b, a), {CB_ZERO, CB_ONE}};
  }
}

static bool is_square(const CbScope *scope, CbExpression a) {
  const CbNode *node = &scope->nodes[a];
  return node->operation == CB_MULTIPLY && node->operands[0] == node->operands[1];
}

/* A clamp, such as max(a, 0), is better taken as a seam: its constant side settles much. */
static bool is_clamp(const CbScope *scope, CbExpression index) {
  const CbNode *node = &scope->nodes[index];
  return node->operation != CB_ABS && (cb_expression_is_constant(scope, node->operands[0], NULL) ||
                                       cb_expression_is_constant(scope, node->operands[1], NULL));
}

/* As cb_graph_apply, but with the identities that hold where all is finite. */
static CbExpression rebuild(CbScope *scope, CbOperation operation, const CbExpression *operands) {
  const CbExpression a = operands[0], b = operands[1], inner = scope->nodes[a].operands[0];
  if (operation == CB_SQRT && is_square(scope, a)) return cb_graph_unary(scope, CB_ABS, inner);
  if (operation == CB_SUBTRACT && a == b) return CB_ZERO;
  const CbOperation below = scope->nodes[a].operation;
  /* max(a, b) - c becomes max(a - c, b - c), since a - c may occur elsewhere too. */
  if (operation == CB_SUBTRACT && (below == CB_MIN || below == CB_MAX) &&
      cb_expression_is_constant(scope, b, NULL) && !is_clamp(scope, a)) {
    const CbExpression other = scope->nodes[a].operands[1];
    const CbExpression first = rebuild(scope, operation, (CbExpression[]){inner, b, CB_ZERO});
    return cb_graph_binary(scope, below, first,
                           rebuild(scope, operation, (CbExpression[]){other, b, CB_ZERO}));
  }
  if (operation != CB_MULTIPLY) return cb_graph_apply(scope, operation, a, b, operands[2]);
  if (a == b && (below == CB_ABS || below == CB_NEGATE))
    return rebuild(scope, operation, (CbExpression[]){inner, inner, CB_ZERO});
  return cb_expression_multiply(scope, a, b);
}

/* The piece that the signs of a kink's operands choose, or NONE. */
static CbExpression settled_piece(CbScope *scope, CbExpression index, const unsigned char *signs) {
  const CbNode node = scope->nodes[index];
  if (signs[index] == CB_NOUGHT) return CB_ZERO;
  if (!cb_operation_is_kink(node.operation)) return NONE;
  const unsigned a = signs[node.operands[0]], b = signs[node.operands[1]];
  if (node.operation >= CB_LESS) return signs[index] == CB_POSITIVE ? CB_ONE : NONE;
  if (node.operation == CB_SIGN)
    return a == CB_POSITIVE || a == CB_NEGATIVE
               ? cb_expression_constant(scope, a == CB_POSITIVE ? 1 : -1)
               : NONE;
  if (!(a & CB_NEGATIVE) && !(b & CB_POSITIVE)) return kink_at(scope, index).pieces[1];
  return !(a & CB_POSITIVE) && !(b & CB_NEGATIVE) ? kink_at(scope, index).pieces[0] : NONE;
}

/* With `piece` in the place of `kink`, unless that is NONE. */
static CbExpression substitute(CbScope *scope, CbExpression expression, CbExpression kink,
                               CbExpression piece) {
  bool *reached = cb_graph_reach(scope, 1, &expression);
  CbExpression *map = cb_allocate((size_t)expression + 1, sizeof *map);
  for (CbExpression i = 0; i <= expression; i++) {
    if (!reached[i]) continue;
    CbNode node = scope->nodes[i];
    for (int j = 0; j < CB_MAX_ARGUMENTS; j++) node.operands[j] = map[node.operands[j]];
    if (i == kink || cb_operation_arity(node.operation) == 0)
      map[i] = i == kink ? piece : i;
    else
      map[i] = rebuild(scope, node.operation, node.operands);
  }
  const CbExpression result = map[expression];
  free(map);
  free(reached);
  return result;
}

/* v (v^2)^((p - 1) / 2): the odd continuation of v^p has the same normals on both sides of 0. */
static CbExpression odd_power(CbScope *scope, CbExpression base, double exponent) {
  const CbExpression square = cb_expression_add(
      scope, cb_expression_multiply(scope, base, base),
      cb_expression_constant(scope, exponent < 1 ? least_square : 2 * least_square));
  if (exponent == 0.5) /* many times faster than a power */
    return cb_expression_divide(
        scope, base, cb_graph_unary(scope, CB_SQRT, cb_graph_unary(scope, CB_SQRT, square)));
  return cb_expression_multiply(
      scope, base,
      cb_graph_binary(scope, CB_POWER, square, cb_expression_constant(scope, (exponent - 1) / 2)));
}

static CbExpression continue_node(CbScope *scope, const CbNode *node, unsigned operand_signs) {
  const CbExpression a = node->operands[0], b = node->operands[1];
  double exponent = 0.5;
  if (node->operation == CB_ASIN || node->operation == CB_ACOS)
    return cb_graph_unary(scope, node->operation,
                          cb_graph_binary(scope, CB_MIN,
                                          cb_graph_binary(scope, CB_MAX, a, negate(scope, CB_ONE)),
                                          CB_ONE));
  if (operand_signs & CB_NEGATIVE) {
    if (node->operation == CB_LOG)
      return cb_graph_unary(scope, CB_LOG, cb_graph_unary(scope, CB_ABS, a));
    if (node->operation == CB_SQRT ||
        (node->operation == CB_POWER && cb_expression_is_constant(scope, b, &exponent) &&
         exponent != floor(exponent)))
      return odd_power(scope, a, exponent);
  }
  return cb_graph_apply(scope, node->operation, a, b, node->operands[2]);
}

/* A piece is evaluated a little beyond its seams, where it may not be defined. */
static CbExpression continue_face(CbScope *scope, CbExpression face) {
  unsigned char *signs = cb_graph_signs(scope, face, NULL);
  CbExpression *map = cb_allocate((size_t)face + 1, sizeof *map);
  for (CbExpression i = 0; i <= face; i++) {
    if (!signs[i]) continue;
    CbNode node = scope->nodes[i];
    const unsigned operand_signs = signs[node.operands[0]];
    for (int j = 0; j < CB_MAX_ARGUMENTS; j++) node.operands[j] = map[node.operands[j]];
    map[i] = cb_operation_arity(node.operation) ? continue_node(scope, &node, operand_signs) : i;
  }
  const CbExpression result = map[face];
  free(map);
  free(signs);
  return result;
}

bool cb_face_is_singular(const CbScope *scope, CbExpression face) {
  bool *reached = cb_graph_reach(scope, 1, &face), found = false;
  for (CbExpression i = 0; i <= face && !found; i++)
    found = reached[i] && scope->nodes[i].value == least_square;
  free(reached);
  return found;
}

bool cb_face_is_plane(CbScope *scope, CbExpression face, int dimension) {
  double steepest = 0, slope;
  for (int variable = 0; variable < scope->variable_count; variable++) {
    if (!cb_expression_uses_variable(scope, face, variable)) continue;
    if (variable >= dimension ||
        !cb_expression_is_constant(scope, cb_expression_derivative(scope, face, variable), &slope))
      return false;
    steepest = fmax(steepest, fabs(slope));
  }
  bool *reached = cb_graph_reach(scope, 1, &face), steps = false;
  for (CbExpression i = 0; i <= face; i++) {
    const CbOperation operation = scope->nodes[i].operation;
    steps |= reached[i] && (operation >= CB_MIN || (operation >= CB_ABS && operation <= CB_CEIL));
  }
  free(reached);
  return steepest > 0 && !steps;
}

static CbExpression split(Splitter *splitter, CbExpression expression, const CbFact *facts);

/* a^2 - c is |a| - sqrt(c), whose two faces may each be flush with others. */
static CbExpression factorise(CbScope *scope, CbExpression expression) {
  const CbNode node = scope->nodes[expression];
  double constant;
  for (int i = 0; i < 2 && node.operation == CB_SUBTRACT; i++) {
    if (!is_square(scope, node.operands[i]) ||
        !cb_expression_is_constant(scope, node.operands[1 - i], &constant) || !(constant > 0))
      continue;
    CbExpression roots[2];
    roots[i] = cb_graph_unary(scope, CB_ABS, scope->nodes[node.operands[i]].operands[0]);
    roots[1 - i] = cb_expression_constant(scope, sqrt(constant));
    return cb_expression_subtract(scope, roots[0], roots[1]);
  }
  return expression;
}

static CbExpression split_at_seam(Splitter *splitter, CbExpression expression, CbExpression index,
                                  const CbFact *facts) {
  CbScope *scope = splitter->scope;
  const Kink kink = kink_at(scope, index);
  const CbExpression condition = split(splitter, kink.test, facts);
  CbExpression sides[2] = {CB_ZERO, CB_ZERO};
  for (int i = 0; i < 2; i++)
    if (condition != (i ? CB_ONE : CB_ZERO))
      sides[i] = split(splitter, substitute(scope, expression, index, kink.pieces[i]),
                       &(CbFact){kink.test, i ? CB_NOUGHT | CB_POSITIVE : CB_NEGATIVE, facts});
  return cb_logic_if(scope, condition, sides[0], sides[1]);
}

static CbExpression split_at_edge(Splitter *splitter, CbExpression expression, CbExpression index,
                                  int monotony, const CbFact *facts) {
  CbScope *scope = splitter->scope;
  const Kink kink = kink_at(scope, index);
  const bool takes_larger = (scope->nodes[index].operation != CB_MIN) == (monotony > 0);
  CbExpression sides[2];
  for (int i = 0; i < 2; i++)
    sides[i] = split(splitter, substitute(scope, expression, index, kink.pieces[i]), facts);
  return (takes_larger ? cb_logic_and : cb_logic_or)(scope, sides[0], sides[1]);
}

static bool is_jump(CbOperation operation) {
  return operation == CB_SIGN || operation == CB_LESS || operation == CB_LESS_EQUAL;
}

/* Whether a node has jumps or poles that no seam stands for. */
static bool tears(const CbNode *node, const unsigned char *signs) {
  const unsigned divisor = signs[node->operands[1]];
  return node->operation == CB_FLOOR || node->operation == CB_CEIL || node->operation == CB_TAN ||
         node->operation == CB_ATAN2 ||
         (node->operation == CB_DIVIDE && divisor & CB_NEGATIVE && divisor & CB_POSITIVE);
}

/* The outermost, but a jump before any other, since it often settles the sign. A kink between two
 * pieces that tear is left: it may be what mends them, as in abs(atan2(y, x)). */
static CbExpression next_kink(const CbScope *scope, CbExpression expression,
                              const unsigned char *signs) {
  bool *is_torn = cb_allocate((size_t)expression + 1, sizeof *is_torn);
  CbExpression found = NONE;
  for (CbExpression i = 0; i <= expression; i++) {
    const CbNode *node = &scope->nodes[i];
    if (!signs[i]) continue;
    const bool first = is_torn[node->operands[0]], second = is_torn[node->operands[1]];
    is_torn[i] = first || second || is_torn[node->operands[2]] || tears(node, signs);
    if (!cb_operation_is_kink(node->operation) || (first && (second || node->operation == CB_ABS)))
      continue;
    if (found == NONE || is_jump(node->operation) || !is_jump(scope->nodes[found].operation))
      found = i;
  }
  free(is_torn);
  return found;
}

static bool has_seam(const CbScope *scope, CbExpression formula) {
  const CbLogic parts = cb_logic_parts(scope, formula);
  bool found = parts.connective == CB_LOGIC_IF;
  for (int i = 0; i < parts.count && parts.connective != CB_LOGIC_NEGATIVE && !found; i++)
    found = has_seam(scope, parts.operands[i]);
  return found;
}

static bool is_polyhedral(const Splitter *splitter, CbExpression formula) {
  const CbLogic parts = cb_logic_parts(splitter->scope, formula);
  if (parts.connective == CB_LOGIC_NEGATIVE)
    return cb_face_is_plane(splitter->scope, parts.operands[0], splitter->dimension);
  for (int i = 0; i < parts.count; i++)
    if (!is_polyhedral(splitter, parts.operands[i])) return false;
  return true;
}

/* Outside all seams, a piece that cannot be split further is the user's own, and may stay whole. */
static CbExpression split_at(Splitter *splitter, CbExpression expression, CbExpression index,
                             const unsigned char *signs, const CbFact *facts) {
  CbScope *scope = splitter->scope;
  const bool is_outermost =
      index == expression || (scope->nodes[expression].operation == CB_NEGATE &&
                              scope->nodes[expression].operands[0] == index);
  const int monotony = is_jump(scope->nodes[index].operation)
                           ? 0
                           : cb_graph_monotony(scope, expression, index, signs);
  if (monotony != 0 && is_outermost)
    return split_at_edge(splitter, expression, index, monotony, facts);
  const CbExpression formula = monotony != 0 && !is_clamp(scope, index)
                                   ? split_at_edge(splitter, expression, index, monotony, facts)
                                   : split_at_seam(splitter, expression, index, facts);
  if (facts) return formula;
  const bool is_refused = !splitter->allows_curved_seams &&
                          has_seam(scope, cb_logic_simplify(scope, formula)) &&
                          !is_polyhedral(splitter, formula);
  return splitter->steps_left <= 0 || is_refused ? cb_logic_negative(scope, expression) : formula;
}

static CbExpression split_by_signs(Splitter *splitter, CbExpression expression,
                                   const unsigned char *signs, const CbFact *facts) {
  CbScope *scope = splitter->scope;
  if (!(signs[expression] & CB_NEGATIVE)) return CB_ZERO;
  if (signs[expression] == CB_NEGATIVE) return CB_ONE;
  for (CbExpression i = expression; i > CB_NOT_A_NUMBER; i--) {
    const CbExpression piece = signs[i] ? settled_piece(scope, i, signs) : NONE;
    if (piece != NONE) return split(splitter, substitute(scope, expression, i, piece), facts);
  }
  const CbExpression index = next_kink(scope, expression, signs);
  if (index != NONE) return split_at(splitter, expression, index, signs, facts);
  const CbExpression factors = splitter->depth > 1 ? factorise(scope, expression) : expression;
  if (factors != expression) return split(splitter, factors, facts);
  return cb_logic_negative(scope, facts ? continue_face(scope, expression) : expression);
}

static CbExpression split(Splitter *splitter, CbExpression expression, const CbFact *facts) {
  if (splitter->depth == DEEPEST) splitter->steps_left = 0;
  if (splitter->steps_left <= 0) return cb_logic_negative(splitter->scope, expression);
  splitter->steps_left--;
  splitter->depth++;
  unsigned char *signs = cb_graph_signs(splitter->scope, expression, facts);
  const CbExpression formula = split_by_signs(splitter, expression, signs, facts);
  free(signs);
  splitter->depth--;
  return formula;
}

CbExpression cb_piecewise_negative(CbScope *scope, CbExpression expression, int dimension,
                                   bool allows_curved_seams) {
  Splitter splitter = {scope, dimension, allows_curved_seams, MOST_STEPS, 0};
  return split(&splitter, substitute(scope, expression, NONE, NONE), NULL);
}
