/* Nitsche's terms for u = g, with g in at->vectors and the penalty in at->scalars:
 *   -mu <dn u, v> - mu <dn v, u - g> + <penalty (u - g), v> + <p, v.n> + <q, (u - g).n> */
#ifndef CUTFEM_FLUID_NITSCHE_FORM_H
#define CUTFEM_FLUID_NITSCHE_FORM_H

#include "fluid/values.h"

/* What multiplies the test functions at point q. It is linear in the field and g together. */
CfFlowValue cf_nitsche_tested(const CfFluid *fluid, const CfValues *at, int q,
                              const CfFlowValue *field, const double velocity[3]);

void cf_nitsche_add_residual(const CfFluid *fluid, CfValues *at);
void cf_nitsche_add_jacobian(const CfFluid *fluid, CfValues *at, CfLocalSystem *local);

#endif
