/* Which signs the nodes of an expression can take, for this folder alone. */
#ifndef CB_EXPRESSION_SIGNS_H
#define CB_EXPRESSION_SIGNS_H

#include "expression/scope.h"

/* A set of signs. It leaves out what is taken only on lines and surfaces, so x * x is positive. */
enum { CB_NEGATIVE = 1, CB_NOUGHT = 2, CB_POSITIVE = 4, CB_ANY_SIGN = 7 };

/* What holds in one case of a piecewise expression. */
typedef struct CbFact {
  CbExpression expression;
  unsigned signs;
  const struct CbFact *earlier; /* or NULL */
} CbFact;

/* Whether an operation chooses between pieces by a comparison. */
bool cb_operation_is_kink(CbOperation operation);

/* signs[expression + 1], which are 0 for the nodes that it does not use. The caller frees them. */
unsigned char *cb_graph_signs(const CbScope *scope, CbExpression expression, const CbFact *facts);

/* 1 if the expression never falls as the node grows, -1 if it never rises, and else 0. */
int cb_graph_monotony(const CbScope *scope, CbExpression expression, CbExpression node,
                      const unsigned char *signs);

#endif
