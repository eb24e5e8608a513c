/* The separate pockets of fluid, each of which has a pressure level of its own. */
#ifndef CUTFEM_GEOMETRY_POCKETS_H
#define CUTFEM_GEOMETRY_POCKETS_H

#include "geometry/domain.h"

/* Sets the pieces' pockets, and the domain's counts of them. */
CfStatus cf_pockets_find(CfDomain *domain, CfError *error);

#endif
