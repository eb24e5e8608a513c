/* Lagrange polynomials on the equidistant nodes of a simplex. */
#ifndef CUTFEM_ELEMENT_BASIS_H
#define CUTFEM_ELEMENT_BASIS_H

#include "mesh/simplex.h"

/* Order 6 on a tetrahedron. */
/* The nodes are those of order 6 on a tetrahedron. Only triangles go beyond that. */
enum { CF_MAX_BASIS_ORDER = 8, CF_MAX_NODES = 84 };

typedef struct {
  int dimension, order, count;
  /* Node i has the barycentric coordinates indices[i] / order. The order is lexicographic in the
   * indices from the last corner down to the second. */
  int indices[CF_MAX_NODES][CF_MAX_CORNERS];
} CfBasis;

CfBasis cf_basis(int dimension, int order);
void cf_basis_node(const CfBasis *basis, int node, double *barycentric);

/* values[count]; derivatives[dimension][stride] along the edges from corner 0, or NULL. The point
 * may lie outside the simplex. */
void cf_basis_evaluate(const CfBasis *basis, const double *barycentric, double *values,
                       double *derivatives, int stride);

/* The value of a vector with the basis's dimension and coefficients[count]. The rest of it is 0. */
void cf_basis_combine(const CfBasis *basis, const double *barycentric,
                      const double (*coefficients)[3], double vector[3]);

#endif
