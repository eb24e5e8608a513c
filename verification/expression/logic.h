/* Boolean formulas over the signs of expressions, kept as expressions that are 1 or 0. */
#ifndef CB_EXPRESSION_LOGIC_H
#define CB_EXPRESSION_LOGIC_H

#include "expression/expression.h"

typedef enum {
  CB_LOGIC_CONSTANT, /* CB_ONE or CB_ZERO */
  CB_LOGIC_NEGATIVE, /* its operand is no formula */
  CB_LOGIC_NOT,
  CB_LOGIC_AND,
  CB_LOGIC_OR,
  CB_LOGIC_IF
} CbConnective;

typedef struct {
  CbConnective connective;
  int count;
  CbExpression operands[3];
} CbLogic;

CbLogic cb_logic_parts(const CbScope *scope, CbExpression formula);

/* Each simplifies what is plain from its operands. */
CbExpression cb_logic_negative(CbScope *scope, CbExpression expression);
CbExpression cb_logic_not(CbScope *scope, CbExpression a);
CbExpression cb_logic_and(CbScope *scope, CbExpression a, CbExpression b);
CbExpression cb_logic_or(CbScope *scope, CbExpression a, CbExpression b);
CbExpression cb_logic_if(CbScope *scope, CbExpression condition, CbExpression a, CbExpression b);

/* Puts a formula in the place of each "expression < 0". */
typedef CbExpression CbLogicMap(void *context, CbExpression expression);
CbExpression cb_logic_map(CbScope *scope, CbExpression formula, CbLogicMap *map, void *context);

/* Takes out of each operand what the other has settled: a and (not a or b) is a and b. */
CbExpression cb_logic_simplify(CbScope *scope, CbExpression formula);

#endif
