/* Terms that are weighted squares of the jumps which a patch has tabulated. With axisymmetry, a
 * vector's radial component is weighted with 1 + h^2 / r^2. */
#ifndef CUTFEM_ASSEMBLY_JUMP_PENALTY_H
#define CUTFEM_ASSEMBLY_JUMP_PENALTY_H

#include "assembly/local.h"
#include "field/facet_patch.h"

void cf_jump_penalty_add_residual(const CfFacetPatch *patch, CfLocalSystem *local);
void cf_jump_penalty_add_jacobian(const CfFacetPatch *patch, CfLocalSystem *local);

#endif
