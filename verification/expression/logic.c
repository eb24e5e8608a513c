#include "expression/logic.h"

#include "expression/scope.h"

CbLogic cb_logic_parts(const CbScope *scope, CbExpression formula) {
  const CbExpression *operands = scope->nodes[formula].operands;
  switch (scope->nodes[formula].operation) {
  case CB_LESS:
    return (CbLogic){CB_LOGIC_NEGATIVE, 1, {operands[0]}};
  case CB_EQUAL:
    return (CbLogic){CB_LOGIC_NOT, 1, {operands[0]}};
  case CB_MIN:
    return (CbLogic){CB_LOGIC_AND, 2, {operands[0], operands[1]}};
  case CB_MAX:
    return (CbLogic){CB_LOGIC_OR, 2, {operands[0], operands[1]}};
  case CB_IF:
    return (CbLogic){CB_LOGIC_IF, 3, {operands[0], operands[1], operands[2]}};
  default:
    return (CbLogic){CB_LOGIC_CONSTANT, 0, {CB_ZERO}};
  }
}

CbExpression cb_logic_negative(CbScope *scope, CbExpression expression) {
  return cb_graph_binary(scope, CB_LESS, expression, CB_ZERO);
}

CbExpression cb_logic_not(CbScope *scope, CbExpression a) {
  const CbLogic parts = cb_logic_parts(scope, a);
  return parts.connective == CB_LOGIC_NOT ? parts.operands[0]
                                          : cb_graph_binary(scope, CB_EQUAL, a, CB_ZERO);
}

CbExpression cb_logic_and(CbScope *scope, CbExpression a, CbExpression b) {
  if (a == CB_ZERO || b == CB_ONE || a == b) return a;
  return b == CB_ZERO || a == CB_ONE ? b : cb_graph_binary(scope, CB_MIN, a, b);
}

CbExpression cb_logic_or(CbScope *scope, CbExpression a, CbExpression b) {
  if (a == CB_ONE || b == CB_ZERO || a == b) return a;
  return b == CB_ONE || a == CB_ZERO ? b : cb_graph_binary(scope, CB_MAX, a, b);
}

CbExpression cb_logic_if(CbScope *scope, CbExpression condition, CbExpression a, CbExpression b) {
  if (a == b) return a;
  if (a == CB_ONE) return cb_logic_or(scope, condition, b);
  if (b == CB_ZERO) return cb_logic_and(scope, condition, a);
  if (a == CB_ZERO) return cb_logic_and(scope, cb_logic_not(scope, condition), b);
  if (b == CB_ONE) return cb_logic_or(scope, cb_logic_not(scope, condition), a);
  return cb_graph_apply(scope, CB_IF, condition, a, b);
}

static CbExpression join(CbScope *scope, const CbLogic *parts) {
  const CbExpression *operands = parts->operands;
  if (parts->connective == CB_LOGIC_NOT) return cb_logic_not(scope, operands[0]);
  if (parts->connective == CB_LOGIC_IF)
    return cb_logic_if(scope, operands[0], operands[1], operands[2]);
  return (parts->connective == CB_LOGIC_AND ? cb_logic_and : cb_logic_or)(scope, operands[0],
                                                                          operands[1]);
}

CbExpression cb_logic_map(CbScope *scope, CbExpression formula, CbLogicMap *map, void *context) {
  CbLogic parts = cb_logic_parts(scope, formula);
  if (parts.connective == CB_LOGIC_CONSTANT) return formula;
  if (parts.connective == CB_LOGIC_NEGATIVE) return map(context, parts.operands[0]);
  for (int i = 0; i < parts.count; i++)
    parts.operands[i] = cb_logic_map(scope, parts.operands[i], map, context);
  return join(scope, &parts);
}

typedef struct Premise {
  CbExpression formula;
  bool holds;
  const struct Premise *earlier;
} Premise;

enum { UNSETTLED = -1 };

/* CB_ONE or CB_ZERO, if the premise or one of its plain consequences is about this formula. */
static CbExpression settle(const CbScope *scope, CbExpression premise, bool holds,
                           CbExpression formula) {
  if (premise == formula) return holds ? CB_ONE : CB_ZERO;
  if (premise < formula) return UNSETTLED;
  const CbLogic parts = cb_logic_parts(scope, premise);
  if (parts.connective == CB_LOGIC_NOT) return settle(scope, parts.operands[0], !holds, formula);
  if (parts.connective != (holds ? CB_LOGIC_AND : CB_LOGIC_OR)) return UNSETTLED;
  const CbExpression first = settle(scope, parts.operands[0], holds, formula);
  return first != UNSETTLED ? first : settle(scope, parts.operands[1], holds, formula);
}

/* Each connective's operands change places, so that two passes go both ways. */
static CbExpression simplify(CbScope *scope, CbExpression formula, const Premise *premises) {
  for (const Premise *premise = premises; premise; premise = premise->earlier) {
    const CbExpression settled = settle(scope, premise->formula, premise->holds, formula);
    if (settled != UNSETTLED) return settled;
  }
  CbLogic parts = cb_logic_parts(scope, formula);
  if (parts.connective <= CB_LOGIC_NEGATIVE) return formula;
  const CbExpression first = parts.operands[0] = simplify(scope, parts.operands[0], premises);
  for (int i = 1; i < parts.count; i++)
    parts.operands[i] =
        simplify(scope, parts.operands[i],
                 &(Premise){first, i == 1 && parts.connective != CB_LOGIC_OR, premises});
  if (parts.count == 2) parts = (CbLogic){parts.connective, 2, {parts.operands[1], first}};
  return join(scope, &parts);
}

CbExpression cb_logic_simplify(CbScope *scope, CbExpression formula) {
  return simplify(scope, simplify(scope, formula, NULL), NULL);
}
