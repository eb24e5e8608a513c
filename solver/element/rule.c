#include "element/rule.h"

#include "element/basis.h"
#include "support/status.h"
#include <gsl/gsl_integration.h>
#include <stdlib.h>

/* A simplex is a cone over one of a dimension less, whose section at height t has the measure
 * (1 - t)^(dimension - 1): Gauss-Jacobi along t, times the rule of the base. */
static CfStatus raise_to_cone(int dimension, int count, CfRule *rule, CfError *error) {
  gsl_integration_fixed_workspace *jacobi =
      gsl_integration_fixed_alloc(gsl_integration_fixed_jacobi, count, 0, 1, dimension - 1, 0);
  CfRule cone = {count * rule->count, NULL};
  const CfStatus status =
      jacobi ? CF_ALLOCATE(cone.points, cone.count, error) : CF_NO_MEMORY(error);
  for (int i = 0; i < cone.count && status == CF_OK; i++) {
    const CfRulePoint *base = &rule->points[i % rule->count];
    const double t = gsl_integration_fixed_nodes(jacobi)[i / rule->count];
    for (int c = 0; c < dimension; c++)
      cone.points[i].barycentric[c] = (1 - t) * base->barycentric[c];
    cone.points[i].barycentric[dimension] = t;
    cone.points[i].weight =
        dimension * gsl_integration_fixed_weights(jacobi)[i / rule->count] * base->weight;
  }
  if (jacobi) gsl_integration_fixed_free(jacobi);
  cf_rule_clear(rule);
  if (status == CF_OK) *rule = cone;
  return status;
}

CfStatus cf_rule_gauss(int dimension, int degree, CfRule *rule, CfError *error) {
  CF_TRY(CF_ALLOCATE(rule->points, 1, error));
  rule->count = 1;
  rule->points[0] = (CfRulePoint){{1}, 1};
  for (int i = 1; i <= dimension; i++) CF_TRY(raise_to_cone(i, degree / 2 + 1, rule, error));
  return CF_OK;
}

CfStatus cf_rule_lattice(int dimension, int order, CfRule *rule, CfError *error) {
  const CfBasis basis = cf_basis(dimension, order);
  CF_TRY(CF_ALLOCATE(rule->points, basis.count, error));
  rule->count = basis.count;
  for (int i = 0; i < basis.count; i++) {
    cf_basis_node(&basis, i, rule->points[i].barycentric);
    rule->points[i].weight = 1.0 / basis.count;
  }
  return CF_OK;
}

void cf_rule_clear(CfRule *rule) {
  free(rule->points);
  *rule = (CfRule){0};
}
