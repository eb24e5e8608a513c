#include "fixtures.h"

#include "element/basis.h"
#include "element/rule.h"

/* The mean of a product of powers of barycentric coordinates is d! prod a_i! / (d + sum a_i)!. */
START_TEST(rules_are_exact_to_their_degree) {
  const int dimension = 1 + _i % 3, degree = 1 + 4 * (_i / 3);
  CfRule rule = {0};
  OK(cf_rule_gauss(dimension, degree, &rule, &error));
  for (int a = 0; a <= degree; a++) {
    double sum = 0;
    for (const CfRulePoint *point = rule.points; point < rule.points + rule.count; point++)
      sum += point->weight * pow(point->barycentric[0], a) *
             pow(point->barycentric[dimension], degree - a);
    const double exact = tgamma(dimension + 1) * tgamma(a + 1) * tgamma(degree - a + 1) /
                         tgamma(dimension + degree + 1);
    ck_assert_double_eq_tol(sum / exact, 1, 1e-12);
  }
  cf_rule_clear(&rule);
}
END_TEST

START_TEST(bases_reproduce_polynomials_and_their_derivatives) {
  const int dimension = 1 + _i % 3, order = 1 + _i / 3;
  const CfBasis basis = cf_basis(dimension, order);
  const double slopes[4] = {0, 0.7, -0.4, 0.9};
  double x[4] = {1, 0.31, 0.22, 0.55}, linear = 1; /* outside the tetrahedron */
  for (int i = 1; i <= dimension; i++) {
    x[0] -= x[i];
    linear += slopes[i] * x[i];
  }
  double values[CF_MAX_NODES], derivatives[3][CF_MAX_NODES], sums[4] = {0};
  cf_basis_evaluate(&basis, x, values, derivatives[0], CF_MAX_NODES);
  for (int node = 0; node < basis.count; node++) {
    double at_node = 1;
    for (int i = 1; i <= dimension; i++) at_node += slopes[i] * basis.indices[node][i] / order;
    for (int i = 0; i <= dimension; i++)
      sums[i] += pow(at_node, order) * (i ? derivatives[i - 1][node] : values[node]);
  }
  ck_assert_double_eq_tol(sums[0], pow(linear, order), 1e-11);
  for (int i = 1; i <= dimension; i++)
    ck_assert_double_eq_tol(sums[i], order * slopes[i] * pow(linear, order - 1), 1e-10);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("element", &tests);
  tcase_add_loop_test(tests, rules_are_exact_to_their_degree, 0, 15);
  tcase_add_loop_test(tests, bases_reproduce_polynomials_and_their_derivatives, 0, 18);
  return suite;
}
