/* The functions of the cell in hand at one point, for terms that are written point by point. Such a
 * term gives its Jacobian by being applied to each function in turn. */
#ifndef CUTFEM_FLOW_JETS_H
#define CUTFEM_FLOW_JETS_H

#include "flow/state.h"

typedef struct {
  double value, gradient[3];
} CfNodeJet;

typedef struct {
  double barycentric[CF_MAX_CORNERS];
  CfNodeJet velocity[CF_MAX_NODES], pressure[CF_MAX_NODES];
} CfJets;

/* A field at the point; or what multiplies the test functions there. */
typedef struct {
  CfFieldValue field;
  double pressure_gradient[3];
} CfJet;

void cf_jets_at(const CfFlow *flow, const double x[3], CfJets *jets);

/* The jets of shift . grad of the velocity's functions, and none of the pressure's. */
void cf_jets_along(const CfFlow *flow, const CfJets *jets, const double shift[3], CfJets *along);

/* laplacians[velocity node] */
void cf_jets_laplacians(const CfFlow *flow, const CfJets *jets, double *laplacians);

/* Of coefficients[local size], and of the function with that local index. */
CfJet cf_jet_of(const CfFlow *flow, const CfJets *jets, const double *coefficients);
CfJet cf_jet_of_function(const CfFlow *flow, const CfJets *jets, int index);

/* Adds weight times the products with each test function: to the local residual if `column` is
 * -1, and else to that column of the local Jacobian. */
void cf_jets_test(CfFlow *flow, const CfJets *jets, double weight, const CfJet *tested, int column);

#endif
