/* Which solver suits a discretisation, and how Newton's method is to judge it. */
#ifndef CUTFEM_DISCRETISATION_SOLVER_H
#define CUTFEM_DISCRETISATION_SOLVER_H

#include "discretisation/discretisation.h"

/* Makes the Jacobian if there is none, and else tells it of a new cut or strip. */
CfStatus cf_discretisation_update_jacobian(CfDiscretisation *d, CfError *error);

/* Fills in the members of `newton` from keeps_factors on, and solves. */
CfStatus cf_discretisation_solve(CfDiscretisation *d, CfNewton *newton, CfError *error);

#endif
