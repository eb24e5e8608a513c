/* Quadrature rules on the reference simplex. */
#ifndef CUTFEM_ELEMENT_RULE_H
#define CUTFEM_ELEMENT_RULE_H

#include "mesh/simplex.h"
#include <cutfem/error.h>

typedef struct {
  double barycentric[CF_MAX_CORNERS];
  double weight; /* the weights add up to 1 */
} CfRulePoint;

typedef struct {
  int count;
  CfRulePoint *points;
} CfRule;

/* Exact up to `degree`, with positive weights and no point on the boundary. */
CfStatus cf_rule_gauss(int dimension, int degree, CfRule *rule, CfError *error);

/* The nodes of cf_basis(dimension, order), with equal weights: for drawing. */
CfStatus cf_rule_lattice(int dimension, int order, CfRule *rule, CfError *error);
void cf_rule_clear(CfRule *rule);

#endif
