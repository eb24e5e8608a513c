/* The partitioned coupling: the fluid and the bodies are solved for in turn. */
#ifndef CUTFEM_BODY_AITKEN_H
#define CUTFEM_BODY_AITKEN_H

#include "flow/newton.h"

/* Whether the free bodies' velocities are left out of the fluid's system. */
bool cf_aitken_is_used(const CfFlow *flow);

/* In place of cf_newton_solve. `newton` gets the results of the first solve. */
CfStatus cf_aitken_solve(CfFlow *flow, CfNewton *newton, CfError *error);

#endif
