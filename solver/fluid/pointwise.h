/* The functions of a piece at one point, for terms that are written point by point. Such a
 * term gives its Jacobian by being applied to each function in turn. */
#ifndef CUTFEM_FLUID_POINTWISE_H
#define CUTFEM_FLUID_POINTWISE_H

#include "fluid/values.h"

typedef struct {
  double value, gradient[3];
} CfPointFunction;

typedef struct {
  double barycentric[CF_MAX_CORNERS];
  CfPointFunction velocity[CF_MAX_NODES], pressure[CF_MAX_NODES];
} CfPointBasis;

/* A field at the point; or what multiplies the test functions there. */
typedef struct {
  CfFlowValue field;
  double pressure_gradient[3];
} CfPointFlow;

void cf_point_basis(const CfValues *at, const double x[3], CfPointBasis *basis);

/* Those of shift . grad of the velocity's functions, and none of the pressure's. */
void cf_point_basis_along(const CfValues *at, const CfPointBasis *basis, const double shift[3],
                          CfPointBasis *along);

/* laplacians[velocity node] */
void cf_point_laplacians(const CfValues *at, const CfPointBasis *basis, double *laplacians);

/* Of coefficients[local size], and of the function with that local index. */
CfPointFlow cf_point_state(const CfValues *at, const CfPointBasis *basis,
                           const double *coefficients);
CfPointFlow cf_point_function(const CfValues *at, const CfPointBasis *basis, int index);

/* Adds weight times the products with each test function: to the local residual if `column` is
 * -1, and else to that column of the local Jacobian. */
void cf_point_test(const CfValues *at, const CfPointBasis *basis, double weight,
                   const CfPointFlow *tested, int column, CfLocalSystem *local);

#endif
