/* Jumps of normal derivatives across a facet. */
#ifndef CUTFEM_FIELD_FACET_JUMPS_H
#define CUTFEM_FIELD_FACET_JUMPS_H

#include "field/facet_patch.h"

/* Fills the tables of field/facet_patch.h, over the whole facet, for the sum over j = 1 ..
 * derivatives of 0.05^(j - 1) h^(2j + 1) <[dn^j u], [dn^j v]>. The factor is Schott's for j = 2.
 * Its powers are about what a Taylor series would give. */
CfStatus cf_facet_tabulate_jumps(CfFacetPatch *patch, int derivatives, CfError *error);

#endif
