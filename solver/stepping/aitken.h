/* The partitioned coupling: the fluid and the bodies are solved for in turn. */
#ifndef CUTFEM_STEPPING_AITKEN_H
#define CUTFEM_STEPPING_AITKEN_H

#include "discretisation/discretisation.h"

/* In place of cf_discretisation_solve. `newton` gets the results of the first solve. */
CfStatus cf_aitken_solve(CfDiscretisation *d, CfNewton *newton, CfError *error);

#endif
