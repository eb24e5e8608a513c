/* A level set's gradient, to one order more than its own: each of the interface's cells fits a
 * polynomial of the next degree to the nodal values in the cells that touch it. */
#ifndef CUTFEM_INTERFACE_GRADIENT_RECOVERY_H
#define CUTFEM_INTERFACE_GRADIENT_RECOVERY_H

#include "geometry/domain.h"

/* Fills gradients[node][dimension] in the interface's cells, with the mean of their fits. */
CfStatus cf_recover_gradients(const CfDomain *domain, double *gradients, CfError *error);

#endif
