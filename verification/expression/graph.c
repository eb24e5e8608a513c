/* The graph of a scope's expressions: sharing, folding and queries. */
#include "expression/scope.h"
#include "support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_MULTIPLIED_POWER = 64 };

static uint64_t bits_of(double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word ^ (word >> 32)) * 0x9e3779b97f4a7c15u;
  return hash ^ (hash >> 29);
}

static bool are_equal(const CbNode *a, const CbNode *b) {
  return a->operation == b->operation && bits_of(a->value) == bits_of(b->value) &&
         memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

/* The bucket that holds this node, or the empty one where it belongs. */
static int *bucket_of(const CbScope *scope, const CbNode *node) {
  uint64_t hash = mix(mix(1, node->operation), bits_of(node->value));
  for (int i = 0; i < CB_MAX_ARGUMENTS; i++) hash = mix(hash, (uint64_t)node->operands[i]);
  for (;; hash++) {
    int *bucket = &scope->buckets[hash & (uint64_t)(scope->bucket_count - 1)];
    if (!*bucket || are_equal(&scope->nodes[*bucket - 1], node)) return bucket;
  }
}

static void enlarge_table(CbScope *scope) {
  free(scope->buckets);
  scope->bucket_count = scope->bucket_count ? 4 * scope->bucket_count : 256;
  scope->buckets = cb_allocate(scope->bucket_count, sizeof *scope->buckets);
  for (int i = 0; i < scope->node_count; i++) *bucket_of(scope, &scope->nodes[i]) = i + 1;
}

CbExpression cb_graph_intern(CbScope *scope, CbNode node) {
  if (2 * scope->node_count >= scope->bucket_count) enlarge_table(scope);
  int *bucket = bucket_of(scope, &node);
  if (*bucket) return *bucket - 1;
  if (scope->node_count == CB_MAX_EXPRESSION_NODES) {
    scope->overflowed = true;
    return CB_NOT_A_NUMBER;
  }
  scope->nodes = cb_grow(scope->nodes, scope->node_count, sizeof node);
  scope->nodes[scope->node_count] = node;
  *bucket = ++scope->node_count;
  return scope->node_count - 1;
}

CbExpression cb_expression_constant(CbScope *scope, double value) {
  if (value == 0) value = 0; /* one zero, and one NaN */
  if (isnan(value)) value = NAN;
  return cb_graph_intern(scope, (CbNode){.operation = CB_CONSTANT, .value = value});
}

CbExpression cb_expression_variable(CbScope *scope, int variable) {
  return cb_graph_intern(scope, (CbNode){.operation = CB_VARIABLE, .value = variable});
}

bool cb_expression_is_constant(const CbScope *scope, CbExpression expression, double *value) {
  const CbNode *node = &scope->nodes[expression];
  if (node->operation != CB_CONSTANT) return false;
  if (value) *value = node->value;
  return true;
}

/* base^exponent by repeated squaring, which is many times faster than pow. */
static CbExpression whole_power(CbScope *scope, CbExpression base, int exponent) {
  CbExpression product = CB_ONE;
  for (int left = abs(exponent); left; left /= 2) {
    if (left % 2) product = cb_graph_binary(scope, CB_MULTIPLY, product, base);
    if (left > 1) base = cb_graph_binary(scope, CB_MULTIPLY, base, base);
  }
  return exponent < 0 ? cb_graph_binary(scope, CB_DIVIDE, CB_ONE, product) : product;
}

enum { NO_SHORTCUT = -1 };

static CbExpression shortcut_power(CbScope *scope, CbExpression base, CbExpression exponent) {
  double value;
  if (!cb_expression_is_constant(scope, exponent, &value)) return NO_SHORTCUT;
  if (value == 0.5) return cb_graph_unary(scope, CB_SQRT, base);
  if (value == 0 || value != floor(value) || fabs(value) > LARGEST_MULTIPLIED_POWER)
    return NO_SHORTCUT;
  return whole_power(scope, base, (int)value);
}

static CbExpression shortcut(CbScope *scope, CbOperation operation, CbExpression a, CbExpression b,
                             CbExpression c) {
  switch (operation) {
  case CB_NEGATE:
    return scope->nodes[a].operation == CB_NEGATE ? scope->nodes[a].operands[0] : NO_SHORTCUT;
  case CB_ADD: /* a <= b here and in products, so that 0 and 1 come first */
    return a == CB_ZERO ? b : NO_SHORTCUT;
  case CB_SUBTRACT:
    if (a == CB_ZERO) return cb_graph_unary(scope, CB_NEGATE, b);
    return b == CB_ZERO ? a : NO_SHORTCUT;
  case CB_MULTIPLY:
    return a == CB_ONE ? b : NO_SHORTCUT;
  case CB_DIVIDE:
    return b == CB_ONE ? a : NO_SHORTCUT;
  case CB_POWER:
    return shortcut_power(scope, a, b);
  case CB_IF:
    if (a == CB_NOT_A_NUMBER || !cb_expression_is_constant(scope, a, NULL)) return NO_SHORTCUT;
    return a == CB_ZERO ? c : b;
  default:
    return NO_SHORTCUT;
  }
}

CbExpression cb_graph_apply(CbScope *scope, CbOperation operation, CbExpression a, CbExpression b,
                            CbExpression c) {
  double x, y, z;
  if (cb_expression_is_constant(scope, a, &x) && cb_expression_is_constant(scope, b, &y) &&
      cb_expression_is_constant(scope, c, &z))
    return cb_expression_constant(scope, cb_operation_apply(operation, x, y, z));
  if ((operation == CB_ADD || operation == CB_MULTIPLY) && a > b)
    return cb_graph_apply(scope, operation, b, a, c);
  const CbExpression simpler = shortcut(scope, operation, a, b, c);
  if (simpler != NO_SHORTCUT) return simpler;
  return cb_graph_intern(scope, (CbNode){.operation = operation, .operands = {a, b, c}});
}

CbExpression cb_graph_unary(CbScope *scope, CbOperation operation, CbExpression a) {
  return cb_graph_apply(scope, operation, a, CB_ZERO, CB_ZERO);
}

CbExpression cb_graph_binary(CbScope *scope, CbOperation operation, CbExpression a,
                             CbExpression b) {
  return cb_graph_apply(scope, operation, a, b, CB_ZERO);
}

CbExpression cb_expression_add(CbScope *scope, CbExpression a, CbExpression b) {
  return cb_graph_binary(scope, CB_ADD, a, b);
}

CbExpression cb_expression_subtract(CbScope *scope, CbExpression a, CbExpression b) {
  return cb_graph_binary(scope, CB_SUBTRACT, a, b);
}

CbExpression cb_expression_multiply(CbScope *scope, CbExpression a, CbExpression b) {
  return a == CB_ZERO || b == CB_ZERO ? CB_ZERO : cb_graph_binary(scope, CB_MULTIPLY, a, b);
}

CbExpression cb_expression_divide(CbScope *scope, CbExpression a, CbExpression b) {
  return a == CB_ZERO ? CB_ZERO : cb_graph_binary(scope, CB_DIVIDE, a, b);
}

bool *cb_graph_reach(const CbScope *scope, int count, const CbExpression *roots) {
  bool *reached = cb_allocate(scope->node_count, sizeof *reached);
  for (int i = 0; i < count; i++) reached[roots[i]] = true;
  for (int i = scope->node_count - 1; i >= 0; i--)
    for (int j = 0; reached[i] && j < CB_MAX_ARGUMENTS; j++)
      reached[scope->nodes[i].operands[j]] = true;
  return reached;
}

enum { ANY_NUMBER = -1 };

static bool uses(const CbScope *scope, CbExpression expression, CbOperation operation, int number) {
  bool *reached = cb_graph_reach(scope, 1, &expression);
  bool found = false;
  for (int i = 0; i <= expression && !found; i++)
    found = reached[i] && scope->nodes[i].operation == operation &&
            (number == ANY_NUMBER || scope->nodes[i].value == number);
  free(reached);
  return found;
}

bool cb_expression_uses_variable(const CbScope *scope, CbExpression expression, int variable) {
  return uses(scope, expression, CB_VARIABLE, variable);
}

bool *cb_expression_used_variables(const CbScope *scope, CbExpression expression, int count) {
  bool *reached = cb_graph_reach(scope, 1, &expression), *used = cb_allocate(count, sizeof *used);
  for (int i = 0; i <= expression; i++)
    if (reached[i] && scope->nodes[i].operation == CB_VARIABLE && scope->nodes[i].value < count)
      used[(int)scope->nodes[i].value] = true;
  free(reached);
  return used;
}

bool cb_expression_uses_functions(const CbScope *scope, CbExpression expression) {
  return uses(scope, expression, CB_CALL, ANY_NUMBER);
}

bool cb_expression_passes_variable(const CbScope *scope, CbExpression expression, int variable) {
  bool *reached = cb_graph_reach(scope, 1, &expression);
  bool found = false;
  for (int i = 0; i <= expression && !found; i++)
    found =
        reached[i] && scope->nodes[i].operation == CB_CALL && uses(scope, i, CB_VARIABLE, variable);
  free(reached);
  return found;
}
