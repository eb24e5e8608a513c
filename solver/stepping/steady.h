/* The steady solve, and the condition number of its matrix. */
#ifndef CUTFEM_STEPPING_STEADY_H
#define CUTFEM_STEPPING_STEADY_H

#include "discretisation/discretisation.h"

CfStatus cf_steady_solve(CfDiscretisation *d, CfError *error);

/* Without the convection, whatever the model. */
CfStatus cf_steady_solve_stokes(CfDiscretisation *d, CfError *error);

CfStatus cf_condition_number(CfDiscretisation *d, double *condition_number, CfError *error);

#endif
